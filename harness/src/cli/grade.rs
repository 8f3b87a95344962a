//! `reductio grade`

use std::path::PathBuf;

use anyhow::{Result, ensure};

use super::{Jobs, Status};
use crate::course::{Course, CourseArgs};
use crate::grade::{self, Request, Risk, Shard, gradebook};

/// Grade a whole class, with each submission confined
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  reductio grade submissions.zip --out grades
  reductio grade main.zip late.zip mail --out grades --exceptions exceptions.csv
  reductio grade clones --out grades --course course.toml --gradebook export.csv

A second run into the same folder judges only what has changed, and says whose score did.
Exit status: 0 everyone got a grade, whatever it is; 2 otherwise.")]
pub struct Args {
    /// A folder or a zip: an LMS's download, or a folder, zip or file for each student.
    /// Of several, name the latest last
    #[arg(value_name = "PATH", required = true)]
    downloads: Vec<PathBuf>,
    /// Write grades.csv, index.html, results.json and feedback/ in DIR
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// Grade this exercise; may be repeated [default: the course's, or those handed in]
    #[arg(long = "exercise", value_name = "NAME")]
    exercises: Vec<String>,
    #[command(flatten)]
    course: CourseArgs,
    #[command(flatten)]
    gradebook: gradebook::Options,
    /// Apply the decisions in this CSV file [default: the one that the last run applied]
    #[arg(long, value_name = "FILE")]
    exceptions: Option<PathBuf>,
    /// Judge this student afresh, or everyone with `all`; may be repeated
    #[arg(long, value_name = "STUDENT")]
    regrade: Vec<String>,
    #[command(flatten)]
    jobs: Jobs,
    /// Add hidden cases, derived from this seed, to each exercise from a rules file
    #[arg(long, value_name = "N")]
    hidden_seed: Option<u64>,
    /// Grade only part I of N, for `reductio merge` to join
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// Go on although a protection is missing; the results record it
    #[arg(long)]
    allow_unprotected: bool,
}

pub fn run(args: Args) -> Result<Status> {
    args.jobs.apply()?;
    let mut course = Course::named(&args.course)?;
    course.settings.hidden_seed = args.hidden_seed.or(course.settings.hidden_seed);
    ensure!(
        args.hidden_seed.is_none() || !course.catalogue.defined().is_empty(),
        "--hidden-seed derives cases from a rules file; name one with --rules"
    );
    grade::grade(&Request {
        downloads: &args.downloads,
        out: &args.out,
        course: &course,
        exercises: &args.exercises,
        gradebook: &args.gradebook,
        exceptions: args.exceptions.as_deref(),
        regrade: &args.regrade,
        shard: args.shard,
        risk: if args.allow_unprotected { Risk::Accept } else { Risk::Refuse },
    })?;
    Ok(Status::Passed)
}
