//! The `reductio` binary: cases → build → run → judge → report.
//!
//! `docs/architecture.md` puts these modules in layers. Each uses only those below it.

mod authoring;
mod cli;
mod common;
mod course;
mod exercise;
mod grade;
mod judge;
mod languages;
mod platforms;
mod render;
mod report;
mod worker;

use std::process::ExitCode;

use anyhow::Result;
use clap::Parser;

use cli::{Cli, Status};
use common::prose;

/// With the system's allocator, the reference runs deep programs at half the speed.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    reductio_os::run_launcher_if_asked();
    match std::panic::catch_unwind(run) {
        Ok(Ok(Status::Passed)) => ExitCode::SUCCESS,
        Ok(Ok(Status::Failed)) => ExitCode::from(1),
        Ok(Err(error)) => {
            anstream::eprintln!("error: {}", prose::printable(&format!("{error:#}")));
            ExitCode::from(2)
        }
        // The panic has said why. It is not the student's fault.
        Err(_) => ExitCode::from(2),
    }
}

fn run() -> Result<Status> {
    let cli = Cli::parse();
    reductio_os::clean_up_on_interrupt()?;
    cli.run()
}
