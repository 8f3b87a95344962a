//! `reductio trace`

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;
use std::sync::Arc;

use anyhow::{Result, bail};
use clap::ArgGroup;
use kit::worker::Ending;

use super::Status;
use super::program::ProgramArgs;
use crate::common::console::{fitted, print_exactly, window};
use crate::common::prose::printable;
use crate::common::source::unknown;
use crate::course::catalogue::DEFAULT_EXERCISE;
use crate::course::suite::{Case, Input};
use crate::course::{Course, CourseArgs};
use crate::exercise::Exercise;
use crate::judge::{self, Comparison, Program};
use crate::languages::{Confinement, Submission};
use crate::render::html::Runs;
use crate::render::html::trace::TracePage;
use crate::render::{human, trace};
use crate::report::{Alphabet, CaseKind};

const DEFAULT_STEPS: u64 = 1_000_000;

/// Print each step of a program's run
#[derive(clap::Args)]
#[command(group(ArgGroup::new("input").required(true)), after_help = "\
Examples:
  reductio trace -e '(1 + 3) * 5'
  reductio trace --mine --case escape_from_addition
  reductio trace --exercise cps-callcc -e 'callcc(k => 1 + throw(k, 2))'")]
pub struct Args {
    #[command(flatten)]
    program: ProgramArgs,
    /// The program of the case with this name or id
    #[arg(long, value_name = "NAME", group = "input")]
    case: Option<String>,
    /// Show your steps beside the reference's, up to just past the first difference
    #[arg(long)]
    mine: bool,
    /// Like --mine, with this file in place of the workspace's
    #[arg(long, value_name = "FILE")]
    file: Option<PathBuf>,
    /// How to print the steps
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// Write states in ASCII, as cases pin them
    #[arg(long)]
    ascii: bool,
    #[command(flatten)]
    course: CourseArgs,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum Format {
    #[default]
    Human,
    Json,
    Html,
}

pub fn run(args: Args) -> Result<Status> {
    // The reference's run of a given program needs no folder of cases.
    let course = match args.case.is_some() || args.mine || args.file.is_some() {
        true => Course::here(&args.course)?,
        false => Course::read(&args.course.here()?.0)?,
    };
    let of_file = args.file.as_deref().map(|file| course.exercise_of(file)).transpose()?;
    let named = args.program.exercise.as_deref().or(of_file.as_ref().map(|it| &*it.name));
    let (exercise, program) = match &args.case {
        Some(name) => args.program_of_case(&course, name, named)?,
        None => {
            let exercise = course.catalogue.find_or_default(named)?;
            let prepare = |text: &str, steps| Program::new(&*exercise.kind, text.into(), steps);
            (exercise.clone(), args.program.read(DEFAULT_STEPS, prepare)?)
        }
    };
    if args.mine || args.file.is_some() {
        return args.print_beside(&course, &exercise, &program);
    }
    match args.print_reference(&exercise, &program) {
        Err(error)
            if error.downcast_ref().map(io::Error::kind) == Some(io::ErrorKind::BrokenPipe) => {}
        printed => printed?,
    }
    Ok(Status::of(matches!(program.expected().ending, Ending::Value(_))))
}

impl Args {
    fn alphabet(&self) -> Alphabet {
        if self.ascii { Alphabet::Ascii } else { Alphabet::Unicode }
    }

    fn program_of_case(
        &self,
        course: &Course,
        name: &str,
        named: Option<&str>,
    ) -> Result<(Arc<Exercise>, Program)> {
        let exercises = course.exercises(named.map(str::to_owned).as_slice())?;
        let (exercise, mut case) = find_case(course, &exercises, name)?;
        if matches!(case.input, Input::Generated(_)) {
            bail!(
                "{} has many programs; `reductio check` shows one that fails, to trace with -e",
                case.id
            );
        }
        case.steps = self.program.steps.or(case.steps);
        let program = judge::programs(&exercise, &case, course.settings.seed)?.remove(0);
        Ok((exercise, program))
    }

    fn print_reference(&self, exercise: &Exercise, program: &Program) -> Result<()> {
        let (line, end): (fn(&_) -> _, fn(&_) -> _) = match self.format {
            Format::Human => (trace::human_line, trace::human_end),
            Format::Json => (trace::json_line, trace::json_end),
            Format::Html => {
                let traces = judge::reference_traces(&*program.reference, self.alphabet())?;
                let runs = Runs { exercise: &exercise.name, rules: &exercise.rules, fault: None };
                return print_exactly(
                    &TracePage { runs, program, traces: &traces, file: None }.render(),
                );
            }
        };
        let mut out = BufWriter::new(anstream::stdout().lock());
        let window = window();
        let mut write = |text: String| match self.format {
            Format::Human => out.write_all(fitted(&text, window).as_bytes()),
            _ => out.write_all(text.as_bytes()),
        };
        program.reference.lines(self.alphabet(), &mut |each| Ok(write(line(&each))?))?;
        write(end(program.expected()))?;
        Ok(out.flush()?)
    }

    fn print_beside(
        &self,
        course: &Course,
        exercise: &Exercise,
        program: &Program,
    ) -> Result<Status> {
        let path = self.file.clone().map_or_else(|| course.student_file(exercise), Ok)?;
        let submission = Submission::read(&path)?;
        let compiler = course.compiler(Confinement::Preferred);
        compiler.prepare(exercise, &submission.name)?;
        let executable = match compiler.build(exercise, &submission)? {
            Ok(executable) => executable,
            Err(problem) => {
                anstream::eprintln!("{}", printable(&problem.message));
                return Ok(Status::Failed);
            }
        };
        let Comparison { finding, trace } =
            judge::compare(exercise, program, &executable, self.alphabet())?;
        let yours = trace.yours.clone().unwrap_or_default();
        print_exactly(&match self.format {
            Format::Human => {
                human::beside::render(&trace, &yours, finding.as_ref(), &submission.name)
            }
            Format::Json => {
                trace::json_beside(&trace, &yours) + &trace::json_end(program.expected())
            }
            Format::Html => {
                let runs = Runs {
                    exercise: &exercise.name,
                    rules: &exercise.rules,
                    fault: finding.as_ref(),
                };
                TracePage { runs, program, traces: &[trace], file: Some(&submission.name) }.render()
            }
        })?;
        Ok(Status::of(finding.is_none()))
    }
}

fn find_case(
    course: &Course,
    exercises: &[Arc<Exercise>],
    name: &str,
) -> Result<(Arc<Exercise>, Case)> {
    let suites = course.suites(exercises, None)?.into_iter();
    let cases = suites
        .flat_map(|suite| suite.cases.into_iter().map(move |case| (suite.exercise.clone(), case)));
    let is_named = |case: &Case| case.id == name || case.id.ends_with(&format!("::{name}"));
    let (mut found, others): (Vec<_>, Vec<_>) = cases
        .filter(|(_, case)| case.kind != CaseKind::Hidden)
        .partition(|(_, case)| is_named(case));
    if found.iter().any(|(exercise, _)| exercise.name == DEFAULT_EXERCISE) {
        found.retain(|(exercise, _)| exercise.name == DEFAULT_EXERCISE);
    }
    match found.len() {
        0 => bail!(unknown("case", name, others.iter().map(|(_, case)| &*case.name))),
        1 => Ok(found.remove(0)),
        _ => {
            let ids: Vec<_> = found.iter().map(|(_, case)| &*case.id).collect();
            bail!("several cases are named `{name}`; use one of: {}", ids.join(", "))
        }
    }
}
