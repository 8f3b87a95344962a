//! The exercises that come with reductio.

use kit::cps_basics::grader::Basics;
use kit::exceptions::grader::Exceptions;
use kit::fae_cps::grader::Fae;
use reference::translations::{CONTROL, CPS_CALLCC, CPS_EXCEPTIONS, CPS_ONE_PASS};

use super::interpreter::Cps;
use super::machine::Kfae;
use super::stepping::Stepped;
use super::translation::Translating;
use super::{Exercise, Kind};

/// In course order.
pub fn shipped() -> Vec<Exercise> {
    let translation =
        |name, topic, translation| exercise(name, topic, "translate", Translating(translation));
    vec![
        exercise(
            "cps-basics",
            "three recursive functions in continuation-passing style",
            "sum fact fib",
            Stepped(Cps::<Basics>::STEPPER),
        ),
        exercise(
            "fae-cps",
            "an interpreter in continuation-passing style",
            "interp_cps",
            Stepped(Cps::<Fae>::STEPPER),
        ),
        exercise(
            "kfae",
            "an abstract machine with first-class continuations",
            "reduce",
            Stepped(Kfae),
        ),
        exercise(
            "exceptions",
            "raise and try, with a second continuation",
            "eval",
            Stepped(Cps::<Exceptions>::STEPPER),
        ),
        translation(
            "control",
            "return, loops, exceptions and generators in terms of vcc",
            &CONTROL,
        ),
        translation(
            "cps-callcc",
            "the textbook conversion, which removes callcc and throw",
            &CPS_CALLCC,
        ),
        translation(
            "cps-one-pass",
            "a conversion that leaves no administrative redex",
            &CPS_ONE_PASS,
        ),
        translation(
            "cps-exceptions",
            "a conversion with success and failure continuations",
            &CPS_EXCEPTIONS,
        ),
    ]
}

/// `functions` are in the order in which the kit's `serve` takes them.
fn exercise(name: &str, topic: &str, functions: &str, kind: impl Kind + 'static) -> Exercise {
    Exercise {
        name: name.to_owned(),
        topic: topic.to_owned(),
        functions: functions.split(' ').map(str::to_owned).collect(),
        rules: kind.rules(),
        kind: Box::new(kind),
        file: None,
    }
}
