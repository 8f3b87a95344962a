//! Where people have Scala, and which of their versions is used.

use std::cmp::Reverse;
use std::path::{self, Path, PathBuf};
use std::{env, fs};

use anyhow::{Result, bail};
use itertools::Itertools;

use super::jars::{Scala, Store, Version, entries, whole_versions};
use super::java::Java;
use crate::common::cache;
use crate::common::source::read_capped;

/// The long-term line, whose language every file is held to.
const PREFERRED: [u32; 2] = [3, 3];
const OLDEST_JAVA: u32 = 8;

const INSTALL_JAVA: &str = "help: install Java 17 or later, such as `default-jre-headless` or \
    Temurin, and put `java` on PATH or set JAVA_HOME";
const INSTALL_SCALA: &str = "help: run `sbt compile` once in a project with Scala 3.3 or later, \
    such as a workspace, or install Scala from https://www.scala-lang.org/download/";

pub fn choose() -> Result<(Scala, Java)> {
    let mut javas = Java::installed().peekable();
    let Some(first) = javas.peek().map(|java| java.version.clone()) else {
        bail!("cannot find `java`, on which Scala runs\n{INSTALL_JAVA}");
    };
    let (mut found, old): (Vec<_>, Vec<_>) =
        installed()?.into_iter().partition(|scala| scala.version.is_at_least(&PREFERRED));
    for java in javas {
        if let Some(at) = found.iter().position(|it| java.major >= java_for(&it.version)) {
            return Ok((found.swap_remove(at), java));
        }
    }
    match (found.first(), old.first()) {
        (Some(Scala { version, .. }), _) => bail!(
            "Scala {} needs Java {} or later, and this is {first}\n{INSTALL_JAVA}",
            version.text,
            java_for(version),
        ),
        (None, Some(Scala { version, .. })) => bail!(
            "the exercises need Scala 3.3 or later, and this is {}\n{INSTALL_SCALA}",
            version.text
        ),
        (None, None) => bail!(
            "cannot find Scala 3 on PATH, or in the caches of sbt, coursier and Maven\n{INSTALL_SCALA}"
        ),
    }
}

fn java_for(scala: &Version) -> u32 {
    if scala.is_at_least(&[3, 8]) { 17 } else { OLDEST_JAVA }
}

/// The best first.
fn installed() -> Result<Vec<Scala>> {
    let everywhere = || [on_path(), best_first(&caches())].concat();
    let Some(choice) = env::var_os("REDUCTIO_SCALA").filter(|it| !it.is_empty()) else {
        return Ok(everywhere());
    };
    let (chosen, help) = match choice.to_str().and_then(Version::parse) {
        Some(wanted) => {
            let (chosen, others): (Vec<_>, Vec<_>) = everywhere().into_iter().partition(|it| {
                let Version { numbers, text, .. } = &it.version;
                *text == wanted.text || wanted.is_release && numbers.starts_with(&wanted.numbers)
            });
            let help = match others.iter().map(|it| &it.version.text).unique().join(", ") {
                others if others.is_empty() => INSTALL_SCALA.to_owned(),
                others => format!("help: this machine has {others}"),
            };
            (chosen, help)
        }
        None => (
            best_first(&distribution(&path::absolute(&choice)?)),
            "help: give a version, or the folder of a distribution or of its jars".to_owned(),
        ),
    };
    if chosen.is_empty() {
        bail!("cannot find a whole Scala 3 for REDUCTIO_SCALA={}\n{help}", choice.display());
    }
    Ok(chosen)
}

fn best_first(stores: &[Store]) -> Vec<Scala> {
    let mut found = whole_versions(stores);
    found.sort_by_key(|Scala { version, .. }| {
        Reverse((version.is_release, version.numbers.starts_with(&PREFERRED), version.clone()))
    });
    found
}

fn on_path() -> Vec<Scala> {
    let commands = ["scalac", "scala"].into_iter().flat_map(which::which_all).flatten();
    let homes = commands.flat_map(|command| homes_of(&command)).unique();
    homes.flat_map(|home| best_first(&distribution(&home))).collect()
}

/// The folders above a command's `bin`, and above that of a command to which it hands over.
fn homes_of(command: &Path) -> Vec<PathBuf> {
    let script = read_capped(command, 4096).unwrap_or_default();
    let script = String::from_utf8_lossy(&script);
    // A path with a space in it is in quotes.
    let named = script.split(['"', '\'']).chain(script.split_whitespace()).map(Path::new);
    let is_scala =
        |path: &&Path| path.file_stem().is_some_and(|it| it == "scalac" || it == "scala");
    let commands =
        [command].into_iter().chain(named.filter(is_scala).filter(|it| it.is_absolute()));
    // On Windows `canonicalize` gives a form of path that Java cannot read.
    let real = |it: &Path| if cfg!(windows) { path::absolute(it) } else { fs::canonicalize(it) };
    commands.filter_map(|it| Some(real(it).ok()?.parent()?.parent()?.to_owned())).collect()
}

/// Its jars are in `lib` up to Scala 3.4, and then in `maven2`. Homebrew and conda move it down.
fn distribution(home: &Path) -> Vec<Store> {
    let homes = [home.to_owned(), home.join("libexec"), home.join("libexec/scala3")];
    let stores =
        homes.iter().flat_map(|it| [Store::Flat(it.join("lib")), Store::Maven(it.join("maven2"))]);
    stores.chain([Store::Flat(home.to_owned()), Store::Maven(home.to_owned())]).collect()
}

fn caches() -> Vec<Store> {
    let home = env::home_dir().unwrap_or_default();
    // `~/.cache`, `~/Library/Caches`, or `AppData\Local`.
    let system = dirs::cache_dir().unwrap_or_default();
    let moved = env::var_os("COURSIER_CACHE").and_then(|it| path::absolute(it).ok());
    let usual = ["coursier/v1", "Coursier/v1", "Coursier/Cache/v1"].map(|it| system.join(it));
    let coursier = moved.into_iter().chain(usual).chain([home.join(".coursier/cache/v1")]);
    let mut stores = Vec::new();
    // Those hold each repository under its address.
    coursier.filter(|it| it.is_absolute()).for_each(|cache| repositories(&cache, 6, &mut stores));
    // A platform's set-up puts it there.
    stores.extend(cache::folder().map(|cache| Store::Flat(cache.join("scala"))));
    if home.is_absolute() {
        stores.push(Store::Maven(home.join(".m2/repository")));
        stores.push(Store::Ivy(home.join(".ivy2/cache")));
        for scala in entries(&home.join(".sbt/boot")) {
            stores.push(Store::Flat(scala.join("lib")));
            stores.extend(entries(&scala.join("org.scala-sbt/sbt")).into_iter().map(Store::Flat));
        }
    }
    stores
}

fn repositories(folder: &Path, depth: usize, found: &mut Vec<Store>) {
    if folder.join("org/scala-lang").is_dir() {
        found.push(Store::Maven(folder.to_owned()));
    } else if depth > 0 {
        entries(folder).iter().for_each(|inner| repositories(inner, depth - 1, found));
    }
}
