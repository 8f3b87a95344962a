//! Finds a subgoal that is wrong though its premises are right.
//!
//! It halves the path through the largest premises, so a derivation of n subgoals takes on the
//! order of (log n)² questions.

use crate::run::Derivation;

/// The subgoals that can be asked, each with the nearest such subgoals beneath it.
pub(super) struct Tree {
    askable: Vec<bool>,
    sizes: Vec<usize>,
}

impl Tree {
    pub fn new(derivation: &Derivation, askable: Vec<bool>) -> Self {
        let mut sizes = vec![1; derivation.subgoals.len()];
        for (at, subgoal) in derivation.subgoals.iter().enumerate().rev() {
            sizes[at] += subgoal.asked.iter().map(|&asked| sizes[asked]).sum::<usize>();
        }
        Tree { askable, sizes }
    }

    pub fn beneath(&self, at: usize) -> Vec<usize> {
        let (mut found, mut next) = (Vec::new(), at + 1);
        while next < at + self.sizes[at] {
            if self.askable[next] {
                found.push(next);
            }
            next += if self.askable[next] { self.sizes[next] } else { 1 };
        }
        found
    }

    /// It, and the subgoals between it and those `beneath` it.
    pub fn own(&self, at: usize) -> Vec<usize> {
        let (mut found, mut next) = (vec![at], at + 1);
        while next < at + self.sizes[at] {
            found.extend((!self.askable[next]).then_some(next));
            next += if self.askable[next] { self.sizes[next] } else { 1 };
        }
        found
    }

    /// The first subgoal must be wrong. `is_wrong` should remember its answers.
    pub fn lowest(&self, mut is_wrong: impl FnMut(usize) -> bool) -> usize {
        let mut top = 0;
        loop {
            let largest =
                |&at: &usize| self.beneath(at).into_iter().max_by_key(|&it| self.sizes[it]);
            let path: Vec<usize> = std::iter::successors(Some(top), largest).collect();
            let (mut wrong, mut right) = (0, path.len());
            while right - wrong > 1 {
                let middle = (wrong + right) / 2;
                *if is_wrong(path[middle]) { &mut wrong } else { &mut right } = middle;
            }
            match self.beneath(path[wrong]).into_iter().find(|&at| is_wrong(at)) {
                Some(lower) => top = lower,
                None => return path[wrong],
            }
        }
    }
}
