//! OCaml and Python beside Rust, and the memory of a long run in each language.

use std::fs;
use std::path::PathBuf;

use crate::lab::{Lab, repository};
use crate::steps::ENDLESS;
use crate::usage::{medians, seconds, usage};

const ROUNDS: usize = 7;
const EXAMPLES: [&str; 9] = [
    "cek",
    "cesk",
    "cose212/bfae",
    "cose212/fae-cps",
    "cose212/kfae",
    "cose212/tfae",
    "imp",
    "kfae",
    "lambda",
];

pub fn beside_rust(lab: &Lab) {
    println!("| a save to its verdict | Rust | OCaml | Python |\n|---|---|---|---|");
    let row = |label: &str, flags: &[&str], answers: [PathBuf; 3]| {
        let [rust, ocaml, python] = answers.map(|answer| {
            let name = answer.file_name().unwrap().to_str().unwrap().to_owned();
            let code = fs::read_to_string(answer).unwrap();
            move || {
                lab.save(&name, &code);
                seconds(lab.reductio(&["check", "--file", &name]).args(flags), 0)
            }
        });
        let [rust, ocaml, python] = medians(ROUNDS, [&rust, &ocaml, &python]);
        println!("| {label} | {rust:.3} s | {:.2} | {:.2} |", ocaml / rust, python / rust);
    };
    for example in EXAMPLES {
        let folder = repository("exercises/examples").join(example);
        let name = example.rsplit('/').next().unwrap();
        let (rules, module) = (folder.join(format!("{name}.toml")), name.replace('-', "_"));
        let python = format!("python/{}.py", module.replace("lambda", "lambda_"));
        let answers = [format!("{module}.rs"), format!("ocaml/{module}.ml"), python];
        let answers = answers.map(|path| folder.join(path));
        row(example, &["--rules", rules.to_str().unwrap()], answers);
    }
    let shipped =
        ["src/solutions/kfae.rs", "styles/kfae/ocaml/kfae.ml", "styles/kfae/python/kfae.py"];
    row("the shipped kfae", &[], shipped.map(|path| repository("reference").join(path)));
    println!("The last two columns are multiples of Rust's time.\n");
    memory(lab);
}

fn memory(lab: &Lab) {
    let folder = repository("exercises/examples/cose212/kfae");
    println!("| peak of the worker, and of the harness | 300,000 steps | 1,000,000 |");
    println!("|---|---|---|");
    for answer in ["kfae.rs", "scala/Implementation.scala", "ocaml/kfae.ml", "python/kfae.py"] {
        let peaks = [300_000, 1_000_000].map(|steps| {
            let case = format!("program = {ENDLESS:?}\ndiverges = true\nsteps = {steps}");
            lab.write("long/kfae/one.toml", &format!("[[case]]\nname = \"one\"\n{case}\n"));
            let mut check = lab.reductio(&["check", "--jobs=1", "--cases=long", "--rules"]);
            check.arg(folder.join("kfae.toml")).arg("--file").arg(folder.join(answer));
            // The first run builds the kit.
            seconds(&mut check, 0);
            let used = usage(&mut check, 0);
            format!("{:.0} MB, {:.0} MB", used.worker_megabytes, used.megabytes)
        });
        println!("| {answer} | {} |", peaks.join(" | "));
    }
}
