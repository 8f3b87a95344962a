//! `run` and `trace`.

use serde_json::{Value, json};

use crate::support::*;

fn run(args: &[&str]) -> Ran {
    Folder::new().run(args)
}

fn json_lines(ran: &Ran) -> Vec<Value> {
    ran.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn run_prints_the_value() {
    let programs = [
        ("-3 * 4", "-12"),
        ("2 * val y = 4; y + 1", "10"),
        ("λx.x", "<function>"),
        ("vcc k; k", "<continuation>"),
    ];
    for (program, value) in programs {
        assert_eq!(run(&["run", "-e", program]).exits(0).stdout, format!("{value}\n"));
    }
}

#[test]
fn run_reports_an_error_by_its_kind() {
    let ran = run(&["run", "-e", "1(x)"]).exits(1);
    assert_eq!((&*ran.stdout, &*ran.stderr), ("", "error: free identifier: x\n"));
    run(&["run", "--steps", "50", "-e", "{ vcc k; k }({ vcc k; k })"])
        .exits(1)
        .complains("error: out of steps");
    let squares = format!("val f = x => x * x; {}9{}", "f(".repeat(30), ")".repeat(30));
    run(&["run", "-e", &squares]).exits(1).complains("error: too large: a number grew past");
}

#[test]
fn a_parse_error_points_at_the_place() {
    let folder = Folder::new();
    folder.write("p.kfae", "val x = 1;\nx × 2");
    folder.run(&["run", "p.kfae"]).exits(2).complains("p.kfae:2:3: ").complains("`*`");
    folder
        .run(&["trace", "-e", "(1 + 2"])
        .exits(2)
        .complains("-e:1:1: this bracket is never closed");
    folder.run(&["run", "absent.kfae"]).exits(2).complains("cannot read absent.kfae");
    folder
        .run(&["run", "--exercise", "kfea", "-e", "1"])
        .exits(2)
        .complains("did you mean `kfae`?");
}

#[test]
fn trace_prints_each_state_with_its_rule() {
    let traces = [&[][..], &["--ascii"]].map(|more| {
        run(&[&["trace", "--case", "escape_from_addition"], more].concat()).exits(0).stdout
    });
    insta::assert_snapshot!(traces.join("\n"));
}

#[test]
fn trace_as_json_has_a_line_for_each_completed_step_and_one_for_the_outcome() {
    let lines =
        json_lines(&run(&["trace", "--format", "json", "-e", "2 * { vcc k; 3 + k(5) }"]).exits(0));
    let (last, steps) = lines.split_last().unwrap();
    let rules: Vec<_> = steps.iter().map(|step| step["rule"].as_str().unwrap()).collect();
    assert_eq!(rules.join(" "), "Mul1 Num Vcc Add1 Num App1 Id Num App2Cont Mul2");
    assert!(steps.iter().zip(1..).all(|(line, step)| line["step"] == step));
    assert_eq!(*last, json!({"value": "10"}));
    let lines = json_lines(&run(&["trace", "--format", "json", "-e", "-1(x)"]).exits(1));
    assert_eq!((lines.len(), &lines[2]), (3, &json!({"error": "free identifier"})));
}

#[test]
fn trace_mine_says_where_the_runs_agree() {
    let folder = Folder::new();
    folder.write("kfae.rs", sample("right-operand-first"));
    let trace = |more: &[&str]| {
        folder.run(&[&["trace", "--mine", "--file", "kfae.rs", "-e"], more].concat())
    };
    trace(&["2 * 3"]).exits(0).prints("PASS").omits("differs");
    let lines = json_lines(&trace(&["2 * (3 + 4)", "--format", "json"]).exits(1));
    assert_eq!(lines.iter().position(|line| line["same"] == false), Some(2));
}

#[test]
fn a_state_whose_text_would_be_exponential_prints_small() {
    let program: String = (0..60).map(|n| format!("val f{n} = x => x; ")).collect();
    let ran = run(&["trace", "-e", &(program + "f0")]).exits(0);
    assert!(ran.stdout.lines().all(|line| line.len() < 600));
}

#[test]
fn a_program_runs_in_a_workspace_that_has_lost_its_cases() {
    let folder = Folder::new();
    folder.run(&["init"]).exits(0);
    std::fs::remove_dir_all(folder.path("cases")).unwrap();
    folder.run(&["run", "-e", "6 * 7"]).exits(0).prints("42");
    folder.run(&["trace", "-e", "6 * 7"]).exits(0).prints("value: 42");
}
