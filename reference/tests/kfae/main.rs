//! KFAE's kit module and reference, tested from outside.

mod cps;
mod environments;
mod hints;
mod integers;
mod limits;
mod machine;
mod notation;
mod programs;
mod support;
mod syntax;
