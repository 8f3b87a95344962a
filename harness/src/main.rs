#![allow(dead_code, unused_imports)]
mod build;
mod files;
mod hash;
mod kinds;
mod points;
mod prose;
mod registry;
mod report;
mod settings;
mod source;
mod worker;
fn main() {}
