//! `reductio completions`

use anyhow::Result;
use clap::builder::PossibleValuesParser;
use clap::{Command, CommandFactory};
use clap_complete::Shell;

use super::{Cli, Status};
use crate::common::console::print_exactly;
use crate::course::catalogue::Catalogue;

/// Print a script that completes commands, flags and exercises in your shell
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  source <(reductio completions bash)
  reductio completions fish > ~/.config/fish/completions/reductio.fish")]
pub struct Args {
    shell: Shell,
}

pub fn run(args: Args) -> Result<Status> {
    let mut script = Vec::new();
    clap_complete::generate(
        args.shell,
        &mut with_exercises(Cli::command()),
        "reductio",
        &mut script,
    );
    print_exactly(&String::from_utf8(script)?)?;
    Ok(Status::Passed)
}

/// The real parser takes any name, so that a misspelt one gets the catalogue's advice.
fn with_exercises(command: Command) -> Command {
    let names =
        || PossibleValuesParser::new(Catalogue::shipped().all().iter().map(|it| it.name.clone()));
    command
        .mut_args(|arg| {
            if arg.get_id().as_str().starts_with("exercise") {
                arg.value_parser(names())
            } else {
                arg
            }
        })
        .mut_subcommands(with_exercises)
}
