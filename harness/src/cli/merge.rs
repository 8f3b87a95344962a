//! `reductio merge`

use std::path::PathBuf;

use anyhow::Result;

use super::Status;
use crate::grade::{self, gradebook};

/// Join the shards of a class into one set of grades
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  reductio grade class.zip --out shards/1 --shard 1/2
  reductio grade class.zip --out shards/2 --shard 2/2
  reductio merge shards/1 shards/2 --out grades")]
pub struct Args {
    /// The output folder of each `grade --shard`
    #[arg(value_name = "SHARD", required = true)]
    shards: Vec<PathBuf>,
    /// Write grades.csv, index.html, results.json and feedback/ in DIR
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    #[command(flatten)]
    gradebook: gradebook::Options,
    /// Apply the decisions in this CSV file [default: the one that the shards applied]
    #[arg(long, value_name = "FILE")]
    exceptions: Option<PathBuf>,
}

pub fn run(args: Args) -> Result<Status> {
    grade::merge(&args.shards, &args.out, &args.gradebook, args.exceptions.as_deref())?;
    Ok(Status::Passed)
}
