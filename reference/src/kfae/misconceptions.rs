//! Recognises a misconception by replaying it: a hint is given only when the
//! student's next state is exactly what that misconception would produce. These are the ones that
//! no single wrong rule states; the others are mistakes of the rules file.

use kit::kfae::grader::State;
use kit::kfae::{Cont, Env, Expr, Form, Frame, Name, Stack, Value};
use kit::limit;

use super::hints::*;
use super::observed;
use crate::Misconception;
use crate::solutions::kfae::reduce;
use crate::stepping::hints::LOOSE_NAME;
use crate::stepping::{self, Extent, Size};

type Next = stepping::Next<State>;

/// The one misconception that explains why `before` led to `yours`. Without one, what is seen
/// to differ. `mistake` is the one of the rules file that gives `yours`.
pub fn diagnose(
    before: &State,
    yours: &Next,
    mistake: Option<&'static Misconception>,
) -> Option<&'static Misconception> {
    let expected = step(before).filter(|expected| expected != yours)?;
    let mut guesses = Guesses { yours, matches: Vec::new() };
    let diagnosis = || {
        // Many misconceptions end in the same error, and would have done so in a usual state.
        if matches!(yours, Next::State(_)) || before.size() == Size::Usual {
            guesses.matches.extend(mistake);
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
                Form::Id(x) if env.lookup(&x).is_none() => {
                    for value in observed::values_of_similar_names(&env, &x) {
                        self.guess(LOOSE_NAME, &k, &s.clone().push(value.clone()));
                    }
                }
                Form::Vcc(x, body) => self.capture(&env, &x, &body, &k, s),
                _ => {}
            },
            Frame::Add | Frame::Mul => {}
            Frame::App => self.call(&k, s),
        }
    }

    fn capture(&mut self, env: &Env, x: &Name, body: &Expr, k: &Cont, s: &Stack) {
        let Next::State(yours) = self.yours else { return };
        let Some(Frame::Eval(your_env, _)) = yours.k.iter().next() else { return };
        let Some(Value::Cont(saved_k, saved_s)) = your_env.lookup(x) else { return };
        let saved = Value::Cont(saved_k.clone(), saved_s.clone());
        let your_frame = [Frame::Eval(env.clone().extend(x.clone(), saved), body.clone())];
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

    fn call(&mut self, k: &Cont, s: &Stack) {
        let (argument, s) = s.clone().pop();
        match (s.pop(), k.iter().find(|frame| matches!(frame, Frame::Eval(..)))) {
            ((Value::Closure(x, body, _), s), Some(Frame::Eval(caller, _))) => {
                let frame = Frame::Eval(caller.clone().extend(x, argument), body);
                self.guess(CALLER_ENV, &k.clone().push(frame), &s);
            }
            ((Value::Cont(saved_k, saved_s), _), _) if !saved_k.is_empty() => {
                let frames: Vec<_> = saved_k.iter().cloned().collect();
                self.guess(RETURNS, &onto(&frames, k), &saved_s.push(argument));
            }
            _ => {}
        }
    }
}
