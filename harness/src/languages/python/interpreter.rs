//! Finds Python, and starts it apart from the user's settings and packages.

use std::env;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, ensure};
use reductio_os::{Launch, Policy};
use serde::{Deserialize, Serialize};

use crate::languages::tool::{noted, output_of, stamp};

/// `match` came with it.
pub const OLDEST: (u32, u32) = (3, 10);
/// Where `python3` is too old, one with a number up to this in its name may be there too.
const LATEST_NAMED: u32 = 20;
pub const INSTALL: &str = "help: install Python 3.10 or later from https://www.python.org/downloads, \
    then open a new terminal; or set REDUCTIO_PYTHON to the path of one";

#[derive(Serialize, Deserialize)]
pub struct Interpreter {
    /// Python itself, and not a shim or a virtual environment's link.
    program: PathBuf,
    number: (u32, u32),
    /// Such as `Python 3.12.1`.
    pub version: String,
    /// Whatever bytecode depends on.
    pub identity: String,
    /// The standard library, and the shared libraries that came with it.
    pub read: Vec<PathBuf>,
}

impl Interpreter {
    /// The first of the usual names on the `PATH` that is new enough.
    pub fn find() -> Result<Interpreter> {
        let chosen = env::var_os("REDUCTIO_PYTHON").filter(|name| !name.is_empty());
        let numbered = (OLDEST.1..=LATEST_NAMED).rev().map(|minor| format!("python3.{minor}"));
        let usual = ["python3", "python", "py"].map(String::from).into_iter().chain(numbered);
        let names = chosen.map_or_else(|| usual.map(OsString::from).collect(), |name| vec![name]);
        let mut first_fault = None;
        for command in names.iter().filter_map(|name| which::which(name).ok()) {
            match Interpreter::of(&command) {
                Ok(interpreter) => return Ok(interpreter),
                Err(fault) => first_fault = first_fault.or(Some(fault)),
            }
        }
        Err(first_fault
            .unwrap_or_else(|| anyhow!("cannot find `{}`\n{INSTALL}", names[0].display())))
    }

    fn of(command: &Path) -> Result<Interpreter> {
        // A pyenv shim goes by a variable, or else by a file beside its folder.
        let pyenv = env::var("PYENV_VERSION").unwrap_or_default();
        let global = stamp(&command.with_file_name("../version"));
        let probe = reductio_course::text("exercises/runtimes/python/probe.py");
        let ask = || {
            let said = output_of(command, &["-E", "-S", "-c", &probe], INSTALL)?;
            let found: Interpreter = serde_json::from_str(said.lines().last().unwrap_or_default())
                .ok()
                .with_context(|| format!("{} is not Python\n{INSTALL}", command.display()))?;
            let (major, minor) = OLDEST;
            ensure!(
                found.number >= OLDEST,
                "the exercises need Python {major}.{minor} or later, and {} is {}\n{INSTALL}",
                command.display(),
                found.version,
            );
            Ok(found)
        };
        noted(&[&stamp(command), &pyenv, &global, &probe], |it: &Interpreter| &it.program, ask)
    }

    /// Runs `code`, which can import from `library` and finds `arguments` under that name.
    pub fn launch(
        &self,
        code: &str,
        library: &Path,
        arguments: &[&str],
        folder: &Path,
        policy: Option<Policy>,
    ) -> Launch {
        // The library takes the place of the current folder, which has the student's file.
        let code = format!("import sys; _, sys.path[0], *arguments = sys.argv; {code}");
        let flags = ["-B", "-S", "-s", "-u", "-Xutf8", "-c", &code].map(OsString::from);
        let args =
            flags.into_iter().chain([library.into()]).chain(arguments.iter().map(Into::into));
        let env = [
            // Sets of names then have one order in every process.
            ("PYTHONHASHSEED", "0"),
            ("LC_ALL", "C"),
            // A second arena would reserve address space, by which memory is limited.
            ("MALLOC_ARENA_MAX", "1"),
        ];
        Launch {
            program: self.program.clone(),
            args: args.collect(),
            env: env.map(|(name, value)| (name.into(), value.into())).into(),
            cwd: folder.to_owned(),
            policy,
        }
    }
}
