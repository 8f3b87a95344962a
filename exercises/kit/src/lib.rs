//! The library that the exercises are written against.
//!
//! Each exercise has one module, and `use kit::kfae::*;` brings in all that it
//! needs. Items hidden from this documentation serve the grader and may change.

pub mod control;
pub mod cps_basics;
pub mod cps_callcc;
pub mod cps_exceptions;
pub mod cps_one_pass;
pub mod exceptions;
pub mod fae_cps;
pub mod kfae;

mod int;
mod name;

#[doc(hidden)]
pub mod bounce;
#[doc(hidden)]
pub mod digest;
#[doc(hidden)]
pub mod flow;
#[doc(hidden)]
pub mod limit;
#[doc(hidden)]
pub mod notation;
#[doc(hidden)]
pub mod scan;
#[doc(hidden)]
pub mod shared;
#[doc(hidden)]
pub mod terms;
#[doc(hidden)]
pub mod wire;
#[doc(hidden)]
pub mod worker;

pub use int::{Int, ParseIntError};
pub use name::Name;
pub use scan::ParseError;
