//! The shared part of a term, with what it caches.

use kit::digest::Digest;
use triomphe::{Arc, UniqueArc};

use super::{ConstructorId, Shape, Term};

/// A term of at most this height is dropped by recursion.
const SHALLOW: u8 = 128;
const MOST_SPARE: usize = 32;

pub(super) struct Node {
    pub digest: Digest,
    pub constructor: ConstructorId,
    pub size: u32,
    /// Which names, and whether any addresses, may occur in it.
    pub summary: u32,
    /// How many entries it has. This means nothing unless it is a map.
    pub entries: u32,
    /// Up to `u8::MAX`.
    height: u8,
    children: Children,
}

/// Up to four children need no allocation of their own. A plain tag is the quickest to read.
#[repr(u8)]
enum Children {
    One([Term; 1]),
    Two([Term; 2]),
    Three([Term; 3]),
    Four([Term; 4]),
    Many(Vec<Term>),
}

impl Node {
    pub fn collect(constructor: ConstructorId, terms: impl Iterator<Item = Term>) -> Term {
        let mut terms = terms.fuse();
        let children = match [terms.next(), terms.next(), terms.next(), terms.next(), terms.next()]
        {
            [None, ..] => return Term(Shape::Constant(constructor.0.into())),
            [Some(a), None, ..] => Children::One([a]),
            [Some(a), Some(b), None, ..] => Children::Two([a, b]),
            [Some(a), Some(b), Some(c), None, _] => Children::Three([a, b, c]),
            [Some(a), Some(b), Some(c), Some(d), None] => Children::Four([a, b, c, d]),
            five => Children::Many(five.into_iter().flatten().chain(terms).collect()),
        };
        Term(Shape::Node(Arc::new(Node::new(constructor, children))))
    }

    #[inline(always)]
    fn new(constructor: ConstructorId, children: Children) -> Node {
        let (digest, size, summary, height) = measure(constructor, children.as_slice());
        let entries = match &children {
            Children::Four([_, _, left, right]) => {
                1 + (left.as_map().len() + right.as_map().len()) as u32
            }
            _ => 0,
        };
        Node { digest, constructor, size, summary, entries, height, children }
    }

    #[inline(always)]
    pub fn children_mut(&mut self) -> &mut [Term] {
        self.children.as_mut_slice()
    }

    #[inline(always)]
    pub fn children(&self) -> &[Term] {
        self.children.as_slice()
    }

    /// Lets go of the tall children, and moves those that nothing else holds to `orphans`.
    fn release(&mut self, orphans: &mut Vec<Node>) {
        for child in self.children.as_mut_slice() {
            if matches!(&child.0, Shape::Node(node) if node.height > SHALLOW)
                && let Shape::Node(node) = std::mem::take(child).0
                && let Some(orphan) = Arc::into_unique(node)
            {
                orphans.push(UniqueArc::into_inner(orphan));
            }
        }
        self.height = 0;
    }

    #[inline(never)]
    fn drop_tall(&mut self) {
        let mut orphans = Vec::new();
        self.release(&mut orphans);
        while let Some(mut orphan) = orphans.pop() {
            orphan.release(&mut orphans);
        }
    }
}

/// The digest, size, summary and height of a node with these children.
#[inline(always)]
fn measure(constructor: ConstructorId, children: &[Term]) -> (Digest, u32, u32, u8) {
    let mut digest = const { Digest::of("a node") }.word(constructor.0.into());
    let (mut size, mut summary, mut height) = (1u32, 0, 0);
    for child in children {
        if let Shape::Node(node) = &child.0 {
            digest = digest.word(node.digest.0);
            size = size.saturating_add(node.size);
            summary |= node.summary;
            height = node.height.saturating_add(1).max(height);
        } else {
            digest = digest.word(child.digest().0);
            size = size.saturating_add(1);
            summary |= child.summary();
        }
    }
    (digest, size, summary, height)
}

/// The nodes that a step has taken apart, so that the next state can be built in them.
#[derive(Default)]
pub(crate) struct Spare(Vec<UniqueArc<Node>>);

impl Spare {
    #[inline(always)]
    pub fn keep(&mut self, term: Term) {
        if let Shape::Node(node) = term.0
            && let Ok(node) = Arc::try_unique(node)
            && self.0.len() < MOST_SPARE
        {
            self.0.push(node);
        }
    }

    #[inline(always)]
    pub fn one(&mut self, constructor: ConstructorId, field: Term) -> Term {
        self.term(Node::new(constructor, Children::One([field])))
    }

    #[inline(always)]
    pub fn two(&mut self, constructor: ConstructorId, fields: [Term; 2]) -> Term {
        let (digest, size, summary, height) = measure(constructor, &fields);
        // Most nodes are pairs, and one is written over more cheaply than it is replaced.
        if let Some(Node { children: Children::Two(_), .. }) = self.0.last().map(|old| &**old)
            && let Some(mut node) = self.0.pop()
        {
            if let Children::Two(old) = &mut node.children {
                *old = fields;
            }
            (node.constructor, node.digest) = (constructor, digest);
            (node.size, node.summary, node.height) = (size, summary, height);
            return Term(Shape::Node(node.shareable()));
        }
        let children = Children::Two(fields);
        self.term(Node { digest, constructor, size, summary, entries: 0, height, children })
    }

    #[inline(always)]
    pub fn three(&mut self, constructor: ConstructorId, fields: [Term; 3]) -> Term {
        self.term(Node::new(constructor, Children::Three(fields)))
    }

    #[inline(always)]
    fn term(&mut self, node: Node) -> Term {
        Term(Shape::Node(match self.0.pop() {
            Some(mut old) => {
                *old = node;
                old.shareable()
            }
            None => Arc::new(node),
        }))
    }
}

impl Drop for Node {
    #[inline]
    fn drop(&mut self) {
        if self.height > SHALLOW {
            self.drop_tall();
        }
    }
}

impl Children {
    #[inline(always)]
    fn as_slice(&self) -> &[Term] {
        match self {
            Children::One(terms) => terms,
            Children::Two(terms) => terms,
            Children::Three(terms) => terms,
            Children::Four(terms) => terms,
            Children::Many(terms) => terms,
        }
    }

    #[inline(always)]
    fn as_mut_slice(&mut self) -> &mut [Term] {
        match self {
            Children::One(terms) => terms,
            Children::Two(terms) => terms,
            Children::Three(terms) => terms,
            Children::Four(terms) => terms,
            Children::Many(terms) => terms,
        }
    }
}
