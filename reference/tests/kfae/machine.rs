use kit::digest::Digest;
use kit::kfae::Expr;
use kit::kfae::grader::{Machine, State};
use kit::worker::{End, Ending, Observer, Plan, observe};
use proptest::prelude::*;
use reference::kfae::{Dialect, RULES, RuleId};
use reference::solutions::kfae::reduce;

use crate::cps::interpret;
use crate::support::{any_expr, generated, parse, seeded, states};

struct Unobserved;

impl Observer<Machine> for Unobserved {
    fn mark(&mut self, _: Digest) {}
    fn show(&mut self, _: &Machine) {}
}

pub fn run(program: Expr, most: u64) -> End {
    observe(&mut Machine::new(reduce, State::start(program)), &Plan::up_to(most), &mut Unobserved)
}

fn outcome(program: &Expr) -> (Option<String>, u64) {
    let end = run(program.clone(), 400);
    match end.ending {
        Ending::Value(text) | Ending::Error { kind: text, .. } => (Some(text), end.steps),
        Ending::OutOfSteps => (None, end.steps),
        other => panic!("{program} ended with {other:?}"),
    }
}

#[test]
fn known_programs_take_their_known_number_of_steps() {
    for (program, result, steps) in [
        ("(1 + 3) * 5", Some("20"), 7),
        ("2 * { vcc k; 3 + k(5) }", Some("10"), 10),
        ("(x => { vcc r; r(x + 1) * 2 })(3)", Some("4"), 13),
        (
            "vcc done; val f = { vcc exit; 2 * done(1 + { vcc k; exit(k) }) }; f(3) * 5",
            Some("4"),
            23,
        ),
        ("10 + { val r = { vcc k; k }; r(x => 5) }", Some("15"), 18),
        ("1(x)", Some("free identifier"), 2),
        ("{ vcc k; k }({ vcc k; k })", None, 400),
    ] {
        assert_eq!(outcome(&parse(program)), (result.map(str::to_owned), steps), "{program}");
    }
}

#[test]
fn each_step_is_named_for_its_rule() {
    let rules = |program| {
        let used = states(&parse(program)).map_while(|state| RuleId::of(&state));
        used.map(|rule| RULES[rule as usize].name).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(rules("2 * { vcc k; 3 + k(5) }"), "Mul1 Num Vcc Add1 Num App1 Id Num App2Cont Mul2");
    assert_eq!(rules("(x => 1)(2) + 3"), "Add1 App1 Fun Num App2Fun Num Num Add2");
    assert_eq!(rules("1(2)"), "App1 Num Num App2Error");
}

#[test]
fn generated_programs_agree_with_the_cps_interpreter() {
    for program in generated(3000, Dialect::Kfae) {
        assert_eq!(outcome(&program), interpret(&program, 400), "{program}");
    }
}

#[test]
fn states_survive_encoding() {
    for program in generated(200, Dialect::Kfae) {
        for state in states(&program).take(60) {
            let decoded = State::decode(&state.encode()).expect("it decodes");
            assert_eq!(decoded, state);
            // Equality is by digest, so the text is a second witness.
            assert_eq!(format!("{decoded:?}"), format!("{state:?}"));
        }
    }
}

#[test]
fn an_encoding_that_is_cut_short_or_goes_on_is_refused() {
    let program = parse("val n = -99999999999999999999; 2 * { vcc k; (x => k(n))(1) }");
    for state in states(&program) {
        let bytes = state.encode();
        assert!((0..bytes.len()).all(|length| State::decode(&bytes[..length]).is_none()));
        assert_eq!(State::decode(&[&bytes[..], &[0]].concat()), None);
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn any_program_agrees_with_the_cps_interpreter(program in any_expr()) {
        prop_assert_eq!(outcome(&program), interpret(&program, 400));
    }

    #[test]
    fn any_program_survives_encoding(program in any_expr()) {
        let state = State::start(program);
        prop_assert_eq!(State::decode(&state.encode()), Some(state));
    }
}
