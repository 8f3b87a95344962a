//! Finds administrative redexes by counting calls, so that it does not matter how one is
//! written: `val j = v => rest; j(1)` makes the same call as `(v => rest)(1)`.

use kit::flow::grader::{Construct, Constructs};
use kit::flow::{Expr, Form};

use super::Flaw;
use crate::flow::Event;

/// The call that starts the translated program, and that of its final continuation.
pub(super) const FIRST_AND_LAST: u64 = 2;

/// An operand with one of these in it may be given a continuation of its own, which is
/// then called with its value: after a call, at a join, or outside a binder.
const NEEDS_A_CONTINUATION: Constructs = {
    use Construct::{App, Callcc, If, Seq, Throw, Val};
    Constructs::of(&[App, Callcc, Throw, If, Val, Seq])
};

/// How many calls a translation may make for this event of the source's run.
pub(super) fn allowed_for(event: &Event) -> u64 {
    let own = match event.expr.form_ref() {
        Form::App(..) => 1,
        // One more, for a translation that defines these two as functions.
        Form::Callcc(_) | Form::Throw(..) => 2,
        _ => return returns_of(event),
    };
    // What waits in a continuation is returned to again each time that it is resumed.
    let resumed = if event.is_on_a_continuation() { 1 + event.waiting_frames() as u64 } else { 0 };
    own + resumed + returns_of(event)
}

fn returns_of(event: &Event) -> u64 {
    (event.is_operand && event.expr.constructs().meets(NEEDS_A_CONTINUATION)).into()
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
