//! Terms, as a student's own prints show them.

use std::fmt;

use super::node::{Node, Piece, Shape};

/// Printing stops with `…` here, since shared parts can make a small term's text endless.
const MOST_PIECES: usize = 20_000;

enum Next<'a> {
    Text(&'a str),
    /// With the lowest level at which it needs no brackets.
    Term(&'a Node, u16),
}

impl fmt::Display for Node {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut pending = vec![Next::Term(self, 0)];
        for _ in 0..MOST_PIECES {
            match pending.pop() {
                None => return Ok(()),
                Some(Next::Text(text)) => f.write_str(text)?,
                Some(Next::Term(node, lowest)) => match node.shape() {
                    Shape::Int(n) => write!(f, "{n}")?,
                    Shape::Name(name) => write!(f, "{name}")?,
                    Shape::Addr(address) => write!(f, "{address}")?,
                    _ => pending.extend(pieces(node, lowest).into_iter().rev()),
                },
            }
        }
        f.write_str("…")
    }
}

fn pieces(node: &Node, lowest: u16) -> Vec<Next<'_>> {
    match node.shape() {
        Shape::Constructor(constructor) if constructor.level < lowest => {
            vec![Next::Text("("), Next::Term(node, 0), Next::Text(")")]
        }
        Shape::Constructor(constructor) => {
            let next = |piece: &Piece| match *piece {
                Piece::Text(text) => Next::Text(text),
                Piece::Field(field, lowest) => Next::Term(&node.children()[field], lowest),
            };
            constructor.notation.iter().map(next).collect()
        }
        _ if node.count() == 0 => vec![Next::Text("∅")],
        _ => {
            let mut pieces = Vec::new();
            for (key, value) in node.entries() {
                pieces.push(Next::Text(if pieces.is_empty() { "[" } else { ", " }));
                pieces.extend([Next::Term(key, 0), Next::Text(" ↦ "), Next::Term(value, 0)]);
            }
            pieces.push(Next::Text("]"));
            pieces
        }
    }
}
