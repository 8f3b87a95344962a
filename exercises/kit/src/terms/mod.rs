//! What the kits that are generated from rules files have in common.
//!
//! Every term is a [`Node`], and a generated kit wraps one in a type for each sort. The work is
//! done here, so that it is optimised once and not compiled with each student's file.

mod binding;
mod continuation;
mod map;
mod node;
mod print;
pub mod record;
mod serve;
mod transfer;

use std::fmt;

pub use continuation::{Answer, Misuse, Rest, with_continuation};
pub use node::{Constructor, Node, Piece};
pub use serve::{Functions, Outcome, STACK_BYTES, failure, serve};

use crate::{Int, Name};
use node::Shape;

/// An address. Get an unused one from a map's `fresh`, or choose a number: `Addr(7)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Addr(pub usize);

impl fmt::Display for Addr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "@{}", self.0)
    }
}

/// A type whose values are the terms of one sort.
pub trait Sort {
    fn from_node(node: &Node) -> Self;
    fn into_node(self) -> Node;
}

macro_rules! built_in {
    ($($Type:ident),*) => {$(
        impl Sort for $Type {
            fn from_node(node: &Node) -> $Type {
                match node.shape() {
                    Shape::$Type(value) => Clone::clone(value),
                    _ => unreachable!("a node has the sort of its place"),
                }
            }

            fn into_node(self) -> Node {
                Node::make(Shape::$Type(self), Vec::new())
            }
        }
    )*};
}

built_in!(Int, Name, Addr);
