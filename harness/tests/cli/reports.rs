//! What `check` says about wrong answers.

use serde_json::json;

use crate::support::*;

const ESCAPE: &str =
    "[[case]]\nname = \"escape\"\nprogram = \"2 * { vcc k; 3 + k(5) }\"\nvalue = 10\npoints = 2\n";
const JSON: &[&str] = &["--format", "json"];

#[test]
fn a_failure_shows_its_step_rule_states_hint_and_smallest_program() {
    insta::assert_snapshot!(
        Folder::new().check(&sample("stack-kept"), ESCAPE, &[]).exits(1).stdout
    );
}

#[test]
fn json_gives_the_same_verdict() {
    let report = Folder::new().check(&sample("stack-kept"), ESCAPE, JSON).exits(1).json();
    assert_eq!([&report["schema"], &report["score"], &report["max_score"]], [1, 0, 2]);
    let case = json!({"id": "kfae::g::escape", "verdict": "wrong-state", "score": 0, "max_score": 2,
        "divergence": {"step": 9, "rule": "App2Cont"}});
    assert_eq!(report["exercises"][0]["cases"], json!([case]));
    assert_eq!(rules(&report, "wrong"), ["App2Cont"]);
    assert_eq!(rules(&report, "unchecked"), ["Add2", "Fun", "App2Fun", "App2Error"]);
    assert_eq!(report["exercises"][0]["findings"][0]["misconception"], "stack-not-restored");
}

#[test]
fn the_right_value_by_wrong_steps_fails_unless_only_the_result_is_checked() {
    let (folder, source, cases) =
        (Folder::new(), sample("right-operand-first"), cases_of(&["5 * (1 + 2)"]));
    let ran = folder.check(&source, &cases, &[]).exits(1);
    ran.prints("wrong state at step 3, rule Add1")
        .prints("The final value, 15, was right all the same.");
    folder.check(&source, &(cases + "check = \"result\""), &[]).exits(0);
}

#[test]
fn a_difference_is_placed_exactly_however_late_it_comes() {
    let source = edited(&solution("kfae"), "Value::Num(n1 * n2)", "Value::Num(n1 + n2)");
    // A sum of n terms takes 3n - 2 steps. These lie on each side of where marks become sparse.
    let terms = [1364, 1365, 1366, 2730, 2731, 20_000];
    let case = |n| {
        format!(
            "[[case]]\nname = \"c{n}\"\nprogram = [\"3 * (\", {{ repeat = {}, text = \"1 + \" }}, \"1)\"]\n",
            n - 1
        )
    };
    let report = Folder::new().check(&source, &terms.map(case).concat(), JSON).exits(1).json();
    for (case, terms) in report["exercises"][0]["cases"].as_array().unwrap().iter().zip(terms) {
        assert_eq!(case["divergence"], json!({"step": 3 * terms + 1, "rule": "Mul2"}));
    }
    assert_eq!(report["exercises"][0]["findings"][0]["smallest"], "0 * 1");
}

#[test]
fn a_difference_inside_a_closure_is_pointed_at() {
    let spoiled = "Value::Closure(x, body, env.extend(\"extra\".into(), Value::Num(7.into())))";
    let source = edited(
        &solution("kfae"),
        "s.push(Value::Closure(x, body, env))",
        &format!("s.push({spoiled})"),
    );
    let ran = Folder::new().check(&source, &cases_of(&["x => x"]), &[]).exits(1);
    ran.prints(
        "the stack › value 1 › its environment › `extra`\n- expected  not bound\n+ yours     7\n",
    );
}

#[test]
fn a_difference_deep_in_a_long_stack_is_pointed_at() {
    let spoil_bottom = "let mut all: Vec<_> = s.iter().cloned().collect();
        if let Some(last) = all.last_mut() { *last = Value::Num(99.into()); }
        let s = all.into_iter().rev().fold(Stack::empty(), Stack::push);";
    let program = format!("{}vcc k; 0{}", "1 + (".repeat(40), ")".repeat(40));
    let source = edited(
        &kfae_with_in_vcc(""),
        "Ok((k.push(Frame::Eval(env.extend(x, here)",
        &format!("{spoil_bottom} Ok((k.push(Frame::Eval(env.extend(x, here)"),
    );
    let ran = Folder::new().check(&source, &cases_of(&[&program]), &[]).exits(1);
    ran.prints("the stack › value 40\n- expected  1\n+ yours     99\n");
}

#[test]
fn one_cause_is_shown_once_and_the_report_is_the_same_for_any_jobs() {
    let folder = Folder::new();
    folder.write("kfae.rs", sample("right-operand-first"));
    let with_jobs =
        |jobs| folder.run(&["check", "--file", "kfae.rs", "--jobs", jobs]).exits(1).stdout;
    let report = with_jobs("1");
    assert_eq!(report.matches("FAIL").count(), 1, "{report}");
    assert!(report.contains("fail in the same way") && report.lines().count() < 40, "{report}");
    assert_eq!(with_jobs("5"), report);
}

#[test]
fn an_unwritten_rule_hides_no_other() {
    let source = edited(&sample("stack-kept"), "Ok((k, s.push(Value::Num(n))))", "todo!(\"Num\")");
    let folder = Folder::new();
    let report = folder.check(&source, ESCAPE, JSON).exits(1).json();
    assert_eq!(verdicts(&report), ["todo"]);
    assert_eq!((rules(&report, "todo"), rules(&report, "wrong")), (vec!["Num"], vec!["App2Cont"]));
    assert_eq!(rules(&report, "ok"), ["Add1", "Mul1", "Mul2", "Id", "App1", "Vcc"]);
    folder.check(&source, ESCAPE, &[]).prints("kept the current stack").prints("TODO Num");
}

#[test]
fn a_generated_failure_is_shrunk_to_a_case_that_can_be_kept() {
    let (folder, source) = (Folder::new(), sample("stack-kept"));
    let generated = "[[case]]\nname = \"many\"\ngenerate = { programs = 200, size = 30 }\n";
    let report = folder.check(&source, generated, &[]).exits(1).stdout;
    let kept: Vec<_> =
        report.lines().skip_while(|line| line.trim() != "[[case]]").take(3).collect();
    let again = folder.check(&source, &kept.join("\n"), JSON).exits(1).json();
    assert_eq!(again["exercises"][0]["cases"][0]["divergence"]["rule"], "App2Cont");
    folder.check(&solution("kfae"), &kept.join("\n"), &[]).exits(0);
}

#[test]
fn the_next_command_works_as_printed() {
    let folder = Folder::new();
    let report = folder.check(&sample("stack-kept"), ESCAPE, &[]).stdout;
    let next = report.lines().find_map(|line| line.strip_prefix("  next      reductio ")).unwrap();
    insta::assert_snapshot!(folder.run(&next.split(' ').collect::<Vec<_>>()).exits(1).stdout);
}

#[test]
fn compile_errors_are_at_the_students_path_and_line() {
    let folder = Folder::new();
    let source = edited(&solution("kfae"), "n1 + n2", "n1 + n3");
    let line = source.lines().position(|line| line.contains("n3")).unwrap() + 1;
    folder.write("my work/kfae.rs", source);
    let ran = folder.run(&["check", "--file", "my work/kfae.rs"]).exits(1);
    ran.prints("error[E0425]").prints(&format!("my work/kfae.rs:{line}:")).omits("submission/");
}

#[test]
fn unsafe_code_and_a_missing_function_are_compile_errors() {
    let folder = Folder::new();
    folder
        .check(&kfae_with("unsafe {}"), ESCAPE, &[])
        .exits(1)
        .prints("usage of an `unsafe` block");
    folder.check("", ESCAPE, &[]).exits(1).prints("must define `pub fn reduce`");
}

#[test]
fn colour_honours_pipes_and_no_color() {
    let folder = Folder::new();
    folder.check(&sample("stack-kept"), ESCAPE, &[]).omits("\x1b");
    let mut command = folder.command(&["check", "--file", "kfae.rs", "--cases", "cases"]);
    Ran::of(command.env("CLICOLOR_FORCE", "1")).prints("\x1b[");
    Ran::of(command.env("NO_COLOR", "1")).omits("\x1b");
}

#[test]
fn scores_add_up_exactly() {
    let cases =
        (0..10).map(|n| format!("[[case]]\nname = \"c{n}\"\nprogram = \"{n}\"\npoints = 0.1\n"));
    let ran = Folder::new().check(&solution("kfae"), &cases.collect::<String>(), JSON).exits(0);
    ran.prints("\"score\":1,\"max_score\":1,").prints("\"score\":0.1,");
}

#[test]
fn a_filter_is_owned_up_to() {
    let ran =
        Folder::new().check(&solution("kfae"), &cases_of(&["1", "2", "3"]), &["--case", "kfae*c2"]);
    ran.exits(0).prints("1 of 1 case pass; not checked: 2 filtered-out cases");
}

#[test]
fn nothing_of_a_hidden_case_is_shown() {
    let hidden = "[[case]]\nname = \"marker\"\nprogram = \"vcc marker; 1\"\nhidden = true\nhint = \"marker\"\n";
    let remember = "thread_local!(static SEEN: std::cell::RefCell<String> = Default::default());
        SEEN.with_borrow_mut(|seen| { *seen += &k.to_string(); println!(\"{seen}\"); });
        if k.to_string().contains(\"vcc\") { panic!(\"{k}\") }";
    let (folder, cases) = (Folder::new(), format!("{hidden}{}", cases_of(&["1 + 2", "vcc k; 2"])));
    for format in ["human", "json"] {
        let ran = folder.check(&kfae_with(remember), &cases, &["--jobs", "1", "--format", format]);
        ran.exits(1).omits("marker").prints("kfae::hidden_1").prints("1 + 2");
    }
    folder
        .check(&solution("kfae"), &cases, &["--case", "mark"])
        .exits(2)
        .complains("no case matches");
    folder.run(&["trace", "--cases", "cases", "--case", "marke"]).exits(2).omits("marker");
    folder.run(&["trace", "--cases", "cases", "--case", "marker"]).exits(2).omits("vcc");
}
