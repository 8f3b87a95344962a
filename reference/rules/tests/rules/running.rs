//! Derivations, limits and variants.

use rules::{
    Alphabet, Conclusion, Definition, Detail, FunctionId, Limit, Limits, Pattern, Semantics, Stop,
    Term, VariableId,
};

use crate::support::{load, load_text, outcome, parse, source};

#[test]
fn a_definition_can_be_shared_between_threads() {
    fn shared<T: Send + Sync>() {}
    shared::<(Definition, Semantics, Term)>();
}

#[test]
fn a_step_has_its_premises() {
    let semantics = load("imp");
    let definition = semantics.definition();
    let state = definition
        .run
        .machine
        .as_ref()
        .unwrap()
        .start(&parse(&semantics, "if 2 < 1 then skip else x := 1; skip"));
    let derivation = semantics.runner(Limits::default()).derivation(FunctionId(0), &state);
    let mut printer = definition.printer(Alphabet::Unicode, Detail::Abridged);
    let lines = derivation.subgoals.iter().map(|subgoal| {
        let parts = [subgoal.inputs.clone(), subgoal.outcome.clone().unwrap()].concat();
        let rule = &definition[definition.rule_of(subgoal.clause.unwrap())].label;
        format!(
            "{rule} {:?} {:?}: {}",
            subgoal.asked,
            subgoal.premises,
            printer.fill(&definition[subgoal.function].notation, &parts)
        )
    });
    insta::assert_snapshot!(lines.collect::<Vec<_>>().join("\n"));
    assert_eq!(derivation.clauses().len(), 3);
}

#[test]
fn clauses_that_share_a_premise_derive_it_once() {
    let semantics = load("scheme");
    let mut runner = semantics.runner(Limits::default());
    let program = parse(&semantics, &("(* 2 ".repeat(50) + "(raise 1)" + &")".repeat(50)));
    assert!(runner.run(&program).result.is_ok());
    assert_eq!(runner.spent, 102);
}

#[test]
fn endless_runs_meet_a_limit() {
    let limits = Limits { steps: 5_000, depth: 500, digits: 100 };
    for (file, text, limit) in [
        ("kfae", "val w = x => x(x); w(w)", Limit::Steps),
        ("lambda", "(λx. x x) λx. x x", Limit::Steps),
        ("bfae", "val w = x => x(x); w(w)", Limit::Depth),
        ("imp", "x := 2; while true do x := x * x", Limit::Digits),
    ] {
        let semantics = load(file);
        assert_eq!(
            semantics.runner(limits).run(&parse(&semantics, text)).result,
            Err(Stop::Limit(limit))
        );
    }
}

#[test]
fn a_run_may_use_its_whole_budget() {
    let semantics = load("kfae");
    let run = |steps| {
        semantics
            .runner(Limits { steps, ..Limits::default() })
            .run(&parse(&semantics, "1 + 2"))
            .result
    };
    assert_eq!((run(4).is_ok(), run(3)), (true, Err(Stop::Limit(Limit::Steps))));
}

#[test]
fn goals_run_beside_a_machine() {
    let semantics = load("fae-cps");
    let (program, mut runner) =
        (parse(&semantics, "(x => x * x)(7)"), semantics.runner(Limits::default()));
    assert_eq!(runner.goals(&program)[0].outcome, runner.run(&program).result);
}

#[test]
fn variants_replace_or_drop_a_clause() {
    let semantics = load("kfae");
    let definition = semantics.definition();
    let mistaken = semantics.with_mistake(&definition.mistakes[0]);
    assert_eq!(outcome(&semantics, "2 * vcc k; 3 + k(5)"), "10");
    assert_eq!(outcome(&mistaken, "2 * vcc k; 3 + k(5)"), "Stuck");

    let add = definition.rules.iter().find(|rule| rule.label == "Add2").unwrap().clauses[0];
    assert_eq!(outcome(&semantics.replace(add, &[]).unwrap(), "1 + 2"), "error: invalid operation");
    let mut changed = definition[add].clone();
    changed.conditions[0].inputs[0] = Pattern::Literal(Term::int(40));
    assert_eq!(outcome(&semantics.replace(add, &[changed.clone()]).unwrap(), "1 + 2"), "42");
    changed.conditions[0].operation = rules::Operation::Wrap;
    changed.conditions[0].inputs.remove(0);
    assert_eq!(
        outcome(&semantics.replace(add, &[changed.clone()]).unwrap(), "0 + 18446744073709551615"),
        "-1"
    );
    changed.conclusion = Conclusion::Outputs(vec![Pattern::Variable(VariableId(99))]);
    assert!(semantics.replace(add, &[changed]).is_none());
}

#[test]
fn ascii_spellings_and_line_ends_read_the_same() {
    let text = source("bfae")
        .replace('↦', "|->")
        .replace('∅', "{}")
        .replace('′', "'")
        .replace('₂', "2")
        .replace('\n', "\r\n");
    assert_eq!(outcome(&load_text(&text), "val b = Box(1); b.set(2); b.get"), "2");
}
