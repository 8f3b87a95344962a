//! The JVM that runs a student's classes.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::Result;
use reductio_os::{Launch, Policy, Role};

use super::compiler::Java;
use crate::languages::Word;
use crate::worker::{Limits, Runtime};

pub const RUNTIME: Runtime = Runtime {
    time_per_step: Duration::from_micros(10),
    // A new JVM takes a quarter of this for its first case, to load and link the classes.
    pause: Duration::from_millis(200),
    warms_up: true,
    memory_per_step: 512,
    memory_per_node: 1024,
    out_of_memory: "java.lang.OutOfMemoryError",
    stack_overflow: "",
    last_words: "Terminating due to java.lang.OutOfMemoryError",
};

/// A backstop for the heap. The worker watches what each job holds, and that is the real limit.
const SPARE_HEAP_BYTES: u64 = 2 << 30;
/// For the student's stack, the JVM's own threads, classes and compiled code.
const OTHER_BYTES: u64 = 4 << 30;

const FLAGS: &[&str] = &[
    "-XX:+IgnoreUnrecognizedVMOptions",
    "-XX:+UnlockDiagnosticVMOptions",
    // Runs are short, and the time that the JVM's own threads take is counted too.
    "-XX:+UseSerialGC",
    "-XX:TieredStopAtLevel=1",
    "-XX:CICompilerCount=1",
    "-XX:-UsePerfData",
    "-XX:-UseContainerSupport",
    "-XX:+DisableAttachMechanism",
    "-Xrs",
    "-Xms96m",
    "-Xmn32m",
    "-XX:CompressedClassSpaceSize=128m",
    "-XX:ReservedCodeCacheSize=32m",
    // The student's code could catch these errors, so the JVM ends before it sees them.
    "-XX:+ExitOnOutOfMemoryError",
    "-XX:AbortVMOnException=java.lang.StackOverflowError",
    "-XX:+SuppressFatalErrorMessage",
    // Standard output is the protocol's.
    "-XX:+DisplayVMOutputToStderr",
    "-Xlog:disable",
    "--add-opens=java.base/java.io=ALL-UNNAMED",
    // Scala 3.3 makes a `lazy val` in a way of which newer JVMs warn.
    "-Dsun.misc.unsafe.memory.access=allow",
    "-Dfile.encoding=UTF-8",
    "-Duser.language=en",
    "-Duser.country=US",
];

/// Words by which code can leave something in the JVM that outlives its classes.
const JVM_STATE: &str = "Thread Timer concurrent Executors Random props setProperty setProperties \
    getProperties setIn setOut setErr setDefault getClass classOf Class ClassLoader reflect";
/// Parts of the words by which code can keep something in its own objects.
const OWN_STATE: &str = "array atomic buffer builder iterator java mutable variable";

/// Whether a file with these words needs a new JVM for each case.
pub fn may_change_the_jvm(words: &[Word]) -> bool {
    words.iter().any(|word| JVM_STATE.split_whitespace().any(|it| it == word.text))
}

/// Whether it needs its classes loaded anew for each case, which costs far less.
pub fn may_change_its_objects(words: &[Word]) -> bool {
    words.iter().map(|word| word.text.to_lowercase()).any(|word| {
        word == "var" || word == "next" || OWN_STATE.split_whitespace().any(|it| word.contains(it))
    })
}

/// A JVM with the run-time half, before any exercise.
pub struct Jvm {
    pub java: Java,
    pub runtime: PathBuf,
    pub library: Vec<PathBuf>,
    pub limits: Limits,
}

/// What one worker runs.
pub struct Classes<'a> {
    pub kit: &'a Path,
    /// The name of the kit's object that joins the student's to the worker.
    pub grader: String,
    pub answer: &'a Path,
    pub is_reloaded: bool,
}

impl Jvm {
    /// `archive` holds classes that are already parsed and verified. The JVM does without one that
    /// is empty or stale.
    pub fn worker(&self, archive: &Path, classes: Classes, is_confined: bool) -> Result<Launch> {
        let class_path = [self.class_path(), vec![classes.kit.to_owned()]].concat();
        let mut arguments = self.arguments("-XX:SharedArchiveFile=", archive, &class_path)?;
        let loading = if classes.is_reloaded { "fresh" } else { "kept" };
        arguments.extend(["reductio.worker.Worker", &classes.grader].map(OsString::from));
        arguments.extend([classes.answer.into(), loading.into()]);
        let folder = classes.answer.parent().unwrap_or(classes.answer);
        let own = [archive, folder].map(Path::to_owned);
        let policy = is_confined.then(|| Policy {
            read: [&self.java.read[..], &class_path, &own].concat(),
            write: Vec::new(),
            role: Role::Worker,
            memory_bytes: self.heap_bytes() + OTHER_BYTES,
            cpu_seconds: None,
            file_bytes: 0,
        });
        Ok(self.java.launch(arguments, folder, policy))
    }

    /// A run of no student's code, which leaves the classes that it has used in `archive`.
    pub fn rehearsal(&self, archive: &Path) -> Result<Launch> {
        let mut arguments =
            self.arguments("-XX:ArchiveClassesAtExit=", archive, &self.class_path())?;
        arguments.push("reductio.worker.Rehearsal".into());
        Ok(self.java.launch(arguments, archive.parent().unwrap_or(archive), None))
    }

    fn arguments(&self, flag: &str, archive: &Path, jars: &[PathBuf]) -> Result<Vec<OsString>> {
        let mut archive_flag = OsString::from(flag);
        archive_flag.push(archive);
        let heap = format!("-Xmx{}", self.heap_bytes()).into();
        let own = [heap, archive_flag, "-cp".into(), std::env::join_paths(jars)?];
        Ok(FLAGS.iter().map(OsString::from).chain(own).collect())
    }

    fn class_path(&self) -> Vec<PathBuf> {
        self.library.iter().chain([&self.runtime]).cloned().collect()
    }

    fn heap_bytes(&self) -> u64 {
        self.limits.memory_mb.bytes() + SPARE_HEAP_BYTES
    }
}
