//! `reductio test`, which a workspace's `cargo test` calls: each case is one test.

use std::ffi::OsString;
use std::sync::{Arc, LazyLock};

use anyhow::Result;
use libtest_mimic::{Arguments, Failed, Trial};

use super::Status;
use crate::common::console::plain;
use crate::course::Course;
use crate::course::suite::Suite;
use crate::judge;
use crate::judge::Depth;
use crate::languages::{Confinement, Submission};
use crate::render::human::{self, View};
use crate::report::ExerciseReport;

#[derive(clap::Args)]
pub struct Args {
    /// Check the reference solutions against the shipped cases
    #[arg(long)]
    solutions: bool,
    /// What the test runner was given
    #[arg(last = true)]
    libtest: Vec<OsString>,
}

pub fn run(args: Args) -> Result<Status> {
    let arguments = Arguments::from_iter(["cases".into()].into_iter().chain(args.libtest));
    let open = if args.solutions { Course::named } else { Course::here };
    let course = open(&Default::default())?;
    let mut trials = Vec::new();
    for suite in course.suites(&course.exercises(&[])?, None)? {
        let submission = match args.solutions {
            true => Submission::solution(&suite.exercise),
            false => Submission::read(&course.student_file(&suite.exercise)?)?,
        };
        trials.extend(trials_of(suite, submission, &course, &arguments));
    }
    Ok(Status::of(!libtest_mimic::run(&arguments, trials).has_failed()))
}

/// The first of them to run checks all the chosen cases, so listing compiles nothing.
fn trials_of(
    mut suite: Suite,
    submission: Submission,
    course: &Course,
    arguments: &Arguments,
) -> Vec<Trial> {
    let ids: Vec<_> = suite.cases.iter().map(|case| case.shown_id.clone()).collect();
    suite.narrow(|case| !arguments.is_filtered_out(&Trial::test(&case.shown_id, || Ok(()))));
    let course = course.clone();
    let report = Arc::new(LazyLock::new(move || {
        let compiler = course.compiler(Confinement::Preferred);
        judge::check(vec![(suite, submission)], &course.settings, &compiler, Depth::Findings)
    }));
    let trial = |id: String| {
        let report = report.clone();
        Trial::test(id.clone(), move || match &**report {
            Ok(report) => outcome(&report.exercises[0], &id),
            Err(error) => Err(format!("{error:#}").into()),
        })
    };
    ids.into_iter().map(trial).collect()
}

fn outcome(report: &ExerciseReport, id: &str) -> Result<(), Failed> {
    let case = report.cases.iter().find(|case| case.id == id).ok_or("this case was not run")?;
    if case.passes() {
        return Ok(());
    }
    let view = View { flags: Some(String::new()), cases: None };
    Err(plain(&human::failure(case, report, &view)).into())
}
