//! From Scala's sources to a jar.
//!
//! `search` finds Scala's `jars` and `java`. The `pool` keeps each `server` running, which gives
//! `classes`, or errors that `imports` may cure and `messages` explains.

mod classes;
mod imports;
mod jars;
mod java;
mod messages;
mod pool;
mod search;
mod server;

use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Result, bail, ensure};
use itertools::Itertools;
use reductio_os::Policy;

pub use java::Java;

use crate::common::files::Files;
use crate::common::prose::abridge;
use crate::common::source::Source;
use crate::languages::tool::stamp;
use crate::languages::toolchain::{BuildFailure, Cause};
use crate::report::{Problem, Verdict};
use crate::worker::Limits;
use imports::{Imports, Mended};
use messages::Message;
use pool::{AMPLE_TIME, Pool};
use server::{Ending, Reply, Request};

const OBJECT: &str = "Implementation";
/// What the compiler, and so a stack trace, calls the student's file.
const FILE: &str = "Implementation.scala";
const DRIVER: &str = "Entry.scala";

/// Every file gets the time that a new compiler needs to start, whether its compiler is new or not.
const START_UP: Duration = Duration::from_secs(10);
/// One broken import can hide another.
const MAX_ROUNDS: usize = 4;

pub struct Compiler {
    pool: Pool,
    version: String,
    identity: String,
    cpu: Duration,
}

/// A student's file, and what it is compiled with.
pub struct Answer<'a> {
    pub source: &'a Source,
    /// Of the kit. It is empty if the kit has none.
    pub package: &'a str,
    /// A source that compiles only if the student's object is there.
    pub driver: &'a str,
    pub kit: &'a [PathBuf],
}

pub struct Compiled {
    pub warnings: Option<String>,
    pub notes: Vec<String>,
}

impl Compiler {
    /// An `Err` says what to install.
    pub fn find(limits: Limits) -> Result<Compiler> {
        let (scala, java) = search::choose()?;
        let version = format!("Scala {} on Java {}", scala.version.text, java.version);
        let identity = scala.compiler.iter().chain([&java.program]).map(|it| stamp(it)).join("\n");
        // The limit is on address space, of which a heap is the smaller part.
        let heap_bytes = (limits.compile_memory_mb.bytes() / 4).clamp(512 << 20, 16 << 30);
        let cpu = limits.compile_seconds.duration() + START_UP;
        Ok(Compiler {
            pool: Pool::new(scala, java, &identity, heap_bytes)?,
            version,
            identity,
            cpu,
        })
    }

    pub fn version(&self) -> &str {
        &self.version
    }

    /// Changes when one of Scala's jars does, or Java.
    pub fn identity(&self) -> &str {
        &self.identity
    }

    pub fn java(&self) -> &Java {
        &self.pool.java
    }

    /// The jars that compiled code runs on.
    pub fn library(&self) -> &[PathBuf] {
        &self.pool.scala.library
    }

    pub fn policy(&self, write: Vec<PathBuf>) -> Policy {
        self.pool.policy(write)
    }

    pub fn warm_up(&self) -> bool {
        self.pool.warm_up()
    }

    /// For sources of our own, so an error in them is an `Err`.
    pub fn build_library(&self, sources: &Files, class_path: &[PathBuf], jar: &Path) -> Result<()> {
        let request =
            Request { sources: sources.clone(), class_path: class_path.into(), cpu: AMPLE_TIME };
        let build = |is_confined| match self.pool.compile(&request, is_confined)? {
            Reply { ending: Ending::Success(classes), .. } => classes.write_jar(jar),
            reply => bail!("{} cannot build the kit\n{}", self.version, describe(&reply)),
        };
        // A confined compiler is then warm for the student's file.
        build(true).or_else(|_| build(false))
    }

    pub fn compile(
        &self,
        answer: &Answer,
        jar: &Path,
        is_confined: bool,
    ) -> Result<Result<Compiled, BuildFailure>> {
        let source = answer.source;
        let (imports, file, reply) = self.without_broken_imports(answer, is_confined)?;
        let blame = |cause, errors: &[Message]| {
            Ok(Err(BuildFailure { problem: messages::problem(source, errors), cause }))
        };
        let errors = messages::placed(&reply.diagnostics, true, &file);
        let (cause, message) = match &reply.ending {
            Ending::Success(classes) => {
                if let Some(class) = classes.clash(answer.kit)? {
                    return blame(Cause::Lasting, &[messages::clash(source, &class)]);
                }
                classes.write_jar(jar)?;
                let warnings = messages::placed(&reply.diagnostics, false, &file);
                return Ok(Ok(Compiled {
                    warnings: messages::warnings(source, &warnings),
                    notes: messages::notes(source, &imports.broken),
                }));
            }
            Ending::Macro => return blame(Cause::File, &[messages::no_macros(&errors)]),
            Ending::Failure if !errors.is_empty() => {
                return blame(Cause::File, &messages::explain(answer, &imports.broken, errors));
            }
            Ending::Failure
                if reply.diagnostics.iter().any(|it| it.is_error && it.file == DRIVER) =>
            {
                return blame(Cause::Lasting, &[messages::no_object(answer)]);
            }
            Ending::TooSlow => (Cause::Lasting, "compiling this file takes too long".to_owned()),
            Ending::Failure | Ending::Died(_) => (Cause::Unknown, describe(&reply)),
        };
        ensure!(
            !["No space left", "not enough space", "quota exceeded"]
                .iter()
                .any(|it| message.contains(it)),
            "the machine failed while compiling; check for a full disk\n{message}"
        );
        let message = format!("error: {message}");
        let problem = Problem { verdict: Verdict::CompileError, message, annotations: Vec::new() };
        Ok(Err(BuildFailure { problem, cause }))
    }

    /// Compiles the file, and again as long as that shows more imports to leave out.
    fn without_broken_imports<'a>(
        &self,
        answer: &Answer<'a>,
        is_confined: bool,
    ) -> Result<(Imports<'a>, Mended, Reply)> {
        let mut imports = Imports::of(&answer.source.text);
        let mut round = 1;
        loop {
            let file = imports.mended();
            let sources = [(FILE, &*file.text), (DRIVER, answer.driver)];
            let sources = sources.map(|(name, text)| (name.to_owned(), text.to_owned())).into();
            let request = Request { sources, class_path: answer.kit.into(), cpu: self.cpu };
            let reply = self.pool.compile(&request, is_confined)?;
            let known = imports.broken.len();
            if matches!(reply.ending, Ending::Failure) && round < MAX_ROUNDS {
                for error in messages::placed(&reply.diagnostics, true, &file) {
                    imports.leave_out(error.span.start, &error.text);
                }
            }
            if imports.broken.len() == known {
                return Ok((imports, file, reply));
            }
            round += 1;
        }
    }
}

/// For a failure that has no place in a student's file.
fn describe(reply: &Reply) -> String {
    if let Ending::Died(how) = &reply.ending {
        return format!("the compiler gave up on this file: {}", how.trim_end());
    }
    let errors = reply.diagnostics.iter().filter(|it| it.is_error).take(5);
    let place = |file: &str| if file.is_empty() { String::new() } else { format!("{file}: ") };
    errors.map(|it| place(&it.file) + &abridge(&it.message, 1000)).join("\n")
}
