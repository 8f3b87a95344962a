//! Scala beside a new `scalac`, and beside sbt with ScalaTest.

use std::path::PathBuf;
use std::process::Command;
use std::time::{Duration, Instant};
use std::{env, fs, thread};

use rules::{Definition, Derived, Limits, Programs, Semantics, Term, View};
use walkdir::WalkDir;

use crate::lab::{Lab, cores, repository};
use crate::usage::{medians, seconds};
use crate::watching::Watching;

const EXAMPLE: &str = "exercises/examples/cose212/kfae";
const ANSWER: &str = "kfae/src/main/scala/kuplrg/Implementation.scala";
const CLASS_SIZE: usize = 100;
/// A new `scalac` takes as long on any of the files, so it gets only so many on each core.
const SAMPLE: usize = 3;

pub fn beside_scalac_and_sbt(lab: &Lab) {
    let rules = repository(EXAMPLE).join("kfae.toml");
    let code = fs::read_to_string(repository(EXAMPLE).join("scala/Implementation.scala")).unwrap();
    let reductio = |args: &[&str]| {
        let mut command = lab.reductio(args);
        command.arg("--rules").arg(&rules).env("REDUCTIO_SCALA", toolchain("scala-3.3.3"));
        command
    };
    for folder in ["scala", "sbt"] {
        seconds(&mut reductio(&["init", folder, "--language=scala"]), 0);
    }
    let sources = WalkDir::new(lab.path("scala/kfae/src")).into_iter().flatten();
    let kit = sources.map(|it| it.into_path()).filter(|it| it.is_file() && !it.ends_with(ANSWER));
    seconds(scalac(lab, "kit-classes").args(kit), 0);

    let [mine, theirs] = ["scala", "sbt"].map(|folder| format!("{folder}/{ANSWER}"));
    let on_a_save = |command: &mut Command, file: &str| {
        lab.save(file, &code);
        seconds(command, 0)
    };
    let bare = || on_a_save(scalac(lab, "classes").arg("Bare.scala"), "Bare.scala");
    let check = || on_a_save(&mut reductio(&["check", "--file", &mine]), &mine);
    let programs = write_scalatest(lab, &fs::read_to_string(&rules).unwrap());
    let row = |label: &str, time: f64, bare: f64| {
        println!("| {label} | {time:.2} s | {:.2} |", time / bare);
    };
    println!(
        "| a save to its verdict, on {programs} programs | time | of a new scalac |\n|---|---|---|"
    );
    let [scalac_time, check, cold] =
        medians(3, [&bare, &check, &|| on_a_save(&mut sbt(lab, "test"), &theirs)]);
    row("a new scalac", scalac_time, scalac_time);
    row("reductio check", check, scalac_time);
    row("sbt test", cold, scalac_time);

    let watch = Watching::reductio(&mut reductio(&["watch", "--file", &mine]));
    let sbt = Watching::start(&mut sbt(lab, "~test"), "All tests passed", "Monitoring source");
    // A student thinks before the first save, and meanwhile `watch` warms its compiler.
    thread::sleep(Duration::from_secs(15));
    let [bare_time, watched, warm] = medians(
        9,
        [&bare, &|| watch.seconds(|| lab.save(&mine, &code)), &|| {
            sbt.seconds(|| lab.save(&theirs, &code))
        }],
    );
    row("reductio watch", watched, bare_time);
    row("sbt ~test", warm, bare_time);
    drop((watch, sbt));

    (0..CLASS_SIZE).for_each(|number| lab.save(&format!("scala-class/s{number}/{ANSWER}"), &code));
    let before = scalac_on_a_class(lab);
    let grade = seconds(&mut reductio(&["grade", "scala-class", "--out=scala-grades"]), 0);
    let table = fs::read_to_string(lab.path("scala-grades/grades.csv")).unwrap();
    assert_eq!(table.matches(",100,100,").count(), CLASS_SIZE, "{table}");
    row(&format!("grade, {CLASS_SIZE} files"), grade, (before + scalac_on_a_class(lab)) / 2.0);
}

/// One that `ci/toolchains/scala` has installed.
fn toolchain(name: &str) -> PathBuf {
    let root = env::var_os("REDUCTIO_TOOLCHAINS").unwrap_or("/opt/reductio-toolchains".into());
    let folder = PathBuf::from(root).join(name);
    assert!(folder.is_dir(), "there is no {}; run ci/toolchains/scala", folder.display());
    folder
}

fn scalac(lab: &Lab, out: &str) -> Command {
    fs::create_dir_all(lab.path(out)).unwrap();
    let mut command = lab.command("java", &["-cp"]);
    command.arg(toolchain("scala-3.3.3").join("lib/*"));
    command.args(["dotty.tools.dotc.Main", "-usejavacp", "-classpath", "kit-classes", "-d", out]);
    command
}

fn scalac_on_a_class(lab: &Lab) -> f64 {
    let start = Instant::now();
    thread::scope(|scope| {
        for core in 0..cores() {
            scope.spawn(move || {
                for number in core * SAMPLE..(core + 1) * SAMPLE {
                    let file = format!("scala-class/s{}/{ANSWER}", number % CLASS_SIZE);
                    seconds(scalac(lab, &format!("classes-{core}")).arg(file), 0);
                }
            });
        }
    });
    start.elapsed().as_secs_f64() * CLASS_SIZE as f64 / (cores() * SAMPLE) as f64
}

fn sbt(lab: &Lab, task: &str) -> Command {
    let mut command = lab.command(toolchain("sbt").join("bin/sbt"), &["-Dsbt.color=false", task]);
    command.current_dir(lab.path("sbt"));
    command
}

/// Makes the workspace in `sbt/` test the results of the derived programs that end, and counts them.
fn write_scalatest(lab: &Lab, rules: &str) -> usize {
    let semantics = Semantics::new(rules::check(rules).unwrap());
    let (definition, derived) = (semantics.definition(), Derived::new(&semantics, 1));
    let programs = derived.cases().into_iter().flat_map(|case| match case.programs {
        Programs::One { program, .. } => vec![program],
        Programs::Random { programs, size, seed } => derived.random(programs, size, seed),
        Programs::Pairs => derived.pairs(),
        Programs::Nestings => derived.nestings(),
    });
    let line = |program: Term| {
        let outcome = match semantics.runner(Limits::default()).run_for(&program, 100_000).result {
            Ok(values) => definition.print_result(&values),
            Err(stop) => definition[stop.error(definition)?].words.clone(),
        };
        Some(format!("{}\t{outcome}\n", in_prefix(definition, &program)))
    };
    let lines: Vec<_> = programs.filter_map(line).collect();
    lab.write("sbt/kfae/src/test/resources/programs", &lines.concat());
    lab.write("sbt/kfae/src/test/scala/Spec.scala", include_str!("Spec.scala"));
    let build = "ThisBuild / scalaVersion := \"3.3.3\"\n\
        lazy val kfae = project.settings(\
        libraryDependencies += \"org.scalatest\" %% \"scalatest\" % \"3.2.19\" % Test)\n";
    lab.write("sbt/build.sbt", build);
    lines.len()
}

fn in_prefix(definition: &Definition, term: &Term) -> String {
    match term.view() {
        View::Int(n) => n.to_string(),
        View::Name(name) => name.to_owned(),
        View::Constructor(id, fields) => {
            fields.iter().fold(definition.syntax[id].name.clone(), |text, it| {
                text + " " + &in_prefix(definition, it)
            })
        }
        View::Address(_) | View::Map(_) => unreachable!("a program has none"),
    }
}
