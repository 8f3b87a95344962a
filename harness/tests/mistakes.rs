//! One test for each exercise: the shipped cases catch every known mistake,
//! blame its rule and no other, and give its hint.

#[allow(dead_code)]
#[path = "cli/support.rs"]
mod support;

use std::process::ExitCode;

use libtest_mimic::{Arguments, Trial};
use support::{Folder, exercises, repository_text};

const KFAE_COUNTEREXAMPLE_NODES: u64 = 12;

fn main() -> ExitCode {
    let trial = |exercise: String| {
        Trial::test(exercise.clone(), move || {
            audit(&exercise);
            Ok(())
        })
    };
    let trials = exercises().into_iter().map(trial).collect();
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}

fn audit(exercise: &str) {
    let mistakes = repository_text(&format!("reference/mistakes/{exercise}.toml"));
    let count = mistakes.matches("[[mistake]]").count();
    let ran = Folder::new()
        .run(&["cases", "audit", exercise])
        .exits(0)
        .prints(&format!("{exercise}: {count} of {count} mistakes caught"))
        .prints("  blame     0 wrong\n")
        .prints("  hints     0 wrong or missing\n")
        .omits("  unused  ");
    if exercise == "kfae" {
        let ran = ran.omits(" 0/0");
        assert!(count >= 30);
        // Only a large program can meet a limit.
        let rows = ran.stdout.lines().skip(1).take(count);
        for row in rows.filter(|row| !row.contains("_is_limited")) {
            let nodes = row.split_whitespace().nth(3).and_then(|nodes| nodes.parse::<u64>().ok());
            assert!(nodes.is_some_and(|nodes| nodes <= KFAE_COUNTEREXAMPLE_NODES), "{row}");
        }
    }
}
