//! The persistent list behind continuations and stacks.

use crate::digest::{Digest, Digested};
use crate::limit::{Limit, MAX_DEPTH};
use crate::shared::Shared;

#[derive(Clone)]
pub(super) struct List<T: 'static>(pub Shared<Link<T>>);

#[derive(Clone)]
pub(super) struct Link<T: 'static> {
    digest: Digest,
    length: usize,
    pub first: T,
    pub rest: List<T>,
}

impl<T: Clone + Digested> List<T> {
    pub const EMPTY: Self = List(Shared::EMPTY);

    #[inline]
    pub fn len(&self) -> usize {
        self.0.get().map_or(0, |link| link.length)
    }

    #[inline(always)]
    pub fn push(self, first: T) -> Self {
        let length = self.len() + 1;
        if length > MAX_DEPTH {
            Limit::Depth.exceeded();
        }
        let digest = self.digest().then(&first);
        List(Shared::new(Link { digest, length, first, rest: self }))
    }

    #[inline(always)]
    pub fn pop(self) -> Option<(T, Self)> {
        self.0.into_node().map(|link| (link.first, link.rest))
    }

    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = &T> {
        std::iter::successors(self.0.get(), |link| link.rest.0.get()).map(|link| &link.first)
    }
}

impl<T> Digested for List<T> {
    #[inline]
    fn digest(&self) -> Digest {
        self.0.get().map_or(const { Digest::of("empty list") }, |link| link.digest)
    }
}
