//! From a save to its verdict.

use crate::lab::{BINARY, Lab, repository, sample, solution};
use crate::usage::{medians, seconds};

const ROUNDS: usize = 21;

pub fn first_check(lab: &Lab) {
    lab.write("kfae.rs", &solution("kfae"));
    let mut check = lab.reductio(&["check", "--file", "kfae.rs"]);
    let time = seconds(check.env("REDUCTIO_CACHE", lab.path("empty-cache")), 0);
    println!("with an empty cache: {time:.1} s");
}

pub fn every_exercise(lab: &Lab) {
    let other = std::env::var_os("SPEED_OTHER").map(|path| {
        // Cargo runs a benchmark in its package's folder.
        repository("").join(path).canonicalize().expect("SPEED_OTHER is a file")
    });
    let [titles, lines] = other.as_ref().map_or(["", ""], |_| [" other | ratio |", "---|---|"]);
    println!("| file | rustc | check | ratio |{titles}\n|---|---|---|---|{lines}");
    let row = |label: &str, module: &str, code: &str, exit| {
        let by_other = |binary| {
            let file = format!("{module}.rs");
            lab.save(&file, code);
            let mut check = lab.command(binary, &["check", "--file", &file]);
            seconds(check.env("REDUCTIO_CACHE", lab.path("other-cache")), exit)
        };
        let [rustc, this, others] = medians(
            ROUNDS,
            [&|| bare_rustc(lab, module, code), &|| check(lab, module, code, exit), &|| {
                other.as_ref().map_or(0.0, by_other)
            }],
        );
        let cells = |time: f64| format!(" {time:.3} s | {:.2} |", time / rustc);
        let others = other.as_ref().map_or(String::new(), |_| cells(others));
        println!("| {label} | {rustc:.3} s |{}{others}", cells(this));
    };
    for exercise in lab.exercises() {
        let module = exercise.replace('-', "_");
        row(&exercise, &module, &solution(&module), 0);
    }
    for student in ["half-done", "stack-kept", "dynamic-scope", "right-operand-first"] {
        row(&format!("kfae, {student}"), "kfae", &sample(student), 1);
    }
}

pub fn beside_other_tools(lab: &Lab) {
    let code = solution("kfae");
    seconds(&mut lab.reductio(&["init", "workspace"]), 0);
    let cargo_test = || {
        lab.save("workspace/src/kfae.rs", &code);
        let mut test = lab.command("cargo", &["test", "--test", "cases", "kfae::"]);
        seconds(test.current_dir(lab.path("workspace")).env("REDUCTIO", BINARY), 0)
    };
    let has_rustlings = lab.command("rustlings", &["init"]).output().is_ok();
    let rustlings_run = || {
        if !has_rustlings {
            return f64::NAN;
        }
        let one_test = "fn main() {}\n#[test]\nfn adds() { assert_eq!(1 + 1, 2) }";
        lab.save("rustlings/exercises/17_tests/tests1.rs", one_test);
        let mut run = lab.command("rustlings", &["run", "tests1"]);
        seconds(run.current_dir(lab.path("rustlings")), 0)
    };
    let (rustc, check) = (|| bare_rustc(lab, "kfae", &code), || check(lab, "kfae", &code, 0));
    let times = medians(ROUNDS, [&rustc, &check, &cargo_test, &rustlings_run]);
    let labels = ["bare rustc", "reductio check", "cargo test", "rustlings run"];
    println!("| after an edit | time | check's share |\n|---|---|---|");
    for (label, time) in labels.iter().zip(times).filter(|(_, time)| !time.is_nan()) {
        println!("| {label} | {time:.3} s | {:.2} |", times[1] / time);
    }
    if !has_rustlings {
        println!("rustlings was not found; `cargo install rustlings` adds its row");
    }
}

fn bare_rustc(lab: &Lab, module: &str, code: &str) -> f64 {
    let file = format!("{module}.rs");
    lab.save(&file, code);
    seconds(&mut lab.bare_rustc(module, &file, "bare"), 0)
}

fn check(lab: &Lab, module: &str, code: &str, exit: i32) -> f64 {
    let file = format!("{module}.rs");
    lab.save(&file, code);
    seconds(&mut lab.reductio(&["check", "--file", &file]), exit)
}
