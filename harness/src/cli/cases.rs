//! `reductio cases`: the case author's tools.

use anyhow::Result;

use super::{Jobs, Status};
use crate::authoring;
use crate::course::{Course, CourseArgs};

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
    let mut written = None;
    if let Tool::Bless(_) = args.tool {
        written =
            authoring::write_derived(&Course::read(&scope.course.here()?.0)?, &scope.exercises)?;
    }
    let cases = scope.course.cases.iter().cloned().chain(written).collect();
    let course = Course::here(&CourseArgs { cases, ..scope.course.clone() })?;
    let exercises = course.exercises(&scope.exercises)?;
    match args.tool {
        Tool::Verify(_) => authoring::verify(&course, &exercises).map(|()| Status::Passed),
        Tool::Bless(_) => authoring::bless(&course, &exercises).map(|()| Status::Passed),
        Tool::Audit(_) => authoring::audit(&course, &exercises).map(Status::of),
    }
}
