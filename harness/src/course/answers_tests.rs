//! Which of a student's files is the answer, in the real languages. No compiler is needed.

use std::fs;
use std::path::Path;

use reductio_class::{Absence, Class};

use super::{Course, CourseArgs, workspace};
use crate::languages;

const IN_PROJECT: &str = "src/main/scala/kuplrg";
const KFAE: &str = "def reduce(k: Cont, s: Stack) = { Num; Add; Mul; Id; Fun; App; Vcc }";
const FAE_CPS: &str = "def reduce() = { Num; Add; Mul; Id; Fun; App }\ndef interpCPS() = ???";
const BFAE: &str = "def interp() = { Num; Add; Mul; Id; Fun; App; NewBox; GetBox; SetBox; Seq }";
const TFAE: &str = "def interp() = ???\ndef typeCheck() = { Num; Add; Mul; Id; Val; Fun; App }";
const RUST: &str = "use kit::kfae::*;\npub fn reduce() {}";
const PYTHON: &str = "from kit.kfae import *\ndef reduce(k, s): return k, s";
const OCAML: &str = "open Kfae_kit\nlet rec reduce k s = (k, s)";

type Files = Vec<(String, String)>;

fn course(exercises: &[&str], language: Option<&str>) -> Course {
    let examples = Path::new(env!("CARGO_MANIFEST_DIR")).join("../exercises/examples/cose212");
    let rules = exercises.iter().map(|it| examples.join(format!("{it}/{it}.toml"))).collect();
    let mut course = Course::named(&CourseArgs { rules, ..CourseArgs::default() }).unwrap();
    course.settings.language = language.map(str::to_owned);
    Course { language: languages::find(language).unwrap(), ..course }
}

fn scala(body: &str) -> String {
    format!("package kuplrg\nobject Implementation extends Template {{\n{body}\n}}")
}

fn files(all: &[(&str, &str)]) -> Files {
    all.iter().map(|&(path, text)| (path.to_owned(), text.to_owned())).collect()
}

/// A made-up sbt project. With a `name`, it has a manifest and the course's own files.
fn project(folder: &str, name: Option<&str>, body: &str) -> Files {
    let mut all = vec![(format!("{IN_PROJECT}/Implementation.scala"), scala(body))];
    if let Some(name) = name {
        let syntax = name.split('-').next().unwrap().to_uppercase();
        all.extend(files(&[
            ("build.sbt", &format!("val root = project.settings(\n  name := \"{name}\",\n)")),
            (&format!("{IN_PROJECT}/{syntax}.scala"), "package kuplrg\nenum Expr"),
            (&format!("{IN_PROJECT}/Template.scala"), &format!("trait Template {{ {body} }}")),
            ("src/test/scala/kuplrg/Spec.scala", "class Spec { import Implementation.* }"),
        ]));
        for built in ["target", "project", ".metals", ".bsp"] {
            all.push((format!("{built}/Implementation.scala"), scala(KFAE)));
        }
    }
    all.into_iter().map(|(path, text)| (format!("{folder}/{path}"), text)).collect()
}

fn open(course: &Course, files: Files) -> (tempfile::TempDir, Class) {
    let root = tempfile::tempdir().unwrap();
    for (path, text) in files {
        let path = root.path().join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    let class = Class::open(root.path(), course.recogniser(), &[]).unwrap();
    (root, class)
}

/// For each student, the file or why there is none, and then the notes, on one line.
fn class(course: &Course, exercises: &[&str], files: Files) -> Vec<String> {
    let (_root, class) = open(course, files);
    let modules: Vec<_> = exercises.iter().map(|name| name.replace('-', "_")).collect();
    let line = |student| {
        let hand_in = class.hand_in(student).unwrap();
        let each = hand_in.files(&modules).into_iter().map(|file| match file {
            Ok(file) => file.path.clone(),
            Err(Absence::Missing(why)) => why,
            Err(Absence::Unreadable(why)) => format!("unreadable: {why}"),
        });
        let line = each.chain(hand_in.notes(&modules)).collect::<Vec<_>>().join(" | ");
        let line = line.replace(&format!("{IN_PROJECT}/Implementation.scala"), "…");
        format!("{}: {line}", student.label)
    };
    class.students.iter().map(line).collect()
}

/// The same for one student, alone in the class and beside another.
#[track_caller]
fn check(exercises: &[&str], theirs: Files, expected: &str) {
    let course = course(exercises, None);
    let mut all: Files = theirs.into_iter().map(|(at, text)| (format!("ada/{at}"), text)).collect();
    assert_eq!(class(&course, exercises, all.clone()), [format!("ada: {expected}")]);
    all.extend(files(&[("bob/notes.md", "")]));
    assert_eq!(class(&course, exercises, all)[0], format!("ada: {expected}"));
}

#[test]
fn the_assignments_folder_tells_files_of_one_name_apart() {
    let all = [
        ("kfae", KFAE),
        ("fae-cps", FAE_CPS),
        ("bfae", BFAE),
        ("tfae", TFAE),
        ("atfae", TFAE),
        ("tfae-x", TFAE),
        ("bmfae", BFAE),
        ("fae", BFAE),
        ("magnet", KFAE),
    ];
    for is_whole in [true, false] {
        let projects = |without: &str| {
            let each = all.iter().filter(|it| it.0 != without);
            each.flat_map(|&(it, body)| project(it, is_whole.then_some(it), body))
                .collect::<Files>()
        };
        for (exercise, _) in &all[..4] {
            check(&[exercise], projects(""), &format!("{exercise}/…"));
            let files = projects(exercise).into_iter().map(|(at, it)| (format!("ada/{at}"), it));
            let found = class(&course(&[exercise], None), &[exercise], files.collect()).remove(0);
            let missing =
                format!("ada: there is no Implementation.scala for {exercise}, only for ");
            assert!(found.starts_with(&missing), "{found}");
            assert!(!is_whole || !found.contains('|'), "{found}");
        }
    }
}

#[test]
fn a_folder_may_be_spelled_in_many_ways_at_any_depth() {
    let spellings =
        ["FAE-CPS", "fae_cps", "FaeCps", "hw5-fae-cps", "05 fae cps (1)", "a/b/fae-cps"];
    for folder in spellings.into_iter().chain(["COSE212/fae-cps-ada", "fae-cps/v2", "kfae/faecps"])
    {
        let files = [
            project(folder, None, FAE_CPS),
            project("fae", None, FAE_CPS),
            project("ae", None, BFAE),
        ]
        .concat();
        check(&["fae-cps"], files, &format!("{folder}/…"));
    }
}

#[test]
fn a_project_is_known_by_its_manifest_or_its_other_files() {
    check(&["kfae"], project(".", Some("kfae"), "???"), "…");
    check(&["fae-cps"], project(".", Some("fae-cps"), FAE_CPS), "…");
    let numbered = [project("hw5", Some("tfae"), TFAE), project("hw6", Some("atfae"), TFAE)];
    check(&["tfae"], numbered.concat(), "hw5/…");
    let missing = "there is no Implementation.scala for tfae, only for";
    check(&["tfae"], project(".", Some("atfae"), TFAE), &format!("{missing} atfae"));
    check(&["tfae"], project("atfae", None, TFAE), &format!("{missing} atfae"));
    check(
        &["tfae"],
        project("hw2-mini-ml", Some("mini-ml"), TFAE),
        &format!("{missing} hw2-mini-ml"),
    );
    let mut unnamed = project(".", Some("atfae"), TFAE);
    unnamed.retain(|(path, _)| !path.ends_with("build.sbt") && !path.contains("project/"));
    check(&["tfae"], unnamed, &format!("{missing} another assignment"));
}

#[test]
fn what_may_be_another_assignments_is_said_to_be_so() {
    let missing = "there is no Implementation.scala for tfae, only";
    let doubt = "which may be another assignment's; if it is the answer, name its folder tfae";
    let expected = format!("{missing} for tfae-x | did not grade tfae-x/…, {doubt}");
    check(&["tfae"], project("tfae-x", None, TFAE), &expected);
    let numbered = [project("hw5", None, TFAE), project("hw6", None, TFAE)].concat();
    let expected = format!("{missing} hw5/…, hw6/… | did not grade hw5/…, hw6/…, {doubt}");
    let in_class = |it: Files| it.into_iter().map(|(at, it)| (format!("ada/{at}"), it));
    let two = in_class(numbered).chain(files(&[("bob/notes.md", "")])).collect();
    assert_eq!(class(&course(&["tfae"], None), &["tfae"], two)[0], format!("ada: {expected}"));
    let doubt = "graded types/…, although its folder is not named after the exercise";
    check(&["tfae"], project("types", Some("tfae"), TFAE), &format!("types/… | {doubt}"));
}

#[test]
fn the_instructor_may_choose_a_file_that_was_in_doubt() {
    let both = [project("ada/hw5", None, TFAE), project("ada/tfae-x", None, TFAE)].concat();
    let all = [both, project("ada/hw6", None, TFAE), files(&[("bob/notes.md", "")])].concat();
    let ((_root, mut class), modules) = (open(&course(&["tfae"], None), all), ["tfae".to_owned()]);
    for folder in ["hw6", "tfae-x"] {
        class.students[0].chosen.clear();
        let named = class.hand_in(&class.students[0]).unwrap().answers_named(folder).unwrap();
        class.students[0].chosen = named.into_iter().map(|(_, path)| path).collect();
        let hand_in = class.hand_in(&class.students[0]).unwrap();
        assert!(hand_in.files(&modules)[0].as_ref().unwrap().path.starts_with(folder));
        assert_eq!(hand_in.notes(&modules), [""; 0]);
    }
}

#[test]
fn a_copy_of_a_project_is_a_rival_and_the_courses_template_loses() {
    let copies = [project("kfae", Some("kfae"), KFAE), project("kfae_ideas", Some("kfae"), KFAE)];
    check(&["kfae"], copies.concat(), "kfae/… | graded kfae/…, and not kfae_ideas/…");
    let begun = [project("kfae", None, "def reduce() = ???"), project("a/kfae", None, KFAE)];
    check(&["kfae"], begun.concat(), "a/kfae/… | graded a/kfae/…, and not kfae/…");
}

#[test]
fn a_lone_file_answers_the_one_exercise_or_the_one_that_its_text_says() {
    let lone = |body: &str| files(&[("Implementation.scala", &scala(body))]);
    let missing = |name: &str| {
        format!("there is no Implementation.scala for {name}, only Implementation.scala")
    };
    check(&["kfae"], lone("{ broken"), "Implementation.scala");
    check(&["fae-cps"], lone("def reduce() = Num"), "Implementation.scala");
    let both = ["kfae", "fae-cps"];
    check(&both, lone(KFAE), &format!("Implementation.scala | {}", missing("fae-cps")));
    check(&both, lone(FAE_CPS), &format!("{} | Implementation.scala", missing("kfae")));
    let download = files(&[
        ("ada_1_901_Implementation.scala", &scala(KFAE)),
        ("ada_1_902_Implementation-1.scala", &scala("def reduce() = Num")),
        ("bob_2_903_KFAE.scala", "enum Expr"),
        ("bob_2_904_Template.scala", "trait Template { def reduce(): Int }"),
        ("cy_3_905_report.pdf", ""),
    ]);
    assert_eq!(
        class(&course(&["kfae"], None), &["kfae"], download),
        [
            "ada: Implementation-1.scala | graded Implementation-1.scala, and not Implementation.scala",
            "bob: there is no Implementation.scala for kfae, only KFAE.scala, Template.scala",
            "cy: there is no Implementation.scala for kfae, only report.pdf",
        ]
    );
}

#[test]
fn a_workspace_in_any_language_gives_its_own_file_and_no_note() {
    let (course, names) = (course(&["kfae", "fae-cps"], None), ["fae-cps", "kfae"]);
    let exercises = course.exercises(&[]).unwrap();
    for &language in languages::ALL {
        let mut workspace = Files::from_iter(workspace::project(language, &exercises));
        for built in ["target", "_build/default", "__pycache__", "env/lib/site-packages"] {
            let copies = exercises.iter().map(|it| format!("{built}/{}", language.file_name(it)));
            workspace.extend(copies.map(|path| (path, String::new())));
        }
        workspace.push(("reductio.toml".into(), String::new()));
        let paths = exercises.iter().map(|it| language.source_path(it)).collect::<Vec<_>>();
        let expected =
            paths.join(" | ").replace(&format!("{IN_PROJECT}/Implementation.scala"), "…");
        check(&names, workspace.clone(), &expected);
        let named = self::course(&names, Some(language.name()));
        let theirs = workspace.iter().map(|(path, text)| (format!("ada/{path}"), text.clone()));
        assert_eq!(class(&named, &names, theirs.collect()), [format!("ada: {expected}")]);
        // Work in another language beats the skeleton.
        let (other, text) =
            if language.name() == "rust" { ("kfae.py", PYTHON) } else { ("kfae.rs", RUST) };
        workspace.push((other.into(), text.into()));
        check(&names[1..], workspace, other);
    }
}

#[test]
fn a_class_may_mix_languages_and_scripts_change_nothing() {
    let mut all = files(&[
        ("ada/kfae.py", PYTHON),
        ("ada/test_kfae.py", "from kfae import reduce"),
        ("bob/kfae.ml", OCAML),
        ("cy/kfae.rs", RUST),
        ("cy/kfae.py", PYTHON),
        ("di/hw.rs", "no clue"),
        ("di/plot.py", "def reduce(f, xs): pass"),
        ("ed/kfae.rs", RUST),
        ("ed/kfae.py", "print('runs my tests')"),
        ("fay/run_kfae.py", "print('runs my tests')"),
        ("gus/akfae.py", &PYTHON.replace("kfae", "akfae")),
        ("hal.ml", OCAML),
        ("upload_grades.py", "import csv"),
    ]);
    all.extend((0..600).map(|number| (format!("ed/scripts/{number}.py"), String::new())));
    assert_eq!(
        class(&course(&[], None), &["kfae"], all),
        [
            "ada: kfae.py",
            "bob: kfae.ml",
            "cy: kfae.py | graded kfae.py, and not kfae.rs",
            "di: hw.rs | graded hw.rs as kfae.rs",
            "ed: kfae.rs",
            "fay: there is no kfae.rs, only run_kfae.py",
            "gus: there is no kfae.rs, only akfae.py",
            "hal: hal.ml | graded hal.ml as kfae.ml",
        ]
    );
}

#[test]
fn an_answer_in_a_language_that_is_not_taken_is_missing_and_says_why() {
    let all = files(&[("ada/kfae.py", PYTHON), ("bob/kfae.py", PYTHON), ("bob/kfae.ml", OCAML)]);
    let why = "kfae.py was not graded: this course is answered in OCaml, and not in Python";
    assert_eq!(
        class(&course(&[], Some("ocaml")), &["kfae"], all),
        [format!("ada: there is no kfae.ml, and {why}"), format!("bob: kfae.ml | {why}")]
    );
    let found = class(&course(&[], None), &["control"], files(&[("ada/control.py", "")]));
    assert!(found[0].ends_with("control can be answered only in Rust, and not in Python"));
}
