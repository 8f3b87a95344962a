//! Finds the Java on which the compiler and the workers run.

use std::env;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result};
use reductio_os::{Launch, Policy, Role, executable_name};
use serde::{Deserialize, Serialize};

use crate::languages::tool::{noted, stamp};

/// What a JVM reads below its home. Distributions make some of the files links into `/etc`.
const PARTS: [&str; 8] = [
    "bin",
    "lib",
    "conf",
    "release",
    "lib/jvm.cfg",
    "lib/tzdb.dat",
    "conf/logging.properties",
    "conf/security/java.security",
];

/// With no UTF-8 locale, a JVM cannot open a file whose name is not ASCII.
const LOCALE: (&str, &str) = ("C.UTF-8", "/usr/lib/locale");

#[derive(Clone)]
pub struct Java {
    pub program: PathBuf,
    /// `17.0.15`
    pub version: String,
    /// `17`
    pub major: u32,
    /// Its own folders, and the system's libraries.
    pub read: Vec<PathBuf>,
}

/// What a JVM says of itself.
#[derive(Serialize, Deserialize)]
struct Properties {
    home: PathBuf,
    /// The `java` in that home. The one that was asked may only have led to it.
    program: PathBuf,
    version: String,
}

impl Java {
    /// Those of `JAVA_HOME` and of `PATH` that work, in that order.
    pub fn installed() -> impl Iterator<Item = Java> {
        let home = env::var_os("JAVA_HOME").filter(|home| !home.is_empty());
        let commands = home.map(|home| program_in(home.as_ref())).into_iter();
        commands.chain(which::which("java")).filter_map(|command| Java::at(&command).ok())
    }

    pub fn launch(&self, args: Vec<OsString>, cwd: &Path, policy: Option<Policy>) -> Launch {
        // Each of glibc's arenas takes 64 MiB of the address space.
        let env = [("LC_ALL", LOCALE.0), ("MALLOC_ARENA_MAX", "1")];
        let env = env.map(|(name, value)| (name.into(), value.into())).into();
        Launch { program: self.program.clone(), args, env, cwd: cwd.to_owned(), policy }
    }

    fn at(command: &Path) -> Result<Java> {
        let key = [stamp(command), env::var("JAVA_HOME").unwrap_or_default()];
        let Properties { home, program, version } =
            noted(&[&key[0], &key[1]], |it: &Properties| &it.program, || ask(command))?;
        // Java 8 calls itself 1.8.
        let number = version.strip_prefix("1.").unwrap_or(&version);
        let major =
            number.split(|c: char| !c.is_ascii_digit()).next().unwrap_or_default().parse()?;
        let mut read = reductio_os::system_read_paths(Role::Worker);
        let own = PARTS.iter().map(|part| home.join(part)).chain([LOCALE.1.into()]);
        read.extend(own.filter_map(|path| path.canonicalize().ok()));
        Ok(Java { program, version, major, read })
    }
}

fn program_in(home: &Path) -> PathBuf {
    home.join("bin").join(executable_name("java"))
}

fn ask(command: &Path) -> Result<Properties> {
    let output = Command::new(command)
        .args(["-Dfile.encoding=UTF-8", "-Dstderr.encoding=UTF-8", "-Xmx32m"])
        .args(["-XshowSettings:properties", "-version"])
        .env("LC_ALL", LOCALE.0)
        .stdin(Stdio::null())
        .output()?;
    let text = String::from_utf8_lossy(&output.stderr);
    let property = |name: &str| {
        let value =
            text.lines().find_map(|line| line.trim().strip_prefix(name)?.strip_prefix(" = "));
        value.context("this is not Java")
    };
    let home = PathBuf::from(property("java.home")?);
    Ok(Properties {
        program: program_in(&home),
        home,
        version: property("java.version")?.to_owned(),
    })
}
