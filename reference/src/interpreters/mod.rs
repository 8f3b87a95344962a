//! What the harness knows about the exercises that are functions in CPS.

mod basics;
mod diagnose;
mod exceptions;
mod fae;
mod hints;
mod printer;
mod probes;

use std::ops::Range;
use std::str::FromStr;

use kit::ParseError;
use kit::bounce::{Entry, Language, Maker, Start, Trampoline};
use kit::worker::{End, Observer, Plan, observe};

pub use diagnose::{Guesses, Moment, diagnose};
pub use hints::Bypasses;
pub use printer::StatePrinter;
pub use probes::{Probe, probes};

use crate::stepping::Size;
use crate::{Family, Misconception, Random, Rule};

/// A program is the first call, so it parses as one.
pub trait Interpreter: Language<Call: FromStr<Err = ParseError>> {
    /// In the order in which a student should write them.
    const RULES: &'static [Rule];
    const SOLUTION: Self::Functions;
    const BYPASSES: &'static Bypasses;

    /// Where the rule for `call` stands in `RULES`.
    fn rule(call: &Self::Call) -> usize;

    fn nodes(program: &Self::Call) -> u64;

    /// Text that parses back to `program`.
    fn source(program: &Self::Call) -> String;

    /// Where `part` stands in the source of `program`.
    fn span(_program: &Self::Call, _part: &Self::Call) -> Option<Range<usize>> {
        None
    }

    fn generate(random: &mut Random, size: usize) -> Self::Call;

    /// All programs of `family`, the smallest first.
    fn every(family: Family) -> Vec<String>;

    /// How a run of `program` begins.
    fn start(program: Self::Call) -> Start<Self> {
        Start::whole(program)
    }

    /// Programs that are one simplification away, the smallest first.
    fn simpler(program: &Self::Call) -> Vec<Self::Call>;

    /// `eval(1 + 2, h₀, k₁)`
    fn write_call(printer: &mut StatePrinter, entry: &Entry<Self>) -> String;

    fn write_value(printer: &mut StatePrinter, value: &Self::Value) -> String;

    /// The continuation that the rule has just made, as on paper: `v ↦ k₀(1 + v)`.
    fn write_continuation(printer: &mut StatePrinter, maker: &Maker<Self>) -> Option<String>;

    /// What k₀ does in this program, unless it only ends the run.
    fn write_last_continuation(_program: &Self::Call) -> Option<String> {
        None
    }

    /// Says what each misconception about this rule would do at `moment`.
    fn guess(moment: &Moment<Self>, guesses: &mut Guesses<Self>);

    /// The hint for a call other than the one that is `due`, where no misconception fits.
    fn wrong_call(
        moment: &Moment<Self>,
        due: &Self::Call,
        yours: &Self::Call,
    ) -> &'static Misconception;

    /// Likewise for a value.
    fn wrong_value(moment: &Moment<Self>, yours: &Self::Value) -> Option<&'static Misconception>;

    fn size(moment: &Moment<Self>) -> Size;

    /// Tells apart calls of one rule that its code might treat differently.
    fn shape(_call: &Self::Call) -> u8 {
        0
    }

    /// Likewise for values.
    fn sort(value: &Self::Value) -> u8;
}

/// The solution, about to run.
pub fn reference<L: Interpreter>(start: Start<L>) -> Trampoline<L> {
    Trampoline::new(L::SOLUTION, start)
}

/// Takes at most `steps` steps.
pub fn run<L: Language>(trampoline: &mut Trampoline<L>, steps: u64) -> End {
    struct Unobserved;
    impl<S> Observer<S> for Unobserved {
        fn mark(&mut self, _: kit::digest::Digest) {}
        fn show(&mut self, _: &S) {}
    }
    observe(trampoline, &Plan::up_to(steps), &mut Unobserved)
}

/// Numbers below 5 that tell a neutral number, a negative one and a large one from the rest.
fn sort_of_number(n: &kit::Int) -> u8 {
    match n.to_i64() {
        Some(0..=1) => 0,
        Some(small) if i16::try_from(small).is_ok() => 1 + u8::from(small < 0),
        Some(_) => 3,
        None => 4,
    }
}
