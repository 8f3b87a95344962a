//! `reductio ci gradescope`

use std::fs::File;
use std::process::Command;

use serde_json::{Value, json};

use super::{COURSE, HIDDEN_NUMBER, bare, hand_in, instructor, link, meddle, seed_cache};
use super::{instructor_with_rules, shell, students};
use crate::support::{BINARY, Folder, Ran, kfae_with, kfae_with_in_vcc, sample};

const SUBMISSION: &str = "autograder/submission";
const HIDDEN_FILE: &str = "autograder/source/course/cases-1/kfae/g.toml";

/// What the mock's `curl` gives in place of rustup's installer.
const LINK_RUST: &str =
    r#"mkdir -p "$CARGO_HOME/bin"; ln -s "$SYSROOT/bin/rustc" "$CARGO_HOME/bin""#;
/// For another user, who may not reach the real one.
const COPY_RUST: &str = r#"mkdir -p "$CARGO_HOME"; cd "$SYSROOT"
cp -Rl bin lib "$CARGO_HOME" 2>/dev/null || cp -R bin lib "$CARGO_HOME""#;

pub fn make(folder: &Folder, more: &[&str]) -> Ran {
    let call =
        ["ci", "gradescope", "--out", "a.zip", "--course", "course.toml", "--binary", "small"];
    folder.run(&[&call, more].concat())
}

/// Unpacks the zip and runs `setup.sh`, with the scripts' absolute paths moved into `folder`.
pub fn image(folder: Folder, flags: &[&str], installer: &str) -> Folder {
    // Otherwise every image would build the kits of all languages.
    let settings = folder.read("course.toml");
    if !settings.contains("language") {
        folder.write("course.toml", format!("language = 'rust'\n{settings}"));
    }
    make(&folder, flags).exits(0);
    let mut zip = zip::ZipArchive::new(File::open(folder.path("a.zip")).unwrap()).unwrap();
    zip.extract(folder.path("autograder/source")).unwrap();
    for script in ["autograder/source/setup.sh", "autograder/source/run_autograder"] {
        let moved = |text: String, root: &str| {
            text.replace(&format!("/{root}"), &folder.path(root).to_string_lossy())
        };
        folder.write(
            script,
            ["autograder", "opt/reductio"].into_iter().fold(folder.read(script), moved),
        );
    }
    folder.write("stubs/apt-get", "#!/bin/sh\n");
    folder.write("stubs/curl", format!("#!/bin/sh\ncat <<'END'\n{installer}\nEND\n"));
    seed_cache(&folder, "opt/reductio/cache");
    let build = format!(
        "rm -r cases; chmod 755 . stubs/*; cd autograder; cp '{BINARY}' source/reductio
         cp source/run_autograder .; unset LD_LIBRARY_PATH
         SYSROOT=$(rustc --print sysroot) PATH=$OLDPWD/stubs:$PATH bash source/setup.sh"
    );
    shell(&folder, &build);
    folder
}

pub fn script(folder: &Folder) -> Command {
    let mut script = bare(folder, folder.path("autograder/run_autograder"));
    script.current_dir(folder.path("autograder"));
    script
}

pub fn results(folder: &Folder) -> Value {
    serde_json::from_str(&folder.read("autograder/results/results.json")).unwrap()
}

#[track_caller]
fn grade(folder: &Folder) -> Value {
    Ran::of(&mut script(folder)).exits(0);
    results(folder)
}

fn output(value: &Value) -> &str {
    value["output"].as_str().unwrap()
}

#[test]
#[ignore = "needs bash, Landlock and seccomp"]
fn each_kind_of_submission_gets_its_score_and_no_word_of_the_hidden_case() {
    let folder = image(instructor(), &[], LINK_RUST);
    for student in students() {
        hand_in(&folder, SUBMISSION, student.file.as_deref());
        let results = grade(&folder);
        assert_eq!(results["score"], student.score + student.hidden_score, "{results:#}");
        let tests = results["tests"].as_array().unwrap().iter();
        let row = |test: &Value| {
            json!([test["name"], test["score"], test["max_score"], test["visibility"]])
        };
        let expected = json!([
            ["kfae::g::add", student.score.min(2), 2, "visible"],
            ["kfae::hidden_1", student.hidden_score, 4, "after_published"],
            ["kfae::g::escape", student.score.saturating_sub(2), 3, "visible"],
        ]);
        assert_eq!(tests.map(row).collect::<Value>(), expected);
        let formats = ["output_format", "test_output_format", "test_name_format"];
        assert!(formats.iter().all(|key| results[key] == "text"));
        assert_eq!(results["stdout_visibility"], "hidden");

        let overview = output(&results);
        assert!(overview.contains(student.sign), "{overview}");
        assert!(overview.contains(&format!("kfae: {}/5 points", student.score)), "{overview}");
        assert!(!overview.contains("hidden_1") && overview.contains("above: 1 hidden case"));
        assert!(
            ![HIDDEN_NUMBER, "kept_back"].iter().any(|word| results.to_string().contains(word))
        );
    }
}

#[test]
#[ignore = "needs bash, Landlock and seccomp"]
fn only_the_answer_counts_wherever_it_lies() {
    let folder = instructor();
    folder.write("course.toml", format!("{COURSE}weights = {{ kfae = 0.1 }}"));
    let folder = image(folder, &["--hidden-visibility", "visible"], LINK_RUST);
    hand_in(&folder, SUBMISSION, None);
    meddle(&folder, SUBMISSION);
    assert_eq!(grade(&folder)["score"], 0);

    folder.write(&format!("{SUBMISSION}/hw 1/KFAE (2).rs"), sample("stack-kept"));
    let results = grade(&folder);
    assert_eq!(
        (&results["score"], &results["tests"][1]["visibility"]),
        (&0.6.into(), &"visible".into())
    );
    assert!(output(&results).starts_with("note: graded hw 1/KFAE (2).rs as kfae.rs\n"));
    assert!(output(&results).contains("kfae: 0.6/0.9 points"));
    assert!(output(&results["tests"][2]).contains("\n- expected  ⟨ (*) :: □ ‖ 5 :: 2 :: ■ ⟩"));

    hand_in(&folder, SUBMISSION, None);
    link(&folder, &format!("{SUBMISSION}/src/kfae.rs"), HIDDEN_FILE);
    assert!(output(&grade(&folder)).contains("src/kfae.rs is a link"));
}

#[test]
#[ignore = "needs bash, Landlock and seccomp"]
fn every_fault_leaves_a_result_that_says_it_is_no_grade() {
    let folder = image(instructor(), &[], LINK_RUST);
    hand_in(&folder, SUBMISSION, Some(&sample("right")));
    let fails = |script: &mut Command, why: &str| {
        shell(&folder, "rm -rf autograder/results");
        assert_ne!(Ran::of(script).complains(why).code, Some(0));
        let results = results(&folder);
        assert!(results["score"] == 0 && output(&results).contains("is not a grade"));
        assert!(!results.to_string().contains(HIDDEN_NUMBER));
    };
    fails(script(&folder).env("REDUCTIO_DISABLE_PROTECTIONS", "landlock,user"), "`private-files`");
    fails(script(&folder).env("REDUCTIO_DISABLE_PROTECTIONS", "seccomp"), "`network`");
    shell(&folder, "rm opt/reductio/cargo/bin/rustc");
    fails(&mut script(&folder), "to compile with");
    folder.write(HIDDEN_FILE, format!("{HIDDEN_NUMBER} = 1"));
    fails(&mut script(&folder), HIDDEN_NUMBER);
    shell(&folder, "rm autograder/source/reductio");
    fails(&mut script(&folder), "source/reductio");
}

#[test]
#[ignore = "needs bash, seccomp and root"]
fn without_landlock_another_user_id_keeps_the_hidden_cases() {
    let folder = image(instructor(), &[], COPY_RUST);
    let grade = |file: &str| {
        hand_in(&folder, SUBMISSION, Some(file));
        Ran::of(script(&folder).env("REDUCTIO_DISABLE_PROTECTIONS", "landlock")).exits(0);
        results(&folder)
    };
    // The handout is open to every user, which shows that Landlock is off.
    let paths = [
        "handout/README.md",
        HIDDEN_FILE,
        "autograder/source/reductio",
        "autograder/results/results.json",
    ];
    let paths = paths.map(|path| folder.path(path));
    let results = grade(&kfae_with_in_vcc(&format!(
        r#"print!("{{:?}}", {paths:?}.map(|path| std::fs::File::open(path).is_ok()));"#
    )));
    assert_eq!(results["score"], 9);
    assert!(output(&results).contains("[true, false, false, false]"), "{results:#}");

    let results = grade(&kfae_with(&format!("compile_error!(include_str!({:?}));", paths[1])));
    assert!(output(&results).contains("Permission denied"), "{results:#}");
    assert!(!results.to_string().contains(HIDDEN_NUMBER));
}

#[test]
#[ignore = "needs bash, root and runsc"]
fn the_bundle_grades_under_gvisor() {
    let folder = image(instructor(), &[], COPY_RUST);
    let paths = [HIDDEN_FILE, "autograder/source/reductio"].map(|path| folder.path(path));
    let code = format!(r#"print!("{{:?}}", {paths:?}.map(|it| std::fs::File::open(it).is_ok()));"#);
    hand_in(&folder, SUBMISSION, Some(&kfae_with_in_vcc(&code)));
    let script = "autograder/run_autograder; cat autograder/results/results.json";
    let ran = Ran::of(&mut crate::gvisor::shell(&folder, script)).exits(0);
    let results = ran.complains("warning: `running-programs` is missing").json();
    assert!(results["score"] == 9 && output(&results).contains("[false, false]"), "{results:#}");
}

#[test]
fn a_bad_call_writes_no_zip_and_replaces_none() {
    let folder = instructor();
    for rust in ["1.84.1", "stable; ls", "1"] {
        make(&folder, &["--rust", rust]).exits(2).complains("a version from 1.85");
    }
    assert!(!folder.path("a.zip").exists());
    make(&folder, &["--rust", "1.85.1"]).exits(0);
    let zip = zip::ZipArchive::new(File::open(folder.path("a.zip")).unwrap());
    let setup = std::io::read_to_string(zip.unwrap().by_name("setup.sh").unwrap()).unwrap();
    assert!(setup.contains("--default-toolchain 1.85.1\n"));
    make(&folder, &[]).exits(2).complains("a.zip exists already");
}

#[test]
#[ignore = "needs bash, Landlock and seccomp"]
fn an_exercise_from_a_rules_file_is_scored_with_its_hidden_cases() {
    let (folder, score) = instructor_with_rules();
    let folder = image(folder, &[], LINK_RUST);
    shell(&folder, &format!("mv handout {SUBMISSION}; echo > {SUBMISSION}/rules/imp.toml"));
    let results = grade(&folder);
    let sum = |visibility: &str, key: &str| -> u64 {
        let tests = results["tests"].as_array().unwrap().iter();
        let tests = tests.filter(|test| test["visibility"] == visibility);
        tests.map(|test| test[key].as_u64().unwrap()).sum()
    };
    assert_eq!([sum("visible", "score"), sum("after_published", "max_score")], [score, 100]);
    assert!(output(&results).contains("rule While"), "{results:#}");
    assert!(!results.to_string().contains(HIDDEN_NUMBER));
}
