//! Random choices that depend only on a seed.

use crate::term::Term;

#[derive(Clone)]
pub(crate) struct Random(u64);

impl Random {
    pub fn new(seed: u64) -> Random {
        Random(seed)
    }

    /// One step of SplitMix64. `bound` must not be 0.
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((z ^ (z >> 31)) % bound as u64) as usize
    }

    /// Another source, whose choices leave those of this one as they are.
    pub fn fork(&mut self) -> Random {
        Random(self.below(u32::MAX as usize) as u64)
    }

    pub fn pick<'a, T>(&mut self, items: &'a [T]) -> Option<&'a T> {
        items.get(self.below(items.len().max(1)))
    }

    /// The smaller of two picks.
    pub fn pick_small<'a>(&mut self, terms: &'a [Term]) -> Option<&'a Term> {
        Some(std::cmp::min_by_key(self.pick(terms)?, self.pick(terms)?, |term| term.size()))
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }
}
