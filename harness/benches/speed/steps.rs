//! Long runs and long programs.

use std::hint::black_box;
use std::process::Command;
use std::time::Instant;

use kit::kfae::grader::State;

use crate::lab::{Lab, solution};
use crate::usage::{medians, seconds, usage};

/// Calls, captures, resumes and adds for ever, in a state of bounded size.
pub const ENDLESS: &str = "(f => f(f))(f => { vcc k; k(x => f(f)) }(1 + 2 * 3))";
pub const STEPS: u64 = 20_000_000;

pub fn rate_and_memory(lab: &Lab) {
    let run = |steps: u64| {
        let case = format!("program = {ENDLESS:?}\ndiverges = true\nsteps = {steps}");
        let mut check = check_of(lab, &case);
        usage(check.args(["--jobs", "1"]), 0)
    };
    let [checked, unchecked] =
        medians(5, [&|| run(STEPS).seconds - run(1).seconds, &unchecked_seconds]);
    let rate = |seconds: f64| STEPS as f64 / seconds / 1e6;
    println!("checked, on one core: {:.1} million steps a second", rate(checked));
    println!("the reference alone: {:.1} million steps a second", rate(unchecked));
    println!("ratio: {:.2}", unchecked / checked);
    for steps in [STEPS / 4, STEPS * 5] {
        let used = run(steps);
        let (harness, worker) = (used.megabytes, used.worker_megabytes);
        println!("peak memory at {steps} steps: harness {harness:.1} MB, worker {worker:.1} MB");
    }
}

pub fn scaling(lab: &Lab) {
    let shapes = [
        ("a sum", 100_000, r#"[{ repeat = N, text = "1 + " }, "1"]"#),
        (
            "nested brackets",
            100_000,
            r#"[{ repeat = N, text = "1 + (" }, "1", { repeat = N, text = ")" }]"#,
        ),
        (
            "vals that use the first",
            50_000,
            r#"["val a = 1; ", { repeat = N, text = "val x# = a; " }, "a"]"#,
        ),
    ];
    println!(
        "| program | size | time | ten times the size | ratio | less the compile |\n|---|---|---|---|---|---|"
    );
    for (shape, size, program) in shapes {
        let time = |size: u64| {
            let case = format!("program = {}", program.replace('N', &size.to_string()));
            seconds(check_of(lab, &case).args(["--jobs", "1"]), 0)
        };
        let [compile, small, large] =
            medians(7, [&|| time(1), &|| time(size), &|| time(size * 10)]);
        let (whole, net) = (large / small, (large - compile) / (small - compile));
        println!("| {shape} | {size} | {small:.3} s | {large:.3} s | {whole:.1} | {net:.1} |");
    }
}

/// Checks the solution against one case with these keys.
fn check_of(lab: &Lab, keys: &str) -> Command {
    lab.kit();
    lab.write("kfae.rs", &solution("kfae"));
    lab.write("one/kfae/one.toml", &format!("[[case]]\nname = \"one\"\n{keys}\n"));
    lab.reductio(&["check", "--file", "kfae.rs", "--cases", "one"])
}

pub fn unchecked_seconds() -> f64 {
    let State { mut k, mut s } = State::start(ENDLESS.parse().unwrap());
    let start = Instant::now();
    for _ in 0..STEPS {
        (k, s) = reference::solutions::kfae::reduce(k, s).unwrap();
    }
    black_box((k, s));
    start.elapsed().as_secs_f64()
}
