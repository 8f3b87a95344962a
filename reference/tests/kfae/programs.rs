//! The generator and the shrinker.

use kit::kfae::grader::State;
use kit::kfae::{Expr, Form, Frame, Value};
use kit::worker::Ending;
use reference::kfae::{Dialect, RULES, RuleId, simpler};

use crate::machine::run;
use crate::support::{generated, parse, states};

/// How many of 150 generated programs reach such a state.
fn programs_reaching(is_wanted: impl Fn(&State) -> bool) -> usize {
    let reaches = |program: &Expr| states(program).take(500).any(|state| is_wanted(&state));
    generated(150, Dialect::Kfae).filter(reaches).count()
}

#[test]
fn generated_programs_mostly_give_a_value_and_use_every_rule() {
    let endings = generated(150, Dialect::Kfae).map(|program| run(program, 500).ending);
    assert!(endings.filter(|ending| matches!(ending, Ending::Value(_))).count() > 100);
    for (index, rule) in RULES.iter().enumerate() {
        let uses = |state: &State| RuleId::of(state).is_some_and(|id| id as usize == index);
        assert!(programs_reaching(uses) > 0, "{}", rule.name);
    }
}

#[test]
fn generated_programs_shadow_capture_and_reenter() {
    fn callee(state: &State) -> Option<&Value> {
        state.s.iter().nth(1).filter(|_| state.k.iter().next() == Some(&Frame::App))
    }
    let shadows = |state: &State| matches!(callee(state), Some(Value::Closure(x, _, env)) if env.lookup(x).is_some());
    let captures = |state: &State| {
        let Some(Frame::Eval(env, expr)) = state.k.iter().next() else { return false };
        matches!(expr.form(), Form::Fun(..)) && !env.is_empty()
    };
    // An escape goes to a tail of the current continuation, and a re-entry does not.
    let reenters = |state: &State| {
        let Some(Value::Cont(saved, _)) = callee(state) else { return false };
        !state.k.iter().skip(state.k.len().saturating_sub(saved.len()).max(1)).eq(saved.iter())
    };
    let counts =
        [programs_reaching(shadows), programs_reaching(captures), programs_reaching(reenters)];
    assert!(counts.iter().all(|&count| count >= 15), "{counts:?}");
}

#[test]
fn fae_programs_have_no_vcc() {
    assert!(generated(200, Dialect::Fae).all(|program| !program.to_string().contains("vcc")));
}

#[test]
fn candidates_differ_and_never_grow() {
    for program in generated(30, Dialect::Kfae) {
        let candidates = simpler(&program);
        assert!(!candidates.is_empty());
        assert!(candidates.iter().all(|it| *it != program && it.size() <= program.size()));
    }
}

#[test]
fn following_candidates_reaches_a_minimal_program() {
    let shrink = |text: &str, rule| {
        let uses = |e: &Expr| states(e).take(2000).any(|state| RuleId::of(&state) == Some(rule));
        let smaller = |program: &Expr| {
            let candidates = simpler(program).into_iter().filter(|it| it.size() < program.size());
            candidates.filter(uses).min_by_key(Expr::size)
        };
        std::iter::successors(Some(parse(text)), smaller).last().unwrap().size()
    };
    assert_eq!(shrink("val f = x => { vcc r; 2 * r(x + 1) }; f(3) + f(4)", RuleId::App2Cont), 4);
    assert_eq!(shrink(&format!("2 * 3{}", " + 1".repeat(300)), RuleId::Mul2), 3);
}
