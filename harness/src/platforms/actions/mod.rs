//! A check inside a job of GitHub Actions, where Classroom 50 runs too.
//!
//! The runner obeys commands in a job's log, so nothing here prints a student's text as it is.

mod annotations;

use std::env;
use std::fs::File;
use std::io::Write;
use std::path::PathBuf;

use anyhow::{Context, Result, anyhow};

use super::{RiskFlag, toolchains, work};
use crate::common::console::{plain, print_exactly};
use crate::common::hash::fingerprint;
use crate::common::prose::printable;
use crate::common::recover::without_panic;
use crate::course::Course;
use crate::grade::Risk;
use crate::grade::safety::Secret;
use crate::languages::{self, Confinement};
use crate::render::human::{self, View};
use crate::render::markdown;
use crate::report::{NotGraded, Report};

/// GitHub drops a longer summary whole.
pub const SUMMARY_BYTES: usize = 1 << 20;

/// Checks the checkout that is the current folder, and writes the log and the annotations.
pub fn check(course: &Course, risk_flag: RiskFlag) -> Result<Report> {
    let (submissions, notes) = work::in_checkout(course)?;
    let compiler = course.compiler(Confinement::Required);
    let mut files = Vec::new();
    for submission in &submissions {
        let language = compiler.language_of(&submission.name);
        if submission.content.is_ok() {
            toolchains::install_if_missing(&compiler, language)?;
        }
        files.push((language, submission.text().unwrap_or_default()));
    }
    let risk = risk_flag.risk(Risk::Refuse);
    let report = super::check(course, &compiler, submissions, secrets(), risk)?;
    let notes: String = notes.iter().map(|note| format!("note: {note}\n")).collect();
    let log = inert(&(notes + &plain(&human::render(&report, &view()))));
    let exercises = course.exercises(&[])?;
    let rule_line = |index: usize, rule: Option<&str>| {
        let (language, text) = &files[index];
        languages::rule_line(*language, &exercises[index], rule, text)
    };
    print_exactly(&(log + &annotations::render(&report, &rule_line)))?;
    Ok(report)
}

/// The student has a workspace, in which the report's commands work as they are.
pub fn view() -> View {
    View { flags: Some(String::new()), cases: None }
}

/// Runs a platform's step. If that fails, the job's summary says so, and `record` tells the
/// platform.
pub fn step<T>(
    work: impl FnOnce() -> Result<T>,
    record: impl FnOnce(&NotGraded) -> Result<()>,
) -> Result<T> {
    without_panic(work).map_err(|error| {
        let why = NotGraded::because(&error);
        // If these fail too, the first error is still the one to tell.
        _ = append("GITHUB_STEP_SUMMARY", &markdown::not_graded(&why, SUMMARY_BYTES));
        _ = record(&why);
        // It may quote a file of the student's.
        anyhow!(defuse(&why.cause))
    })
}

/// Adds to the file that the runner names in `variable`.
pub fn append(variable: &str, text: &str) -> Result<()> {
    let path = env::var_os(variable).with_context(|| format!("{variable} is not set"))?;
    let file = File::options().append(true).create(true).open(&path);
    file.and_then(|mut file| file.write_all(text.as_bytes()))
        .with_context(|| format!("cannot write {}", path.display()))
}

fn secrets() -> Vec<Secret> {
    let runner = ["RUNNER_TEMP", "GITHUB_OUTPUT"].into_iter().filter_map(env::var_os);
    let runner = runner.map(|path| Secret { what: "runner's files", path: PathBuf::from(path) });
    runner.chain([Secret { what: "checkout", path: ".".into() }]).collect()
}

/// `text` with commands switched off around it. A text cannot hold its own hash.
fn inert(text: &str) -> String {
    let token = fingerprint([text]);
    format!("::stop-commands::{token}\n{}\n::{token}::\n", defuse(text))
}

/// Breaks both forms of command: `::name` after any indentation, and `##[name]` anywhere.
pub fn defuse(text: &str) -> String {
    let text = printable(text).replace("##[", "## [");
    let line = |line: &str| match line.trim_start().starts_with("::") {
        true => line.replacen("::", ": :", 1),
        false => line.to_owned(),
    };
    text.lines().map(line).collect::<Vec<_>>().join("\n")
}
