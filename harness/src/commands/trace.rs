//! `reductio trace`

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use anyhow::{Result, bail};
use clap::ArgGroup;
use kit::worker::Ending;

use super::Status;
use super::check::exercise_of;
use super::program::ProgramArgs;
use crate::build::{Compiler, Confinement, Submission};
use crate::course::{Course, CourseArgs};
use crate::exam::{self, Depth, Question};
use crate::kinds::{Alphabet, Check};
use crate::prose::printable;
use crate::registry::{self, Exercise};
use crate::render::html::trace::Trace;
use crate::render::html::{self, Runs};
use crate::render::{self, trace};
use crate::report::Standing;
use crate::source::unknown;
use crate::suite::{Case, Input};
use crate::worker::Audience;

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
    let of_file = args.file.as_deref().map(exercise_of).transpose()?;
    let named = args.program.named_exercise()?.or(of_file);
    let (exercise, question) = match &args.case {
        Some(name) => args.question_of_case(name, named)?,
        None => {
            let exercise = named.unwrap_or(registry::default());
            (exercise, args.program.question(exercise, DEFAULT_STEPS)?)
        }
    };
    if args.mine || args.file.is_some() {
        return args.print_beside(exercise, &question);
    }
    match args.print_reference(exercise, &question) {
        Err(error)
            if error.downcast_ref().map(io::Error::kind) == Some(io::ErrorKind::BrokenPipe) => {}
        printed => printed?,
    }
    Ok(Status::of(matches!(question.expected().ending, Ending::Value(_))))
}

impl Args {
    fn alphabet(&self) -> Alphabet {
        if self.ascii { Alphabet::Ascii } else { Alphabet::Unicode }
    }

    fn question_of_case(
        &self,
        name: &str,
        named: Option<&'static Exercise>,
    ) -> Result<(&'static Exercise, Question)> {
        let course = Course::here(&self.course)?;
        let exercises = named.map_or_else(|| course.exercises(&[]), |one| Ok(vec![one]))?;
        let (exercise, mut case) = find_case(&course, &exercises, name)?;
        if matches!(case.input, Input::Generated(_)) {
            bail!(
                "{} has many programs; `reductio check` shows one that fails, to trace with -e",
                case.id
            );
        }
        case.steps = self.program.steps.or(case.steps);
        Ok((exercise, exam::questions(exercise, &case, course.settings.seed)?.remove(0)))
    }

    fn print_reference(&self, exercise: &Exercise, question: &Question) -> Result<()> {
        let (line, end): (fn(&_) -> _, fn(&_) -> _) = match self.format {
            Format::Human => (trace::human_line, trace::human_end),
            Format::Json => (trace::json_line, trace::json_end),
            Format::Html => {
                let films = html::trace::films(&*question.trial, self.alphabet())?;
                let runs = Runs { exercise, fault: None };
                return render::print(
                    &Trace { runs, question, films: &films, file: None }.render(),
                );
            }
        };
        let mut out = BufWriter::new(anstream::stdout().lock());
        question
            .trial
            .trace(self.alphabet(), &mut |each| Ok(out.write_all(line(&each).as_bytes())?))?;
        out.write_all(end(question.expected()).as_bytes())?;
        Ok(out.flush()?)
    }

    fn print_beside(&self, exercise: &Exercise, question: &Question) -> Result<Status> {
        let course = Course::here(&self.course)?;
        let path = self.file.clone().map_or_else(|| course.student_file(exercise), Ok)?;
        let submission = Submission::read(&path)?;
        let compiler = Compiler::new(&course.settings, Confinement::Preferred)?;
        let program = match compiler.build(exercise, &submission)? {
            Ok(program) => program,
            Err(problem) => {
                anstream::eprintln!("{}", printable(&problem.message));
                return Ok(Status::Failed);
            }
        };
        let (trial, limits) = (&*question.trial, &course.settings.limits);
        let mut worker = program.worker(Audience::Student, question.allowance(limits));
        let run = worker.run_one(trial.job(Check::States))?;
        let fault = trial.judge(run, Check::States, &mut worker)?;
        let finding = fault
            .map(|fault| exam::examine(trial, &fault, &mut worker, Depth::Findings))
            .transpose()?;
        let focus = finding.as_ref().map_or(Some(trial.expected().steps), |finding| finding.step);
        let steps = exam::around(trial, focus.unwrap_or(0));
        let numbering = finding.as_ref().map(|it| it.explanation.numbering.clone());
        let film = trial.film(
            steps,
            self.alphabet(),
            &numbering.unwrap_or_default(),
            Some(&mut worker),
        )?;
        let yours = film.yours.clone().unwrap_or_default();
        render::print(&match self.format {
            Format::Human => trace::human_beside(&film, &yours, finding.as_ref(), &submission.name),
            Format::Json => trace::json_beside(&film, &yours) + &trace::json_end(trial.expected()),
            Format::Html => {
                let runs = Runs { exercise, fault: finding.as_ref() };
                Trace { runs, question, films: &[film], file: Some(&submission.name) }.render()
            }
        })?;
        Ok(Status::of(finding.is_none()))
    }
}

fn find_case(
    course: &Course,
    exercises: &[&'static Exercise],
    name: &str,
) -> Result<(&'static Exercise, Case)> {
    let suites = course.suites(exercises, None)?.into_iter();
    let cases =
        suites.flat_map(|suite| suite.cases.into_iter().map(move |case| (suite.exercise, case)));
    let is_named = |case: &Case| case.id == name || case.id.ends_with(&format!("::{name}"));
    let (mut found, others): (Vec<_>, Vec<_>) = cases
        .filter(|(_, case)| case.standing != Standing::Hidden)
        .partition(|(_, case)| is_named(case));
    if found.iter().any(|(exercise, _)| *exercise == registry::default()) {
        found.retain(|(exercise, _)| *exercise == registry::default());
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
