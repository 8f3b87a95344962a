//! `reductio ci github`

use serde_json::Value;

use super::actions::{Job, Runner, TOKEN, commands, decode};
use super::{
    HIDDEN_NUMBER, hand_in, instructor, instructor_with_rules, link, meddle, shell, students,
};
use crate::support::{
    BINARY, Folder, cases_of, edited, exercises, kfae_with_in_vcc, sample, solution,
};

const WORKFLOW: &str = "handout/.github/workflows/reductio.yml";

/// With a workflow in the handout that installs from a made-up archive.
pub fn runner_for(folder: Folder) -> Runner {
    folder.write("reductio-0/reductio", format!("#!/bin/sh\nexec '{BINARY}' \"$@\"\n"));
    let pack = "chmod +x reductio-0/reductio; tar -czf r.tar.gz reductio-0; sha256sum r.tar.gz";
    let (sum, url) =
        (shell(&folder, pack), format!("file://{}", folder.path("r.tar.gz").display()));
    folder.run(&["ci", "github", "handout", "--archive", &url, "--sha256", &sum[..64]]).exits(0);
    Runner::new(folder)
}

fn push(runner: &mut Runner, file: Option<&str>) -> Job {
    hand_in(&runner.folder, "repository", file);
    runner.push()
}

/// The sum that the reporter records, the sum that it prints in its log, and the maximum.
fn totals(runners: &[Value]) -> [f64; 3] {
    let mut totals = [0.0; 3];
    for runner in runners {
        let tests = runner["tests"].as_array().unwrap();
        let passed = tests.iter().filter(|test| test["status"] == "pass").count();
        let most = runner["max_score"].as_f64().unwrap();
        totals[0] += tests.iter().map(|test| test["score"].as_f64().unwrap()).sum::<f64>();
        totals[1] += passed as f64 / tests.len() as f64 * most;
        totals[2] += most;
    }
    totals
}

#[test]
#[ignore = "needs bash, curl, tar, Landlock and seccomp"]
fn each_kind_of_submission_gets_its_score_summary_and_annotation() {
    let annotations = [
        None,
        Some(
            "::error file=src/kfae.rs,line=50,title=kfae%3A wrong state at step 9%2C rule App2Cont::",
        ),
        Some("::error file=src/kfae.rs,line=18,col="),
        Some("::error file=src/kfae.rs,title=kfae%3A missing::there is no src/kfae.rs"),
        Some("::error file=src/kfae.rs,line=30,title=kfae%3A timeout"),
    ];
    let mut runner = runner_for(instructor());
    for (index, (student, annotation)) in students().iter().zip(annotations).enumerate() {
        let job = push(&mut runner, student.file.as_deref());
        let (score, passes) = (student.score as f64, student.score == 5);
        assert_eq!((job.code, job.installed), ((!passes).into(), index == 0), "{}", job.log);
        assert_eq!(totals(&job.reported), [score, score, 5.0]);
        assert_eq!(job.reported.iter().all(|runner| runner["status"] == "pass"), passes);
        let [recorded, _, most] = totals(&[decode(&job.values["steps.check.outputs.result"])]);
        assert_eq!((recorded, most), (score, 5.0));

        assert!(job.summary.starts_with(&format!("## {score}/5 points\n")), "{}", job.summary);
        assert!(
            job.summary.contains(student.sign) && job.log.contains(student.sign),
            "{}",
            job.log
        );
        assert!(!job.log.contains(HIDDEN_NUMBER) && job.log.contains("not checked: 1 hidden case"));
        match (&commands(&job.log)[..], annotation) {
            ([], None) => {}
            ([only], Some(start)) if only.starts_with(start) => {}
            other => panic!("{other:?}"),
        }
    }
}

#[test]
#[ignore = "needs bash, curl, tar, Landlock and seccomp"]
fn the_summary_has_rules_and_diffs_whatever_else_the_repository_holds() {
    let mut runner = runner_for(instructor());
    hand_in(&runner.folder, "repository", Some(&sample("stack-kept")));
    meddle(&runner.folder, "repository");
    let job = runner.push();
    assert_eq!(totals(&job.reported), [2.0, 2.0, 5.0], "{}", job.log);
    for part in ["| wrong | `App2Cont` |", "```diff\n", "\n+ yours     ⟨ (*) :: □ ‖ 5 :: 3 :: 2"]
    {
        assert!(job.summary.contains(part), "{}", job.summary);
    }
}

#[test]
#[ignore = "needs bash, curl, tar, Landlock and seccomp"]
fn a_wrong_rule_is_marked_on_its_arm_in_a_helper_or_else_on_its_function() {
    let folder = Folder::new();
    folder.write("cases/cps-basics/g.toml", cases_of(&["fact(3)"]));
    folder.write("cases/cps-one-pass/g.toml", cases_of(&["print(1)"]));
    folder.run(&["init", "handout", "--cases", "cases"]).exits(0);
    let mistakes = [
        ("cps-basics", "k.call(n * m)", "k.call(n + m)", "pub fn fact("),
        ("cps-one-pass", "send(k, print(v))", "send(k, v)", "Form::Print(a) =>"),
    ];
    let starts = mistakes.map(|(exercise, old, new, marked)| {
        let file = format!("src/{}.rs", exercise.replace('-', "_"));
        let text = edited(&solution(exercise), old, new);
        folder.write(&format!("handout/{file}"), &text);
        let line = text.lines().position(|line| line.contains(marked)).unwrap() + 1;
        format!("::error file={file},line={line},")
    });
    let mut runner = runner_for(folder);
    shell(&runner.folder, "mv handout repository");
    let job = runner.push();
    assert!(starts.iter().all(|start| job.log.contains(start)), "{starts:?}\n{}", job.log);
}

#[test]
#[ignore = "needs bash, curl, tar, Landlock and seccomp"]
fn a_student_s_text_is_no_command_and_ends_no_code_block() {
    let text =
        r"\n::error::forged\n \t::add-mask::5\r::notice::x\nx ##[error]forged %0A\n````\n# Forged";
    let mut runner = runner_for(instructor());
    for code in
        [format!(r#"print!("{text}"); panic!("{text}");"#), format!(r#"compile_error!("{text}");"#)]
    {
        let job = push(&mut runner, Some(&kfae_with_in_vcc(&code)));
        let [annotation] = commands(&job.log)[..] else { panic!("{}", job.log) };
        assert!(annotation.starts_with("::error file=src/kfae.rs,line=30,"), "{annotation}");
        assert!(annotation.contains("forged %250A") && job.log.contains(": :error::forged"));
        let (before, block) = job.summary.split_once("`````diff\n").unwrap();
        assert!(!before.contains("Forged") && block.ends_with("\n`````\n"), "{}", job.summary);
    }
    // An error of reductio's own may quote the student too.
    runner.folder.write("repository/cases/kfae/mine.toml", "\"\\n::error::x\" = 1 ##[error]");
    let job = runner.push();
    assert_eq!((job.code, commands(&job.log), job.reported.len()), (2, vec![], 0), "{}", job.log);
    assert!(job.log.contains("mine.toml:1:1"), "{}", job.log);
}

#[test]
#[ignore = "needs bash, curl, tar, Landlock and seccomp"]
fn a_fault_in_any_step_leaves_a_summary_that_is_no_grade() {
    let mut runner = runner_for(instructor());
    let mut fails = |script: &str, cause: &str| {
        shell(&runner.folder, script);
        let job = push(&mut runner, Some(&sample("right")));
        assert!(job.code != 0 && job.reported.is_empty(), "{}", job.log);
        assert!(job.summary.starts_with("## Not graded\n"), "{}", job.summary);
        assert_eq!(job.summary.matches("not a grade").count(), 1);
        assert!(job.summary.contains(cause) && !job.summary.contains("points"), "{}", job.summary);
        job
    };
    fails("mv r.tar.gz away", "could not be installed");
    let job = fails("mv away r.tar.gz; echo = > handout/cases/kfae/a.toml", "a.toml:1:1");
    let result = decode(&job.values["steps.check.outputs.result"]);
    assert_eq!((&result["status"], &result["max_score"]), (&"error".into(), &0.into()));
}

#[test]
#[ignore = "needs bash, curl, tar, Landlock and seccomp"]
fn the_runner_s_files_and_variables_are_out_of_reach() {
    let mut runner = runner_for(instructor());
    runner.folder.write("temp/token", TOKEN);
    let [token, output] = ["temp/token", "temp/output"].map(|path| runner.folder.path(path));
    let code = format!(
        r#"panic!("{{:?}}", (
            option_env!("ACTIONS_RUNTIME_TOKEN"), std::env::var("ACTIONS_RUNTIME_TOKEN").ok(),
            std::fs::read_to_string({token:?}).ok(), std::fs::write({output:?}, "a=b").ok(),
        ));"#
    );
    let job = push(&mut runner, Some(&kfae_with_in_vcc(&code)));
    assert!(job.log.contains("(None, None, None, None)"), "{}", job.log);

    for (name, code) in [("src/kfae.rs", 1), ("src/KFAE.rs", 1), ("cases/kfae/a.toml", 2)] {
        hand_in(&runner.folder, "repository", None);
        link(&runner.folder, &format!("repository/{name}"), "temp/token");
        let job = runner.push();
        assert!(job.log.contains(&format!("{name} is a link")), "{}", job.log);
        assert!(job.code == code && !job.log.contains(TOKEN), "{}", job.log);
    }
}

#[test]
#[ignore = "needs bash, curl, tar, Landlock and seccomp"]
fn the_outputs_stay_within_github_s_limits_when_every_exercise_fails() {
    let folder = Folder::new();
    folder.run(&["init", "handout"]).exits(0);
    let mut runner = runner_for(folder);
    shell(&runner.folder, "mv handout repository");
    let errors = format!("compile_error!(\"{}\");\n", "`𝜅".repeat(2000)).repeat(6);
    for exercise in exercises() {
        runner.folder.write(&format!("repository/src/{}.rs", exercise.replace('-', "_")), &errors);
    }
    let job = runner.push();
    let result = decode(&job.values["steps.check.outputs.result"]);
    assert_eq!(result["tests"].as_array().unwrap().len(), exercises().len());
    assert_eq!(totals(&job.reported)[..2], [0.0, 0.0]);
    assert!(
        job.summary.len() <= 1 << 20 && job.summary.matches("```diff").count() == exercises().len()
    );
    let annotations = commands(&job.log);
    assert_eq!(annotations.len(), 10);
    for exercise in exercises() {
        assert!(annotations.iter().any(|line| line.contains(&format!("title={exercise}%3A"))));
    }
}

#[test]
#[ignore = "needs bash, curl, tar, Landlock and seccomp"]
fn an_archive_with_another_checksum_is_not_run() {
    let mut runner = runner_for(instructor());
    shell(&runner.folder, "echo >> r.tar.gz");
    let job = push(&mut runner, Some(&sample("right")));
    assert!(job.code != 0 && job.log.contains("reductio.tar.gz: FAILED"), "{}", job.log);
    assert!(job.reported.is_empty() && !runner.folder.path("temp/reductio/bin").exists());
}

#[test]
#[ignore = "needs bash, git, Landlock and seccomp"]
fn a_plain_check_installs_the_pinned_commit() {
    let folder = instructor();
    let main = format!(
        "use std::os::unix::process::CommandExt;
         fn main() {{ _ = std::process::Command::new({BINARY:?}).args(std::env::args().skip(1)).exec() }}"
    );
    let package = "name = \"reductio\"\nversion = \"0.0.0\"\n";
    folder.write("origin/src/main.rs", main);
    folder.write("origin/Cargo.toml", format!("[package]\n{package}edition = \"2024\"\n"));
    folder.write("origin/Cargo.lock", format!("version = 4\n[[package]]\n{package}"));
    let commit =
        "git add .; git -c user.name=a -c user.email=a@localhost commit -q --no-gpg-sign -m a";
    let script = format!(
        "cd origin; git init -q; {commit}; git rev-parse HEAD; echo later > src/main.rs; {commit}"
    );
    let (rev, url) =
        (shell(&folder, &script), format!("file://{}", folder.path("origin").display()));
    folder
        .run(&["ci", "github", "handout", "--git", &url, "--rev", &rev, "--no-reporter"])
        .exits(0);
    let job = push(&mut Runner::new(folder), Some(&sample("right")));
    assert_eq!((job.code, job.reported.len()), (0, 0), "{}", job.log);
    assert!(job.summary.starts_with("## 5/5 points"));
}

#[test]
fn a_bad_call_writes_no_workflow_and_replaces_none() {
    let (folder, rev) = (instructor(), "a".repeat(40));
    let git = |place, url, rev| folder.run(&["ci", "github", place, "--git", url, "--rev", rev]);
    let url = "https://example.org/r.git";
    git("handout", url, "main").exits(2).complains("a tag or a branch can move");
    git("handout", "../r", &rev).exits(2).complains("is not a URL");
    git("handout", "https://example.org/${{ a }}", &rev).exits(2).complains("holds '$'");
    git("handout", "https://me:pw@example.org/r", &rev).exits(2).complains("holds a login");
    git("cases", url, &rev).exits(2).complains("not the top folder of a student's workspace");
    folder.run(&["ci", "github", "handout", "--archive", url]).exits(2).complains("--sha256");
    folder.run(&["ci", "github", "handout"]).exits(2).complains("--archive");
    assert!(!folder.path(WORKFLOW).exists());
    folder.write(WORKFLOW, "mine");
    git("handout", url, &rev).exits(2).complains("exists already");
    assert_eq!(folder.read(WORKFLOW), "mine");
}

#[test]
#[ignore = "needs bash, curl, tar, Landlock and seccomp"]
fn an_exercise_from_a_rules_file_is_scored_and_annotated() {
    let (folder, score) = instructor_with_rules();
    let mut runner = runner_for(folder);
    shell(&runner.folder, "mv handout repository; rm -r cases");
    let job = runner.push();
    let [recorded, _, most] = totals(&job.reported);
    assert_eq!((job.code, recorded, most), (1, score as f64, 100.0), "{}", job.log);
    assert!(job.summary.contains("| wrong | `While` |"), "{}", job.summary);
    assert!(commands(&job.log)[0].starts_with("::error file=src/imp.rs,line=20,"), "{}", job.log);
}
