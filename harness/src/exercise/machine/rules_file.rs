//! What KFAE's rules file says about a wrong step.

use std::sync::LazyLock;

use kit::kfae::grader::{Notation, State};
use kit::worker::Ending;
use reference::Misconception;
use reference::stepping::Next;
use rules::{Limits, Mistake, Semantics, Stop, Term};

use super::terms::Terms;
use crate::exercise::zoom::Lens;
use crate::report::{Alphabet, Zoom};

/// The deepest part that a rule looks into is the environment of the stack's second value.
const DEPTH_OF_RULES: usize = 4;

static SEMANTICS: LazyLock<Semantics> = LazyLock::new(|| {
    let text = reductio_course::text("exercises/kfae/kfae.toml");
    Semantics::new(rules::check(&text).expect("a test checks the file"))
});

static MISTAKES: LazyLock<Vec<(Misconception, Semantics)>> = LazyLock::new(|| {
    let prepare = |mistake: &'static Mistake| {
        let name = mistake.name.split_once('/').map_or(&*mistake.name, |(name, _)| name);
        (Misconception { name, hint: &mistake.hint }, SEMANTICS.with_mistake(mistake))
    };
    SEMANTICS.definition().mistakes.iter().map(prepare).collect()
});

pub fn definition() -> &'static rules::Definition {
    SEMANTICS.definition()
}

/// The first mistake by which `before` leads to `yours`.
pub fn mistake(before: &State, yours: &Next<State>) -> Option<&'static Misconception> {
    let terms = Terms::default();
    let top = terms.state(before).map(|part| terms.open(&part, DEPTH_OF_RULES));
    let right = step(&SEMANTICS, &top);
    let gives_yours = |outcome| outcome != right && is(&terms, &outcome, yours);
    MISTAKES.iter().find(|(_, wrong)| gives_yours(step(wrong, &top))).map(|(known, _)| known)
}

fn step(semantics: &Semantics, state: &[Term]) -> Result<Vec<Term>, Stop> {
    let mut state = state.to_vec();
    semantics.runner(Limits::default()).step(&mut state).map(|_| state)
}

fn is(terms: &Terms, outcome: &Result<Vec<Term>, Stop>, next: &Next<State>) -> bool {
    let definition = SEMANTICS.definition();
    match (outcome, next) {
        (Ok(parts), Next::State(next)) => {
            parts.iter().zip(terms.state(next)).all(|(term, part)| terms.is(term, &part))
        }
        (Err(stop), Next::Ended(Ending::Error { kind, .. })) => {
            stop.error(definition).is_some_and(|error| definition[error].words == *kind)
        }
        _ => false,
    }
}

pub fn zoom(expected: &State, yours: &State, notation: &mut Notation) -> Option<Zoom> {
    let definition = SEMANTICS.definition();
    let (terms, mut scratch) = (Terms::default(), Notation::new(Alphabet::Unicode));
    let mut fields = definition.functions[0].outputs.clone();
    fields[0].name = Some("continuation".to_owned());
    let lens = Lens {
        syntax: &definition.syntax,
        may_rename: false,
        open: &|handle| terms.open(handle, 1),
        glance: &mut |handle, _| terms.print(handle, &mut scratch),
        show: &mut |handle, _| terms.print(handle, notation),
    };
    lens.zoom(&fields, &terms.state(expected), &terms.state(yours))
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use kit::kfae::{Cont, Env, Expr, Frame, Stack, Value};
    use reference::Random;
    use reference::kfae::{Dialect, RULES, RuleId, generate};
    use reference::solutions::kfae::reduce;

    use super::*;

    fn states(program: Expr) -> impl Iterator<Item = State> {
        std::iter::successors(Some(State::start(program)), |state| {
            let next = (!state.k.is_empty()).then(|| reduce(state.k.clone(), state.s.clone()))?;
            next.ok().map(|(k, s)| State { k, s })
        })
    }

    fn stack(top_first: &[i64]) -> Stack {
        top_first.iter().rev().map(|&n| Value::Num(n.into())).fold(Stack::empty(), Stack::push)
    }

    #[test]
    fn the_file_and_the_solution_take_the_same_steps_by_the_same_rules() {
        let definition = SEMANTICS.definition();
        let machine = definition.run.machine.as_ref().unwrap();
        let mut runner = SEMANTICS.runner(Limits::default());
        let (mut random, mut endings) = (Random::new(212, "rules file"), BTreeSet::new());
        for _ in 0..300 {
            let program = generate(&mut random, 30, Dialect::Kfae);
            let terms = Terms::default();
            let mut parts = machine.start(&definition.parse_program(&program.to_string()).unwrap());
            for state in states(program.clone()).take(60) {
                let is_same = parts.iter().zip(terms.state(&state)).all(|(a, b)| terms.is(a, &b));
                assert!(is_same, "{program}: {state:?}");
                assert_eq!(runner.done(&parts).unwrap().is_some(), state.k.is_empty(), "{program}");
                let Some(rule) = RuleId::of(&state) else { break };
                let clause =
                    runner.derivation(machine.function, &parts).subgoals[0].clause.unwrap();
                assert_eq!(definition.rule_of(clause).0, rule as usize, "{program}: {state:?}");
                match (runner.step(&mut parts), reduce(state.k.clone(), state.s.clone())) {
                    // Hints replay a step on the top of the state alone.
                    (Ok(_), Ok((k, s))) => {
                        let top = terms.state(&state).map(|part| terms.open(&part, DEPTH_OF_RULES));
                        assert!(is(&terms, &step(&SEMANTICS, &top), &Next::State(State { k, s })));
                    }
                    (Err(stop), Err(error)) => {
                        assert_eq!(stop.message(definition), Some(error.to_string()), "{program}");
                        endings.insert(error.kind());
                    }
                    _ => panic!("only one of the two goes on in {program}: {state:?}"),
                }
            }
        }
        assert!(runner.applied.iter().all(|&applied| applied));
        assert_eq!(endings.len(), definition.errors.len());
        assert!(
            definition.rules.iter().map(|rule| &*rule.name).eq(RULES.iter().map(|rule| rule.name))
        );
    }

    #[test]
    fn a_hint_needs_the_exact_state_of_its_mistake() {
        let run: Vec<_> = states("2 * { vcc k; 3 + k(5) }".parse().unwrap()).collect();
        let hint = |values| {
            let yours = Next::State(State { k: run[9].k.clone(), s: stack(values) });
            mistake(&run[8], &yours).map(|known| known.name)
        };
        assert_eq!(hint(&[5, 3, 2]), Some("stack-not-restored"));
        assert_eq!(hint(&[5, 4, 2]), None);
    }

    #[test]
    fn only_a_difference_that_is_out_of_sight_is_pointed_at() {
        let shown = |expected: Stack, yours: Stack| {
            let [expected, yours] = [expected, yours].map(|s| State { k: Cont::empty(), s });
            let zoom = zoom(&expected, &yours, &mut Notation::new(Alphabet::Unicode));
            zoom.map(|Zoom { path, contrast }| {
                format!("{}: {} | {}", path.join(" › "), contrast.expected, contrast.yours)
            })
        };
        let of_values = |a, b| shown(Stack::empty().push(a), Stack::empty().push(b)).unwrap();
        assert_eq!(shown(stack(&[1, 2]), stack(&[1, 3])), None);
        assert_eq!(shown(stack(&[1, 2]), stack(&[2])), None);
        assert_eq!(
            shown(stack(&[0, 0, 0, 0, 0, 1, 2]), stack(&[0, 0, 0, 0, 0, 2])).unwrap(),
            "the stack › from value 6 on: 1 :: 2 :: ■ | 2 :: ■"
        );
        let saved = |values| Value::Cont(Cont::empty().push(Frame::Add), stack(values));
        assert_eq!(
            of_values(saved(&[1, 2]), saved(&[2])),
            "the stack › value 1 › its stack: 1 :: 2 :: ■ | 2 :: ■"
        );
        let long = |digit| Value::Num(format!("{0}{digit}{0}", "1".repeat(99)).parse().unwrap());
        assert!(of_values(long(2), long(3)).contains("from digit 100 on: 21111"));
        let deep = |first| {
            let body = format!("{first}{}", " + 1".repeat(50)).parse().unwrap();
            Value::Closure("x".into(), body, Env::empty())
        };
        assert!(of_values(deep(7), deep(8)).starts_with("the stack › value 1 › its body: 7 + 1"));
    }
}
