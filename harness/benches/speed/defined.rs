//! Exercises from a rules file.

use std::fs;
use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::time::Instant;

use rules::{Limits, Semantics};
use walkdir::WalkDir;

use crate::lab::{Lab, repository};
use crate::steps::{ENDLESS, STEPS, unchecked_seconds};
use crate::usage::{medians, seconds};

const ROUNDS: usize = 5;
const KFAE: &str = "exercises/examples/kfae/kfae.toml";

pub fn every_measure(lab: &Lab) {
    engine_beside_reference();
    println!(
        "\n| example | rustc | `rules check` | cached | right answer | wrong answer |\n\
         |---|---|---|---|---|---|"
    );
    let files = WalkDir::new(repository("exercises/examples")).sort_by_file_name();
    for file in files.into_iter().flatten().filter(|file| file.file_name() == "mistakes.toml") {
        beside_rustc(lab, file.path().parent().unwrap());
    }
    println!("The last four columns are multiples of a bare rustc on the same answer.\n");
    scaling(lab);
}

fn engine_beside_reference() {
    let semantics = Semantics::new(rules::check(&read(repository(KFAE))).unwrap());
    let program = semantics.definition().parse_program(ENDLESS).unwrap();
    let engine = || {
        let mut runner = semantics.runner(Limits { steps: 2 * STEPS, ..Limits::default() });
        let start = Instant::now();
        assert_eq!(black_box(runner.run_for(&program, STEPS)).steps, STEPS);
        start.elapsed().as_secs_f64()
    };
    let [engine, reference] = medians(3, [&engine, &unchecked_seconds]);
    let rate = |seconds: f64| STEPS as f64 / seconds / 1e6;
    println!("kfae.toml: {:.1} million steps a second", rate(engine));
    println!("the compiled reference: {:.1} million steps a second", rate(reference));
    println!("ratio: {:.2}", reference / engine);
}

fn beside_rustc(lab: &Lab, example: &Path) {
    let name = example.file_name().unwrap().to_str().unwrap();
    let (rules_file, module) = (format!("{name}.toml"), name.replace('-', "_"));
    let file = format!("{module}.rs");
    lab.write(&rules_file, &read(example.join(&rules_file)));
    let right = read(example.join(&file));
    let wrong = with_first_mistake(&right, &read(example.join("mistakes.toml")));

    let check = |code: &str, exit| {
        lab.save(&file, code);
        seconds(&mut lab.reductio(&["check", "--rules", &rules_file, "--file", &file]), exit)
    };
    let kit = lab.kit_built_by(|| _ = check(&right, 0));
    let rustc = |code: &str| {
        lab.save(&file, code);
        seconds(&mut lab.bare_rustc_against(&kit, &module, &file, "bare"), 0)
    };
    let cache = lab.path("derived-cache");
    let cached =
        || seconds(lab.reductio(&["rules", "check", &rules_file]).env("REDUCTIO_CACHE", &cache), 0);
    let fresh = || {
        _ = fs::remove_dir_all(&cache);
        cached()
    };
    let [bare, fresh, cached, passing, bare_wrong, failing] = medians(
        ROUNDS,
        [&|| rustc(&right), &fresh, &cached, &|| check(&right, 0), &|| rustc(&wrong), &|| {
            check(&wrong, 1)
        }],
    );
    let ratios = [fresh / bare, cached / bare, passing / bare, failing / bare_wrong];
    let label = example.strip_prefix(repository("exercises/examples")).unwrap().display();
    println!("| {label} | {bare:.3} s | {} |", ratios.map(|it| format!("{it:.2}")).join(" | "));
}

fn with_first_mistake(answer: &str, mistakes: &str) -> String {
    let mistakes: toml::Table = mistakes.parse().unwrap();
    let edits = mistakes["mistake"][0]["edits"].as_array().unwrap().iter();
    edits.fold(answer.to_owned(), |code, edit| {
        code.replace(edit["replace"].as_str().unwrap(), edit["with"].as_str().unwrap())
    })
}

fn scaling(lab: &Lab) {
    // Each repeat adds two terms.
    let shapes = [
        ("a sum", KFAE, "1 + ", ""),
        ("nested brackets", KFAE, "1 + (", ")"),
        ("a sum, by a judgement", "exercises/examples/cose212/bfae/bfae.toml", "1 + ", ""),
    ];
    println!("| `run` on | 100,000 terms | 1,000,000 terms | ratio |\n|---|---|---|---|");
    for (shape, rules_file, before, after) in shapes {
        let time = |terms: usize| {
            let [before, after] = [before, after].map(|text| text.repeat(terms / 2));
            lab.write("program", &format!("{before}1{after}"));
            seconds(lab.reductio(&["run", "program", "--rules"]).arg(repository(rules_file)), 0)
        };
        let [small, large] = medians(3, [&|| time(100_000), &|| time(1_000_000)]);
        println!("| {shape} | {small:.3} s | {large:.3} s | {:.1} |", large / small);
    }
}

fn read(path: PathBuf) -> String {
    fs::read_to_string(path).unwrap()
}
