//! From a student's file to a worker that is ready to run.
//!
//! The file is compiled to bytecode and never linked: the worker loads it. That takes a
//! tenth of the time of `ocamlopt`, and needs no assembler or linker.

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result};
use reductio_os::{Launch, Policy, Role, Scratch};

use super::diagnostics::{Diagnostics, FILE};
use super::installation::{INSTALL, Installation};
use super::names::Api;
use super::{calls, glue, kit, tokens};
use crate::languages::Toolchain;
use crate::languages::tool::{self, Finish};
use crate::languages::toolchain::{BuildFailure, Cause, Order};
use crate::worker::{Executable, Limits, Runtime};

const RUNTIME: Runtime = Runtime {
    time_per_step: Duration::from_micros(16),
    pause: Duration::from_millis(60),
    warms_up: false,
    memory_per_step: 1024,
    memory_per_node: 2048,
    out_of_memory: "Fatal error: out of memory",
    stack_overflow: "\nworker: stack overflow",
    last_words: "\nworker: ",
};

/// The student's file packed with the glue, since a unit that is loaded cannot see an earlier one.
const PACKED: &str = "packed.cmo";
const FRAMED: &str = "framed.cmo";

pub struct OcamlCompiler {
    ocaml: Installation,
    /// The folder that has the worker.
    runtime: PathBuf,
    limits: Limits,
}

impl Toolchain for OcamlCompiler {
    fn version(&self) -> &str {
        &self.ocaml.version
    }

    fn policy(&self) -> Policy {
        Policy {
            read: [self.ocaml.read_to_compile(), vec![self.runtime.clone()]].concat(),
            write: Vec::new(),
            // It starts no other program.
            role: Role::Worker,
            memory_bytes: self.limits.compile_memory_mb.bytes(),
            cpu_seconds: None,
            file_bytes: 256 << 20,
        }
    }

    fn help(&self) -> String {
        format!("check for a full disk, or {}", INSTALL.trim_start_matches("help: "))
    }

    fn attempt(&self, order: Order) -> Result<Result<Executable, BuildFailure>> {
        let Order { exercise, source, reuse, is_confined } = order;
        let (kit, scratch) =
            (kit::build_for(exercise, &self.ocaml, &self.runtime)?, Scratch::new()?);
        let folder = scratch.path();
        let (finish, stderr) = self.compile(&source.text, PACKED, order, &kit, folder)?;
        let diagnostics = Diagnostics::read(&stderr, source);
        let (cause, last_word) = match finish {
            Finish::Success => {
                let words = tokens::words(&source.text).unwrap_or_default();
                if let Some(problem) = diagnostics.refuse_external(&words) {
                    return Ok(Err(BuildFailure { problem, cause: Cause::File }));
                }
                // The student's own text has given the messages. This one only gives better lines.
                let mut answer = PACKED;
                if let Some(text) = calls::with_frames(&source.text, &words)
                    && self.compile(&text, FRAMED, order, &kit, folder)?.0 == Finish::Success
                {
                    answer = FRAMED;
                }
                let mut launch = self.worker(&kit, &folder.join(answer), is_confined);
                let is_mutable = tokens::may_have_mutable_values(&source.text, &words);
                launch.args.push(if is_mutable { "mutable" } else { "pure" }.into());
                match Executable::start(launch, scratch, reuse, &RUNTIME, self.limits)? {
                    Ok(mut executable) => {
                        executable.warnings = diagnostics.warnings();
                        return Ok(Ok(executable));
                    }
                    Err(why) => {
                        (Cause::Unknown, format!("error: the compiled program cannot start: {why}"))
                    }
                }
            }
            Finish::Failure if diagnostics.blame_the_interface() => {
                let values = glue::values(&Api::of(exercise));
                (
                    Cause::File,
                    format!("help: the file must define, as the skeleton does:\n{values}"),
                )
            }
            Finish::Failure if diagnostics.blame_the_file() => (Cause::File, String::new()),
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

impl OcamlCompiler {
    pub fn new(limits: Limits) -> Result<OcamlCompiler> {
        let ocaml = Installation::find()?;
        Ok(OcamlCompiler { runtime: kit::build_worker(&ocaml)?, ocaml, limits })
    }

    fn compile(
        &self,
        text: &str,
        output: &str,
        order: Order,
        kit: &Path,
        folder: &Path,
    ) -> Result<(Finish, String)> {
        // The compiler holds a file to its compiled interface if there is any `.mli` beside it.
        fs::write(folder.join(FILE), text)
            .and_then(|()| fs::write(folder.join("answer.mli"), ""))
            .and_then(|()| fs::write(folder.join("answer.cmi"), fs::read(kit.join("answer.cmi"))?))
            .with_context(|| format!("cannot write in {}", folder.display()))?;
        let flags = "-pack -g -color never -open Prints".split(' ');
        let flags = flags.chain(kit::flags([order.exercise].into_iter()).iter().copied());
        let mut args: Vec<OsString> = flags.chain(["-o", output]).map(Into::into).collect();
        args.extend([kit, &self.runtime].into_iter().flat_map(|it| ["-I".into(), it.into()]));
        args.extend([FILE.into(), kit.join("glue.cmo").into()]);
        let mut policy = Policy { write: vec![folder.to_owned()], ..self.policy() };
        policy.read.push(kit.to_owned());
        let launch = self.ocaml.compiler(args, folder, order.is_confined.then_some(policy));
        tool::run(&launch, self.limits.compile_seconds.duration())
    }

    fn worker(&self, kit: &Path, answer: &Path, is_confined: bool) -> Launch {
        /// A backstop. The worker counts what it holds, and that is the real limit.
        const HEADROOM: u64 = 6 << 30;
        let files = [
            self.runtime.join("worker"),
            self.ocaml.ocamlrun.clone(),
            kit.join("kit.cma"),
            answer.to_owned(),
        ];
        let policy = is_confined.then(|| Policy {
            read: [self.ocaml.read_to_run(), files.to_vec()].concat(),
            write: Vec::new(),
            role: Role::Worker,
            memory_bytes: 3 * self.limits.memory_mb.bytes() + HEADROOM,
            cpu_seconds: None,
            file_bytes: 0,
        });
        self.ocaml.interpreter(files, answer.parent().unwrap_or(answer), policy)
    }
}
