//! `reductio ci run`, which the generated scripts call. They are its only users, and each comes
//! with its own version of reductio, so it may change.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use anyhow::Result;

use crate::cli::{Jobs, Status};
use crate::platforms::{RiskFlag, classroom50, github, gradescope};

#[derive(clap::Subcommand)]
pub enum Platform {
    GithubPrepare,
    Github(RiskFlag),
    Classroom50 {
        bundle: PathBuf,
        #[command(flatten)]
        risk_flag: RiskFlag,
    },
    Gradescope {
        root: PathBuf,
        #[command(flatten)]
        options: gradescope::Options,
    },
}

pub fn run(platform: Platform) -> Result<Status> {
    // Gradescope's container may see all of its host's cores, but has memory for one compiler.
    let is_small = matches!(platform, Platform::Gradescope { .. });
    Jobs { jobs: is_small.then_some(NonZeroUsize::MIN) }.apply()?;
    // To the last two, any other exit status than 0 means that nothing was graded.
    match platform {
        Platform::GithubPrepare => github::prepare()?,
        Platform::Github(risk_flag) => return Ok(Status::of(github::run(risk_flag)?.passes())),
        Platform::Classroom50 { bundle, risk_flag } => classroom50::run(&bundle, risk_flag)?,
        Platform::Gradescope { root, options } => gradescope::run(&root, options)?,
    }
    Ok(Status::Passed)
}
