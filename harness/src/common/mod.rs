//! Small tools that every other part uses.

pub mod amount;
pub mod cache;
pub mod console;
pub mod files;
pub mod hash;
pub mod points;
pub mod prose;
pub mod recover;
pub mod source;
pub mod wrap;

/// For each of the harness's own threads.
pub const STACK_BYTES: usize = 16 << 20;
