//! Checks that cases are sound, and that the solution passes them.

use std::sync::Arc;

use anyhow::{Result, bail};

use crate::common::console::print;
use crate::common::points::Points;
use crate::common::prose::count;
use crate::course::Course;
use crate::exercise::Exercise;
use crate::judge::{Depth, Options, Parallelism, PreparedSuite};
use crate::languages::{ALL, BuildOptions, Compiler, Confinement, Submission};
use crate::render::human::page::{GREEN, Page, YELLOW, paint};
use crate::report::{CaseKind, RuleId};

pub fn verify(course: &Course, exercises: &[Arc<Exercise>]) -> Result<()> {
    let suites = course.suites(exercises, None)?;
    for suite in suites {
        let suite = PreparedSuite::prepare(suite, &course.settings)?;
        if suite.exercise.file.is_none() {
            judge_solution(&suite, &solutions_compiler(course))?;
        }
        print(&summary(&suite))?;
    }
    Ok(())
}

/// The solutions are in one language, whichever the students use.
pub fn solutions_compiler(course: &Course) -> Compiler {
    let options = course.compiler(Confinement::Preferred).options;
    let forbidden = if course.language == ALL[0] { options.forbidden } else { Vec::new() };
    Compiler::new(BuildOptions { language: None, forbidden, ..options })
}

/// An `Err` unless the solution passes every case, as a student's file would have to.
pub fn judge_solution(suite: &PreparedSuite, compiler: &Compiler) -> Result<()> {
    let exercise = &suite.exercise;
    let solution = Submission::solution(exercise);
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
    let Some((prepared, first)) = failures.next() else { return Ok(()) };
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

fn summary(suite: &PreparedSuite) -> String {
    let mut page = Page::for_stdout();
    page.line(&format!(
        "{} {} worth {} points; {}",
        paint(GREEN.bold(), &format!("{}:", suite.exercise.name)),
        count(suite.cases.len(), "case"),
        suite.cases.iter().map(|prepared| prepared.case.points).sum::<Points>(),
        if suite.exercise.file.is_some() {
            "the rules agree with each"
        } else {
            "the solution passes"
        },
    ));
    let cases = suite.cases.iter().map(|prepared| &prepared.case);
    for case in cases.filter(|case| case.kind == CaseKind::Hidden) {
        page.row("hidden", &format!("{} is {} at {}", case.shown_id, case.id, case.place()));
    }
    unused_rules(&mut page, suite);
    page.text
}

/// A row of the rules that no case needs, if there are any.
pub fn unused_rules(page: &mut Page, suite: &PreparedSuite) {
    let programs = || suite.cases.iter().flat_map(|prepared| &prepared.programs);
    let is_used = |id| programs().any(|program| program.expected().rules.contains(&RuleId(id)));
    let unused = suite.exercise.rules.iter().enumerate().filter(|&(id, _)| !is_used(id));
    page.flowing_row(YELLOW, "unused", &Vec::from_iter(unused.map(|(_, it)| &*it.name)), " ");
}
