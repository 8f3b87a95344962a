//! Each format in which a report or a trace is shown.

pub mod html;
pub mod human;
pub mod json;
pub mod junit;
pub mod markdown;
pub mod trace;
