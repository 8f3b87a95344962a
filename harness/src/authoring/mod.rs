//! The tools of one who writes cases.

mod audit;
mod bless;
mod mistakes;
mod rewrite;
mod verify;

pub use audit::audit;
pub use bless::bless;
pub use verify::verify;
