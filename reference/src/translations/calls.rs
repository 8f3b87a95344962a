//! Finds administrative redexes by counting calls, so that it does not matter how one is
//! written: `val j = v => rest; j(1)` makes the same call as `(v => rest)(1)`.

use kit::cps_one_pass::{is_atom, is_trivial};
use kit::flow::{Expr, Form};

use super::Flaw;
use crate::flow::Event;

/// The calls that a translation may make for a run of its source.
#[derive(Default)]
pub(super) struct Allowance {
    calls: u64,
    /// One style calls a continuation for each trivial operator, and another for each trivial
    /// part before a `;`. An output that does both has only given its redexes names.
    operators: u64,
    unused: u64,
}

impl Allowance {
    pub fn add(&mut self, event: &Event) {
        // What waits in a continuation is returned to again each time that it is resumed.
        let resumed = u64::from(event.is_on_a_continuation()) + event.waiting_frames() as u64;
        match event.expr.form_ref() {
            Form::App(..) => self.calls += 1 + resumed,
            // One more, for a translation that defines these two as functions.
            Form::Callcc(_) | Form::Throw(..) => self.calls += 2 + resumed,
            Form::Val(_, a, _) => self.calls += u64::from(is_trivial(a)),
            Form::Seq(a, _) => self.unused += u64::from(is_trivial(a)),
            _ => {}
        }
        // An operand may be given a continuation of its own, which is called with its value.
        if event.is_operand && !is_atom(event.expr) {
            *if is_trivial(event.expr) { &mut self.operators } else { &mut self.calls } += 1;
        }
    }

    /// With the call that starts the translated program, and that of its final continuation.
    pub fn total(&self) -> u64 {
        2 + self.calls + self.operators.max(self.unused)
    }
}

/// The calls of a translated run.
#[derive(Default)]
pub(super) struct Calls {
    made: u64,
    /// The continuations that the grader made for the output, where that is only a part.
    given: u64,
}

impl Calls {
    pub fn count(&mut self, event: &Event, output: &Expr) {
        match event.expr.form_ref() {
            Form::App(callee, k) if callee == output && self.made > 0 => {
                self.given += u64::from(k.iter().any(|k| k.form_ref().used_name().is_none()));
            }
            Form::App(..) => self.made += 1,
            _ => {}
        }
    }

    pub fn check(&self, allowed: u64) -> Result<(), Flaw> {
        let (made, allowed) = (self.made, allowed + self.given);
        // The first call is the grader's, and would only confuse a report.
        if made <= allowed {
            Ok(())
        } else {
            Err(Flaw::ExtraCalls { made: made - 1, allowed: allowed - 1 })
        }
    }
}
