//! Tests of the real binary, with real compiles.

mod answers;
mod case_files;
mod case_tools;
mod misbehaviour;
mod programs;
mod reports;
mod saved_files;
mod support;
mod toolchain;
mod watch;
mod workspace;
