//! Which Scala and Java are chosen. The jars are empty, and Java is a script that names them.

use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};

use crate::grade_support::zip;
use crate::support::*;

const MAVEN: &str = ".m2/repository";
const COURSIER: &str = ".cache/coursier/v1/https/mirror.example/some/path";

struct Machine(Folder);

#[derive(Clone, Copy)]
enum Layout {
    Flat,
    Maven,
    Ivy,
}

impl Machine {
    fn with_java(version: &str) -> Machine {
        let machine = Machine(Folder::new());
        machine.0.write("Implementation.scala", "");
        machine.java("usr", version);
        machine
    }

    fn java(&self, home: &str, version: &str) {
        let script = format!(
            "case $* in *showSettings*) printf ' java.home = {}\\n java.version = {version}\\n';; \
             *) IFS=' :'; for jar in $*; do case $jar in *.jar) echo ${{jar##*/}};; esac; done;; \
             esac >&2; exit 1",
            self.0.path(home).display()
        );
        self.script(&format!("{home}/bin/java"), &script);
    }

    fn script(&self, path: &str, text: &str) {
        self.0.write(path, format!("#!/bin/sh\n{text}\n"));
        fs::set_permissions(self.0.path(path), fs::Permissions::from_mode(0o755)).unwrap();
    }

    fn scala(&self, root: &str, layout: Layout, version: &str) -> &Machine {
        let library = if version < "3.8" { "2.13.12" } else { version };
        let own = ["scala3-compiler_3", "scala3-interfaces", "scala3-library_3", "tasty-core_3"];
        let others = [
            ("org.scala-lang", "scala-library", library),
            ("org.scala-lang.modules", "scala-asm", "9.5.0-scala-1"),
            ("org.scala-sbt", "compiler-interface", "1.9.3"),
        ];
        for (group, name, version) in
            own.map(|name| ("org.scala-lang", name, version)).into_iter().chain(others)
        {
            let folder = match layout {
                Layout::Flat => root.to_owned(),
                Layout::Maven => format!("{root}/{}/{name}/{version}", group.replace('.', "/")),
                Layout::Ivy => format!("{root}/{group}/{name}/jars"),
            };
            self.0.write(&format!("{folder}/{name}-{version}.jar"), zip(&[]));
        }
        self
    }

    #[track_caller]
    fn says_with(&self, variables: &[(&str, &str)], text: &str) -> Ran {
        let mut command = self.0.command(&["check", "kfae", "--file", "Implementation.scala"]);
        command.env_clear().env("HOME", self.0.path("")).env("PATH", self.0.path("usr/bin"));
        command.env("REDUCTIO_CACHE", self.0.path("cache")).envs(variables.iter().copied());
        Ran::of(&mut command).exits(2).complains(text)
    }

    #[track_caller]
    fn says(&self, text: &str) -> Ran {
        self.says_with(&[], text)
    }

    #[track_caller]
    fn chooses(&self, version: &str) {
        self.says(&format!("scala3-compiler_3-{version}.jar"));
    }
}

#[test]
fn what_is_absent_or_too_old_is_named() {
    let machine = Machine::with_java("11.0.2");
    machine.says("cannot find Scala 3").complains("run `sbt compile` once");
    machine.scala(MAVEN, Layout::Maven, "3.2.2").says("need Scala 3.3 or later, and this is 3.2.2");
    machine.scala(MAVEN, Layout::Maven, "3.9.0").says("needs Java 17 or later, and this is 11.0.2");
    machine.scala(MAVEN, Layout::Maven, "3.7.4").chooses("3.7.4");
    fs::remove_file(machine.0.path("usr/bin/java")).unwrap();
    machine.says("cannot find `java`").complains("JAVA_HOME");
}

#[test]
fn java_home_comes_first_if_it_will_do() {
    let machine = Machine::with_java("21.0.1");
    machine.java("jdk", "11.0.2");
    let home = machine.0.path("jdk");
    let home = [("JAVA_HOME", home.to_str().unwrap())];
    machine.scala(MAVEN, Layout::Maven, "3.9.0").says_with(&home, "on Java 21.0.1");
    machine.scala(MAVEN, Layout::Maven, "3.3.3").says_with(&home, "on Java 11.0.2");
    machine.says_with(&[("JAVA_HOME", "gone")], "on Java 21.0.1");
}

#[test]
fn the_newest_whole_3_3_is_taken_from_any_cache() {
    let machine = Machine::with_java("17.0.1");
    machine.scala(".sbt/boot/scala-3.7.2/lib", Layout::Flat, "3.7.2").chooses("3.7.2");
    machine.scala(MAVEN, Layout::Maven, "3.7.3-RC1").chooses("3.7.2");
    machine.scala(".ivy2/cache", Layout::Ivy, "3.3.1").chooses("3.3.1");
    machine.scala(MAVEN, Layout::Maven, "3.3.9").chooses("3.3.9");
    machine.scala(COURSIER, Layout::Maven, "3.3.10").chooses("3.3.10");
    machine.scala("moved/https/mirror.example", Layout::Maven, "3.3.11");
    machine.says_with(&[("COURSIER_CACHE", "moved")], "Scala 3.3.11");

    let jar = |version| format!("org/scala-lang/tasty-core_3/{version}/tasty-core_3-{version}.jar");
    machine.0.write(&format!("{COURSIER}/{}", jar("3.3.10")), "PK\x03\x04 cut short");
    machine.chooses("3.3.9");
    fs::remove_file(machine.0.path(&format!("{MAVEN}/{}", jar("3.3.9")))).unwrap();
    machine.chooses("3.3.1");
}

#[test]
fn a_distribution_on_the_path_comes_before_the_caches() {
    let machine = Machine::with_java("17.0.1");
    machine.scala(MAVEN, Layout::Maven, "3.3.3");
    // A launcher that has its jars in a cache.
    machine.script("usr/bin/scala", "exec java -jar \"$0\"");
    machine.chooses("3.3.3");

    machine.script("old/bin/scalac", "");
    symlink(machine.0.path("old/bin/scalac"), machine.0.path("usr/bin/scalac")).unwrap();
    machine.scala("old/lib", Layout::Flat, "3.4.1").chooses("3.4.1");

    fs::remove_file(machine.0.path("usr/bin/scalac")).unwrap();
    machine.script("un packed/bin/scalac", "");
    let real = machine.0.path("un packed/bin/scalac");
    machine.script("usr/bin/scalac", &format!("exec \"{}\" \"$@\"", real.display()));
    machine.scala("un packed/maven2", Layout::Maven, "3.6.4").chooses("3.6.4");

    machine.script("usr/bin/scalac", "exec ${CONDA_PREFIX}/libexec/scala3/bin/scalac");
    machine.scala("usr/libexec/scala3/lib", Layout::Flat, "3.4.2-bin-SNAPSHOT");
    machine.chooses("3.4.2-bin-SNAPSHOT");
}

#[test]
fn a_variable_names_the_version_or_the_folder() {
    let machine = Machine::with_java("17.0.1");
    for version in ["3.3.3", "3.3.7", "3.7.4"] {
        machine.scala(MAVEN, Layout::Maven, version);
    }
    machine.scala("jars", Layout::Flat, "3.5.2");
    let says = |choice, text| machine.says_with(&[("REDUCTIO_SCALA", choice)], text);
    says("3.3.3", "Scala 3.3.3");
    says("3.7", "Scala 3.7.4");
    says("jars", "Scala 3.5.2");
    says("3.4", "this machine has 3.3.7, 3.3.3, 3.7.4");
    says("nowhere", "cannot find a whole Scala 3 for REDUCTIO_SCALA=nowhere");
}

#[test]
#[ignore = "needs ci/toolchains/scala"]
fn each_version_in_a_real_cache_gets_the_jars_that_it_asks_for() {
    let machine = Machine::with_java("17.0.1");
    fs::create_dir(machine.0.path(".m2")).unwrap();
    symlink(toolchain("maven"), machine.0.path(MAVEN)).unwrap();
    for (choice, version) in [("", "3.3.3"), ("3.9", "3.9.0")] {
        let ran = machine.says_with(&[("REDUCTIO_SCALA", choice)], &format!("Scala {version}"));
        let jars: Vec<_> = ran.stderr.lines().filter(|line| line.ends_with(".jar")).collect();
        assert!(jars.len() >= 7, "{jars:?}");
        for jar in jars {
            assert!(toolchain(&format!("scala-{version}/lib/{jar}")).exists(), "{jar}");
        }
    }
}
