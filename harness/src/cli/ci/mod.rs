//! `reductio ci`

mod run;

use std::path::PathBuf;

use anyhow::Result;
use clap::{ArgGroup, Subcommand};

use super::Status;
use crate::common::console::print;
use crate::course::{Course, CourseArgs};
use crate::languages::rust;
use crate::platforms::bundle::{Contents, HiddenCases};
use crate::platforms::github::{Origin, Reporter};
use crate::platforms::{self, RiskFlag, Version, classroom50, github, gradescope};

/// Write what a platform needs to score each push or upload
#[derive(clap::Args)]
#[command(after_help = "\
No file that exists is ever changed.

Examples:
  reductio ci github handout --archive URL --sha256 HASH
  reductio ci classroom50 --out pl/autograders/hw1 --exercise kfae
  reductio ci gradescope --out autograder.zip --course course.toml")]
pub struct Args {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Github(Github),
    Classroom50(Classroom50),
    Gradescope(Gradescope),
    #[command(hide = true)]
    Prepare {
        bundle: Option<PathBuf>,
    },
    #[command(hide = true, subcommand)]
    Run(run::Platform),
}

/// Add a GitHub Actions workflow to a student's workspace
#[derive(clap::Args)]
#[command(group(ArgGroup::new("origin").required(true)))]
struct Github {
    /// The workspace
    #[arg(value_name = "DIR", default_value = ".")]
    folder: PathBuf,
    /// Install reductio from the release archive for Linux at URL
    #[arg(long, value_name = "URL", group = "origin", requires = "sha256")]
    archive: Option<String>,
    /// The archive's checksum
    #[arg(long, value_name = "HASH", conflicts_with = "git")]
    sha256: Option<String>,
    /// Build reductio from the git repository at URL
    #[arg(long, value_name = "URL", group = "origin", requires = "rev")]
    git: Option<String>,
    /// The full hash of the commit to build
    #[arg(long, value_name = "COMMIT", conflicts_with = "archive")]
    rev: Option<String>,
    /// Leave out the step that hands the score to GitHub Classroom's reporter
    #[arg(long)]
    no_reporter: bool,
    #[command(flatten)]
    risk_flag: RiskFlag,
}

/// Write an assignment's autograder folder for Classroom 50
#[derive(clap::Args)]
struct Classroom50 {
    /// The folder to make: CLASSROOM/autograders/ASSIGNMENT in your classroom50 repository
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    #[command(flatten)]
    contents: ContentsArgs,
    /// Include the hidden cases, although every student can then read them
    #[arg(long)]
    publish_hidden: bool,
    #[command(flatten)]
    risk_flag: RiskFlag,
}

/// Write an autograder zip for Gradescope
#[derive(clap::Args)]
struct Gradescope {
    /// The zip to make
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
    #[command(flatten)]
    contents: ContentsArgs,
    /// The version of Rust that the image installs, if the course needs Rust [default: stable]
    #[arg(long, value_name = "VERSION")]
    rust: Option<String>,
    #[command(flatten)]
    options: gradescope::Options,
}

#[derive(clap::Args)]
struct ContentsArgs {
    /// Score this exercise; may be repeated [default: the course's, or all]
    #[arg(long = "exercise", value_name = "NAME")]
    exercises: Vec<String>,
    #[command(flatten)]
    course: CourseArgs,
    /// The reductio for x86-64 Linux that the platform runs [default: this one]
    #[arg(long, value_name = "FILE")]
    binary: Option<PathBuf>,
}

pub fn run(args: Args) -> Result<Status> {
    let (written, next) = match args.command {
        Command::Run(platform) => return run::run(platform),
        Command::Prepare { bundle } => {
            return platforms::prepare(bundle.as_deref()).map(|()| Status::Passed);
        }
        Command::Github(args) => (args.write()?, "Commit it with the workspace"),
        Command::Classroom50(Classroom50 { out, contents, publish_hidden, risk_flag }) => {
            let hidden = if publish_hidden { HiddenCases::Included } else { HiddenCases::LeftOut };
            classroom50::write(contents.read()?, &out, hidden, risk_flag)?;
            (out, "Commit it to your classroom50 repository, and push")
        }
        Command::Gradescope(Gradescope { out, contents, rust, options }) => {
            rust.as_deref().map(rust::validate_toolchain).transpose()?;
            let version = rust.as_deref().map(|name| Version { language: &rust::Rust, name });
            gradescope::write(contents.read()?, &out, version, options)?;
            (out, "Upload it as the assignment's autograder, on an Ubuntu base image")
        }
    };
    print(&format!("Wrote {}. {next}.\n", written.display()))?;
    Ok(Status::Passed)
}

impl Github {
    fn write(self) -> Result<PathBuf> {
        let origin = match (self.archive.zip(self.sha256), self.git.zip(self.rev)) {
            (Some((url, sha256)), _) => Origin::Archive { url, sha256 },
            (_, Some((url, commit))) => Origin::Git { url, commit },
            (None, None) => unreachable!("clap requires one of them"),
        };
        let reporter = if self.no_reporter { Reporter::LeftOut } else { Reporter::Included };
        github::write(&self.folder, &origin, reporter, self.risk_flag)
    }
}

impl ContentsArgs {
    fn read(self) -> Result<Contents> {
        let course = Course::named(&self.course)?;
        let exercises = course.exercises(&self.exercises)?;
        Ok(Contents { course, exercises, binary: platforms::read_binary(self.binary.as_deref())? })
    }
}
