//! Flow's syntax and machine, and the translations of it.

mod families;
mod machine;
mod syntax;
mod theorems;
mod translations;

use kit::flow::Expr;

fn parse(text: &str) -> Expr {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}
