//! `reductio check`

use std::path::PathBuf;
use std::sync::Arc;

use anyhow::{Result, ensure};

use super::{Jobs, Status};
use crate::common::console::print_exactly;
use crate::common::prose::shell_word;
use crate::common::recover::without_panic;
use crate::course::{Course, CourseArgs};
use crate::exercise::Exercise;
use crate::judge::Depth;
use crate::languages::{Compiler, Confinement, Submission};
use crate::render::human::View;
use crate::report::{NotGraded, Report};
use crate::{judge, render};

/// Check your answers against the cases
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  reductio check                      every exercise of the workspace
  reductio check kfae --case escape   the cases of kfae whose id holds `escape`
  reductio check --file kfae.rs       one file, with no workspace")]
pub struct Args {
    #[command(flatten)]
    selection: Selection,
    /// How to print the report
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    jobs: Jobs,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    #[default]
    Human,
    Json,
    Junit,
    Html,
}

/// Which files are checked, and against which cases.
#[derive(Clone, Default, clap::Args)]
pub struct Selection {
    /// The exercises [default: all in the workspace, or the one that --file is for]
    #[arg(value_name = "EXERCISE")]
    pub exercises: Vec<String>,
    /// Check this file, and not the workspace's
    #[arg(long, value_name = "FILE")]
    pub file: Option<PathBuf>,
    /// Only the cases whose id holds PATTERN, in which * stands for any text
    #[arg(long, value_name = "PATTERN")]
    pub case: Option<String>,
    #[command(flatten)]
    pub course: CourseArgs,
}

pub fn run(args: Args) -> Result<Status> {
    without_panic(|| check_and_print(&args)).inspect_err(|error| {
        let why = NotGraded::because(error);
        let report = match args.format {
            Format::Human => return,
            Format::Json => Ok(render::json::not_graded(&why)),
            Format::Junit => render::junit::not_graded(&why),
            Format::Html => Ok(render::html::not_graded(&why)),
        };
        // If this fails too, the first error is still the one to tell.
        _ = report.and_then(|report| print_exactly(&report));
    })
}

fn check_and_print(args: &Args) -> Result<Status> {
    args.jobs.apply()?;
    let course = Course::here(&args.selection.course)?;
    let depth = if args.format == Format::Html { Depth::Traces } else { Depth::Findings };
    let report = args.selection.check(&course, depth)?;
    print_exactly(&match args.format {
        Format::Human => render::human::for_stdout(&report, &args.selection.view(&course)),
        Format::Json => render::json::render(&report),
        Format::Junit => render::junit::render(&report, &args.selection.view(&course))?,
        Format::Html => render::html::render(&report, &args.selection.view(&course)),
    })?;
    Ok(Status::of(report.passes()))
}

impl Selection {
    pub fn check(&self, course: &Course, depth: Depth) -> Result<Report> {
        self.check_with(course, &course.compiler(Confinement::Preferred), depth)
    }

    pub fn check_with(&self, course: &Course, compiler: &Compiler, depth: Depth) -> Result<Report> {
        let suites = course.suites(&self.exercises(course)?, self.case.as_deref())?;
        let work = suites.into_iter().map(|suite| {
            let submission = Submission::read(&self.file_of(&suite.exercise, course)?)?;
            compiler.prepare(&suite.exercise, &submission.name)?;
            Ok((suite, submission))
        });
        let work = work.collect::<Result<_>>()?;
        judge::check(work, &course.settings, compiler, depth)
    }

    pub fn exercises(&self, course: &Course) -> Result<Vec<Arc<Exercise>>> {
        match &self.file {
            None => course.workspace().and_then(|_| course.exercises(&self.exercises)),
            Some(file) if self.exercises.is_empty() => Ok(vec![course.exercise_of(file)?]),
            Some(_) => {
                ensure!(self.exercises.len() == 1, "--file holds one exercise; name only that one");
                course.exercises(&self.exercises)
            }
        }
    }

    pub fn file_of(&self, exercise: &Exercise, course: &Course) -> Result<PathBuf> {
        self.file.clone().map_or_else(|| course.student_file(exercise), Ok)
    }

    pub fn view(&self, course: &Course) -> View {
        let CourseArgs { cases, course: settings, rules } = &self.course;
        let flags = (self.file.iter().map(|file| ("file", file)))
            .chain(cases.iter().map(|folder| ("cases", folder)))
            .chain(settings.iter().map(|file| ("course", file)))
            .chain(rules.iter().map(|file| ("rules", file)))
            .map(|(flag, path)| format!(" --{flag} {}", shell_word(&path.to_string_lossy())));
        let cases = course.folders.iter().find_map(|folder| folder.path().cloned());
        View { flags: Some(flags.collect()), cases }
    }
}
