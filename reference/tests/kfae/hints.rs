//! When a misconception may not be named. The known mistakes show that each hint can be.

use kit::kfae::grader::State;
use kit::kfae::{Cont, Stack};
use kit::worker::Ending;
use reference::kfae::{Dialect, diagnose};
use reference::stepping::Next;

use crate::support::{generated, number, state_after, states, step};

fn hint(before: &State, k: Cont, s: Stack) -> Option<&'static str> {
    diagnose(before, &Next::State(State { k, s }), None).map(|misconception| misconception.name)
}

fn stack(top_first: &[i64]) -> Stack {
    top_first.iter().rev().copied().map(number).fold(Stack::empty(), Stack::push)
}

#[test]
fn a_right_step_gets_no_hint_and_nonsense_is_only_described() {
    for before in generated(50, Dialect::Kfae).flat_map(|program| states(&program).take(60)) {
        let Some(Ok(after)) = step(&before) else { continue };
        assert_eq!(diagnose(&before, &Next::State(after.clone()), None), None);
        let extra = hint(&before, after.k, after.s.push(number(987_654))).unwrap();
        assert!(["stack-too-long", "saved-state-changed"].contains(&extra), "{extra}: {before:?}");
    }
}

#[test]
fn a_wrong_number_is_put_down_to_one_cause_only_if_no_other_gives_it() {
    for (program, yours, name) in [
        ("3 * 4", 7, "wrong-operator"),
        ("3 * 4", -12, "wrong-sign"),
        ("3 * 4", 13, "wrong-number"),
        // Adding gives 4, and so does taking 0 for neutral.
        ("0 * 4", 4, "operand-as-result"),
        ("2147483648 * 2", 0, "machine-size-overflow"),
        ("9223372036854775807 + 1", i64::MIN, "machine-size-overflow"),
        ("9223372036854775807 + 1", i64::MAX, "machine-size-overflow"),
        ("9007199254740992 + 3", 9_007_199_254_740_996, "machine-size-overflow"),
        ("-4294967296 * 3", 12_884_901_888, "wrong-sign"),
        // Here the sum is also where the product saturates.
        ("2147483645 * 2", 2_147_483_647, "wrong-number"),
    ] {
        let given = hint(&state_after(3, program), Cont::empty(), stack(&[yours]));
        assert_eq!(given, Some(name), "{program} = {yours}");
    }
}

#[test]
fn a_limit_is_suspected_only_where_something_is_large() {
    let panic = Next::Ended(Ending::Panic { message: "oops".to_owned(), line: None });
    for (program, name) in [
        ("x => 1".to_owned(), "panic-not-due"),
        ("x".to_owned(), "panic-in-place-of-error"),
        ("4294967296".to_owned(), "machine-size-overflow"),
        ("x".repeat(100) + " => 1", "size-limit"),
        ("1 + ".repeat(100) + "1", "size-limit"),
    ] {
        assert_eq!(
            diagnose(&state_after(0, &program), &panic, None).unwrap().name,
            name,
            "{program}"
        );
    }
}
