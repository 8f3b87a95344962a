//! `reductio cases verify`

use anyhow::{Result, bail};

use super::{marking, unused_rules};
use crate::build::{Compiler, Confinement, Submission};
use crate::commands::Status;
use crate::course::Course;
use crate::exam::{Exam, Spread};
use crate::prose::count;
use crate::registry::Exercise;
use crate::render;
use crate::render::human::page::{GREEN, Page, paint};
use crate::report::{ExerciseReport, Standing};

pub fn run(course: &Course, exercises: &[&'static Exercise]) -> Result<Status> {
    let suites = course.suites(exercises, None)?;
    let compiler = Compiler::new(&course.settings, Confinement::Preferred)?;
    for suite in suites {
        let exam = Exam::prepare(suite, &course.settings)?;
        let report = mark_solution(&exam, &compiler)?;
        render::print(&summary(&exam, &report))?;
    }
    Ok(Status::Passed)
}

/// An `Err` unless the solution passes every case, as a student's file would have to.
pub fn mark_solution(exam: &Exam, compiler: &Compiler) -> Result<ExerciseReport> {
    let exercise = exam.exercise;
    let solution = Submission::of_text(exercise.file_name(), &exercise.solution());
    let built = compiler.build(exercise, &solution)?;
    let report = exam.mark(&solution.name, &built, marking(Spread::Cores))?;
    if let Some(problem) = &report.problem {
        // The compiler's message would quote the solution, and students have this command too.
        bail!(
            "the solution of {} cannot be built with these settings ({}); \
             check `forbid` and the compiler's limits",
            exercise.name,
            problem.verdict
        );
    }
    let mut failures = exam.items.iter().zip(&report.cases).filter(|(_, case)| !case.passes());
    let Some((item, first)) = failures.next() else { return Ok(report) };
    let others = match failures.count() {
        0 => String::new(),
        more => format!(", and fails {}", count(more, "later case")),
    };
    Err(item.case.error(format!(
        "broken case: the solution itself gets `{}` here{others}; \
         make the program smaller or raise the limits",
        first.verdict
    )))
}

fn summary(exam: &Exam, report: &ExerciseReport) -> String {
    let mut page = Page::default();
    page.line(&format!(
        "{} {} worth {} points; the solution passes",
        paint(GREEN.bold(), &format!("{}:", exam.exercise.name)),
        count(exam.items.len(), "case"),
        report.max_score(),
    ));
    let cases = exam.items.iter().map(|item| &item.case);
    for case in cases.filter(|case| case.standing == Standing::Hidden) {
        page.row("hidden", &format!("{} is {} at {}", case.shown_id, case.id, case.place()));
    }
    unused_rules(&mut page, exam);
    page.0
}
