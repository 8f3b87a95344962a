//! A program given on the command line, for `run` and `trace`.

use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use kit::ParseError;
use reductio_text::Syntax;

use crate::common::prose::shell_word;
use crate::common::source::Source;
use crate::course::suite::MAX_STEPS;

#[derive(clap::Args)]
#[group(skip)]
pub struct ProgramArgs {
    /// A file that holds the program
    #[arg(value_name = "FILE", group = "input")]
    path: Option<PathBuf>,
    /// The program itself
    #[arg(short = 'e', value_name = "PROGRAM", allow_hyphen_values = true, group = "input")]
    text: Option<String>,
    /// The exercise whose language it is in [default: that of the one rules file, or kfae]
    #[arg(long, value_name = "NAME")]
    pub exercise: Option<String>,
    /// Give up after this many steps
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..=MAX_STEPS))]
    pub steps: Option<u64>,
}

impl ProgramArgs {
    /// Gives `take` the program's text and its budget of steps.
    pub fn read<T>(
        &self,
        default_steps: u64,
        take: impl FnOnce(&str, u64) -> Result<T, ParseError>,
    ) -> Result<T> {
        let source = match &self.path {
            Some(path) if !path.exists() && !is_like_a_file_name(path) => {
                let text = shell_word(&path.to_string_lossy());
                bail!("there is no file {text}\nhelp: to give the program itself, write -e {text}");
            }
            Some(path) => Source::read(path, Syntax::Program)?,
            None => Source::new("-e", self.text.clone().unwrap_or_default()),
        };
        take(&source.text, self.steps.unwrap_or(default_steps))
            .map_err(|error| source.error(error.offset..error.offset, error.message))
    }
}

fn is_like_a_file_name(path: &Path) -> bool {
    let ending = path.extension().and_then(|ending| ending.to_str());
    ending.is_some_and(|ending| ending.chars().all(char::is_alphabetic))
        && !path
            .to_string_lossy()
            .contains(|c| "(){}=\\λ".contains(c) && !std::path::is_separator(c))
}
