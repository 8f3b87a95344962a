//! Persistent environments.
//!
//! An environment is a trie on the digests of its names, so lookup stays quick
//! under 100,000 bindings. A set of names has only one such trie, which makes
//! equality by structure the same as equality of maps.

use super::Value;
use crate::Name;
use crate::digest::{Digest, Digested, equal_by_digest};
use crate::shared::Shared;

/// An environment `σ`: a map from names to values.
#[derive(Clone)]
pub struct Env(pub(super) Shared<EnvNode>);

const BITS_PER_LEVEL: u32 = 2;
pub(super) const FAN_OUT: usize = 1 << BITS_PER_LEVEL;
const MAX_HEIGHT: u32 = u64::BITS / BITS_PER_LEVEL;
const EMPTY_DIGEST: Digest = Digest::of("empty environment");

#[derive(Clone)]
pub(super) struct EnvNode {
    digest: Digest,
    count: u32,
    height: u32,
    pub shape: Shape,
}

#[derive(Clone)]
pub(super) enum Shape {
    Binding(Name, Value),
    Branch([Env; FAN_OUT]),
}

impl Env {
    /// `∅`
    pub fn empty() -> Env {
        Env(Shared::EMPTY)
    }

    /// `σ(x)`, or `None` if `x` is free.
    pub fn lookup(&self, x: &Name) -> Option<Value> {
        let mut env = self;
        for level in 0..=MAX_HEIGHT {
            match &env.0.get()?.shape {
                Shape::Binding(name, value) => return (name == x).then(|| value.clone()),
                Shape::Branch(children) => env = &children[slot(x, level)],
            }
        }
        None
    }

    /// `σ[x ↦ v]`. It replaces any value that `x` had.
    #[must_use = "`extend` changes nothing, and neither does extending a clone: use what it gives back, as in `let env = env.extend(x, v);`"]
    pub fn extend(mut self, x: Name, v: Value) -> Env {
        self.insert(x, v, 0);
        self
    }

    /// The number of bindings.
    pub fn len(&self) -> usize {
        self.0.get().map_or(0, |node| node.count as usize)
    }

    /// Whether this is `∅`.
    pub fn is_empty(&self) -> bool {
        self.0.get().is_none()
    }

    /// The bindings, in no particular order.
    pub fn iter(&self) -> impl Iterator<Item = (&Name, &Value)> {
        let mut unvisited = vec![self];
        std::iter::from_fn(move || {
            loop {
                match unvisited.pop()?.0.get().map(|node| &node.shape) {
                    Some(Shape::Binding(name, value)) => return Some((name, value)),
                    Some(Shape::Branch(children)) => unvisited.extend(children),
                    None => {}
                }
            }
        })
    }

    fn insert(&mut self, x: Name, v: Value, level: u32) {
        match self.0.get().map(|node| &node.shape) {
            Some(Shape::Branch(_)) => {}
            Some(Shape::Binding(other, _)) if *other != x && level < MAX_HEIGHT => {
                let mut children = std::array::from_fn(|_| Env::empty());
                let place = slot(other, level);
                children[place] = std::mem::replace(self, Env::empty());
                *self = Env::from_shape(Shape::Branch(children));
            }
            _ => return *self = Env::from_shape(Shape::Binding(x, v)),
        }
        if let Some(node) = self.0.make_mut() {
            if let Shape::Branch(children) = &mut node.shape {
                children[slot(&x, level)].insert(x, v, level + 1);
            }
            (node.digest, node.count, node.height) = node.shape.summary();
        }
    }

    pub(super) fn from_shape(shape: Shape) -> Env {
        let (digest, count, height) = shape.summary();
        Env(Shared::new(EnvNode { digest, count, height, shape }))
    }

    /// A branch from untrusted input, unless walking it could take unduly long.
    pub(super) fn checked_branch(children: [Env; FAN_OUT]) -> Option<Env> {
        let env = Env::from_shape(Shape::Branch(children));
        let node = env.0.node();
        (node.height <= MAX_HEIGHT && (2..1 << 24).contains(&node.count)).then_some(env)
    }
}

impl Shape {
    /// The digest, the number of bindings and the height.
    #[inline]
    fn summary(&self) -> (Digest, u32, u32) {
        match self {
            Shape::Binding(x, v) => (const { Digest::of("binding") }.then(x).then(v), 1, 0),
            Shape::Branch(children) => {
                let (mut digest, mut count, mut height) = (const { Digest::of("branch") }, 0, 0);
                for child in children {
                    digest = digest.then(child);
                    if let Some(node) = child.0.get() {
                        count += node.count;
                        height = node.height.max(height);
                    }
                }
                (digest, count, height + 1)
            }
        }
    }
}

#[inline]
fn slot(x: &Name, level: u32) -> usize {
    x.digest().0.rotate_right(level * BITS_PER_LEVEL) as usize % FAN_OUT
}

equal_by_digest!(Env: |env| env.0.get().map_or(EMPTY_DIGEST, |node| node.digest));
