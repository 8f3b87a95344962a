//! The one shared node type.

use std::cell::Cell;
use std::mem::ManuallyDrop;
use std::rc::Rc;

use super::Addr;
use crate::digest::{Digest, Digested};
use crate::limit::{Limit, MAX_DEPTH};
use crate::{Int, Name};

/// What a kit knows of one constructor of its rules file.
pub struct Constructor {
    pub number: usize,
    pub notation: &'static [Piece],
    pub level: u16,
    /// The field with a name, and the field in which that name is bound.
    pub binders: &'static [(usize, usize)],
    /// Whether it is a use of the name in its only field.
    pub is_variable: bool,
}

pub enum Piece {
    Text(&'static str),
    /// A field's number, and the lowest level at which it needs no brackets.
    Field(usize, u16),
}

/// An immutable term. Cloning one is cheap, and dropping one does not recurse.
pub struct Node(ManuallyDrop<Option<Rc<Inner>>>);

pub(super) struct Inner {
    shape: Shape,
    children: Box<[Node]>,
    pub digest: Digest,
    /// Each bit stands for some names, and is clear if none of them occurs.
    pub names: u32,
    pub has_binders: bool,
    /// How long the chain of last children is.
    pub length: u32,
    /// When it last passed between the harness and the worker, or 0.
    pub stamp: Cell<u64>,
}

pub(super) enum Shape {
    Int(Int),
    Name(Name),
    Addr(Addr),
    Constructor(&'static Constructor),
    /// Its children are a tree of entries, and its latest change.
    Map {
        entries: usize,
        sum: u64,
    },
    /// Its children are a key, a value and two trees.
    Entry,
    /// A change to a map of this sort. Its children are a key, a value and the change before,
    /// or none for the empty map.
    Change(usize),
}

impl Node {
    /// The tree without entries.
    pub(super) const NONE: Node = Node(ManuallyDrop::new(None));

    pub fn new(constructor: &'static Constructor, fields: Vec<Node>) -> Node {
        Node::make(Shape::Constructor(constructor), fields)
    }

    pub(super) fn make(shape: Shape, children: Vec<Node>) -> Node {
        let present = || children.iter().filter_map(Node::get);
        let mut names = present().fold(0, |names, child| names | child.names);
        let mut has_binders = present().any(|child| child.has_binders);
        let digest = match &shape {
            Shape::Int(n) => n.digest(),
            Shape::Name(name) => {
                names = 1 << (name.digest().0 % 32);
                name.digest()
            }
            Shape::Addr(address) => const { Digest::of("an address") }.word(address.0 as u64),
            Shape::Constructor(constructor) => {
                has_binders |= !constructor.binders.is_empty();
                let tag = const { Digest::of("a constructor") }.word(constructor.number as u64);
                present().fold(tag, |digest, child| digest.then(&child.digest))
            }
            Shape::Map { sum, .. } => const { Digest::of("a map") }.word(*sum),
            Shape::Entry | Shape::Change(_) => Digest::default(),
        };
        let length = children.last().and_then(Node::get).map_or(0, |last| last.length + 1);
        if length as usize > MAX_DEPTH {
            Limit::Depth.exceeded();
        }
        let (children, stamp) = (children.into(), Cell::new(0));
        let inner = Inner { shape, children, digest, names, has_binders, length, stamp };
        Node(ManuallyDrop::new(Some(Rc::new(inner))))
    }

    /// The number of its constructor, and its fields.
    pub fn parts(&self) -> (usize, &[Node]) {
        match self.shape() {
            Shape::Constructor(constructor) => (constructor.number, self.children()),
            _ => unreachable!("a node has the sort of its place"),
        }
    }

    /// The number of a list's items or a map's entries.
    pub fn count(&self) -> usize {
        match self.shape() {
            Shape::Map { entries, .. } => *entries,
            _ => self.inner().length as usize,
        }
    }

    fn get(&self) -> Option<&Inner> {
        self.0.as_deref()
    }

    pub(super) fn inner(&self) -> &Inner {
        self.get().expect("only a map's tree can be absent")
    }

    pub(super) fn shape(&self) -> &Shape {
        &self.inner().shape
    }

    pub(super) fn children(&self) -> &[Node] {
        self.get().map_or(&[], |inner| &inner.children)
    }

    pub(super) fn digest(&self) -> Digest {
        self.inner().digest
    }

    pub(super) fn is_shared(&self) -> bool {
        self.0.as_ref().is_some_and(|inner| Rc::strong_count(inner) > 1)
    }
}

impl Clone for Node {
    #[inline(never)]
    fn clone(&self) -> Node {
        Node(self.0.clone())
    }
}

impl Drop for Node {
    #[inline(never)]
    fn drop(&mut self) {
        let mut next = self.0.take().and_then(Rc::into_inner);
        let mut pending = Vec::new();
        while let Some(mut inner) = next.take().or_else(|| pending.pop()) {
            for child in &mut inner.children {
                if let Some(child) = child.0.take().and_then(Rc::into_inner) {
                    pending.extend(next.replace(child));
                }
            }
        }
    }
}
