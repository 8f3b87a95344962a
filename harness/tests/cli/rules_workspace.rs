//! The workspace and the kit that a rules file gives.

use toml_edit::{DocumentMut, Item, Table, value};

use crate::rules_support::{BFAE, Example, IMP};
use crate::support::*;

fn inside(folder: &Folder, args: &[&str]) -> Ran {
    Ran::of(folder.command(args).current_dir(folder.path("mine")))
}

#[test]
fn generated_and_shipped_exercises_compile_together_without_a_warning() {
    let folder = Folder::new();
    let examples = ["cek", "cesk", "imp", "kfae", "lambda"].into_iter();
    let examples = examples.chain(["cose212/bfae", "cose212/fae-cps", "cose212/tfae"]).map(Example);
    let mut names = vec!["match", "main"];
    folder.write("main.toml", BFAE.rules());
    folder.write("match.toml", repository_text("reference/rules/tests/files/names.toml"));
    for example in examples {
        folder.write(&example.rules_file(), example.rules());
        names.push(example.name());
    }
    // One written case for each saves deriving them.
    for name in &names {
        let program = [("imp", "skip"), ("lambda", "x")].into_iter().find(|it| it.0 == *name);
        folder.write(&format!("cases/{name}/g.toml"), cases_of(&[program.map_or("1", |it| it.1)]));
    }
    let files: Vec<_> = names.iter().map(|name| format!("{name}.toml")).collect();
    names.push("exceptions");
    let settings = format!("exercises = {names:?}\nrules = {files:?}\ncases = [\"cases\"]");
    folder.write("course.toml", settings);
    folder.run(&["init", "mine", "--course", "course.toml"]).exits(0);
    assert_eq!(folder.files("mine/handouts").len(), names.len());

    let mut cargo = folder.program(env!("CARGO"));
    cargo.args(["check", "--offline", "--all-targets"]).current_dir(folder.path("mine"));
    Ran::of(cargo.env("CARGO_TARGET_DIR", folder.path("target"))).exits(0).omits("warning");
    inside(&folder, &["check", "match"]).exits(1).prints("type.{num} \"*/ is not written yet");
}

#[test]
fn a_student_needs_only_the_workspace_and_it_holds_no_answer() {
    let folder = IMP.folder();
    IMP.run(&folder, &["init", "mine"]).exits(0);
    std::fs::remove_file(folder.path("imp.toml")).unwrap();
    let handed_out = folder.files("mine");
    for (name, text) in handed_out.iter().filter(|(name, _)| name.ends_with("imp.rs")) {
        let defines = |function| text.contains(&format!("pub fn {function}("));
        let is_skeleton = name == "src/imp.rs";
        assert_eq!([defines("reduce"), defines("evaluate")], [is_skeleton; 2], "{name}");
    }
    assert_eq!(handed_out["src/imp.rs"].matches("todo!(\"").count(), 10);

    let wrong = IMP.wrong("loop_runs_once");
    folder.write("mine/src/imp.rs", &wrong);
    inside(&folder, &["check"]).exits(1).prints("rule While");
    inside(&folder, &["hint"]).prints("rule While").prints("where the rule has");
    inside(&folder, &["list"]).exits(0).prints("imp").omits("kfae");
    let program = "x := 0; while x < 2 do x := x + 1";
    inside(&folder, &["trace", "--mine", "-e", program]).exits(1).prints("While");
    inside(&folder, &["trace", "--mine", "-e", "x := 1; y := x"]).exits(0);

    std::fs::remove_file(folder.path("mine/kit/src/imp.rs")).unwrap();
    inside(&folder, &["init"]).exits(0).prints("Restored 1 missing file");
    assert_eq!(folder.read("mine/src/imp.rs"), wrong);
    inside(&folder, &["reset", "imp"]).exits(0);
    assert_eq!(Vec::from_iter(folder.files("mine/backups").into_values()), [wrong]);
    let now = folder.files("mine");
    assert!(handed_out.iter().all(|(name, text)| now[name] == *text));
}

#[test]
fn where_rules_share_an_arm_the_skeleton_asks_for_the_first_one_first() {
    let (lambda, folder) = (Example("lambda"), Example("lambda").folder());
    lambda.run(&folder, &["init", "mine"]).exits(0);
    inside(&folder, &["hint"]).prints("Beta is not written yet");
}

#[test]
fn a_rules_file_replaces_the_shipped_exercise_of_its_name() {
    let (example, folder) = (Example("kfae"), Example("kfae").folder());
    let report = example.check(&folder, &example.answer(), &["--format", "json"]).exits(0).json();
    assert_eq!(report["max_score"], 100);
    let ids = report["exercises"][0]["cases"].to_string();
    assert!(ids.contains("kfae::App2Cont::") && !ids.contains("::continuations::"), "{ids}");
    folder.write("kfae.toml", edited(&example.rules(), "n₁ * n₂", "n₁ - n₂"));
    assert_eq!(example.run(&folder, &["run", "-e", "7 * 2"]).exits(0).stdout, "5\n");
    assert_eq!(folder.run(&["run", "-e", "7 * 2"]).exits(0).stdout, "14\n");
}

/// The same rules with every judgement given and no machine, and an answer that only calls the kit.
/// Each goal goes through a new judgement, `ask`, which is all that is left to write.
fn all_given(example: Example) -> (String, String) {
    let mut file: DocumentMut = example.rules().parse().unwrap();
    file.remove("rules");
    let run = file["run"].as_table_mut().unwrap();
    run.retain(|key, _| !["state", "start", "done", "function"].contains(&key));
    match &mut run["goal"] {
        Item::Value(toml_edit::Value::Array(goals)) => {
            *goals = goals.iter().map(|goal| format!("ask {}", goal.as_str().unwrap())).collect()
        }
        goal => *goal = value(format!("ask {}", goal.as_str().unwrap())),
    }
    let (mut answer, goals) = (String::new(), run["goal"].to_string());
    let judgements = file["judgements"].as_table_mut().unwrap();
    for (name, judgement) in judgements.clone() {
        judgements[&name]["given"] = value(true);
        let is = judgement["is"].as_str().unwrap();
        let is_shared = |symbol| is.contains(symbol) && goals.contains(symbol);
        if !["⇒", " : "].into_iter().any(is_shared) || !is.contains('⊢') {
            continue;
        }
        let mut ask = judgement.clone();
        ask["is"] = value(format!("ask {is}"));
        ask["rules"] = Table::from_iter([("Ask", value(format!("ask {is}  where {is}")))]).into();
        judgements[&format!("ask_{name}")] = ask;
        let name = name.chars().map(|c| match c.is_uppercase() {
            true => format!("_{}", c.to_lowercase()),
            false => c.to_string(),
        });
        let (name, module) = (name.collect::<String>(), example.name().replace('-', "_"));
        answer += &format!("pub use kit::{module}::{name} as ask_{name};\n");
    }
    (file.to_string(), answer)
}

#[test]
fn the_code_of_a_given_judgement_agrees_with_its_rules() {
    for example in [BFAE, Example("cose212/tfae")] {
        let folder = example.folder();
        example.run(&folder, &["init", "mine"]).exits(0);
        let (rules, answer) = all_given(example);
        folder.write(&example.rules_file(), rules);
        example.check(&folder, &answer, &["--cases", "mine/cases"]).exits(0).prints("100/100");
    }
}
