//! The exercises in which a student writes a function from terms to terms.
//!
//! A [`Task`] puts [questions](question) to that function and judges each answer,
//! first by its form and then by running it. [`Blame`] narrows a failure down to one
//! subterm and one rule.

mod behaviour;
mod blame;
mod calls;
mod clash;
mod control;
mod cps_callcc;
mod cps_exceptions;
mod cps_one_pass;
mod families;
mod flaw;
mod form;
mod generate;
mod hints;
mod judge;
mod names;
mod plain_probes;
mod probe;
mod runs;
mod source;
mod subterm;
mod symptom;
mod task;
mod terms;

use kit::flow::Expr;
use kit::flow::grader::{
    Construct, Constructs, TRANSLATION_STACK, decode, encode, translate_afresh,
};

use crate::Rule;
pub use blame::Blame;
pub use control::CONTROL;
pub use cps_callcc::CPS_CALLCC;
pub use cps_exceptions::CPS_EXCEPTIONS;
pub use cps_one_pass::CPS_ONE_PASS;
pub use flaw::{Flaw, Stage};
use probe::Probe;
pub use runs::{Runs, common_prints};
pub use source::MAX_SOURCE_NODES;
pub use subterm::with_uncaught;
pub use task::{Ask, Request, Strictness, Task};
pub use terms::same_up_to_renaming;

pub struct Translation {
    /// In the order in which a student should write them.
    pub rules: &'static [Rule],
    style: Style,
    solution: fn(Expr) -> Expr,
    /// What a program may be written in.
    source: Constructs,
    /// What its translation may be written in.
    target: Constructs,
    /// Each after those of the rules that it needs.
    probes: &'static [&'static [Probe]],
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Style {
    /// The output is a program like any other.
    Direct,
    /// The output takes a continuation, and is prescribed up to renaming.
    Textbook,
    /// The output and each of its functions take a continuation.
    OnePass,
    /// They take one for success and one for failure.
    TwoContinuations,
}

/// The constructs that need no continuation but the one of their caller.
const PLAIN: Constructs = {
    use Construct::{App, Bool, Fun, Id, If, Num, Prim, Print, Rec, Seq, Val};
    Constructs::of(&[Num, Bool, Id, Prim, If, Val, Fun, Rec, App, Seq, Print])
};

impl Translation {
    /// The reference's translation of a program that [`Translation::parse`] gave.
    pub fn translate(&self, program: &Expr) -> Expr {
        const FITS_ANY_STACK: u64 = 200;
        let solution = self.solution;
        if program.size() <= FITS_ANY_STACK {
            return translate_afresh(solution, program.clone());
        }
        let bytes = encode(program);
        let work = move || Some(encode(&translate_afresh(solution, decode(&bytes)?)));
        let thread = std::thread::Builder::new().stack_size(TRANSLATION_STACK).spawn(work);
        let output = thread.expect("a thread can start").join().expect("the solution is total");
        output.and_then(|bytes| decode(&bytes)).expect("the kit reads what it writes")
    }

    /// The rule that translates `construct`, unless it is only copied.
    pub fn rule(&self, construct: Construct) -> Option<&'static Rule> {
        let is_literal = matches!(construct, Construct::Num | Construct::Bool);
        self.rule_named(construct.name()).or(self.rule_named("Literal").filter(|_| is_literal))
    }

    fn rule_named(&self, name: &str) -> Option<&'static Rule> {
        self.rules.iter().find(|rule| rule.name == name)
    }

    /// The rules that translating `term` takes.
    fn rules_in(&self, term: &Expr) -> Vec<&'static Rule> {
        let used: Vec<_> = term.constructs().iter().filter_map(|c| self.rule(c)).collect();
        self.rules.iter().filter(|rule| used.contains(rule)).collect()
    }
}
