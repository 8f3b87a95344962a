//! Checks that cases are sound, and that the solution passes them.

use std::sync::Arc;

use anyhow::{Result, bail};

use crate::common::console::print;
use crate::common::prose::count;
use crate::course::Course;
use crate::exercise::Exercise;
use crate::judge::{Depth, Options, Parallelism, PreparedSuite};
use crate::languages::{Compiler, Confinement, Language, Submission};
use crate::render::human::page::{GREEN, Page, YELLOW, paint};
use crate::report::{CaseKind, ExerciseReport, RuleId};

pub fn verify(course: &Course, exercises: &[Arc<Exercise>]) -> Result<()> {
    let suites = course.suites(exercises, None)?;
    let compiler = course.compiler(Confinement::Preferred)?;
    for suite in suites {
        let suite = PreparedSuite::prepare(suite, &course.settings)?;
        let report = judge_solution(&suite, course.language, &*compiler)?;
        print(&summary(&suite, &report))?;
    }
    Ok(())
}

/// An `Err` unless the solution passes every case, as a student's file would have to.
pub fn judge_solution(
    suite: &PreparedSuite,
    language: &dyn Language,
    compiler: &dyn Compiler,
) -> Result<ExerciseReport> {
    let exercise = &suite.exercise;
    let solution = Submission::of_text(language.file_name(exercise), &language.solution(exercise));
    let built = compiler.build(exercise, &solution)?;
    let report = suite.judge(
        &solution.name,
        &built,
        Options { depth: Depth::Findings, parallelism: Parallelism::Cores },
    )?;
    if let Some(problem) = &report.problem {
        // The compiler's message would quote the solution, and students have this command too.
        bail!(
            "the solution of {} cannot be built with these settings ({}); \
             check `forbid` and the compiler's limits",
            exercise.name,
            problem.verdict
        );
    }
    let mut failures = suite.cases.iter().zip(&report.cases).filter(|(_, case)| !case.passes());
    let Some((prepared, first)) = failures.next() else { return Ok(report) };
    let others = match failures.count() {
        0 => String::new(),
        more => format!(", and fails {}", count(more, "later case")),
    };
    Err(prepared.case.error(format!(
        "broken case: the solution itself gets `{}` here{others}; \
         make the program smaller or raise the limits",
        first.verdict
    )))
}

fn summary(suite: &PreparedSuite, report: &ExerciseReport) -> String {
    let mut page = Page::default();
    page.line(&format!(
        "{} {} worth {} points; the solution passes",
        paint(GREEN.bold(), &format!("{}:", suite.exercise.name)),
        count(suite.cases.len(), "case"),
        report.max_score(),
    ));
    let cases = suite.cases.iter().map(|prepared| &prepared.case);
    for case in cases.filter(|case| case.kind == CaseKind::Hidden) {
        page.row("hidden", &format!("{} is {} at {}", case.shown_id, case.id, case.place()));
    }
    unused_rules(&mut page, suite);
    page.0
}

/// A row of the rules that no case needs, if there are any.
pub fn unused_rules(page: &mut Page, suite: &PreparedSuite) {
    let programs = || suite.cases.iter().flat_map(|prepared| &prepared.programs);
    let is_used = |id| programs().any(|program| program.expected().rules.contains(&RuleId(id)));
    let unused = suite.exercise.rules.iter().enumerate().filter(|&(id, _)| !is_used(id));
    page.flowing_row(YELLOW, "unused", &Vec::from_iter(unused.map(|(_, it)| &*it.name)), " ");
}
