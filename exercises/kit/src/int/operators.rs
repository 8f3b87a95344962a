//! Signed arithmetic and comparison, by value, by reference and with `i64`.

use std::cmp::Ordering;
use std::ops::{
    Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign,
};

use super::{Int, magnitude};
use crate::limit::{Limit, MAX_DIGITS};

fn signed_sum(a_negative: bool, a: &[u32], b_negative: bool, b: &[u32]) -> Int {
    if a_negative == b_negative {
        Int::from_parts(a_negative, magnitude::add(a, b))
    } else if magnitude::compare(a, b).is_ge() {
        Int::from_parts(a_negative, magnitude::subtract(a, b))
    } else {
        Int::from_parts(b_negative, magnitude::subtract(b, a))
    }
}

#[cold]
fn big_sum(a: &Int, b: &Int) -> Int {
    let ((a_negative, a), (b_negative, b)) = (a.parts(), b.parts());
    signed_sum(a_negative, &a, b_negative, &b)
}

#[cold]
fn big_difference(a: &Int, b: &Int) -> Int {
    let ((a_negative, a), (b_negative, b)) = (a.parts(), b.parts());
    signed_sum(a_negative, &a, !b_negative, &b)
}

#[cold]
fn big_product(a: &Int, b: &Int) -> Int {
    if a.digits() + b.digits() - 1 > MAX_DIGITS {
        Limit::Digits.exceeded();
    }
    let ((a_negative, a), (b_negative, b)) = (a.parts(), b.parts());
    Int::from_parts(a_negative != b_negative, magnitude::multiply(&a, &b))
}

/// Rounds towards zero, like Rust's own `/`.
#[cold]
fn big_quotient(a: &Int, b: &Int) -> Int {
    let ((a_negative, a), (b_negative, b)) = (a.parts(), b.parts());
    assert!(!b.is_empty(), "attempt to divide by zero");
    Int::from_parts(a_negative != b_negative, magnitude::divide(&a, &b).0)
}

/// Takes the sign of `a`, like Rust's own `%`.
#[cold]
fn big_remainder(a: &Int, b: &Int) -> Int {
    let ((a_negative, a), (_, b)) = (a.parts(), b.parts());
    assert!(!b.is_empty(), "attempt to calculate the remainder with a divisor of zero");
    Int::from_parts(a_negative, magnitude::divide(&a, &b).1)
}

macro_rules! operator {
    ($Trait:ident $method:ident, $Assign:ident $assign:ident, $small:ident, $big:ident) => {
        impl $Trait<&Int> for &Int {
            type Output = Int;

            fn $method(self, other: &Int) -> Int {
                let small = self.to_i64().zip(other.to_i64()).and_then(|(a, b)| a.$small(b));
                small.map_or_else(|| $big(self, other), Int::from)
            }
        }

        operator!(@forward $Trait $method, Int, Int, |a, b| (&a, &b));
        operator!(@forward $Trait $method, Int, &Int, |a, b| (&a, b));
        operator!(@forward $Trait $method, &Int, Int, |a, b| (a, &b));
        operator!(@forward $Trait $method, Int, i64, |a, b| (&a, &Int::from(b)));
        operator!(@forward $Trait $method, &Int, i64, |a, b| (a, &Int::from(b)));

        impl<T> $Assign<T> for Int
        where
            for<'a> &'a Int: $Trait<T, Output = Int>,
        {
            fn $assign(&mut self, other: T) {
                *self = (&*self).$method(other);
            }
        }
    };
    (@forward $Trait:ident $method:ident, $A:ty, $B:ty, |$a:ident, $b:ident| ($x:expr, $y:expr)) => {
        impl $Trait<$B> for $A {
            type Output = Int;

            fn $method(self, $b: $B) -> Int {
                let $a = self;
                <&Int as $Trait<&Int>>::$method($x, $y)
            }
        }
    };
}

operator!(Add add, AddAssign add_assign, checked_add, big_sum);
operator!(Sub sub, SubAssign sub_assign, checked_sub, big_difference);
operator!(Mul mul, MulAssign mul_assign, checked_mul, big_product);
operator!(Div div, DivAssign div_assign, checked_div, big_quotient);
operator!(Rem rem, RemAssign rem_assign, checked_rem, big_remainder);

impl Neg for Int {
    type Output = Int;

    fn neg(self) -> Int {
        Int::from(0) - self
    }
}

impl Ord for Int {
    fn cmp(&self, other: &Int) -> Ordering {
        if let Some((a, b)) = self.to_i64().zip(other.to_i64()) {
            return a.cmp(&b);
        }
        match (self.parts(), other.parts()) {
            ((false, a), (false, b)) => magnitude::compare(&a, &b),
            ((true, a), (true, b)) => magnitude::compare(&b, &a),
            ((a_negative, _), (b_negative, _)) => b_negative.cmp(&a_negative),
        }
    }
}

impl PartialOrd for Int {
    fn partial_cmp(&self, other: &Int) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq<i64> for Int {
    fn eq(&self, other: &i64) -> bool {
        self.to_i64() == Some(*other)
    }
}

impl PartialOrd<i64> for Int {
    fn partial_cmp(&self, other: &i64) -> Option<Ordering> {
        Some(self.cmp(&Int::from(*other)))
    }
}
