//! `run`, `trace` and each format of a report, for an exercise from a rules file.

use serde_json::{Value, json};

use crate::rules_support::{BFAE, IMP};
use crate::support::*;

const SCOPE: &str = "val x = 1; val f = y => x; val x = 2; f(0)";

fn json_lines(ran: &Ran) -> Vec<Value> {
    ran.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn run_prints_the_result_or_the_error() {
    let folder = IMP.folder();
    let run = |program| IMP.run(&folder, &["run", "-e", program]);
    assert_eq!(run("y := 6 * 7; x := y - 50").exits(0).stdout, "[x ↦ -8, y ↦ 42]\n");
    assert_eq!(run("x := y").exits(1).stderr, "error: unset variable: y\n");
    run("x := 1 +").exits(2).complains("-e:1:9");
    IMP.run(&folder, &["run", "--steps", "50", "-e", "while true do skip"]).exits(1);
    assert_eq!(BFAE.run(&BFAE.folder(), &["run", "-e", "Box(1)"]).exits(0).stdout, "<box>\n");
}

#[test]
fn a_machine_is_traced_by_its_steps() {
    let folder = IMP.folder();
    let trace = |format| IMP.run(&folder, &["trace", "--format", format, "-e", "x := 1; y := x"]);
    trace("human").exits(0).prints("SeqSkip").prints("⟨y := x, [x ↦ 1]⟩");
    trace("html").exits(0).prints("SeqSkip").prints(r#"<script type="application/json">"#);
    let expected = [
        json!({"step": 1, "rule": "SeqStep", "state": "⟨skip; y := x, [x ↦ 1]⟩"}),
        json!({"step": 2, "rule": "SeqSkip", "state": "⟨y := x, [x ↦ 1]⟩"}),
        json!({"step": 3, "rule": "Assign", "state": "⟨skip, [x ↦ 1, y ↦ 1]⟩"}),
        json!({"value": "[x ↦ 1, y ↦ 1]"}),
    ];
    assert_eq!(json_lines(&trace("json").exits(0)), expected);
}

#[test]
fn a_judgement_is_traced_as_a_derivation() {
    let folder = BFAE.folder();
    let trace = |format| BFAE.run(&folder, &["trace", "--format", format, "-e", "1 + 2"]);
    trace("human").exits(0).prints("\n  ∅, ∅ ⊢ 2 ⇒ 2, ∅    interp.Num\n");
    trace("html").exits(0).prints(r#"aria-label="Derivation""#).prints("∅, ∅ ⊢ 1 + 2 ⇒ 3, ∅");
    let expected = [
        json!({"step": 1, "rule": "interp.Add", "depth": 0, "state": "∅, ∅ ⊢ 1 + 2 ⇒ 3, ∅"}),
        json!({"step": 2, "rule": "interp.Num", "depth": 1, "state": "∅, ∅ ⊢ 1 ⇒ 1, ∅"}),
        json!({"step": 3, "rule": "interp.Num", "depth": 1, "state": "∅, ∅ ⊢ 2 ⇒ 2, ∅"}),
        json!({"value": "3"}),
    ];
    assert_eq!(json_lines(&trace("json").exits(0)), expected);
}

#[test]
fn the_page_marks_the_lowest_wrong_subgoal_and_markup_in_a_rules_file_stays_text() {
    const MARKUP: &str = "</script><script>alert(1)</script>";
    let folder = Folder::new();
    let mistake = format!(
        "[[mistake]]\nname = \"{MARKUP}\"\nrule = \"App\"\nhint = \"Hint {MARKUP}\"\n\
         is = [\"σ, M ⊢ e₁(e₂) ⇒ v, M₃  where σ, M ⊢ e₁ ⇒ ⟨λx.e, σ′⟩, M₁  \
         where σ, M₁ ⊢ e₂ ⇒ v₂, M₂  where σ[x ↦ v₂], M₂ ⊢ e ⇒ v, M₃\", \
         \"σ, M ⊢ e₁(e₂) ⇒ NotAFunction\"]\n"
    );
    let rules = edited(&BFAE.rules(), "\"BFAE\"", &format!("\"{MARKUP}\""));
    let rules = edited(&rules, "App = [", &format!("\"App{MARKUP}\" = ["));
    let mistake = edited(&mistake, "\"App\"", &format!("\"App{MARKUP}\""));
    folder.write("bfae.toml", rules + &mistake).write("cases/bfae/g.toml", cases_of(&[SCOPE]));
    let check = |format| {
        let more = ["--cases", "cases", "--format", format];
        BFAE.check(&folder, &BFAE.wrong("dynamic_scope"), &more).exits(1)
    };
    check("html")
        .prints(r#"aria-label="Derivation""#)
        .prints("yours, the lowest that is wrong")
        .prints("Hint &lt;/script&gt;&lt;script&gt;")
        .omits("<script>alert");

    let text = check("junit").stdout;
    let xml = roxmltree::Document::parse(&text).unwrap();
    let failures: Vec<_> = xml.descendants().filter(|it| it.has_tag_name("failure")).collect();
    let [failure] = failures[..] else { panic!("{text}") };
    assert_eq!(failure.parent().unwrap().attribute("name"), Some("bfae::g::c1"));
    assert!(failure.attribute("message").unwrap().ends_with(&format!("rule interp.App{MARKUP}")));
    assert!(failure.text().unwrap().contains(&format!("Hint {MARKUP}")), "{text}");
}

#[test]
fn a_program_of_100_000_terms_is_read_run_and_printed() {
    let folder = BFAE.folder();
    let nested = format!("{}1{}", "1 + (".repeat(50_000), ")".repeat(50_000));
    assert_eq!(BFAE.run(folder.write("p", nested), &["run", "p"]).exits(0).stdout, "50001\n");

    let (lambda, binders) = (crate::rules_support::Example("lambda"), "λx. ".repeat(100_000));
    let folder = lambda.folder();
    folder.write("p", format!("(λy. {binders}y) (λz. z)"));
    let printed = lambda.run(&folder, &["run", "p"]).exits(0).stdout;
    assert!(printed == format!("{binders}λz. z\n"), "{printed:.100}");
}
