//! From a student's file to a worker that is ready to run.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result, bail};
use reductio_os::{Launch, Policy, Role, Scratch};

use super::diagnostics::Diagnostics;
use super::kit::{self, Kit};
use super::rustc::{self, Finish};
use super::toolchain::Toolchain;
use super::{Rust, functions, generated, module, tokens};
use crate::common::cache;
use crate::common::source::Source;
use crate::exercise::Exercise;
use crate::languages::{BuildOptions, Built, Compiler, Confinement, Language, Submission};
use crate::report::Problem;
use crate::worker::{Executable, Limits, Reuse, Runtime};

const RUNTIME: Runtime = Runtime {
    time_per_step: Duration::from_micros(4),
    memory_per_step: 256,
    memory_per_node: 1024,
    out_of_memory: "memory allocation of",
    stack_overflow: "has overflowed its stack",
    // The thread is `<unnamed>` or `<unknown>`.
    last_words: "\nthread '<un",
};

pub struct RustCompiler {
    toolchain: Toolchain,
    kit: PathBuf,
    options: BuildOptions,
}

/// Why an attempt gave no worker.
struct BuildFailure {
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

impl Compiler for RustCompiler {
    fn build(&self, exercise: &Exercise, submission: &Submission) -> Result<Built> {
        let source = match submission.decode(&Rust) {
            Ok(source) => source,
            Err(problem) => return Ok(Err(problem)),
        };
        let scan = tokens::scan(&source, &self.options.forbidden);
        let confined = self.build_as(exercise, &source, scan.reuse, true);
        let built = match self.options.confinement {
            Confinement::Required => confined?,
            Confinement::Preferred => {
                confined.or_else(|_| self.build_as(exercise, &source, scan.reuse, false))?
            }
        };
        Ok(built.and_then(|program| scan.violation.map_or(Ok(program), Err)))
    }

    fn version(&self) -> &str {
        self.toolchain.version.lines().next().unwrap_or_default()
    }

    fn policy(&self, write: Vec<PathBuf>) -> Policy {
        let mut read = reductio_os::system_read_paths(Role::Compiler);
        read.extend(self.toolchain.folders());
        read.push(self.kit.clone());
        Policy {
            read,
            write,
            role: Role::Compiler,
            memory_bytes: self.options.limits.compile_memory_mb.bytes(),
            // The watchdog times `rustc` itself. This is for the linker.
            cpu_seconds: Some(self.options.limits.compile_seconds.duration().as_secs() + 2),
            file_bytes: 256 << 20,
        }
    }
}

impl RustCompiler {
    pub fn new(options: BuildOptions) -> Result<RustCompiler> {
        let toolchain = Toolchain::find(&cache::folder()?)?;
        Ok(RustCompiler { kit: kit::build_shipped(&toolchain)?, toolchain, options })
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
            let failure = match self.attempt(exercise, source, reuse, confined)? {
                Ok(executable) => return Ok(Ok(executable)),
                Err(failure) => failure,
            };
            if failure.cause != Cause::File {
                self.try_skeleton(exercise, confined)?;
            }
            if failure.cause != Cause::Unknown || is_retry {
                return Ok(Err(failure.problem));
            }
            is_retry = true;
        }
    }

    /// The skeleton is known to be good, so if it fails the machine is at fault.
    fn try_skeleton(&self, exercise: &Exercise, confined: bool) -> Result<()> {
        let skeleton = Source::new(Rust.file_name(exercise), Rust.skeleton(exercise));
        if let Err(failure) = self.attempt(exercise, &skeleton, Reuse::Never, confined)? {
            bail!(
                "this machine cannot build and run a correct file, so nothing was judged\n{}\n\
                 help: Rust needs a linker: `build-essential` or `gcc` on Linux, \
                 `xcode-select --install` on macOS, Visual Studio's C++ tools on Windows. \
                 If there is one, check for a full disk, or delete {}",
                failure.problem.message.trim_end(),
                self.kit.parent().unwrap_or(&self.kit).display(),
            );
        }
        Ok(())
    }

    fn attempt(
        &self,
        exercise: &Exercise,
        source: &Source,
        reuse: Reuse,
        confined: bool,
    ) -> Result<Result<Executable, BuildFailure>> {
        let scratch = Scratch::new()?;
        let folder = scratch.path();
        let inner_path = format!("{}/{}", ::kit::worker::STUDENT_FOLDER, Rust.file_name(exercise));
        fs::create_dir(folder.join(::kit::worker::STUDENT_FOLDER))
            .and_then(|()| fs::write(folder.join(&inner_path), &source.text))
            .and_then(|()| fs::write(folder.join("main.rs"), driver(exercise, &inner_path)))
            .with_context(|| format!("cannot write in {}", folder.display()))?;
        let worker = folder.join(reductio_os::executable_name("worker"));
        let Kit { library, base } = kit::build_for(exercise, &self.toolchain, &self.kit)?;
        let flags = rustc::worker_flags(&library, base.as_deref(), &worker);
        let mut policy = self.policy(vec![folder.to_owned()]);
        // The compiler looks for the base by listing its folder.
        policy.read.extend(
            base.and_then(|base| base.parent().map(Path::to_owned)).into_iter().chain([library]),
        );
        let launch = rustc::launch(&self.toolchain, folder, flags, confined.then_some(policy));
        let (finish, stderr) = rustc::run(&launch, self.options.limits.compile_seconds.duration())?;
        let diagnostics = Diagnostics::read(&stderr, &inner_path, source);
        let (cause, last_word) = match finish {
            Finish::Success => {
                let limits = self.options.limits;
                let launch = worker_launch(&worker, &limits, confined);
                match Executable::start(launch, scratch, reuse, &RUNTIME, limits)? {
                    Ok(mut executable) => {
                        executable.warnings = diagnostics.warnings();
                        return Ok(Ok(executable));
                    }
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
                let functions = functions(exercise).join("` and `pub fn ");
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
        Ok(Err(BuildFailure { problem: diagnostics.problem(&last_word), cause }))
    }
}

fn worker_launch(worker: &Path, limits: &Limits, confined: bool) -> Launch {
    /// A backstop. The worker counts its own allocations, and that is the real limit.
    const HEADROOM: u64 = (4 << 30) + ::kit::terms::STACK_BYTES as u64;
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
    let module = module(exercise);
    if let Some(file) = &exercise.file {
        return generated::driver(file.definition(), &module, path);
    }
    let functions = exercise.functions.iter().map(|function| format!("{module}::{function}"));
    format!(
        "#![forbid(unsafe_code)]\n\
         #[allow(unused_imports)] #[macro_use] extern crate kit;\n\
         #[path = {path:?}] pub mod {module};\n\
         fn main() {{ kit::{module}::grader::serve({}) }}\n",
        functions.collect::<Vec<_>>().join(", "),
    )
}
