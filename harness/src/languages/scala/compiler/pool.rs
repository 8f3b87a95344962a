//! Starts compilers, and keeps them between files: a new one takes ten times as long.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;
use std::{env, fs};

use anyhow::{Result, bail};
use reductio_os::{Launch, Policy, Role};

use super::classes::Classes;
use super::jars::Scala;
use super::java::Java;
use super::server::{Ending, Reply, Request, Server};
use crate::common::files::Files;
use crate::common::prose::abridge;
use crate::languages::kits::Recipe;
use crate::languages::tool::{self, Finish};

const SOURCE: &str = "CompileServer.scala";
const JAR: &str = "server.jar";
/// The compiler's classes as the JVM has parsed them. It is empty if this JVM cannot make one.
const ARCHIVE: &str = "compiler.jsa";

const JVM_FLAGS: &[&str] = &[
    "-XX:+IgnoreUnrecognizedVMOptions",
    // Standard output is for replies.
    "-XX:+DisplayVMOutputToStderr",
    "-Xlog:disable",
    // The optimising JIT costs more than it saves on some hundreds of small files.
    "-XX:TieredStopAtLevel=1",
    "-XX:+UseSerialGC",
    "-Xms224m",
    "-Xmn160m",
    "-XX:+ExitOnOutOfMemoryError",
    "-XX:CompressedClassSpaceSize=128m",
    "-XX:ReservedCodeCacheSize=128m",
    "-XX:-UsePerfData",
    "-XX:+DisableAttachMechanism",
    "-Dfile.encoding=UTF-8",
    "-Duser.language=en",
];

/// The address space that a JVM takes besides its heap.
const HEADROOM: u64 = 3 << 30;
/// For sources of our own.
pub const AMPLE_TIME: Duration = Duration::from_secs(600);

pub struct Pool {
    pub scala: Scala,
    pub java: Java,
    /// In the cache, with [`JAR`] and [`ARCHIVE`].
    folder: PathBuf,
    heap_bytes: u64,
    /// The unconfined compilers that wait for a file, and the confined ones.
    idle: [Mutex<Vec<Server>>; 2],
}

impl Pool {
    /// `identity` must change when Scala or Java does.
    pub fn new(scala: Scala, java: Java, identity: &str, heap_bytes: u64) -> Result<Pool> {
        let mut pool =
            Pool { scala, java, folder: PathBuf::new(), heap_bytes, idle: Default::default() };
        let recipe = Recipe {
            sources: &Files::from([(
                SOURCE.to_owned(),
                include_str!("CompileServer.scala").to_owned(),
            )]),
            key: &[identity.as_bytes(), &JVM_FLAGS.concat().into_bytes()],
            products: &[JAR, ARCHIVE],
            is_slow: true,
        };
        pool.folder = recipe.build_once(|folder| pool.build_server(folder))?;
        Ok(pool)
    }

    /// The compiler starts no process, so it has no more rights than a worker with a folder.
    pub fn policy(&self, write: Vec<PathBuf>) -> Policy {
        let own = [JAR, ARCHIVE].map(|name| self.folder.join(name));
        Policy {
            read: [&self.java.read[..], &self.scala.compiler, &own].concat(),
            write,
            role: Role::Worker,
            memory_bytes: self.heap_bytes + HEADROOM,
            cpu_seconds: None,
            file_bytes: 64 << 20,
        }
    }

    pub fn compile(&self, request: &Request, is_confined: bool) -> Result<Reply> {
        let run = |mut server: Server| {
            let reply = server.compile(request, &self.scala.library)?;
            if server.is_reusable() {
                self.idle(is_confined).push(server);
            }
            Ok(reply)
        };
        let waiting = self.idle(is_confined).pop();
        match waiting.map(run) {
            // Earlier files may have a part in a death, so only a new compiler's counts.
            None | Some(Err(_) | Ok(Reply { ending: Ending::Died(_), .. })) => {
                run(Server::start(|folder| self.launch(folder, is_confined))?)
            }
            Some(reply) => reply,
        }
    }

    /// Whether a waiting compiler had any use for practice.
    pub fn warm_up(&self) -> bool {
        [true, false].into_iter().any(|is_confined| {
            let practice = self.idle(is_confined).last().and_then(Server::practice);
            practice.is_some_and(|request| self.compile(&request, is_confined).is_ok())
        })
    }

    fn idle(&self, is_confined: bool) -> MutexGuard<'_, Vec<Server>> {
        self.idle[usize::from(is_confined)].lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn launch(&self, folder: &Path, is_confined: bool) -> Result<Launch> {
        let mut args = self.jvm_flags(&[self.folder.join(JAR)])?;
        let archive = self.folder.join(ARCHIVE);
        if fs::metadata(&archive).is_ok_and(|it| it.len() > 0) {
            args.push(["-XX:SharedArchiveFile=".as_ref(), archive.as_os_str()].join("".as_ref()));
        }
        args.push("reductio.CompileServer".into());
        let policy = is_confined.then(|| self.policy(vec![folder.to_owned()]));
        Ok(self.java.launch(args, folder, policy))
    }

    fn jvm_flags(&self, more_jars: &[PathBuf]) -> Result<Vec<OsString>> {
        let class_path = env::join_paths(self.scala.compiler.iter().chain(more_jars))?;
        let own = [format!("-Xmx{}", self.heap_bytes).into(), "-cp".into(), class_path];
        Ok(JVM_FLAGS.iter().map(OsString::from).chain(own).collect())
    }

    /// A JRE has no `javac`, so the server is written in Scala. The same run makes the archive.
    fn build_server(&self, folder: &Path) -> Result<()> {
        fs::create_dir(folder.join("classes"))?;
        let run = |flag: Option<&str>| {
            let main = ["dotty.tools.dotc.Main", "-usejavacp", "-color:never", "-d", "classes"];
            let mut args = self.jvm_flags(&[])?;
            args.extend(flag.into_iter().chain(main).map(OsString::from));
            args.push(format!("kit/{SOURCE}").into());
            tool::run(&self.java.launch(args, folder, None), AMPLE_TIME)
        };
        let (finish, said) = match run(Some("-XX:ArchiveClassesAtExit=dump"))? {
            done @ (Finish::Success, _) => done,
            _ => run(None)?,
        };
        if finish != Finish::Success {
            bail!(
                "Scala {} does not work on Java {}\n{}\n\
                 help: choose another version with REDUCTIO_SCALA or JAVA_HOME",
                self.scala.version.text,
                self.java.version,
                abridge(said.trim(), 1000),
            );
        }
        // The JVM's own file cannot be written to, which installing it needs.
        fs::write(folder.join(ARCHIVE), fs::read(folder.join("dump")).unwrap_or_default())?;
        Classes::read(&folder.join("classes"))?.write_jar(&folder.join(JAR))
    }
}
