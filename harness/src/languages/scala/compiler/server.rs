//! One running compiler, and the conversation with it. `CompileServer.scala` is the other side.

use std::fs;
use std::io::{self, BufReader, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ChildStdout;
use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};
use itertools::Itertools;
use reductio_os::{Child, Launch, Scratch};

use super::classes::Classes;
use crate::common::files::Files;
use crate::common::prose::abridge;
use crate::worker::{Expiry, TimeLimits, Watchdog};

const FLAGS: [&str; 8] = [
    // Later versions refuse code that the courses' own accepts, such as `val NumV(n) = value`.
    "-source:3.3",
    "-language:implicitConversions",
    "-color:never",
    "-encoding",
    "UTF-8",
    // The search for imports to suggest is timed, so its result would depend on load.
    "-Ximport-suggestion-timeout",
    "0",
    "-pagewidth:100",
];

/// Holds all the files of one request, and is removed before the next.
pub const JOB: &str = "job";
const CLASSES: &str = "job/classes";
/// The compiler's table of names only grows, so each process is replaced in the end.
const MAX_REQUESTS: usize = 500;
/// By then the JIT has compiled most of the compiler.
const WARM_REQUESTS: usize = 12;
const MAX_DIAGNOSTICS: usize = 200;
const MAX_TEXT_BYTES: u64 = 1 << 16;
const PATIENCE: Duration = Duration::from_secs(300);

pub struct Server {
    child: Child,
    replies: BufReader<ChildStdout>,
    /// The jars of which it has a copy, since it can read no folder but its own.
    jars: Vec<PathBuf>,
    requests: usize,
    last_success: Option<Request>,
    is_sound: bool,
    /// Last, so that the process has ended before it is removed.
    folder: Scratch,
}

#[derive(Clone)]
pub struct Request {
    pub sources: Files,
    pub class_path: Vec<PathBuf>,
    pub cpu: Duration,
}

pub struct Reply {
    pub ending: Ending,
    pub diagnostics: Vec<Diagnostic>,
}

pub enum Ending {
    Success(Classes),
    Failure,
    Macro,
    TooSlow,
    /// Says how.
    Died(String),
}

pub struct Diagnostic {
    pub is_error: bool,
    /// Without its folder. It is empty if there is no place.
    pub file: String,
    /// In UTF-16 units.
    pub start: usize,
    pub end: usize,
    pub message: String,
}

impl Server {
    /// `launch` is given the folder in which the compiler works.
    pub fn start(launch: impl FnOnce(&Path) -> Result<Launch>) -> Result<Server> {
        let folder = Scratch::new()?;
        let mut child = launch(folder.path())?.spawn()?;
        child.spare_from_halts();
        let replies = BufReader::new(child.stdout.take().context("the compiler has no pipes")?);
        Ok(Server {
            child,
            replies,
            jars: Vec::new(),
            requests: 0,
            last_success: None,
            is_sound: true,
            folder,
        })
    }

    pub fn is_reusable(&self) -> bool {
        self.is_sound && self.requests < MAX_REQUESTS
    }

    /// What to compile again, if that would make this compiler quicker.
    pub fn practice(&self) -> Option<Request> {
        self.last_success.clone().filter(|_| self.requests < WARM_REQUESTS)
    }

    /// `library` is Scala's own.
    pub fn compile(&mut self, request: &Request, library: &[PathBuf]) -> Result<Reply> {
        let bytes = self.encode(request, library)?;
        let watchdog = Watchdog::watch(self.child.handle())?;
        watchdog.arm(TimeLimits::new(request.cpu, PATIENCE));
        let mut diagnostics = Vec::new();
        let last = self.exchange(&bytes, &mut diagnostics);
        // An overflow of the stack may have cut short the loading of a class, for good.
        self.is_sound = matches!(last, Ok(b'S' | b'F'))
            && !diagnostics.iter().any(|it| it.message.contains("Recursion limit exceeded"));
        self.requests += 1;
        let ending = match (last, watchdog.disarm().expiry) {
            (_, Some(Expiry::Idle)) => bail!("the Scala compiler stopped making progress"),
            (_, Some(Expiry::Cpu)) => {
                self.is_sound = false;
                Ending::TooSlow
            }
            (Ok(b'S'), _) => {
                self.last_success = Some(request.clone());
                Ending::Success(Classes::read(&self.folder.path().join(CLASSES))?)
            }
            (Ok(b'F'), _) => Ending::Failure,
            (Ok(b'M'), _) => Ending::Macro,
            (Ok(b'C'), _) => Ending::Died("it crashed".to_owned()),
            (last, _) => Ending::Died(self.cause_of_death(last.is_err())?),
        };
        self.is_sound &= fs::remove_dir_all(self.folder.path().join(JOB)).is_ok();
        Ok(Reply { ending, diagnostics })
    }

    fn encode(&mut self, request: &Request, library: &[PathBuf]) -> Result<Vec<u8>> {
        let sources = request.sources.iter();
        let mut files: Vec<_> = sources
            .map(|(path, text)| (format!("{JOB}/{path}"), text.clone().into_bytes()))
            .collect();
        let mut arguments: Vec<_> = files.iter().map(|(path, _)| path.clone()).collect();
        let mut class_path = library.to_vec();
        for jar in &request.class_path {
            let known = self.jars.iter().position(|known| known == jar);
            let copy = format!("jars/{}.jar", known.unwrap_or(self.jars.len()));
            if known.is_none() {
                let bytes =
                    fs::read(jar).with_context(|| format!("cannot read {}", jar.display()))?;
                files.push((copy.clone(), bytes));
                self.jars.push(jar.clone());
            }
            class_path.push(copy.into());
        }
        let class_path = std::env::join_paths(class_path)?;
        let own = ["-d", CLASSES, "-classpath", &class_path.to_string_lossy()].map(str::to_owned);
        arguments.splice(..0, FLAGS.map(str::to_owned).into_iter().chain(own));

        let number = |number: usize| (number as u32).to_be_bytes();
        let sized = |bytes: &[u8]| [&number(bytes.len()), bytes].concat();
        let mut bytes = number(files.len()).to_vec();
        bytes.extend(
            files.iter().flat_map(|(path, it)| [sized(path.as_bytes()), sized(it)]).concat(),
        );
        bytes.extend(number(arguments.len()));
        bytes.extend(arguments.iter().flat_map(|argument| sized(argument.as_bytes())));
        Ok(bytes)
    }

    /// Gives the byte that ends the reply.
    fn exchange(&mut self, request: &[u8], diagnostics: &mut Vec<Diagnostic>) -> io::Result<u8> {
        self.child.stdin.as_mut().ok_or(io::ErrorKind::BrokenPipe)?.write_all(request)?;
        loop {
            let [kind] = self.bytes()?;
            if !matches!(kind, b'E' | b'W') {
                return Ok(kind);
            }
            let (file, start, end) = (self.text()?, self.number()?, self.number()?);
            let (is_error, message) = (kind == b'E', self.text()?);
            // Errors come after any number of warnings, and must not be lost.
            if diagnostics.len() < MAX_DIAGNOSTICS * (1 + usize::from(is_error)) {
                diagnostics.push(Diagnostic { is_error, file, start, end, message });
            }
        }
    }

    fn bytes<const N: usize>(&mut self) -> io::Result<[u8; N]> {
        let mut bytes = [0; N];
        self.replies.read_exact(&mut bytes).map(|()| bytes)
    }

    fn number(&mut self) -> io::Result<usize> {
        Ok(u32::from_be_bytes(self.bytes()?) as usize)
    }

    fn text(&mut self) -> io::Result<String> {
        let mut bytes = vec![0; self.number()?.min(MAX_TEXT_BYTES as usize)];
        self.replies.read_exact(&mut bytes)?;
        Ok(String::from_utf8_lossy(&bytes).into_owned())
    }

    fn cause_of_death(&mut self, has_closed_its_pipes: bool) -> Result<String> {
        if !has_closed_its_pipes {
            self.child.handle().kill();
        }
        let exit = self.child.wait()?;
        ensure!(
            !exit.killed_from_outside(),
            "something outside killed the Scala compiler; the machine may be short of memory"
        );
        let mut said = Vec::new();
        if let Some(stderr) = self.child.stderr.take() {
            stderr.take(MAX_TEXT_BYTES).read_to_end(&mut said)?;
        }
        Ok(match String::from_utf8_lossy(&said) {
            said if said.contains("OutOfMemoryError") => "it ran out of memory".to_owned(),
            said => format!("it {exit}\n{}", abridge(said.trim(), 600)),
        })
    }
}
