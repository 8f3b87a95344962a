//! Whole sets of the compiler's jars, in the layouts that distributions and caches have.

use std::cmp::Reverse;
use std::fs::{self, File};
use std::io::{Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

/// A group and an artifact, as Maven names them.
type Artifact = (&'static str, &'static str);

const COMPILER: Artifact = ("org.scala-lang", "scala3-compiler_3");
const INTERFACES: Artifact = ("org.scala-lang", "scala3-interfaces");
const TASTY: Artifact = ("org.scala-lang", "tasty-core_3");
const LIBRARY_3: Artifact = ("org.scala-lang", "scala3-library_3");
const LIBRARY: Artifact = ("org.scala-lang", "scala-library");
const ASM: Artifact = ("org.scala-lang.modules", "scala-asm");
const SBT_COMPILER: Artifact = ("org.scala-sbt", "compiler-interface");
const SBT_UTIL: Artifact = ("org.scala-sbt", "util-interface");

/// A folder that holds jars.
pub enum Store {
    /// `scala-asm-9.5.jar`
    Flat(PathBuf),
    /// `org/scala-lang/modules/scala-asm/9.5/scala-asm-9.5.jar`
    Maven(PathBuf),
    /// `org.scala-lang.modules/scala-asm/bundles/scala-asm-9.5.jar`
    Ivy(PathBuf),
}

/// All that one version of Scala needs.
#[derive(Clone)]
pub struct Scala {
    pub version: Version,
    /// What compiled code runs on.
    pub library: Vec<PathBuf>,
    /// The library too.
    pub compiler: Vec<PathBuf>,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Version {
    pub numbers: Vec<u32>,
    pub is_release: bool,
    pub text: String,
}

struct Jar {
    version: Version,
    path: PathBuf,
}

impl Version {
    pub fn parse(text: &str) -> Option<Version> {
        let (numbers, suffix) = text.split_once('-').unwrap_or((text, ""));
        let numbers = numbers.split('.').map(|it| it.parse().ok()).collect::<Option<_>>()?;
        Some(Version { numbers, is_release: suffix.is_empty(), text: text.to_owned() })
    }

    pub fn is_at_least(&self, numbers: &[u32]) -> bool {
        *self.numbers >= *numbers
    }
}

/// Each version of which `stores` together have every jar.
pub fn whole_versions(stores: &[Store]) -> Vec<Scala> {
    let compilers = jars(stores, COMPILER);
    compilers.into_iter().filter_map(|compiler| complete(stores, compiler)).collect()
}

fn complete(stores: &[Store], compiler: Jar) -> Option<Scala> {
    let version = compiler.version.clone();
    let same = |artifact| jars(stores, artifact).into_iter().find(|jar| jar.version == version);
    // A build tool may have taken a later version than the one that `user` asks for.
    let needed_by = |user: &Jar, artifact: Artifact, series: &[u32]| {
        let mut found = jars(stores, artifact);
        found.retain(|jar| jar.version.numbers.starts_with(series));
        match user.asks_for(artifact) {
            Some(wanted) => found.into_iter().rev().find(|jar| jar.version >= wanted),
            None => found.into_iter().next(),
        }
    };
    let library = if version.is_at_least(&[3, 8]) {
        vec![same(LIBRARY)?]
    } else {
        let own = same(LIBRARY_3)?;
        vec![needed_by(&own, LIBRARY, &[2, 13])?, own]
    };
    let sbt = needed_by(&compiler, SBT_COMPILER, &[1])?;
    let util = needed_by(&sbt, SBT_UTIL, &[1]);
    let parts = [needed_by(&compiler, ASM, &[])?, same(INTERFACES)?, same(TASTY)?, sbt, compiler];
    let library: Vec<_> = library.into_iter().map(|jar| jar.path).collect();
    let parts = parts.into_iter().chain(util).map(|jar| jar.path);
    Some(Scala { version, compiler: library.iter().cloned().chain(parts).collect(), library })
}

/// The newest first.
fn jars(stores: &[Store], (group, name): Artifact) -> Vec<Jar> {
    let files = stores.iter().flat_map(|store| {
        let folders = match store {
            Store::Flat(folder) => vec![folder.clone()],
            Store::Maven(root) => entries(&root.join(group.replace('.', "/")).join(name)),
            Store::Ivy(root) => {
                ["jars", "bundles"].map(|it| root.join(group).join(name).join(it)).into()
            }
        };
        folders.into_iter().flat_map(|folder| entries(&folder))
    });
    let mut jars: Vec<_> = files.filter_map(|path| Jar::at(path, name)).collect();
    jars.sort_by_key(|jar| Reverse(jar.version.clone()));
    jars
}

/// In order of name. A folder that cannot be read has none.
pub fn entries(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let mut paths: Vec<_> = entries.map(|entry| entry.path()).collect();
    paths.sort();
    paths
}

impl Jar {
    fn at(path: PathBuf, artifact: &str) -> Option<Jar> {
        let stem = path.file_name()?.to_str()?.strip_suffix(".jar")?;
        let version = Version::parse(stem.strip_prefix(artifact)?.strip_prefix('-')?)?;
        let has_classes = !["-sources", "-javadoc", "-tests"].iter().any(|it| stem.ends_with(it));
        (has_classes && is_whole(&path)).then_some(Jar { version, path })
    }

    /// By the POM that Maven and coursier keep beside a jar, and Ivy above it.
    fn asks_for(&self, (_, name): Artifact) -> Option<Version> {
        let ivy =
            self.path.parent()?.with_file_name(format!("ivy-{}.xml.original", self.version.text));
        let pom =
            fs::read_to_string(self.path.with_extension("pom")).or(fs::read_to_string(ivy)).ok()?;
        let (_, dependency) = pom.split_once(&format!("<artifactId>{name}</artifactId>"))?;
        Version::parse(dependency.trim_start().strip_prefix("<version>")?.split_once('<')?.0)
    }
}

/// A download that was cut short lacks the record with which a zip file ends.
fn is_whole(jar: &Path) -> bool {
    const TAIL: u64 = 1024;
    let mut tail = Vec::new();
    let read = File::open(jar).and_then(|mut file| {
        file.seek(SeekFrom::Start(file.metadata()?.len().saturating_sub(TAIL)))?;
        file.read_to_end(&mut tail)
    });
    read.is_ok() && tail.windows(4).any(|bytes| bytes == b"PK\x05\x06")
}
