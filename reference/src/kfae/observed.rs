//! Hints for a wrong step that no known misconception gives. Each says which part differs.

use kit::kfae::grader::State;
use kit::kfae::{Env, Expr, Form, Frame, Name, Value};

use super::RuleId;
use super::hints::*;
use crate::Misconception;
use crate::stepping::hints::*;
use crate::stepping::{Extent, Next, Size, wrong_literal, wrong_number};

pub fn hint(
    before: &State,
    expected: &Next<State>,
    yours: &Next<State>,
) -> Option<&'static Misconception> {
    let rest = before.k.clone().pop().1;
    let (expected, yours) = match (expected, yours) {
        (Next::State(expected), Next::State(yours)) => (expected, yours),
        (_, Next::State(_)) => return Some(ERROR_MISSED),
        _ => return yours.hint_for_stop(expected, before.size()),
    };
    let resumes = RuleId::of(before) == Some(RuleId::App2Cont);
    let gives_a_value = expected.k == rest;
    Some(match (expected.k == yours.k, expected.s == yours.s) {
        _ if resumes => NOT_RESUMED,
        (true, _) if gives_a_value && expected.s.clone().pop().1 == yours.s => VALUE_NOT_PUSHED,
        (true, _) if yours.s.len() > expected.s.len() => STACK_TOO_LONG,
        (true, _) if yours.s.len() < expected.s.len() => STACK_TOO_SHORT,
        (true, _) if gives_a_value && expected.s.clone().pop().1 == yours.s.clone().pop().1 => {
            wrong_result(before, yours.s.iter().next()?)?
        }
        (true, _) => STACK_CHANGED,
        _ if gives_a_value => CONT_CHANGED,
        (_, false) if yours.k == rest => SHORTCUT,
        _ if yours.k.len() > expected.k.len() => CONT_TOO_LONG,
        _ if yours.k.len() < expected.k.len() => CONT_TOO_SHORT,
        _ => match expected.k.iter().zip(yours.k.iter()).find(|(due, frame)| due != frame)? {
            (Frame::Eval(_, due), Frame::Eval(_, expr)) if due == expr => WRONG_ENV,
            _ => WRONG_FRAME,
        },
    })
}

/// For a step that is right but for the value that it pushed.
fn wrong_result(before: &State, yours: &Value) -> Option<&'static Misconception> {
    let mut operands = before.s.iter();
    match (before.k.iter().next()?, operands.next(), operands.next(), yours) {
        (Frame::Eval(_, expr), ..) => wrong_value(expr, yours),
        (operator, Some(Value::Num(b)), Some(Value::Num(a)), Value::Num(yours)) => {
            Some(wrong_number(*operator == Frame::Add, [a, b], yours))
        }
        _ => None,
    }
}

/// For a number, a name or a function whose value is not `yours`.
pub fn wrong_value(expr: &Expr, yours: &Value) -> Option<&'static Misconception> {
    match (expr.form_ref(), yours) {
        (Form::Num(n), Value::Num(yours)) => Some(wrong_literal(n, yours)),
        (Form::Id(_), _) => Some(WRONG_BINDING),
        (Form::Fun(x, body), Value::Closure(y, yours, _)) if x == y && body == yours => {
            Some(WRONG_CLOSURE_ENV)
        }
        (Form::Fun(..), _) => Some(WRONG_FUNCTION_VALUE),
        _ => None,
    }
}

/// The values in `env` of the names that a loose comparison could take for the free name `x`.
pub fn values_of_similar_names<'a>(env: &'a Env, x: &Name) -> impl Iterator<Item = &'a Value> {
    let initial = |x: &Name| x.as_str().to_lowercase().chars().find(|&c| c != '_');
    let wanted = initial(x);
    env.iter().filter(move |(name, _)| initial(name) == wanted).map(|(_, value)| value)
}

impl Extent for State {
    fn size(&self) -> Size {
        let used = match self.k.iter().next() {
            Some(Frame::Eval(env, expr)) => Extent::size(&(env, expr)),
            _ => self.s.iter().take(2).map(Extent::size).max().unwrap_or_default(),
        };
        used.max((self.k.len().max(self.s.len()) as u64).size())
    }
}

impl Extent for (&Env, &Expr) {
    fn size(&self) -> Size {
        let (env, expr) = self;
        let leaf = match expr.form_ref() {
            Form::Num(n) => n.size(),
            Form::Id(x) => x.size().max(env.lookup(x).map_or(Size::Usual, |value| value.size())),
            Form::Fun(x, _) | Form::Vcc(x, _) => x.size(),
            _ => Size::Usual,
        };
        leaf.max(expr.size().max(env.len() as u64).size())
    }
}

impl Extent for Value {
    fn size(&self) -> Size {
        match self {
            Value::Num(n) => n.size(),
            Value::Closure(x, body, env) => x.size().max(body.size().max(env.len() as u64).size()),
            Value::Cont(k, s) => (k.len().max(s.len()) as u64).size(),
        }
    }
}
