//! Breaches of CPS itself. Each ends a run with an error that no program has.

use crate::worker::Ending;

pub const DROPPED: &str = "answer dropped";
pub const ENDLESS: &str = "endless forwarding";
pub const REUSED: &str = "continuation reused";

/// How often in a row a call may hand a value to a continuation of its own making.
pub const MAX_HOPS: u32 = 100_000;

#[cold]
pub(super) fn dropped() -> Ending {
    error(DROPPED, "a call was made, and its answer was not returned")
}

#[cold]
pub(super) fn endless() -> Ending {
    error(ENDLESS, &format!("a value went through {MAX_HOPS} continuations and did not arrive"))
}

#[cold]
pub(super) fn reused() -> Ending {
    error(REUSED, "it had run already, or belongs to another call")
}

fn error(kind: &str, detail: &str) -> Ending {
    Ending::error(kind, &format_args!("{kind}: {detail}"))
}
