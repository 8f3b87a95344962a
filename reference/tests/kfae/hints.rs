//! When no hint may be given. The known mistakes show that each hint can be.

use kit::kfae::grader::State;
use kit::kfae::{Cont, Stack};
use reference::kfae::{Dialect, Next, diagnose};

use crate::support::{generated, number, state_after, states, step};

fn hint(before: &State, k: Cont, s: Stack) -> Option<&'static str> {
    diagnose(before, &Next::State(State { k, s })).map(|misconception| misconception.name)
}

fn stack(top_first: &[i64]) -> Stack {
    top_first.iter().rev().copied().map(number).fold(Stack::empty(), Stack::push)
}

#[test]
fn a_right_step_gets_no_hint_and_neither_does_nonsense() {
    for before in generated(50, Dialect::Kfae).flat_map(|program| states(&program).take(60)) {
        let Some(Ok(after)) = step(&before) else { continue };
        assert_eq!(diagnose(&before, &Next::State(after.clone())), None);
        assert_eq!(hint(&before, after.k, after.s.push(number(987_654))), None, "{before:?}");
        assert_eq!(diagnose(&before, &Next::Panic("oops".to_owned())), None);
    }
}

#[test]
fn a_hint_needs_the_exact_state_of_its_misconception() {
    let escape = "2 * { vcc k; 3 + k(5) }";
    let (before, after) = (state_after(8, escape), state_after(9, escape));
    assert_eq!(hint(&before, after.k.clone(), stack(&[5, 3, 2])), Some("stack-not-restored"));
    assert_eq!(hint(&before, after.k, stack(&[5, 4, 2])), None);
}

#[test]
fn a_state_that_two_misconceptions_explain_gets_no_hint() {
    // 2³¹ × 2 wraps to 0 in 32 bits, and 2³¹ + 2 does not.
    assert_eq!(
        hint(&state_after(3, "2147483648 * 2"), Cont::empty(), stack(&[0])),
        Some("machine-size-overflow")
    );
    // Here the sum is also where the product saturates.
    let before = state_after(3, "2147483645 * 2");
    assert_eq!(hint(&before, Cont::empty(), stack(&[2_147_483_647])), None);
}
