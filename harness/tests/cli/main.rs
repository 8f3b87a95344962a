//! Tests of the real binary, with real compiles.

mod answers;
mod case_tools;
mod support;
