//! Finds where two runs part, from their marks.

use kit::digest::Digest;
use kit::worker::{End, Plan};

use crate::worker::{Run, Stop};

#[derive(Debug, PartialEq, Eq)]
pub enum Location {
    /// This step gave a state, and the reference has another or none.
    WrongState(u64),
    /// The runs agree before this step, and then the student's has no state.
    Stopped(u64),
    /// The runs agree up to this step, and part before the next mark.
    After(u64),
    /// The run was cut off while it was still right and still moving.
    Nowhere,
}

/// Where `run` parts from a reference with these marks and this end. Both were
/// observed under `plan`, and they are known to differ.
pub fn locate(plan: &Plan, marks: &[Digest], end: &End, run: &Run) -> Location {
    let mut agreed = 0;
    for ((step, expected), yours) in plan.marked_steps().zip(marks).zip(&run.marks) {
        if expected != yours {
            return if step == agreed + 1 {
                Location::WrongState(step)
            } else {
                Location::After(agreed)
            };
        }
        agreed = step;
    }
    let is_exact = plan.is_dense(agreed + 1);
    match &run.stop {
        Stop::Ended(yours) if yours.steps == agreed => Location::Stopped(agreed + 1),
        Stop::Ended(_) if end.steps == agreed => Location::WrongState(agreed + 1),
        Stop::Ended(_) => Location::After(agreed),
        Stop::Died { .. } if is_exact && run.marks.len() > marks.len() => {
            Location::WrongState(agreed + 1)
        }
        Stop::Died { at_last_mark: false, .. } => Location::Nowhere,
        Stop::Died { .. } if is_exact => Location::Stopped(agreed + 1),
        // Looking closer would cost the whole wait again.
        Stop::Died { death, .. } if death.is_a_wait() => Location::Nowhere,
        Stop::Died { .. } => Location::After(agreed),
    }
}
