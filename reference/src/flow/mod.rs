//! What Flow programs mean. The machine shares no code with any solution.

mod code;
mod heap;
mod machine;
mod outcome;
mod shrink;

pub use machine::{Event, run, run_observed};
pub use outcome::{Budget, Error, Outcome, Run};
pub use shrink::simpler;
