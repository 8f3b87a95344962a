use kit::kfae::grader::{Notation, State};
use kit::kfae::{Cont, Env, Form, Frame, Name, Stack, Value};
use kit::notation::Alphabet;

use crate::support::{number, parse, state_after};

const ESCAPE: &str = "2 * { vcc k; 3 + k(5) }";

/// The state and up to `most` definitions, a line each.
fn shown(state: &State, alphabet: Alphabet, most: usize) -> Vec<String> {
    let mut notation = Notation::new(alphabet);
    let first = notation.state(&state.k, &state.s);
    let definitions = notation.definitions(most).into_iter();
    [first].into_iter().chain(definitions.map(|it| format!("{} = {}", it.name, it.text))).collect()
}

#[test]
fn saved_states_are_named_and_defined() {
    assert_eq!(
        shown(&state_after(8, ESCAPE), Alphabet::Unicode, 9),
        [
            "⟨ (@) :: (+) :: (*) :: □ ‖ 5 :: ⟨κ₀ ‖ s₀⟩ :: 3 :: 2 :: ■ ⟩",
            "κ₀ = (*) :: □",
            "s₀ = 2 :: ■"
        ]
    );
}

#[test]
fn both_alphabets_say_the_same() {
    let state = state_after(7, "val y = 1; vcc k; (x => y)(k)");
    assert_eq!(
        shown(&state, Alphabet::Unicode, 9),
        ["⟨ (σ₀ ⊢ k) :: (@) :: □ ‖ ⟨λx.y, σ₀⟩ :: ■ ⟩", "σ₀ = [k ↦ ⟨□ ‖ ■⟩, y ↦ 1]"]
    );
    assert_eq!(
        shown(&state, Alphabet::Ascii, 9),
        ["< (env0 |- k) :: (@) :: [] || <x => y, env0> :: # >", "env0 = {k -> <[] || #>, y -> 1}"]
    );
}

#[test]
fn a_spelled_out_state_has_no_names() {
    let State { k, s } = state_after(3, ESCAPE);
    assert_eq!(
        Notation::spelled_out(&k, &s).unwrap(),
        "< ({k -> <(*) :: [] || 2 :: #>} |- 3 + k(5)) :: (*) :: [] || 2 :: # >"
    );
}

#[test]
fn equal_parts_share_a_name_and_others_do_not() {
    let frame = |n| Frame::Eval(Env::empty().extend("x".into(), number(n)), parse("x"));
    let mut notation = Notation::new(Alphabet::Unicode);
    let printed = [1, 2, 1].map(|n| notation.frame(&frame(n)));
    assert_eq!(printed, ["(σ₀ ⊢ x)", "(σ₁ ⊢ x)", "(σ₀ ⊢ x)"]);

    assert_eq!(notation.definitions(1)[0].text, "[x ↦ 1]");
    assert!(notation.definitions(9).is_empty());
    notation.frame(&frame(2));
    assert_eq!(notation.definitions(9)[0].text, "[x ↦ 2]");
}

#[test]
fn long_things_are_elided_and_counted() {
    let stack = |length| (0..length).map(number).fold(Stack::empty(), Stack::push).to_string();
    assert_eq!(stack(9), "8 :: 7 :: 6 :: 5 :: 4 :: 3 :: 2 :: 1 :: 0 :: ■");
    assert_eq!(stack(10), "9 :: 8 :: 7 :: 6 :: 5 :: 4 :: 3 :: 2 :: … 2 more :: ■");
    assert_eq!(format!("{:?}", parse(&["1"; 50].join("+"))), "… + 1 + 1 + 1 + 1");
    let large = Value::Num("1234567890".repeat(5).parse().unwrap());
    assert_eq!(large.to_string(), "123456789012..901234567890[50 digits]");
}

#[test]
fn a_name_that_no_program_could_hold_prints_short_and_harmless() {
    let everywhere = |name: &str| {
        let x = Name::from(name);
        let env = Env::empty().extend(x.clone(), number(1));
        Value::Closure(x.clone(), Form::Vcc(x.clone(), Form::Id(x).into()).into(), env).to_string()
    };
    assert_eq!(everywhere("x\n"), r#"⟨λ"x\n".{ vcc "x\n"; "x\n" }, σ₀⟩ where σ₀ = ["x\n" ↦ 1]"#);
    assert!(everywhere(&"x".repeat(100_000)).len() < 400);
}

#[test]
fn a_state_with_exponential_text_prints_and_encodes_small() {
    // Each closure holds all the earlier ones, and each of those does too.
    let vals: String = (0..200).map(|n| format!("val f{n} = x => x; ")).collect();
    let closures = state_after(4 * 200, &format!("{vals} 1"));
    let doubled = |s: Stack, _| s.clone().push(Value::Cont(Cont::empty(), s));
    let saved = State { k: Cont::empty(), s: (0..200).fold(Stack::empty(), doubled) };
    for state in [closures, saved] {
        assert!(shown(&state, Alphabet::Unicode, 6).concat().len() < 2500);
        assert_eq!(Notation::spelled_out(&state.k, &state.s), None);
        assert!(state.encode().len() < 50_000);
    }
}
