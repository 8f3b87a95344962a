//! From a student's file to a worker that is ready to run.

mod diagnostics;
mod files;
mod kit;
mod rustc;
mod submission;
mod tokens;
mod toolchain;

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, bail};
use reductio_os::{Launch, Policy, Role, Scratch};

pub use files::RustFiles;
pub use submission::Submission;
pub use tokens::Forbidden;
pub use toolchain::OLDEST_RUST;

use crate::registry::Exercise;
use crate::report::Problem;
use crate::settings::{Limits, Settings};
use crate::source::Source;
use crate::worker::{Program, Reuse};
use diagnostics::Diagnostics;
use rustc::Finish;
use toolchain::Toolchain;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Confinement {
    /// For one's own code: a toolchain that does not work confined runs unconfined.
    Preferred,
    /// For other people's code: every protection that the machine has is used.
    Required,
}

pub struct Compiler {
    toolchain: Toolchain,
    kit: std::path::PathBuf,
    confinement: Confinement,
    limits: Limits,
    forbidden: Vec<Forbidden>,
}

/// A worker, or the fault of the student's that prevents one.
pub type Built = Result<Program, Problem>;

/// Why an attempt gave no worker.
struct Setback {
    problem: Problem,
    cause: Cause,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Cause {
    File,
    /// The file, or a machine on which nothing builds.
    Lasting,
    /// It may also be a shortage that passes, so the file gets a second try.
    Unknown,
}

impl Compiler {
    /// Finds `rustc`, and builds the kit unless it is cached.
    pub fn new(settings: &Settings, confinement: Confinement) -> Result<Compiler> {
        let cache = kit::cache_folder()?;
        let toolchain = Toolchain::find(&cache)?;
        let kit = kit::build_once(&cache, &toolchain)?;
        let (limits, forbidden) = (settings.limits, settings.forbid.clone());
        Ok(Compiler { toolchain, kit, confinement, limits, forbidden })
    }

    /// An `Err` is the machine's fault, and never a reason to mark the student down.
    pub fn build(&self, exercise: &Exercise, submission: &Submission) -> Result<Built> {
        let source = match submission.decode() {
            Ok(source) => source,
            Err(problem) => return Ok(Err(problem)),
        };
        let survey = tokens::survey(&source, &self.forbidden);
        let confined = self.build_as(exercise, &source, survey.reuse, true);
        let built = match self.confinement {
            Confinement::Required => confined?,
            Confinement::Preferred => {
                confined.or_else(|_| self.build_as(exercise, &source, survey.reuse, false))?
            }
        };
        Ok(built.and_then(|program| survey.violation.map_or(Ok(program), Err)))
    }

    fn build_as(
        &self,
        exercise: &Exercise,
        source: &Source,
        reuse: Reuse,
        confined: bool,
    ) -> Result<Built> {
        let mut is_retry = false;
        loop {
            let scratch = Scratch::new()?;
            let setback = match self.attempt(exercise, source, &scratch, confined)? {
                Ok(started) => return Ok(Ok(started.into_program(scratch, reuse))),
                Err(setback) => setback,
            };
            if setback.cause != Cause::File {
                self.try_skeleton(exercise, confined)?;
            }
            if setback.cause != Cause::Unknown || is_retry {
                return Ok(Err(setback.problem));
            }
            is_retry = true;
        }
    }

    /// The skeleton is known to be good, so if it fails the machine is at fault.
    fn try_skeleton(&self, exercise: &Exercise, confined: bool) -> Result<()> {
        let skeleton = Source::new(exercise.file_name(), exercise.skeleton());
        if let Err(setback) = self.attempt(exercise, &skeleton, &Scratch::new()?, confined)? {
            bail!(
                "this machine cannot build and run a correct file, so nothing was judged\n{}\n\
                 help: Rust needs a linker: `build-essential` or `gcc` on Linux, \
                 `xcode-select --install` on macOS, Visual Studio's C++ tools on Windows. \
                 If there is one, check for a full disk, or delete {}",
                setback.problem.message.trim_end(),
                self.kit.parent().unwrap_or(&self.kit).display(),
            );
        }
        Ok(())
    }

    fn attempt(
        &self,
        exercise: &Exercise,
        source: &Source,
        scratch: &Scratch,
        confined: bool,
    ) -> Result<Result<crate::worker::Started, Setback>> {
        let folder = scratch.path();
        let inner_path = format!("{}/{}", ::kit::worker::STUDENT_FOLDER, exercise.file_name());
        fs::create_dir(folder.join(::kit::worker::STUDENT_FOLDER))
            .and_then(|()| fs::write(folder.join(&inner_path), &source.text))
            .and_then(|()| fs::write(folder.join("main.rs"), driver(exercise, &inner_path)))
            .with_context(|| format!("cannot write in {}", folder.display()))?;
        let worker = folder.join(reductio_os::executable_name("worker"));
        let policy = confined.then(|| self.policy(vec![folder.to_owned()]));
        let launch = rustc::worker_launch(&self.toolchain, &self.kit, folder, &worker, policy);
        let (finish, stderr) = rustc::run(&launch, self.limits.compile_seconds.duration())?;
        let diagnostics = Diagnostics::read(&stderr, &inner_path, source);
        let (cause, last_word) = match finish {
            Finish::Success => {
                match crate::worker::start(worker_launch(&worker, &self.limits, confined))? {
                    Ok(started) => return Ok(Ok(started.with_warnings(diagnostics.warnings()))),
                    Err(why) => {
                        (Cause::Unknown, format!("error: the compiled program cannot start: {why}"))
                    }
                }
            }
            Finish::Failure if diagnostics.blame_the_file() => (Cause::File, String::new()),
            _ if diagnostics.blame_the_machine() => {
                bail!(
                    "the machine failed while compiling; check for a full disk\n{}",
                    diagnostics.problem("").message
                );
            }
            Finish::Failure if diagnostics.blame_the_driver() => {
                let functions = exercise.functions.join("` and `pub fn ");
                (
                    Cause::Lasting,
                    format!(
                        "help: the file must define `pub fn {functions}`, with the skeleton's signature"
                    ),
                )
            }
            Finish::Failure => (Cause::Unknown, String::new()),
            Finish::TooSlow => {
                (Cause::Lasting, "error: compiling this file takes too long".to_owned())
            }
            Finish::Died(exit) => {
                (Cause::Unknown, format!("error: the compiler gave up on this file: {exit}"))
            }
        };
        Ok(Err(Setback { problem: diagnostics.problem(&last_word), cause }))
    }

    /// `rustc 1.95.0 (…)`
    pub fn version(&self) -> &str {
        self.toolchain.version.lines().next().unwrap_or_default()
    }

    /// What the compiler may touch. A worker may touch less.
    pub fn policy(&self, write: Vec<std::path::PathBuf>) -> Policy {
        let mut read = reductio_os::system_read_paths(Role::Compiler);
        read.extend(self.toolchain.folders());
        read.push(self.kit.clone());
        Policy {
            read,
            write,
            role: Role::Compiler,
            memory_bytes: self.limits.compile_memory_mb.bytes(),
            // The watchdog times `rustc` itself. This is for the linker.
            cpu_seconds: Some(self.limits.compile_seconds.duration().as_secs() + 2),
            file_bytes: 256 << 20,
        }
    }
}

fn worker_launch(worker: &Path, limits: &Limits, confined: bool) -> Launch {
    /// A backstop. The worker counts its own allocations, and that is the real limit.
    const HEADROOM: u64 = 4 << 30;
    let policy = confined.then(|| Policy {
        read: reductio_os::system_read_paths(Role::Worker),
        write: Vec::new(),
        role: Role::Worker,
        memory_bytes: limits.memory_mb.bytes() + HEADROOM,
        cpu_seconds: None,
        file_bytes: 0,
    });
    let cwd = worker.parent().unwrap_or(worker).to_owned();
    Launch { program: worker.to_owned(), args: Vec::new(), env: Vec::new(), cwd, policy }
}

/// The crate root. `macro_use` gives the student's file the kit's `println!`.
fn driver(exercise: &Exercise, path: &str) -> String {
    let module = exercise.module();
    let functions = exercise.functions.iter().map(|function| format!("{module}::{function}"));
    format!(
        "#![forbid(unsafe_code)]\n\
         #[allow(unused_imports)] #[macro_use] extern crate kit;\n\
         #[path = {path:?}] pub mod {module};\n\
         fn main() {{ kit::{module}::grader::serve({}) }}\n",
        functions.collect::<Vec<_>>().join(", "),
    )
}
