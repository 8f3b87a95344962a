//! From a student's file to a worker that is ready to run.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result, bail};
use reductio_os::{Launch, Policy, Role, Scratch};

use super::diagnostics::Diagnostics;
use super::kit::{self, Kit};
use super::toolchain::Toolchain;
use super::{Rust, functions, generated, module, rustc};
use crate::exercise::Exercise;
use crate::languages::linker::Linker;
use crate::languages::tool::{self, Finish};
use crate::languages::toolchain::{BuildFailure, Cause, Order};
use crate::languages::{self, Language};
use crate::worker::{Executable, Limits, Runtime};

const RUNTIME: Runtime = Runtime {
    time_per_step: Duration::from_micros(4),
    pause: Duration::ZERO,
    warms_up: false,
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
    limits: Limits,
}

impl RustCompiler {
    pub fn new(limits: Limits) -> Result<RustCompiler> {
        let toolchain = Toolchain::find()?;
        Ok(RustCompiler { kit: kit::build_shipped(&toolchain)?, toolchain, limits })
    }
}

impl languages::Toolchain for RustCompiler {
    fn version(&self) -> &str {
        self.toolchain.version.lines().next().unwrap_or_default()
    }

    fn policy(&self) -> Policy {
        let mut read = reductio_os::system_read_paths(Role::Compiler);
        read.extend(self.toolchain.folders());
        read.push(self.kit.clone());
        Policy {
            read,
            write: Vec::new(),
            role: Role::Compiler,
            memory_bytes: self.limits.compile_memory_mb.bytes(),
            // The watchdog times `rustc` itself. This is for the linker.
            cpu_seconds: Some(self.limits.compile_seconds.duration().as_secs() + 2),
            file_bytes: 256 << 20,
        }
    }

    fn help(&self) -> String {
        const INSTALL: &str = "Rust needs a linker: `build-essential` or `gcc` on Linux, \
            `xcode-select --install` on macOS, Visual Studio's C++ tools on Windows";
        format!(
            "{}\nhelp: if the linker is not the cause, check for a full disk, or delete {}",
            Linker::help(self.toolchain.linker.as_ref()).as_deref().unwrap_or(INSTALL),
            self.kit.parent().unwrap_or(&self.kit).display(),
        )
    }

    fn attempt(&self, order: Order) -> Result<Result<Executable, BuildFailure>> {
        let Order { exercise, source, reuse, is_confined: confined } = order;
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
        let mut policy = Policy { write: vec![folder.to_owned()], ..self.policy() };
        // The compiler looks for the base by listing its folder.
        policy.read.extend(
            base.and_then(|base| base.parent().map(Path::to_owned)).into_iter().chain([library]),
        );
        let launch = rustc::launch(&self.toolchain, folder, flags, confined.then_some(policy));
        let (finish, stderr) = tool::run(&launch, self.limits.compile_seconds.duration())?;
        let diagnostics = Diagnostics::read(&stderr, &inner_path, &module(exercise), source);
        let (cause, last_word) = match finish {
            Finish::Success => {
                let limits = self.limits;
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
