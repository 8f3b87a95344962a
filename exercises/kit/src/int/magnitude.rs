//! Schoolbook arithmetic on unsigned numbers.
//!
//! A number is its limbs in base 10⁹, least significant first, with no zero on
//! top. A decimal base makes parsing and printing linear.

use std::cmp::Ordering;

pub const LIMB_DIGITS: usize = 9;
pub const BASE: u64 = 1_000_000_000;

pub fn from_u64(mut number: u64) -> Vec<u32> {
    let mut limbs = Vec::new();
    while number > 0 {
        limbs.push((number % BASE) as u32);
        number /= BASE;
    }
    limbs
}

/// The value of at most four limbs.
pub fn to_u128(limbs: &[u32]) -> u128 {
    limbs.iter().rev().fold(0, |high, &limb| high * u128::from(BASE) + u128::from(limb))
}

pub fn trimmed(mut limbs: Vec<u32>) -> Vec<u32> {
    while limbs.last() == Some(&0) {
        limbs.pop();
    }
    limbs
}

pub fn digits(limbs: &[u32]) -> usize {
    limbs.last().map_or(1, |top| (limbs.len() - 1) * LIMB_DIGITS + top.ilog10() as usize + 1)
}

pub fn compare(a: &[u32], b: &[u32]) -> Ordering {
    a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev()))
}

fn limb(limbs: &[u32], index: usize) -> u64 {
    limbs.get(index).map_or(0, |&limb| limb.into())
}

pub fn add(a: &[u32], b: &[u32]) -> Vec<u32> {
    let mut carry = 0;
    let sum = (0..=a.len().max(b.len())).map(|index| {
        let total = limb(a, index) + limb(b, index) + carry;
        carry = total / BASE;
        (total % BASE) as u32
    });
    trimmed(sum.collect())
}

/// `a - b`, where `a` is at least `b`.
pub fn subtract(a: &[u32], b: &[u32]) -> Vec<u32> {
    let mut borrow = 0;
    let difference = (0..a.len()).map(|index| {
        let total = BASE + limb(a, index) - limb(b, index) - borrow;
        borrow = 1 - total / BASE;
        (total % BASE) as u32
    });
    trimmed(difference.collect())
}

pub fn multiply(a: &[u32], b: &[u32]) -> Vec<u32> {
    let mut product = vec![0; a.len() + b.len()];
    for (shift, &factor) in a.iter().enumerate() {
        let mut carry = 0;
        for (slot, &other) in product[shift..].iter_mut().zip(b) {
            let total = u64::from(*slot) + u64::from(factor) * u64::from(other) + carry;
            *slot = (total % BASE) as u32;
            carry = total / BASE;
        }
        product[shift + b.len()] = carry as u32;
    }
    trimmed(product)
}

/// `a / b` and `a % b`, where `b` is not zero.
pub fn divide(a: &[u32], b: &[u32]) -> (Vec<u32>, Vec<u32>) {
    // Dividing the top limbs, with the divisor rounded up, guesses each limb of
    // the quotient right or one short.
    let low = b.len().saturating_sub(3);
    let divisor = to_u128(&b[low..]) + u128::from(low > 0);
    let (mut quotient, mut rest) = (vec![0; a.len()], Vec::new());
    for (&next, limb) in a.iter().zip(&mut quotient).rev() {
        rest.insert(0, next);
        rest = trimmed(rest);
        while compare(&rest, b).is_ge() {
            let guess = (to_u128(&rest[low..]) / divisor).max(1) as u32;
            rest = subtract(&rest, &multiply(&[guess], b));
            *limb += guess;
        }
    }
    (trimmed(quotient), rest)
}
