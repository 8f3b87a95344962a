//! The report as JUnit XML: a suite for each exercise, and a test for each case.

use anyhow::Result;
use quick_junit::{NonSuccessKind, Property, TestCase, TestCaseStatus, TestSuite};

use super::human::{self, View};
use crate::common::console::plain;
use crate::common::points::Points;
use crate::common::prose::printable;
use crate::report::{CaseReport, ExerciseReport, Report};

pub fn render(report: &Report, view: &View) -> Result<String> {
    let mut junit = quick_junit::Report::new("reductio");
    junit.add_test_suites(report.exercises.iter().map(|exercise| suite(exercise, view)));
    Ok(junit.to_string()?)
}

fn suite(report: &ExerciseReport, view: &View) -> TestSuite {
    let mut suite = TestSuite::new(&report.name);
    suite.add_properties(scores(report.score(), report.max_score()));
    suite.add_test_cases(report.cases.iter().map(|case| test(case, report, view)));
    suite
}

fn test(case: &CaseReport, report: &ExerciseReport, view: &View) -> TestCase {
    let mut status = TestCaseStatus::success();
    if !case.passes() {
        status = TestCaseStatus::non_success(NonSuccessKind::Failure);
        status.set_type(case.verdict.to_string()).set_message(case.outcome());
        status.set_description(text(&plain(&human::failure(case, report, view))));
    }
    let mut test = TestCase::new(text(&case.id), status);
    test.set_classname(text(&format!("{}::{}", report.name, case.group)));
    test.add_properties(scores(case.score(), case.max_score));
    if !case.output.is_empty() {
        test.set_system_out(text(&case.output));
    }
    test
}

fn scores(score: Points, max_score: Points) -> [Property; 2] {
    [Property::new("score", score.to_string()), Property::new("max_score", max_score.to_string())]
}

/// XML has no way to write these two, and `quick_junit` lets them through.
fn text(text: &str) -> String {
    printable(text).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}")
}
