//! The report as JUnit XML: a suite for each exercise, and a test for each case.
//!
//! It keeps to `junit-10.xsd`, by which the xUnit plugin of Jenkins refuses reports.

use std::time::Duration;

use anyhow::Result;
use quick_junit::{NonSuccessKind, Property, TestCase, TestCaseStatus, TestSuite};

use super::human::{self, View};
use crate::common::console::plain;
use crate::common::points::Points;
use crate::common::prose::printable;
use crate::report::{CaseReport, ExerciseReport, NotGraded, Report};

pub fn render(report: &Report, view: &View) -> Result<String> {
    document(report.exercises.iter().map(|exercise| suite(exercise, view)).collect())
}

/// One test, which is an error and not a failure.
pub fn not_graded(why: &NotGraded) -> Result<String> {
    let mut status = TestCaseStatus::non_success(NonSuccessKind::Error);
    status.set_type("not-graded").set_message(NotGraded::MEANING).set_description(text(&why.cause));
    let mut test = TestCase::new(NotGraded::TITLE, status);
    test.set_classname("reductio").set_time(Duration::ZERO);
    let mut suite = TestSuite::new("reductio");
    suite.add_test_case(test).set_time(Duration::ZERO);
    document(vec![suite])
}

fn document(suites: Vec<TestSuite>) -> Result<String> {
    let mut junit = quick_junit::Report::new("reductio");
    junit.set_time(suites.iter().filter_map(|suite| suite.time).sum()).add_test_suites(suites);
    // `quick_junit` always writes this in the root, where the schema has no such attribute.
    Ok(junit.to_string()?.replacen(r#" skipped="0""#, "", 1))
}

fn suite(report: &ExerciseReport, view: &View) -> TestSuite {
    let mut suite = TestSuite::new(&report.name);
    suite.set_time(report.cases.iter().map(|case| case.time).sum());
    suite.add_properties(scores("", report.score(), report.max_score()));
    for case in &report.cases {
        // The schema gives a test no properties of its own.
        suite.add_properties(scores(&text(&format!("{}.", case.id)), case.score(), case.max_score));
        suite.add_test_case(test(case, report, view));
    }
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
    test.set_time(case.time);
    if !case.output.is_empty() {
        test.set_system_out(text(&case.output));
    }
    test
}

fn scores(prefix: &str, score: Points, max_score: Points) -> [Property; 2] {
    [("score", score), ("max_score", max_score)]
        .map(|(name, points)| Property::new(format!("{prefix}{name}"), points.to_string()))
}

/// XML has no way to write these two, and `quick_junit` lets them through.
fn text(text: &str) -> String {
    printable(text).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}")
}
