//! Persistent maps.
//!
//! A map is a binary trie on the bits of its keys' digests, in which each node holds the entry
//! with the least digest. Its shape depends only on its keys, so equal maps are equal terms.

use std::fmt;

use super::{ConstructorId, Shape, Term};

/// Marks a node whose children are a key, its value and two maps.
pub(super) const ENTRY: ConstructorId = ConstructorId(u32::MAX);

/// A term, seen as a map.
#[derive(Clone, Copy)]
pub struct Map<'a>(&'a Term);

impl Term {
    /// A term that is no map is seen as the empty one.
    #[inline]
    pub fn as_map(&self) -> Map<'_> {
        static EMPTY: Term = Term::EMPTY_MAP;
        Map(if matches!(&self.0, Shape::Node(node) if node.constructor == ENTRY) {
            self
        } else {
            &EMPTY
        })
    }

    /// Of two entries with one key, the later holds.
    pub fn map(entries: impl IntoIterator<Item = (Term, Term)>) -> Term {
        entries.into_iter().fold(Term::EMPTY_MAP, |map, (key, value)| map.as_map().with(key, value))
    }
}

impl<'a> Map<'a> {
    #[inline]
    pub fn len(self) -> usize {
        if let Shape::Node(node) = &self.0.0 { node.entries as usize } else { 0 }
    }

    pub fn is_empty(self) -> bool {
        self.len() == 0
    }

    #[inline]
    pub fn get(self, key: &Term) -> Option<&'a Term> {
        let digest = key.digest();
        let (mut map, mut bits) = (self.0, digest.0);
        while let [held, value, branches @ ..] = map.children() {
            if held.digest() == digest {
                return Some(value);
            }
            map = &branches[(bits & 1) as usize];
            bits >>= 1;
        }
        None
    }

    /// `self[key ↦ value]`
    pub fn with(self, key: Term, value: Term) -> Term {
        insert(self.0, key, value, 0)
    }

    /// The entries, in an order that depends only on the keys.
    pub fn iter(self) -> impl Iterator<Item = (&'a Term, &'a Term)> {
        let mut pending = vec![self.0];
        std::iter::from_fn(move || {
            loop {
                if let [key, value, branches @ ..] = pending.pop()?.children() {
                    pending.extend(branches);
                    return Some((key, value));
                }
            }
        })
    }

    /// The entries, with names, numbers and addresses in their own order.
    pub fn sorted(self) -> Vec<(&'a Term, &'a Term)> {
        let mut entries: Vec<_> = self.iter().collect();
        entries.sort_by_key(|(key, _)| (key.as_name(), key.as_address(), key.as_int()));
        entries
    }
}

/// This recurses once for each bit of a digest, at most.
fn insert(map: &Term, key: Term, value: Term, depth: u32) -> Term {
    let [held, held_value, left, right] = map.children() else {
        return Term::new(ENTRY, [key, value, Term::EMPTY_MAP, Term::EMPTY_MAP]);
    };
    if key == *held {
        return Term::new(ENTRY, [key, value, left.clone(), right.clone()]);
    }
    let (new, old) = ((key, value), (held.clone(), held_value.clone()));
    let (top, below) = if new.0.digest() < held.digest() { (new, old) } else { (old, new) };
    let (left, right) = match below.0.digest().0.unbounded_shr(depth) & 1 {
        0 => (insert(left, below.0, below.1, depth + 1), right.clone()),
        _ => (left.clone(), insert(right, below.0, below.1, depth + 1)),
    };
    Term::new(ENTRY, [top.0, top.1, left, right])
}

impl fmt::Debug for Map<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.sorted()).finish()
    }
}
