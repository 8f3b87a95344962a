//! Programs, values and the parts of states. A term does not know its sort; its place does.

mod int;
mod map;
mod node;

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use kit::digest::Digest;

pub use int::{Arithmetic, Int};
pub use map::Map;
use node::Node;
pub(crate) use node::Spare;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ConstructorId(pub u32);

/// An immutable tree. Cloning, comparing and hashing one take constant time, since equality is
/// that of its 64-bit digest. The default is the empty map.
#[derive(Clone, Default)]
pub struct Term(Shape);

#[derive(Clone, Default)]
enum Shape {
    #[default]
    EmptyMap,
    Small(i64),
    Address(u64),
    /// A constructor without fields. The id is widened so that a term is two plain words.
    Constant(u64),
    Big(Arc<(Digest, Int)>),
    Name(Arc<(Digest, Box<str>)>),
    /// This kind of `Arc` can tell for nothing whether it is the only one.
    Node(triomphe::Arc<Node>),
}

/// The top of a term. A list is made of its sort's two constructors.
#[derive(Clone, Debug)]
pub enum View<'a> {
    Int(Int),
    Name(&'a str),
    Address(u64),
    Constructor(ConstructorId, &'a [Term]),
    Map(Map<'a>),
}

/// In a term's summary, the bit for any address. Each other bit stands for some names.
const ADDRESSES: u32 = 1 << 31;

impl Term {
    pub const EMPTY_MAP: Term = Term(Shape::EmptyMap);

    pub fn int(n: impl Into<Int>) -> Term {
        let n = n.into();
        Term(n.to_i64().map_or_else(|| Shape::Big(Arc::new((n.digest(), n))), Shape::Small))
    }

    pub fn name(text: &str) -> Term {
        Term(Shape::Name(Arc::new((Digest::of(text), text.into()))))
    }

    pub fn address(number: u64) -> Term {
        Term(Shape::Address(number))
    }

    /// The fields are not checked against the constructor's.
    #[inline]
    pub fn new(constructor: ConstructorId, fields: impl IntoIterator<Item = Term>) -> Term {
        Node::collect(constructor, fields.into_iter())
    }

    pub fn view(&self) -> View<'_> {
        match &self.0 {
            Shape::Small(n) => View::Int(Int::from(*n)),
            Shape::Big(big) => View::Int(big.1.clone()),
            Shape::Name(name) => View::Name(&name.1),
            Shape::Address(number) => View::Address(*number),
            _ => match self.constructor() {
                Some(constructor) => View::Constructor(constructor, self.children()),
                None => View::Map(self.as_map()),
            },
        }
    }

    #[inline]
    pub fn constructor(&self) -> Option<ConstructorId> {
        match &self.0 {
            Shape::Constant(id) => Some(ConstructorId(*id as u32)),
            Shape::Node(node) if node.constructor != map::ENTRY => Some(node.constructor),
            _ => None,
        }
    }

    /// A constructor's fields. Any other term has none.
    #[inline]
    pub fn fields(&self) -> &[Term] {
        if self.constructor().is_some() { self.children() } else { &[] }
    }

    #[inline]
    pub fn as_int(&self) -> Option<Int> {
        match &self.0 {
            Shape::Small(n) => Some(Int::from(*n)),
            Shape::Big(big) => Some(big.1.clone()),
            _ => None,
        }
    }

    pub fn as_name(&self) -> Option<&str> {
        if let Shape::Name(name) = &self.0 { Some(&name.1) } else { None }
    }

    pub fn as_address(&self) -> Option<u64> {
        if let Shape::Address(number) = self.0 { Some(number) } else { None }
    }

    #[inline]
    pub fn digest(&self) -> Digest {
        match &self.0 {
            Shape::Node(node) => node.digest,
            Shape::EmptyMap => const { Digest::of("∅") },
            Shape::Small(n) => const { Digest::of("an integer") }.word(*n as u64),
            Shape::Address(number) => const { Digest::of("an address") }.word(*number),
            Shape::Constant(id) => const { Digest::of("a constant") }.word(*id),
            Shape::Big(big) => big.0,
            Shape::Name(name) => name.0,
        }
    }

    /// How many terms it has when written out, up to `u32::MAX`.
    #[inline]
    pub fn size(&self) -> usize {
        if let Shape::Node(node) = &self.0 { node.size as usize } else { 1 }
    }

    pub fn has_addresses(&self) -> bool {
        self.summary() & ADDRESSES != 0
    }

    /// False only if the two have no name in common.
    pub(crate) fn may_share_names(&self, other: &Term) -> bool {
        self.summary() & other.summary() & !ADDRESSES != 0
    }

    /// A constructor's fields, or the key, value and two branches at the top of a map.
    #[inline]
    pub(crate) fn children(&self) -> &[Term] {
        if let Shape::Node(node) = &self.0 { node.children() } else { &[] }
    }

    /// Its fields, if it has some and is made by `constructor`.
    #[inline(always)]
    pub(crate) fn fields_if(&self, constructor: ConstructorId) -> Option<&[Term]> {
        match &self.0 {
            Shape::Node(node) if node.constructor == constructor => Some(node.children()),
            _ => None,
        }
    }

    /// Its children, if nothing else holds it. It is fit only for [`Spare`] once they are changed.
    #[inline(always)]
    pub(crate) fn own_children(&mut self) -> Option<&mut [Term]> {
        let Shape::Node(node) = &mut self.0 else { return None };
        triomphe::Arc::get_mut(node).map(Node::children_mut)
    }

    /// The same node over other children. A map's key must stay as it is.
    pub(crate) fn with_children(&self, children: impl Iterator<Item = Term>) -> Term {
        match &self.0 {
            Shape::Node(node) => Node::collect(node.constructor, children),
            _ => self.clone(),
        }
    }

    #[inline]
    fn summary(&self) -> u32 {
        match &self.0 {
            Shape::Node(node) => node.summary,
            Shape::Name(name) => 1 << (name.0.0 as u32 % 31),
            Shape::Address(_) => ADDRESSES,
            _ => 0,
        }
    }
}

impl PartialEq for Term {
    #[inline]
    fn eq(&self, other: &Term) -> bool {
        self.digest() == other.digest()
    }
}

impl Eq for Term {}

impl Hash for Term {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.digest().0);
    }
}

impl fmt::Debug for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.size() {
            ..100 => self.view().fmt(f),
            size => write!(f, "{size} terms with {:?}", self.digest()),
        }
    }
}
