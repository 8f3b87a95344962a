//! `reductio run`

use anyhow::Result;
use clap::ArgGroup;
use kit::worker::Ending;

use super::Status;
use super::program::ProgramArgs;
use crate::common::console::print_exactly;
use crate::common::prose::printable;
use crate::course::{Course, CourseArgs};
use crate::render;

/// Print a program's value, as the reference computes it
#[derive(clap::Args)]
#[command(group(ArgGroup::new("input").required(true)), after_help = "\
Examples:
  reductio run -e '2 * { vcc k; 3 + k(5) }'
  reductio run --exercise exceptions -e 'try raise(1) catch (x) x + 1'
  reductio run --rules imp.toml -e 'x := 6 * 7'")]
pub struct Args {
    #[command(flatten)]
    program: ProgramArgs,
    #[command(flatten)]
    course: CourseArgs,
}

pub fn run(args: Args) -> Result<Status> {
    let exercise = Course::read(&args.course.here()?.0)?
        .catalogue
        .find_or_default(args.program.exercise.as_deref())?;
    let expected = &args
        .program
        .read(exercise.kind.usual_steps(), |text, steps| exercise.kind.evaluate(text, steps))?;
    print_exactly(&expected.prints.iter().map(|text| format!("{text}\n")).collect::<String>())?;
    let Ending::Value(value) = &expected.ending else {
        anstream::eprintln!("{}", printable(&render::trace::failure(expected)));
        return Ok(Status::Failed);
    };
    print_exactly(&format!("{value}\n"))?;
    Ok(Status::Passed)
}
