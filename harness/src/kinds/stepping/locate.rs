//! Finds where two runs part, from their marks.

use kit::digest::Digest;
use kit::worker::{End, Plan};

use crate::worker::{Run, Stop};

#[derive(Debug, PartialEq, Eq)]
pub enum Parting {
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
pub fn locate(plan: &Plan, marks: &[Digest], end: &End, run: &Run) -> Parting {
    let mut agreed = 0;
    for ((step, expected), yours) in plan.marked_steps().zip(marks).zip(&run.marks) {
        if expected != yours {
            return if step == agreed + 1 {
                Parting::WrongState(step)
            } else {
                Parting::After(agreed)
            };
        }
        agreed = step;
    }
    let is_exact = plan.is_dense(agreed + 1);
    match &run.stop {
        Stop::Ended(yours) if yours.steps == agreed => Parting::Stopped(agreed + 1),
        Stop::Ended(_) if end.steps == agreed => Parting::WrongState(agreed + 1),
        Stop::Ended(_) => Parting::After(agreed),
        Stop::Died { .. } if is_exact && run.marks.len() > marks.len() => {
            Parting::WrongState(agreed + 1)
        }
        Stop::Died { at_last_mark: false, .. } => Parting::Nowhere,
        Stop::Died { .. } if is_exact => Parting::Stopped(agreed + 1),
        // Looking closer would cost the whole wait again.
        Stop::Died { death, .. } if death.is_a_wait() => Parting::Nowhere,
        Stop::Died { .. } => Parting::After(agreed),
    }
}
