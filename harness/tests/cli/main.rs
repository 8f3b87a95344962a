//! Tests of the real binary, with real compiles.

mod answers;
mod support;
