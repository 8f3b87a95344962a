//! The `reductio` binary: cases → build → run → judge → report.

mod build;
mod changes;
mod checker;
mod commands;
mod course;
mod exam;
mod files;
mod grade;
mod hash;
mod kinds;
mod platforms;
mod points;
mod prose;
mod registry;
mod render;
mod report;
mod settings;
mod source;
mod suite;
mod worker;
mod workspace;

use std::process::ExitCode;

use anyhow::Result;
use clap::Parser;

use commands::{Cli, Status};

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
