//! What a step can come to, and the hints that need no knowledge of the language.

use kit::worker::Ending;
use kit::{Int, Name};

use super::hints::*;
use crate::Misconception;

/// What one step gave.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Next<State> {
    State(State),
    Ended(Ending),
    /// The code looped, or overflowed its stack.
    NoReturn,
}

/// What is unusual about a step. A student is shown the smallest case that fails, so
/// this is often why it does.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Size {
    #[default]
    Usual,
    LargeNumber,
    LongName,
    LargeState,
}

/// Something that has a [`Size`].
pub trait Extent {
    fn size(&self) -> Size;
}

impl<State> Next<State> {
    pub(crate) fn error(error: &kit::kfae::Error) -> Self {
        Next::Ended(Ending::error(error.kind(), error))
    }

    /// For a step that gave no state, where `expected` was due.
    pub(crate) fn hint_for_stop(
        &self,
        expected: &Self,
        size: Size,
    ) -> Option<&'static Misconception> {
        let usual = match (expected, self) {
            (_, Next::NoReturn) => return Some(NO_RETURN),
            (Next::Ended(Ending::Error { kind: due, .. }), Next::Ended(ending)) => {
                return match ending {
                    Ending::Error { kind, .. } if kind == due => Some(ERROR_NAME),
                    Ending::Error { .. } => Some(ERROR_KIND),
                    Ending::Panic { .. } => Some(PANIC_FOR_ERROR),
                    _ => None,
                };
            }
            (Next::State(_), Next::Ended(Ending::Error { .. })) => ERROR_NOT_DUE,
            (Next::State(_), Next::Ended(Ending::Panic { .. })) => PANIC,
            _ => return None,
        };
        Some(match size {
            Size::Usual => usual,
            Size::LargeNumber => FAILS_ON_LARGE_NUMBER,
            Size::LongName => FAILS_ON_LONG_NAME,
            Size::LargeState => FAILS_WHEN_LARGE,
        })
    }
}

/// For a sum or a product of `a` and `b` that came out as `yours`.
pub fn wrong_number(is_sum: bool, [a, b]: [&Int; 2], yours: &Int) -> &'static Misconception {
    let (right, other) = if is_sum { (a + b, a * b) } else { (a * b, a + b) };
    // With 0 or 1 as an operand, a shortcut gives the same as the other operator.
    let is_operand = yours == a || yours == b;
    match (is_cut_off(&right, yours), *yours == other && !is_operand) {
        (true, true) => WRONG_NUMBER,
        (true, false) => OVERFLOW,
        (false, true) => WRONG_OPERATOR,
        _ if is_operand => OPERAND_AS_RESULT,
        _ if *yours == -right => WRONG_SIGN,
        _ => WRONG_NUMBER,
    }
}

/// For the number `right`, whose value came out as `yours`.
pub fn wrong_literal(right: &Int, yours: &Int) -> &'static Misconception {
    if is_cut_off(right, yours) { OVERFLOW } else { WRONG_LITERAL }
}

/// Whether `yours` is what a machine's integer or float makes of `right`.
fn is_cut_off(right: &Int, yours: &Int) -> bool {
    let magnitude = |n: &Int| n.clone().max(-n.clone());
    let (error, right, yours) = (right - yours, magnitude(right), magnitude(yours));
    let half_64 = -Int::from(i64::MIN);
    let ends = [Int::from(1 << 31), &half_64 * &half_64 * 2, half_64];
    let is_at_an_end = ends.iter().any(|end| right >= *end && (yours == *end || yours == end - 1));
    let is_wrapped = yours < right && &error % (1 << 32) == 0;
    let is_rounded = error.digits() + 14 < right.digits();
    is_at_an_end || is_wrapped || is_rounded
}

impl Extent for Int {
    fn size(&self) -> Size {
        let fits = self.to_i64().is_some_and(|n| i32::try_from(n).is_ok());
        if fits { Size::Usual } else { Size::LargeNumber }
    }
}

impl Extent for Name {
    fn size(&self) -> Size {
        if self.as_str().len() > 30 { Size::LongName } else { Size::Usual }
    }
}

/// A count of frames, values, names or syntax nodes.
impl Extent for u64 {
    fn size(&self) -> Size {
        if *self > 100 { Size::LargeState } else { Size::Usual }
    }
}
