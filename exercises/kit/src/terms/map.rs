//! Persistent maps.
//!
//! A map is a search tree on the bits of its keys' digests. It also has the list of the changes
//! that made it, so that the harness is sent only those that it has not seen.

use std::collections::BinaryHeap;

use super::node::{Node, Shape};
use super::{Addr, Sort};
use crate::digest::Digest;
use crate::{Int, Name};

/// The changes may outnumber twice the entries by this many, before they are written anew.
const SPARE_CHANGES: usize = 16;

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Key<'a> {
    Int(&'a Int),
    Name(&'a Name),
    Number(u64),
}

impl Node {
    pub fn empty_map(sort: usize) -> Node {
        let start = Node::make(Shape::Change(sort), Vec::new());
        Node::make(Shape::Map { entries: 0, sum: 0 }, vec![Node::NONE, start])
    }

    pub fn lookup(&self, key: &Node) -> Option<&Node> {
        let (mut tree, mut bits) = (&self.children()[0], key.digest().0);
        while let [held, value, branches @ ..] = tree.children() {
            if held.digest() == key.digest() {
                return Some(value);
            }
            (tree, bits) = (&branches[(bits & 1) as usize], bits >> 1);
        }
        None
    }

    pub fn extend(&self, key: Node, value: Node) -> Node {
        let &Shape::Map { mut entries, mut sum } = self.shape() else {
            unreachable!("a node has the sort of its place")
        };
        match self.lookup(&key) {
            Some(old) => sum = sum.wrapping_sub(entry_digest(key.digest(), old.digest())),
            None => entries += 1,
        }
        sum = sum.wrapping_add(entry_digest(key.digest(), value.digest()));
        let tree = insert(&self.children()[0], &key, &value, key.digest().0);
        let sort = self.map_sort();
        let change = |before, key, value| Node::make(Shape::Change(sort), vec![key, value, before]);
        let latest = if self.latest_change().count() < 2 * entries + SPARE_CHANGES {
            change(self.latest_change().clone(), key, value)
        } else {
            let start = Node::make(Shape::Change(sort), Vec::new());
            let all = entries_of(&tree).into_iter();
            all.fold(start, |before, (key, value)| change(before, key.clone(), value.clone()))
        };
        Node::make(Shape::Map { entries, sum }, vec![tree, latest])
    }

    /// A map's entries. Keys that are numbers, names or addresses are in their own order.
    pub fn entries(&self) -> Vec<(&Node, &Node)> {
        let entries = entries_of(&self.children()[0]);
        // A heap, since the library's sort is slow to compile, and the kit is built by its users.
        let mut heap = BinaryHeap::new();
        for (at, (key, _)) in entries.iter().enumerate() {
            heap.push(match key.shape() {
                Shape::Int(n) => (Key::Int(n), at),
                Shape::Name(name) => (Key::Name(name), at),
                Shape::Addr(address) => (Key::Number(address.0 as u64), at),
                _ => (Key::Number(key.digest().0), at),
            });
        }
        heap.into_sorted_vec().into_iter().map(|(_, at)| entries[at]).collect()
    }

    /// An address that is no key of this map.
    pub fn fresh(&self) -> Addr {
        let mut address = Addr(self.count());
        while self.lookup(&address.into_node()).is_some() {
            address.0 += 1;
        }
        address
    }

    pub(super) fn latest_change(&self) -> &Node {
        &self.children()[1]
    }

    pub(super) fn map_sort(&self) -> usize {
        match self.latest_change().shape() {
            Shape::Change(sort) => *sort,
            _ => unreachable!("a map has a change"),
        }
    }
}

/// A map's digest comes from the sum of these, which does not depend on the order of changes.
pub(super) fn entry_digest(key: Digest, value: Digest) -> u64 {
    const { Digest::of("an entry") }.then(&key).then(&value).word(0).0
}

/// This recurses once for each bit of a digest, at most.
fn insert(tree: &Node, key: &Node, value: &Node, bits: u64) -> Node {
    let mut children = tree.children().to_vec();
    match &mut children[..] {
        [held, old, ..] if held.digest() == key.digest() => *old = value.clone(),
        [_, _, branches @ ..] => {
            let branch = &mut branches[(bits & 1) as usize];
            *branch = insert(branch, key, value, bits >> 1);
        }
        _ => children = vec![key.clone(), value.clone(), Node::NONE, Node::NONE],
    }
    Node::make(Shape::Entry, children)
}

fn entries_of(tree: &Node) -> Vec<(&Node, &Node)> {
    let (mut entries, mut pending) = (Vec::new(), vec![tree]);
    while let Some(tree) = pending.pop() {
        if let [key, value, branches @ ..] = tree.children() {
            entries.push((key, value));
            pending.extend(branches);
        }
    }
    entries
}
