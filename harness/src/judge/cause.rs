//! What failures are grouped by.

use crate::exercise::Fault;
use crate::report::{RuleId, Verdict};

/// A wrong state and a wrong result of one rule come from the same code.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Cause {
    pub verdict: Verdict,
    pub rule: Option<RuleId>,
}

impl Cause {
    pub fn of(fault: &Fault) -> Cause {
        let verdict =
            if fault.verdict.is_wrong_answer() { Verdict::WrongState } else { fault.verdict };
        Cause { verdict, rule: fault.rule }
    }
}
