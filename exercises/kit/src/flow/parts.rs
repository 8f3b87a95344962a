//! The iterator behind a form's children and names.

use std::ops::Range;

/// Up to three parts and then a list. Every walk over a term goes through this, and a
/// chain of the standard adapters takes several times as long.
pub(super) struct Parts<'a, T> {
    fixed: [Option<&'a T>; 3],
    fixed_count: usize,
    rest: &'a [T],
    left: Range<usize>,
}

impl<'a, T> Parts<'a, T> {
    #[inline(always)]
    pub(super) fn new(fixed: [Option<&'a T>; 3], rest: &'a [T]) -> Self {
        let [a, b, c] = fixed;
        let fixed_count = a.is_some() as usize + b.is_some() as usize + c.is_some() as usize;
        Parts { fixed, fixed_count, rest, left: 0..fixed_count + rest.len() }
    }

    #[inline(always)]
    fn at(&self, index: usize) -> Option<&'a T> {
        match index < self.fixed_count {
            true => self.fixed[index],
            false => Some(&self.rest[index - self.fixed_count]),
        }
    }
}

impl<'a, T> Iterator for Parts<'a, T> {
    type Item = &'a T;

    #[inline(always)]
    fn next(&mut self) -> Option<&'a T> {
        let index = self.left.next()?;
        self.at(index)
    }

    #[inline(always)]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.left.size_hint()
    }
}

impl<T> DoubleEndedIterator for Parts<'_, T> {
    #[inline(always)]
    fn next_back(&mut self) -> Option<Self::Item> {
        let index = self.left.next_back()?;
        self.at(index)
    }
}
