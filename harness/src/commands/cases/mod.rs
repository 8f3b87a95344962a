//! `reductio cases`: the case author's tools.

mod audit;
mod bless;
mod mistakes;
mod rewrite;
mod verify;

use anyhow::Result;

use super::{Jobs, Status};
use crate::course::{Course, CourseArgs};
use crate::exam::{Depth, Exam, Marking, Spread};
use crate::render::human::page::{Page, YELLOW};

/// Verify, bless or audit cases
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  reductio cases verify --cases mine        find broken cases in mine/<exercise>/
  reductio cases bless kfae --cases mine    write the reference's answers into them
  reductio cases audit kfae --cases mine    see which known mistakes they let through")]
pub struct Args {
    #[command(subcommand)]
    tool: Tool,
}

#[derive(clap::Subcommand)]
enum Tool {
    /// Check that the cases are sound, and that the solution passes them
    Verify(Scope),
    /// Write the reference's outcomes and short traces into the case files
    Bless(Scope),
    /// Try the cases on known wrong answers; exit 1 if one passes them all
    Audit(Scope),
}

#[derive(clap::Args)]
struct Scope {
    /// The exercises [default: all that have cases]
    #[arg(value_name = "EXERCISE")]
    exercises: Vec<String>,
    #[command(flatten)]
    course: CourseArgs,
    #[command(flatten)]
    jobs: Jobs,
}

pub fn run(args: Args) -> Result<Status> {
    let (Tool::Verify(scope) | Tool::Bless(scope) | Tool::Audit(scope)) = &args.tool;
    scope.jobs.apply()?;
    let course = Course::here(&scope.course)?;
    let exercises = course.exercises(&scope.exercises)?;
    match args.tool {
        Tool::Verify(_) => verify::run(&course, &exercises),
        Tool::Bless(_) => bless::run(&course, &exercises),
        Tool::Audit(_) => audit::run(&course, &exercises),
    }
}

fn marking(spread: Spread) -> Marking {
    Marking { depth: Depth::Findings, spread }
}

/// A row of the rules that no case needs, if there are any.
fn unused_rules(page: &mut Page, exam: &Exam) {
    let questions = || exam.items.iter().flat_map(|item| &item.questions);
    let is_used = |rule| questions().any(|question| question.expected().rules.contains(&rule));
    let unused = exam.exercise.kind.rules().iter().filter(|&rule| !is_used(rule));
    page.flowing_row(YELLOW, "unused", &unused.map(|rule| rule.name).collect::<Vec<_>>(), " ");
}
