//! Each shipped case as a test of its own, run on the reference solution. The
//! binary speaks libtest's protocol through libtest-mimic, as it does for a
//! student's `cargo test`.

use std::env;
use std::process::{Command, ExitCode};

fn main() -> ExitCode {
    let status = Command::new(env!("CARGO_BIN_EXE_reductio"))
        .args(["test", "--solutions", "--"])
        .args(env::args_os().skip(1))
        .env("REDUCTIO_CACHE", concat!(env!("CARGO_TARGET_TMPDIR"), "/cache"))
        .status();
    if status.expect("cargo built it").success() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
