//! Holds the example `kfae.toml` and the shipped exercise's solution to each other.

use kit::kfae::grader::State;
use kit::kfae::{Expr, Value};
use reference::Random;
use reference::kfae::{Dialect, RuleId, generate};
use reference::solutions::kfae::reduce;
use rules::{Alphabet, Limits};

use crate::support::{any_term, load, outcome, parse};

const MAX_STEPS: u64 = 2_000;

#[test]
fn both_take_the_same_steps_to_the_same_result() {
    let semantics = load("kfae");
    let definition = semantics.definition();
    let mut random = Random::new(212, "rules");
    let mut runner = semantics.runner(Limits::default());
    let mut finished = 0;
    for round in 0..600 {
        let text = match round % 2 {
            0 => generate(&mut random, 30, Dialect::Kfae).to_string(),
            _ => definition
                .print_program(
                    &any_term(definition, definition.program_sort(), 4, &mut random),
                    Alphabet::Unicode,
                )
                .unwrap(),
        };
        let mut ours = definition.run.machine.as_ref().unwrap().start(&parse(&semantics, &text));
        let mut theirs = State::start(text.parse::<Expr>().unwrap());
        let expected = (0..MAX_STEPS).find_map(|steps| {
            assert_eq!(runner.done(&ours).unwrap().is_some(), theirs.k.is_empty(), "{text}");
            let Some(rule) = RuleId::of(&theirs) else {
                return Some((
                    steps,
                    match theirs.s.iter().next().unwrap() {
                        Value::Num(n) => n.to_string(),
                        Value::Closure(..) => "<function>".to_owned(),
                        Value::Cont(..) => "<continuation>".to_owned(),
                    },
                ));
            };
            let clause = runner.derivation(rules::FunctionId(0), &ours).subgoals[0].clause.unwrap();
            assert_eq!(definition[definition.rule_of(clause)].label, format!("{rule:?}"), "{text}");
            let _ = runner.step(&mut ours);
            match reduce(theirs.k.clone(), theirs.s.clone()) {
                Ok((k, s)) => theirs = State { k, s },
                Err(error) => return Some((steps, format!("error: {error}"))),
            }
            None
        });
        if let Some(expected) = expected {
            let steps = semantics.runner(Limits::default()).run(&parse(&semantics, &text)).steps;
            assert_eq!((steps, outcome(&semantics, &text)), expected, "{text}");
            finished += 1;
        }
    }
    assert!(finished > 500);
    assert!(runner.applied.iter().all(|&applied| applied));
}
