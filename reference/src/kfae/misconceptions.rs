//! Recognises a misconception by replaying it: a hint is given only when the
//! student's next state is exactly what that misconception would produce.

use kit::kfae::grader::State;
use kit::kfae::{Cont, Env, Expr, Form, Frame, Name, Stack, Value};
use kit::limit;
use kit::worker::Ending;

use super::hints::*;
use super::observed;
use crate::Misconception;
use crate::solutions::kfae::reduce;
use crate::stepping::hints::{LOOSE_NAME, WRONG_OPERATOR};
use crate::stepping::{self, Extent, Size};

type Next = stepping::Next<State>;

/// The one misconception that explains why `before` led to `yours`. Without one, what is seen
/// to differ.
pub fn diagnose(before: &State, yours: &Next) -> Option<&'static Misconception> {
    let expected = step(before).filter(|expected| expected != yours)?;
    let mut guesses = Guesses { yours, matches: Vec::new() };
    let diagnosis = || {
        // Many misconceptions end in the same error, and would have done so in a usual state.
        if matches!(yours, Next::State(_)) || before.size() == Size::Usual {
            guesses.for_rule(before);
        }
        // A rule's own misconception says more than a general one of the same shape.
        if guesses.matches.is_empty() {
            guesses.for_any_rule(before, &expected);
        }
        let is_alone = |one: &&Misconception| guesses.matches.iter().all(|it| it.name == one.name);
        let known = guesses.matches.first().copied().filter(is_alone);
        known.or_else(|| observed::hint(before, &expected, yours))
    };
    limit::within(diagnosis).ok()?
}

fn step(state: &State) -> Option<Next> {
    let reduced = || reduce(state.k.clone(), state.s.clone());
    match (!state.k.is_empty()).then(|| limit::within(reduced))?.ok()? {
        Ok((k, s)) => Some(Next::State(State { k, s })),
        Err(error) => Some(Next::error(&error)),
    }
}

/// `frames[0] :: frames[1] :: … :: k`
fn onto(frames: &[Frame], k: &Cont) -> Cont {
    frames.iter().rev().cloned().fold(k.clone(), Cont::push)
}

fn eval(env: &Env, expr: &Expr) -> Frame {
    Frame::Eval(env.clone(), expr.clone())
}

struct Guesses<'a> {
    yours: &'a Next,
    matches: Vec<&'static Misconception>,
}

impl Guesses<'_> {
    fn guess_if(&mut self, misconception: &'static Misconception, fits: bool) {
        if fits {
            self.matches.push(misconception);
        }
    }

    fn guess(&mut self, misconception: &'static Misconception, k: &Cont, s: &Stack) {
        let state = State { k: k.clone(), s: s.clone() };
        self.guess_if(misconception, *self.yours == Next::State(state));
    }

    fn for_any_rule(&mut self, before: &State, expected: &Next) {
        let (expected, yours) = match (expected, self.yours) {
            (_, Next::State(yours)) if yours == before => return self.matches.push(UNCHANGED),
            (Next::State(expected), Next::State(yours)) => (expected, yours),
            _ => return,
        };
        let mut later = expected.clone();
        for _ in 0..16 {
            let Some(Next::State(next)) = step(&later) else { break };
            self.guess_if(TWO_STEPS, next == *yours);
            later = next;
        }
        let (done, rest) = before.k.clone().pop();
        let new_count = expected.k.len().saturating_sub(rest.len()).min(3);
        let new: Vec<_> = expected.k.iter().take(new_count).cloned().collect();
        if onto(&new, &rest) == expected.k {
            if !new.is_empty() && yours.k == rest && yours.s == expected.s {
                return self.matches.push(FRAMES_NOT_PUSHED);
            }
            self.guess(FRAME_KEPT, &onto(&new, &rest.clone().push(done)), &expected.s);
            self.guess(REST_DROPPED, &onto(&new, &Cont::empty()), &expected.s);
            for lost in 0..new.len() {
                let kept = [&new[..lost], &new[lost + 1..]].concat();
                self.guess(FRAME_DROPPED, &onto(&kept, &rest), &expected.s);
            }
            if rest.len() > 1 {
                self.guess(FRAME_DROPPED, &onto(&new, &rest.pop().1), &expected.s);
            }
        }
        let result = expected.s.iter().next().filter(|_| new.is_empty());
        let bare_stack = result.into_iter().cloned().fold(Stack::empty(), Stack::push);
        self.guess(STACK_DROPPED, &expected.k, &bare_stack);
    }

    fn for_rule(&mut self, before: &State) {
        let ((frame, k), s) = (before.k.clone().pop(), &before.s);
        match frame {
            Frame::Eval(env, expr) => match expr.form() {
                Form::Add(a, b) => self.split(&env, [&a, &b], Frame::Add, &k, s),
                Form::Mul(a, b) => self.split(&env, [&a, &b], Frame::Mul, &k, s),
                Form::App(f, a) => self.split(&env, [&f, &a], Frame::App, &k, s),
                Form::Id(x) if env.lookup(&x).is_none() => {
                    for value in observed::values_of_similar_names(&env, &x) {
                        self.guess(LOOSE_NAME, &k, &s.clone().push(value.clone()));
                    }
                }
                Form::Num(_) | Form::Id(_) => {}
                Form::Fun(x, body) => {
                    let closure = Value::Closure(x, body, Env::empty());
                    self.guess(NOT_CAPTURED, &k, &s.clone().push(closure));
                }
                Form::Vcc(x, body) => self.capture(&env, &x, &body, &k, s),
            },
            Frame::Add | Frame::Mul => self.arithmetic(&frame, &k, s),
            Frame::App => self.call(before, &k),
        }
    }

    fn split(&mut self, env: &Env, [a, b]: [&Expr; 2], last: Frame, k: &Cont, s: &Stack) {
        let mut guess = |name, frames: [Frame; 3]| self.guess(name, &onto(&frames, k), s);
        let order = if last == Frame::App { CALL_ORDER } else { OPERAND_ORDER };
        guess(order, [eval(env, b), eval(env, a), last.clone()]);
        guess(FRAMES_REVERSED, [last.clone(), eval(env, b), eval(env, a)]);
        guess(FRAMES_REVERSED, [last.clone(), eval(env, a), eval(env, b)]);
        for other in [Frame::Add, Frame::Mul] {
            guess(WRONG_OPERATOR, [eval(env, a), eval(env, b), other]);
        }
        let empty = &Env::empty();
        for (for_a, for_b) in [(empty, env), (env, empty), (empty, empty)] {
            guess(ENV_LOST, [eval(for_a, a), eval(for_b, b), last.clone()]);
        }
    }

    fn arithmetic(&mut self, operator: &Frame, k: &Cont, whole: &Stack) {
        let (v2, s) = whole.clone().pop();
        let (v1, _) = s.pop();
        let (Value::Num(n1), Value::Num(n2)) = (v1, v2) else { return };
        let result = Value::Num(if *operator == Frame::Add { n1 + n2 } else { n1 * n2 });
        self.guess(NOT_POPPED, k, &whole.clone().push(result.clone()));
        self.guess(NOT_POPPED, k, &whole.clone().pop().1.push(result));
    }

    fn capture(&mut self, env: &Env, x: &Name, body: &Expr, k: &Cont, s: &Stack) {
        let here = Value::Cont(k.clone(), s.clone());
        self.bind(env, x, body, k, s);
        self.guess(ENV_LOST, &onto(&[eval(&Env::empty().extend(x.clone(), here), body)], k), s);
        let Next::State(yours) = self.yours else { return };
        let Some(Frame::Eval(your_env, _)) = yours.k.iter().next() else { return };
        let Some(Value::Cont(saved_k, saved_s)) = your_env.lookup(x) else { return };
        let saved = Value::Cont(saved_k.clone(), saved_s.clone());
        let your_frame = [eval(&env.clone().extend(x.clone(), saved), body)];
        let (misconception, is_empty) = match (saved_k == *k, saved_s == *s) {
            (false, true) => (CAPTURED_CONT, saved_k.is_empty()),
            (true, false) => (CAPTURED_STACK, saved_s.is_empty()),
            _ => return,
        };
        // A wrong half that equals the hidden binding's is a coincidence only if it is empty.
        if your_env != env || is_empty {
            self.guess(misconception, &onto(&your_frame, k), s);
        }
    }

    /// `body` was due to run with a new binding of `x`.
    fn bind(&mut self, env: &Env, x: &Name, body: &Expr, k: &Cont, s: &Stack) {
        let unbound = if env.lookup(x).is_some() { SHADOWING_LOST } else { NOT_BOUND };
        self.guess(unbound, &onto(&[eval(env, body)], k), s);
    }

    fn call(&mut self, before: &State, k: &Cont) {
        let (argument, s) = before.s.clone().pop();
        let (callee, s) = s.pop();
        if let (Value::Cont(..), Next::Ended(Ending::Error { .. })) = (&callee, self.yours) {
            return self.matches.push(CONT_REFUSED);
        }
        let swapped = s.clone().push(argument.clone()).push(callee.clone());
        let if_swapped = step(&State { k: before.k.clone(), s: swapped });
        self.guess_if(CALLEE_ON_TOP, if_swapped.as_ref() == Some(self.yours));
        match callee {
            Value::Num(_) => {}
            Value::Closure(x, body, env) => {
                let enter = |env: &Env| {
                    onto(&[eval(&env.clone().extend(x.clone(), argument.clone()), &body)], k)
                };
                self.bind(&env, &x, &body, k, &s);
                self.guess(NOT_POPPED, &enter(&env), &before.s);
                self.guess(CALLER_ENV, &enter(&Env::empty()), &s);
                if let Some(Frame::Eval(caller, _)) =
                    k.iter().find(|f| matches!(f, Frame::Eval(..)))
                {
                    self.guess(CALLER_ENV, &enter(caller), &s);
                }
            }
            Value::Cont(saved_k, saved_s) => {
                let (current, saved) = (s.push(argument.clone()), saved_s.clone().push(argument));
                // Where a saved half equals the current one, this is one of the next two.
                if saved_k != *k && saved != current {
                    self.guess(NO_JUMP, k, &current);
                }
                self.guess(STACK_KEPT, &saved_k, &current);
                self.guess(CONT_KEPT, k, &saved);
                self.guess(VALUE_LOST, &saved_k, &saved_s);
                if !saved_k.is_empty() {
                    let frames: Vec<_> = saved_k.iter().cloned().collect();
                    self.guess(RETURNS, &onto(&frames, k), &saved);
                }
            }
        }
    }
}
