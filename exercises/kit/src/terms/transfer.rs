//! Reads a job's terms, and writes each node that the harness lacks.
//!
//! The table of nodes is kept in the nodes: each has a stamp from a counter that only grows, and
//! the table is emptied by moving its start past them all.

use std::cell::Cell;

use super::node::{Constructor, Node, Shape};
use super::{Addr, Sort, record};
use crate::wire::{Reader, Writer};
use crate::{Int, Name};

/// The table is emptied when it has this many nodes more than thrice those of a whole state.
const SPARE_NODES: u64 = 1 << 16;

thread_local! {
    static NEXT_STAMP: Cell<u64> = const { Cell::new(1) };
}

pub(super) struct Table {
    /// The stamp of the node numbered 0.
    first: u64,
    /// How many nodes it may have before it is emptied.
    room: u64,
}

impl Table {
    /// The table that a job starts with, and the job's terms.
    pub fn read(input: &mut Reader, known: &'static [Constructor]) -> Option<(Table, Vec<Node>)> {
        let first = NEXT_STAMP.get();
        let mut nodes: Vec<Node> = Vec::new();
        loop {
            let node = |input: &mut Reader| nodes.get(input.number()? as usize).cloned();
            let list = |input: &mut Reader| -> Option<Vec<Node>> {
                (0..input.number()?).map(|_| node(input)).collect()
            };
            let new = match input.byte()? {
                record::INT => input.text()?.parse::<Int>().ok()?.into_node(),
                record::NAME => Name::from(input.text()?).into_node(),
                record::ADDRESS => Addr(input.number()? as usize).into_node(),
                record::CONSTRUCTOR => {
                    Node::new(known.get(input.number()? as usize)?, list(input)?)
                }
                record::MAP => {
                    let sort = input.number()? as usize;
                    let mut map = match input.number()?.checked_sub(1) {
                        Some(base) => nodes.get(base as usize)?.clone(),
                        None => Node::empty_map(sort),
                    };
                    for _ in 0..input.number()? {
                        map = map.extend(node(input)?, node(input)?);
                    }
                    map
                }
                record::PARTS => {
                    let room = 3 * nodes.len() as u64 + SPARE_NODES;
                    return Some((Table { first, room }, list(input)?));
                }
                _ => return None,
            };
            stamp(&new);
            nodes.push(new);
        }
    }

    /// A state, or a judgement's outputs.
    pub fn write(&mut self, parts: &[Node]) -> Vec<u8> {
        let mut out = Writer::default();
        let is_full = NEXT_STAMP.get() - self.first > self.room;
        if is_full {
            out.byte(record::FORGET);
            self.first = NEXT_STAMP.get();
        }
        // Each node is met twice: first to ask for those that it refers to, then to be written.
        let mut pending: Vec<_> = parts.iter().map(|part| (identity(part), false)).collect();
        while let Some((node, is_ready)) = pending.pop() {
            if self.has(node) {
                continue;
            } else if is_ready {
                self.write_node(node, &mut out);
                stamp(node);
                continue;
            }
            pending.push((node, true));
            if let Shape::Change(_) = node.shape() {
                let (base, changes) = self.changes(node);
                let referred = changes.into_iter().flatten().chain(base);
                pending.extend(referred.map(|node| (identity(node), false)));
            } else {
                pending.extend(node.children().iter().map(|child| (identity(child), false)));
            }
        }
        if is_full {
            self.room = 3 * (NEXT_STAMP.get() - self.first) + SPARE_NODES;
        }
        out.byte(record::PARTS);
        self.write_list(parts, &mut out);
        out.0
    }

    fn write_node(&self, node: &Node, out: &mut Writer) {
        match node.shape() {
            Shape::Int(n) => {
                out.byte(record::INT);
                out.text(&n.to_string());
            }
            Shape::Name(name) => {
                out.byte(record::NAME);
                out.text(name.as_str());
            }
            Shape::Addr(address) => {
                out.byte(record::ADDRESS);
                out.number(address.0 as u64);
            }
            Shape::Constructor(constructor) => {
                out.byte(record::CONSTRUCTOR);
                out.number(constructor.number as u64);
                self.write_list(node.children(), out);
            }
            Shape::Change(sort) => {
                let (base, changes) = self.changes(node);
                out.byte(record::MAP);
                out.number(*sort as u64);
                out.number(base.map_or(0, |base| self.number(base) + 1));
                out.number(changes.len() as u64);
                changes.into_iter().rev().flatten().for_each(|node| out.number(self.number(node)));
            }
            Shape::Map { .. } | Shape::Entry => unreachable!("a map goes as its changes"),
        }
    }

    fn write_list(&self, nodes: &[Node], out: &mut Writer) {
        out.number(nodes.len() as u64);
        nodes.iter().for_each(|node| out.number(self.number(node)));
    }

    /// The nearest earlier map that is numbered or shared, and the changes since, last first.
    fn changes<'a>(&self, mut change: &'a Node) -> (Option<&'a Node>, Vec<[&'a Node; 2]>) {
        let mut changes = Vec::new();
        while let [key, value, before] = change.children() {
            changes.push([key, value]);
            if self.has(before) || before.is_shared() {
                return (Some(before), changes);
            }
            change = before;
        }
        (None, changes)
    }

    fn has(&self, node: &Node) -> bool {
        node.inner().stamp.get() >= self.first
    }

    fn number(&self, node: &Node) -> u64 {
        identity(node).inner().stamp.get() - self.first
    }
}

/// A map is known by its latest change, which outlives it.
fn identity(node: &Node) -> &Node {
    if let Shape::Map { .. } = node.shape() { node.latest_change() } else { node }
}

fn stamp(node: &Node) {
    identity(node).inner().stamp.set(NEXT_STAMP.replace(NEXT_STAMP.get() + 1));
}
