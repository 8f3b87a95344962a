//! A course's settings, from the handout to the grades.

use crate::grade_support::{BROKEN, course};
use crate::support::*;

/// The `toml` block of the instructor's guide that begins with the comment `# path`.
fn from_the_guide(path: &str) -> String {
    let guide = repository_text("docs/instructors.md").replace("\r\n", "\n");
    let (_, rest) = guide.split_once(&format!("```toml\n# {path}\n")).unwrap();
    rest.split_once("```").unwrap().0.to_owned()
}

#[test]
fn the_guides_handout_has_no_hidden_case_and_is_graded_with_it() {
    let folder = Folder::new();
    for path in ["course.toml", "my-cases/kfae/exam.toml"] {
        folder.write(path, from_the_guide(path));
    }
    folder.run(&["init", "class/ada", "--course", "course.toml"]).exits(0);
    for (name, text) in folder.files("class") {
        let secrets = ["escape_twice", "a(b(3))", "exam.toml", "my-cases"];
        assert!(!secrets.iter().any(|it| text.contains(it) || name.contains(it)), "{name}");
    }
    folder.write("class/ada/src/kfae.rs", solution("kfae"));
    // Were this kit used, nothing would compile.
    let kit = folder
        .files("class")
        .into_keys()
        .find(|name| name.ends_with("/lib.rs") && name.contains("kit"));
    folder.write(&format!("class/{}", kit.unwrap()), "}");
    let args = ["class", "--course", "course.toml", "--out", "out"];
    Ran::of(&mut folder.grade_command(&args)).exits(0);
    assert_eq!(
        folder.columns("out", &["student", "score", "max_score", "notes"]),
        ["ada 105 105 "]
    );
}

#[test]
fn of_a_whole_workspace_only_the_edited_exercise_is_taken() {
    let folder = Folder::new();
    for student in ["class/ada", "class/bob"] {
        folder.run(&["init", student]).exits(0);
    }
    folder.write("class/ada/src/kfae.rs", BROKEN);
    let ran = Ran::of(&mut folder.grade_command(&["class", "--out", "out"]));
    ran.exits(0).prints("Grading kfae for 2 students");
    assert_eq!(folder.columns("out", &["status", "notes"]), ["compile-error ", "graded "]);
}

#[test]
fn exercises_are_weighted_and_each_has_a_column() {
    let folder = course();
    folder.write("cases/fae-cps/g.toml", cases_of(&["1 + 2"]));
    folder.write("course.toml", "[weights]\nfae-cps = 0.1\nkfae = 0.1\n");
    folder.hand_in("ada", &solution("kfae")).hand_in("bob", &solution("kfae"));
    folder.write("class/ada/fae_cps.rs", solution("fae-cps"));
    let grade = || folder.grade("out", &["--course", "course.toml"]).exits(0);
    grade().prints("Grading fae-cps, kfae").prints("fae-cps: the file is missing");
    let rows = folder.columns("out", &["score", "status", "fae-cps", "kfae"]);
    assert_eq!(rows, ["0.3 graded 0.1 0.2", "0.2 partial 0 0.2"]);
    folder.write("cases/fae-cps/h.toml", cases_of(&["7"]));
    grade().prints("Judged 1 file; 2 unchanged");
}

#[test]
fn the_seed_decides_the_generated_programs() {
    let folder = Folder::new();
    let case = "[[case]]\nname = 'random'\ngenerate = { programs = 1, size = 30 }\n";
    folder.write("cases/kfae/g.toml", case).hand_in("ada", &kfae_with(r#"println!("{k:?}");"#));
    let printed = |out: &str, seed: u32| {
        folder.write("course.toml", format!("seed = {seed}"));
        folder.grade(out, &["--course", "course.toml"]).exits(0);
        folder.results(out)["students"][0]["exercises"][0]["report"]["cases"][0]["output"].clone()
    };
    let first = printed("first", 7);
    assert_eq!(first, printed("again", 7));
    assert_ne!(first, printed("other", 8));
}

#[test]
fn an_endless_file_gets_one_grade_for_any_jobs() {
    let folder = Folder::new();
    let programs = [&["1"][..], &["vcc k; 1"; 40], &["2"]].concat();
    folder.write("cases/kfae/g.toml", cases_of(&programs));
    folder.write("course.toml", "[limits]\ncase_seconds = 0.1\nsubmission_seconds = 0.25\n");
    folder.hand_in("ada", &kfae_with_in_vcc("while true {}"));
    for jobs in ["1", "4"] {
        folder.grade(jobs, &["--course", "course.toml", "--jobs", jobs]).exits(0);
    }
    assert_eq!(folder.files("1"), folder.files("4"));
    assert_eq!(folder.grades("1"), ["ada 2 graded"]);
    assert!(folder.read("1/feedback/ada.txt").contains("40 fail in the same way"));
}
