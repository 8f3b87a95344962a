//! The command line. Each command is a module with its `Args` and a `run`.

mod cases;
mod check;
mod ci;
mod completions;
mod grade;
mod hint;
mod init;
mod list;
mod merge;
mod program;
mod reset;
mod rules;
mod run;
mod test;
mod trace;
mod watch;

use std::num::NonZeroUsize;

use anyhow::{Context, Result};
use clap::{Parser, Subcommand};

use crate::common::STACK_BYTES;

const EXAMPLES: &str = "\
Examples:
  reductio init course                          make a workspace in ./course
  reductio watch kfae                           check src/kfae.rs on every save
  reductio check --file kfae.rs                 check one file, with no workspace
  reductio trace -e '2 * { vcc k; 3 + k(5) }'   show each step of a program
  reductio rules new arith                      begin an exercise of your own
  reductio grade submissions.zip --out grades   grade a class

Exit status: 0 all passed; 1 something of the student's failed; 2 the call, the cases or the \
machine are at fault.";

/// Grades interpreters, machines and type checkers step by step, and names the wrong rule
#[derive(Parser)]
#[command(name = "reductio", version, after_help = EXAMPLES)]
pub struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Init(init::Args),
    Check(check::Args),
    Watch(watch::Args),
    List(list::Args),
    Hint(hint::Args),
    Reset(reset::Args),
    Run(run::Args),
    Trace(trace::Args),
    Grade(grade::Args),
    Merge(merge::Args),
    Rules(rules::Args),
    Cases(cases::Args),
    Ci(ci::Args),
    Completions(completions::Args),
    #[command(hide = true)]
    Test(test::Args),
}

/// How a command ended that had no fault of its own.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Status {
    Passed,
    Failed,
}

impl Cli {
    pub fn run(self) -> Result<Status> {
        match self.command {
            Command::Init(args) => init::run(args),
            Command::Check(args) => check::run(args),
            Command::Watch(args) => watch::run(args),
            Command::List(args) => list::run(args),
            Command::Hint(args) => hint::run(args),
            Command::Reset(args) => reset::run(args),
            Command::Completions(args) => completions::run(args),
            Command::Test(args) => test::run(args),
            Command::Run(args) => run::run(args),
            Command::Trace(args) => trace::run(args),
            Command::Grade(args) => grade::run(args),
            Command::Merge(args) => merge::run(args),
            Command::Rules(args) => rules::run(args),
            Command::Cases(args) => cases::run(args),
            Command::Ci(args) => ci::run(args),
        }
    }
}

impl Status {
    pub fn of(passed: bool) -> Status {
        if passed { Status::Passed } else { Status::Failed }
    }
}

#[derive(Clone, Copy, Default, clap::Args)]
pub struct Jobs {
    /// Run this many things at once [default: the number of cores]
    #[arg(long, short, value_name = "N")]
    pub jobs: Option<NonZeroUsize>,
}

impl Jobs {
    /// More threads than this would only wait for each other.
    const MOST: usize = 256;

    /// Sizes rayon's pool. It must come before any parallel work.
    pub fn apply(self) -> Result<()> {
        let threads = self.jobs.map_or(0, |jobs| jobs.get().min(Self::MOST));
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK_BYTES);
        pool.build_global().context("cannot start threads")
    }
}
