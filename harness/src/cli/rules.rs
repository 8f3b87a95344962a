//! `reductio rules`

use std::path::PathBuf;

use anyhow::Result;

use super::Status;
use crate::authoring;

/// Begin or check a rules file, which defines an exercise
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  reductio rules new arith                  write arith.toml, to edit
  reductio rules check arith.toml           find its faults, and derive its cases
  reductio init handout --rules arith.toml  make the students' workspace from it")]
pub struct Args {
    #[command(subcommand)]
    tool: Tool,
}

#[derive(clap::Subcommand)]
enum Tool {
    /// Write NAME.toml, a small rules file that works
    New { name: PathBuf },
    /// Show each fault of a rules file at its place, or sum up what it defines
    Check {
        #[arg(value_name = "FILE", required = true)]
        files: Vec<PathBuf>,
    },
}

pub fn run(args: Args) -> Result<Status> {
    match args.tool {
        Tool::New { name } => authoring::new_rules(name)?,
        Tool::Check { files } => files.into_iter().try_for_each(authoring::check_rules)?,
    }
    Ok(Status::Passed)
}
