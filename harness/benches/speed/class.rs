//! Grading made-up classes, in which no two files are the same.

use std::fs;
use std::thread;
use std::time::Instant;

use crate::lab::{Lab, cores, sample};
use crate::usage::{Usage, seconds, usage};

const SIZE: usize = 300;
/// Three in five are right, and the others are explained and shrunk.
const MIX: [&str; 10] = [
    "right",
    "half-done",
    "right",
    "stack-kept",
    "right",
    "dynamic-scope",
    "right",
    "right-operand-first",
    "right",
    "right",
];

pub fn beside_rustc(lab: &Lab) {
    println!("| {SIZE} files | rustc | grade | ratio | harness's peak |\n|---|---|---|---|---|");
    for (label, mix) in [("all right", &MIX[..1]), ("two in five wrong", &MIX)] {
        let files = enrol(lab, SIZE, mix);
        let before = compile_all(lab, &files);
        let Usage { seconds, megabytes, .. } = grade(lab);
        let rustc = (before + compile_all(lab, &files)) / 2.0;
        let ratio = seconds / rustc;
        println!("| {label} | {rustc:.1} s | {seconds:.1} s | {ratio:.2} | {megabytes:.0} MB |");
    }
    enrol(lab, 1, &["endless"]);
    println!("one endless file: {:.1} CPU seconds", grade(lab).cpu_seconds);
}

pub fn ten_times_as_many(lab: &Lab) {
    let [small, large] = [SIZE, SIZE * 10].map(|size| {
        enrol(lab, size, &MIX);
        let Usage { seconds, megabytes, .. } = grade(lab);
        println!("{size} files: {seconds:.1} s, with the harness at {megabytes:.0} MB");
        seconds
    });
    println!("ratio: {:.1}", large / small);
}

/// Replaces the class, and gives its files.
fn enrol(lab: &Lab, size: usize, mix: &[&str]) -> Vec<String> {
    lab.kit();
    for folder in ["class", "grades"].map(|name| lab.path(name)) {
        if folder.exists() {
            fs::remove_dir_all(folder).unwrap();
        }
    }
    let files: Vec<_> = (0..size).map(|number| format!("class/s{number}/kfae.rs")).collect();
    files.iter().zip(mix.iter().cycle()).for_each(|(file, kind)| lab.save(file, &sample(kind)));
    files
}

fn grade(lab: &Lab) -> Usage {
    usage(&mut lab.reductio(&["grade", "class", "--out", "grades"]), 0)
}

/// One compiler to each core.
fn compile_all(lab: &Lab, files: &[String]) -> f64 {
    let start = Instant::now();
    thread::scope(|scope| {
        for core in 0..cores() {
            scope.spawn(move || {
                for file in files.iter().skip(core).step_by(cores()) {
                    seconds(&mut lab.bare_rustc("kfae", file, &format!("bare-{core}")), 0);
                }
            });
        }
    });
    start.elapsed().as_secs_f64()
}
