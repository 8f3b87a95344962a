//! The step's outputs, in the form that `autograding-grading-reporter` reads.
//!
//! They reach it as environment variables, of at most 128 KiB, and it prints them in the log. So a
//! test stands for an exercise and not for a case, and holds no text of the student's.

use anyhow::Result;
use base64::prelude::{BASE64_STANDARD, Engine};
use serde::Serialize;

use crate::common::points::Points;
use crate::common::prose::count;
use crate::report::{CaseKind, CaseReport, NotGraded, Report};

#[derive(Serialize)]
struct Results {
    version: u32,
    status: Status,
    max_score: Points,
    tests: Vec<Test>,
}

#[derive(Serialize)]
struct Test {
    name: String,
    status: Status,
    score: Points,
    /// Without this 0 the reporter prints "line undefined".
    line_no: u32,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
enum Status {
    Pass,
    Fail,
    Error,
}

/// Lines for `$GITHUB_OUTPUT`: all cases as `result`, and its two parts as `passed` and `failed`.
pub fn outputs(report: &Report) -> Result<String> {
    let all = [
        ("result", Results::of(report, |_| true)),
        ("passed", Results::of(report, CaseReport::passes)),
        ("failed", Results::of(report, |case| !case.passes())),
    ];
    all.iter().map(|(name, results)| line(name, results)).collect()
}

/// Only `result`. Without the two parts the reporter does not run, and so shows no points.
pub fn not_graded() -> Result<String> {
    let (status, zero) = (Status::Error, Points::ZERO);
    let test = Test { name: NotGraded::TITLE.to_owned(), status, score: zero, line_no: 0 };
    line("result", &Results { version: 1, status, max_score: zero, tests: vec![test] })
}

fn line(name: &str, results: &Results) -> Result<String> {
    Ok(format!("{name}={}\n", BASE64_STANDARD.encode(serde_json::to_vec(results)?)))
}

impl Results {
    fn of(report: &Report, is_wanted: fn(&CaseReport) -> bool) -> Results {
        let (mut tests, mut max_scores) = (Vec::new(), Vec::new());
        for exercise in &report.exercises {
            let scored = exercise.cases.iter().filter(|case| case.kind != CaseKind::Own);
            let cases: Vec<_> = scored.filter(|case| is_wanted(case)).collect();
            max_scores.extend(cases.iter().map(|case| case.max_score));
            tests.extend((!cases.is_empty()).then(|| Test::of(&exercise.name, &cases)));
        }
        // The reporter divides by the number of tests.
        if tests.is_empty() {
            let name = "none".to_owned();
            tests.push(Test { name, status: Status::Pass, score: Points::ZERO, line_no: 0 });
        }
        let status = Status::of(tests.iter().all(|test| test.status == Status::Pass));
        Results { version: 1, status, max_score: max_scores.into_iter().sum(), tests }
    }
}

impl Test {
    fn of(exercise: &str, cases: &[&CaseReport]) -> Test {
        let score = cases.iter().map(|case| case.score()).sum();
        let most: Points = cases.iter().map(|case| case.max_score).sum();
        Test {
            name: format!("{exercise}: {}, {score}/{most} points", count(cases.len(), "case")),
            status: Status::of(cases.iter().all(|case| case.passes())),
            score,
            line_no: 0,
        }
    }
}

impl Status {
    fn of(passes: bool) -> Status {
        if passes { Status::Pass } else { Status::Fail }
    }
}
