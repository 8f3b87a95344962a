//! States from the reference's traces, to try one rule at a time.

use std::collections::{BTreeMap, HashSet};
use std::mem::discriminant;

use kit::digest::Digested;
use kit::kfae::grader::State;
use kit::kfae::{Form, Frame, Value};
use kit::limit;
use reference::kfae::RuleId;
use reference::solutions::kfae::reduce;

use crate::exercise::stepping::ProbeStart;

const STEPS_OF_EACH_TRACE: usize = 200;
const STATES_OF_EACH_SHAPE: usize = 2;

pub fn from_traces(programs: &[&str]) -> Vec<ProbeStart> {
    let mut seen = HashSet::new();
    let mut by_shape = BTreeMap::<_, Vec<State>>::new();
    for start in programs.iter().filter_map(|program| program.parse().ok()).map(State::start) {
        for state in std::iter::successors(Some(start), step).take(STEPS_OF_EACH_TRACE) {
            let Some(rule) = RuleId::of(&state) else { break };
            let alike = by_shape.entry((rule as usize, shape(&state))).or_default();
            if alike.len() < STATES_OF_EACH_SHAPE && seen.insert(state.digest()) {
                alike.push(state);
            }
        }
    }
    let probes = by_shape.into_iter().flat_map(|((rule, _), states)| {
        let probe = move |state: State| ProbeStart {
            rule: crate::report::RuleId(rule),
            bytes: state.encode(),
            steps: 1,
        };
        states.into_iter().map(probe)
    });
    probes.collect()
}

fn step(state: &State) -> Option<State> {
    let reduced = || reduce(state.k.clone(), state.s.clone()).ok();
    let (k, s) = (!state.k.is_empty()).then(|| limit::within(reduced))?.ok()??;
    Some(State { k, s })
}

/// What a rule's code might get wrong in one state and not in another. Taking a
/// few states of each shape keeps the rare ones, such as a shadowed name.
fn shape(State { k, s }: &State) -> Vec<u8> {
    let mut shape = vec![u8::from(k.len() > 1)];
    match k.iter().next() {
        Some(Frame::Eval(env, expr)) => {
            shape.extend([u8::from(!s.is_empty()), env.len().min(2) as u8]);
            shape.push(match expr.form_ref() {
                Form::Num(n) => sort(&Value::Num(n.clone())),
                Form::Id(x) | Form::Fun(x, _) | Form::Vcc(x, _) => {
                    env.lookup(x).map_or(0, |value| sort(&value))
                }
                Form::Add(a, b) | Form::Mul(a, b) | Form::App(a, b) => {
                    let is_number =
                        |part: &kit::kfae::Expr| matches!(part.form_ref(), Form::Num(_));
                    let alike = discriminant(a.form_ref()) == discriminant(b.form_ref());
                    u8::from(is_number(a)) * 4 + u8::from(is_number(b)) * 2 + u8::from(alike)
                }
            });
        }
        _ => {
            shape.push(u8::from(s.len() > 2));
            shape.extend(s.iter().take(2).map(sort));
        }
    }
    shape
}

fn sort(value: &Value) -> u8 {
    match value {
        Value::Num(n) => match n.to_i64() {
            Some(0..=1) => 1,
            Some(small) if i16::try_from(small).is_ok() => 2 + u8::from(small < 0),
            Some(_) => 4,
            None => 5,
        },
        Value::Closure(x, _, env) => {
            6 + u8::from(!env.is_empty()) + u8::from(env.lookup(x).is_some())
        }
        Value::Cont(k, s) => 9 + u8::from(!k.is_empty()) + u8::from(!s.is_empty()),
    }
}
