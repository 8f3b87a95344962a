use kit::kfae::Int;
use kit::limit::{Limit, MAX_DIGITS, within};
use num_bigint::BigInt;
use proptest::prelude::*;

use crate::support::seeded;

/// Mostly numbers where carries run far or the representation changes.
fn any_integer() -> impl Strategy<Value = BigInt> {
    let near_power = |base: u32, most: u32| {
        (0..most, -2..=2).prop_map(move |(power, off)| BigInt::from(base).pow(power) + off)
    };
    let limb = prop_oneof![Just(0), Just(1), Just(999_999_999), 0..1_000_000_000u32];
    let from_limbs =
        |limbs: Vec<u32>| limbs.iter().fold(BigInt::ZERO, |n, limb| n * 1_000_000_000 + limb);
    let size = prop_oneof![
        near_power(2, 130),
        near_power(10, 60),
        (-2..=2).prop_map(|off| BigInt::from(i64::MAX) + off),
        prop::collection::vec(limb, 0..9).prop_map(from_limbs),
    ];
    (size, any::<bool>()).prop_map(|(size, negative)| if negative { -size } else { size })
}

fn int(n: &BigInt) -> Int {
    n.to_string().parse().unwrap()
}

#[track_caller]
fn assert_same(ours: Int, theirs: BigInt) {
    assert_eq!(ours.to_string(), theirs.to_string());
    assert_eq!(ours.to_i64(), i64::try_from(&theirs).ok());
    assert_eq!(ours.digits(), theirs.magnitude().to_string().len());
    assert_eq!(ours, int(&theirs), "a number is equal to itself however it was made");
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn arithmetic_agrees_with_num_bigint(a in any_integer(), b in any_integer()) {
        let (m, n) = (int(&a), int(&b));
        assert_same(&m + &n, &a + &b);
        assert_same(&m - &n, &a - &b);
        assert_same(&m * &n, &a * &b);
        assert_same(-m.clone(), -&a);
        if b != BigInt::ZERO {
            assert_same(&m % &n, &a % &b);
        }
        prop_assert_eq!((m.cmp(&n), m == n), (a.cmp(&b), a == b));
    }

    #[test]
    fn literals_on_the_right_agree_too(a in any_integer(), b in any::<i64>()) {
        let mut m = int(&a);
        prop_assert_eq!(m.partial_cmp(&b), a.partial_cmp(&b.into()));
        m *= b;
        m -= b;
        assert_same(m + b, a * b);
    }
}

#[test]
fn the_least_i64_divided_by_minus_one_leaves_nothing() {
    assert_eq!(Int::from(i64::MIN) % Int::from(-1), 0);
}

#[test]
fn only_a_minus_and_digits_parse() {
    for text in ["", "-", "+1", "--1", "1 ", "1_000", "0x1", "１"] {
        assert!(text.parse::<Int>().is_err(), "{text}");
    }
    assert_eq!(format!("-{}7", "0".repeat(2 * MAX_DIGITS)).parse(), Ok(Int::from(-7)));
}

#[test]
fn the_cap_on_digits_is_exact() {
    let largest: Int = "9".repeat(MAX_DIGITS).parse().unwrap();
    assert_eq!(within(|| (&largest * -1).digits()), Ok(MAX_DIGITS));
    assert_eq!(within(|| &largest * Int::from(0)), Ok(Int::from(0)));
    assert_eq!(within(|| &largest + 1), Err(Limit::Digits));
    assert_eq!(within(|| &largest * 2), Err(Limit::Digits));
    assert_eq!(within(|| &largest * &largest), Err(Limit::Digits));
    assert!("1".repeat(MAX_DIGITS + 1).parse::<Int>().is_err());
}
