//! Bound names: substitution, and equality up to their choice.

use std::collections::{HashMap, HashSet};

use super::Sort;
use super::map::entry_digest;
use super::node::{Node, Shape};
use crate::Name;
use crate::digest::{Digest, Digested};

impl Node {
    /// `self[new/name]`, where `variable` is the number of the constructor of the uses to replace.
    pub fn substitute(&self, name: &Node, new: &Node, variable: usize) -> Node {
        let mut names = Names { within: [self, new, name], taken: HashSet::new(), last: 0 };
        Substitution::new(name, new, Some(variable)).apply(self, &mut names)
    }

    fn binders(&self) -> &'static [(usize, usize)] {
        if let Shape::Constructor(constructor) = self.shape() { constructor.binders } else { &[] }
    }

    fn used_name(&self) -> Option<&Node> {
        let is_use = matches!(self.shape(), Shape::Constructor(c) if c.is_variable);
        self.children().first().filter(|_| is_use)
    }

    /// The names that it binds in the field numbered `field`.
    fn bound_in(&self, field: usize) -> impl Iterator<Item = Digest> {
        let binders = self.binders().iter().filter(move |(_, scope)| *scope == field);
        binders.map(|(name, _)| self.children()[*name].digest())
    }

    fn may_hold(&self, name: &Node) -> bool {
        self.inner().names & name.inner().names != 0
    }

    fn is_map(&self) -> bool {
        matches!(self.shape(), Shape::Map { .. })
    }

    fn has_free(&self, name: &Node) -> bool {
        let (mut seen, mut pending) = (HashSet::new(), vec![self]);
        while let Some(node) = pending.pop() {
            if !node.may_hold(name) || !seen.insert(node.digest()) {
                continue;
            } else if node.used_name().is_some_and(|used| used.digest() == name.digest()) {
                return true;
            } else if node.is_map() {
                pending.extend(node.entries().into_iter().map(|(_, value)| value));
                continue;
            }
            for (field, child) in node.children().iter().enumerate() {
                if node.bound_in(field).all(|bound| bound != name.digest()) {
                    pending.push(child);
                }
            }
        }
        false
    }

    /// A digest in which a bound name counts only by the place of its binder.
    fn nameless(&self, bound: &mut Vec<Digest>) -> Digest {
        if let Some(name) = self.used_name() {
            let binder = bound.iter().rposition(|other| *other == name.digest());
            let tag = const { Digest::of("a bound name") }.word(self.parts().0 as u64);
            return binder.map_or(self.digest(), |place| tag.word(place as u64));
        }
        match self.shape() {
            Shape::Constructor(constructor) => {
                let mut digest = Digest::default().word(constructor.number as u64 + 1);
                for (field, child) in self.children().iter().enumerate() {
                    if constructor.binders.iter().all(|(name, _)| *name != field) {
                        let outside = bound.len();
                        bound.extend(self.bound_in(field));
                        digest = digest.then(&child.nameless(bound));
                        bound.truncate(outside);
                    }
                }
                digest
            }
            Shape::Map { .. } => Digest(self.entries().into_iter().fold(0, |sum, (key, value)| {
                entry_digest(key.digest(), value.nameless(bound)).wrapping_add(sum)
            })),
            _ => self.digest(),
        }
    }
}

impl PartialEq for Node {
    fn eq(&self, other: &Node) -> bool {
        self.digest() == other.digest()
            || self.inner().has_binders
                && other.inner().has_binders
                && self.nameless(&mut Vec::new()) == other.nameless(&mut Vec::new())
    }
}

impl Eq for Node {}

struct Substitution<'a> {
    name: &'a Node,
    new: &'a Node,
    /// Without one, `new` is an unused name, and every use is renamed to it.
    variable: Option<usize>,
    /// A part that is shared is visited once.
    done: HashMap<Digest, Node>,
}

impl<'a> Substitution<'a> {
    fn new(name: &'a Node, new: &'a Node, variable: Option<usize>) -> Self {
        Substitution { name, new, variable, done: HashMap::new() }
    }

    fn apply(&mut self, node: &Node, names: &mut Names) -> Node {
        if !node.may_hold(self.name) {
            return node.clone();
        } else if let Some(result) = self.done.get(&node.digest()) {
            return result.clone();
        }
        let result = match (node.shape(), node.used_name()) {
            (Shape::Constructor(constructor), Some(used)) => match self.variable {
                _ if used.digest() != self.name.digest() => node.clone(),
                None => Node::new(constructor, vec![self.new.clone()]),
                Some(variable) if variable == constructor.number => self.new.clone(),
                Some(_) => node.clone(),
            },
            (Shape::Constructor(constructor), None) => {
                Node::new(constructor, self.fields(node, names))
            }
            (Shape::Map { .. }, _) => {
                node.entries().into_iter().fold(Node::empty_map(node.map_sort()), |map, entry| {
                    map.extend(entry.0.clone(), self.apply(entry.1, names))
                })
            }
            _ => node.clone(),
        };
        // The old node may be known to the harness already.
        let result = if result.digest() == node.digest() { node.clone() } else { result };
        self.done.insert(node.digest(), result.clone());
        result
    }

    fn fields(&mut self, node: &Node, names: &mut Names) -> Vec<Node> {
        let name = self.name;
        let is_open = |field| node.bound_in(field).all(|bound| bound != name.digest());
        let mut fields = node.children().to_vec();
        for &(binder, scope) in node.binders() {
            let old = fields[binder].clone();
            if is_open(scope) && fields[scope].may_hold(name) && self.new.has_free(&old) {
                let unused = names.unused(&old);
                for &(binder, scope) in node.binders() {
                    if node.children()[binder].digest() == old.digest() {
                        let mut renaming = Substitution::new(&old, &unused, None);
                        fields[scope] = renaming.apply(&fields[scope], names);
                        fields[binder] = unused.clone();
                    }
                }
            }
        }
        for (field, child) in fields.iter_mut().enumerate() {
            if is_open(field) {
                *child = self.apply(child, names);
            }
        }
        fields
    }
}

/// Makes names that occur nowhere `within` some terms.
struct Names<'a> {
    within: [&'a Node; 3],
    taken: HashSet<Digest>,
    last: usize,
}

impl Names<'_> {
    fn unused(&mut self, like: &Node) -> Node {
        let mut pending = if self.taken.is_empty() { self.within.to_vec() } else { Vec::new() };
        while let Some(node) = pending.pop() {
            if !self.taken.insert(node.digest()) {
                continue;
            } else if node.is_map() {
                pending.extend(node.entries().into_iter().flat_map(|(key, value)| [key, value]));
            } else {
                pending.extend(node.children());
            }
        }
        let like = Name::from_node(like);
        let stem = like.as_str().trim_end_matches(|c: char| c.is_ascii_digit() || c == '\'');
        loop {
            self.last += 1;
            let name = Name::from(format!("{stem}{}", self.last).as_str());
            if !self.taken.contains(&name.digest()) {
                return name.into_node();
            }
        }
    }
}
