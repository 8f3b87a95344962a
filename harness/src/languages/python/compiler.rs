//! Checks a file, and starts its worker.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result};
use reductio_os::{Policy, Role, Scratch};

use super::diagnostics::Diagnostics;
use super::interpreter::Interpreter;
use super::kit::ARCHIVE;
use super::names::module;
use super::{kit, names_of};
use crate::languages::tool::{self, Finish};
use crate::languages::toolchain::{BuildFailure, Cause, Order, Toolchain};
use crate::worker::{Executable, Limits, Reuse, Runtime};

const RUNTIME: Runtime = Runtime {
    time_per_step: Duration::from_micros(10),
    // Also for loading the file, and for endless growth to meet the tight limit on memory.
    pause: Duration::from_millis(50),
    warms_up: false,
    // The worker allows a nested call for each 512 bytes.
    memory_per_step: 2048,
    memory_per_node: 2048,
    out_of_memory: "MemoryError",
    stack_overflow: "Python has overflowed its stack",
    last_words: "\nPython has overflowed",
};
/// A backstop, with room for the stack. The worker sets its own limit for each request.
const HEADROOM: u64 = 5 << 30;

const SOURCE: &str = "answer.py";
const BYTECODE: &str = "answer.bytecode";

pub struct PythonCompiler {
    python: Interpreter,
    limits: Limits,
}

impl PythonCompiler {
    pub fn new(limits: Limits) -> Result<PythonCompiler> {
        Ok(PythonCompiler { python: Interpreter::find()?, limits })
    }

    /// The compiler is Python too, and starts no process.
    fn policy_with(&self, read: &[&Path], write: Vec<PathBuf>, memory_bytes: u64) -> Policy {
        let mut all = reductio_os::system_read_paths(Role::Worker);
        all.extend(self.python.read.iter().filter(|path| path.exists()).cloned());
        all.extend(read.iter().map(PathBuf::from));
        let file_bytes = if write.is_empty() { 0 } else { 256 << 20 };
        Policy { read: all, write, role: Role::Worker, memory_bytes, cpu_seconds: None, file_bytes }
    }

    fn compile(&self, order: Order, archive: &Path, folder: &Path) -> Result<(Finish, String)> {
        let (names, kit) = (names_of(order.exercise), format!("kit.{}", module(order.exercise)));
        let mut arguments = vec![SOURCE, BYTECODE, &kit];
        arguments.extend(names.students().map(|id| names.function(id)));
        let memory = self.limits.compile_memory_mb.bytes();
        let policy = order.is_confined.then(|| self.policy_with(&[], vec![folder.into()], memory));
        let code = "from grader.compiler import main; main(*arguments)";
        let launch = self.python.launch(code, archive, &arguments, folder, policy);
        tool::run(&launch, self.limits.compile_seconds.duration())
    }
}

impl Toolchain for PythonCompiler {
    fn version(&self) -> &str {
        &self.python.version
    }

    fn policy(&self) -> Policy {
        self.policy_with(&[], Vec::new(), self.limits.compile_memory_mb.bytes())
    }

    fn attempt(&self, order: Order) -> Result<Result<Executable, BuildFailure>> {
        let (cached, scratch) = (kit::archive(order.exercise, &self.python)?, Scratch::new()?);
        let (folder, archive) = (scratch.path(), scratch.path().join(ARCHIVE));
        // With a copy, graded code needs no access to the cache.
        fs::write(&archive, fs::read(cached)?)
            .and_then(|()| fs::write(folder.join(SOURCE), &order.source.text))
            .with_context(|| format!("cannot write in {}", folder.display()))?;
        let (finish, stderr) = self.compile(order, &archive, folder)?;
        let diagnostics = Diagnostics::read(&stderr, order.source);
        let (cause, last_word) = match finish {
            Finish::Success => {
                let memory = 2 * self.limits.memory_mb.bytes() + HEADROOM;
                let read = [&*archive, &folder.join(BYTECODE)];
                let policy = order.is_confined.then(|| self.policy_with(&read, Vec::new(), memory));
                let code = "from grader.worker import serve; from exercise import EXERCISE; \
                    serve(EXERCISE, *arguments)";
                let launch = self.python.launch(code, &archive, &[BYTECODE], folder, policy);
                let reuse = if diagnostics.is_isolated { order.reuse } else { Reuse::Never };
                match Executable::start(launch, scratch, reuse, &RUNTIME, self.limits)? {
                    Ok(mut executable) => {
                        executable.warnings = diagnostics.warnings();
                        executable.notes = diagnostics.notes;
                        return Ok(Ok(executable));
                    }
                    Err(why) => (Cause::Unknown, format!("error: the worker cannot start: {why}")),
                }
            }
            Finish::Failure if diagnostics.blame_the_file() => (Cause::File, String::new()),
            Finish::Failure => (Cause::Unknown, format!("error: Python failed\n{stderr}")),
            Finish::TooSlow => {
                (Cause::Lasting, "error: compiling this file takes too long".to_owned())
            }
            Finish::Died(exit) => {
                (Cause::Unknown, format!("error: Python gave up on this file: {exit}"))
            }
        };
        Ok(Err(BuildFailure { problem: diagnostics.problem(&last_word), cause }))
    }

    fn help(&self) -> String {
        "check for a full disk, or set REDUCTIO_PYTHON to the path of another Python".to_owned()
    }
}
