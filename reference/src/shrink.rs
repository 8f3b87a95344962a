//! Candidates for a smaller counterexample, in any language.

use kit::Int;

pub(crate) trait Term: Clone + PartialEq {
    fn nodes(&self) -> u64;
    fn parts(&self) -> Vec<Self>;
    fn with_part(&self, index: usize, new: Self) -> Self;
    /// What could stand in its place, apart from the terms inside it.
    fn simplifications(&self) -> Vec<Self>;
}

/// Up to this size every node is tried. Larger programs are only cut down.
pub(crate) const THOROUGH: u64 = 120;

/// Programs that are one simplification away from `program`.
pub(crate) fn simpler<T: Term>(program: &T) -> Vec<T> {
    if program.nodes() > THOROUGH { cuts(program) } else { rewrites(program) }
}

/// The least numbers, and `n` with fewer digits.
pub(crate) fn small_numbers(n: Option<&Int>) -> Vec<Int> {
    let mut found: Vec<_> = (0..3).map(Int::from).collect();
    if let Some(digits) = n.map(Int::to_string) {
        let shorter = [&digits[..digits.len() / 2], &digits[..digits.len() - 1]];
        found.extend(shorter.into_iter().flat_map(str::parse::<Int>));
    }
    found
}

/// Ignores scope: a candidate needs only to fail, not to mean the same.
pub(crate) fn replace_all<T: Term>(term: &T, old: &T, new: &T) -> T {
    if term == old {
        return new.clone();
    }
    let replace = |whole: T, (index, part)| whole.with_part(index, replace_all(&part, old, new));
    term.parts().into_iter().enumerate().fold(term.clone(), replace)
}

/// Shortens the path through the largest parts. Its first few nodes are kept, since a
/// fault may need a binder or an operator there. Under them go its last 1, 2, 4… nodes, or
/// all but its first 1, 2, 4…
fn cuts<T: Term>(program: &T) -> Vec<T> {
    let largest = |(_, term): &(usize, T)| {
        term.parts().into_iter().enumerate().max_by_key(|(_, part)| part.nodes())
    };
    let path: Vec<_> = std::iter::successors(Some((0, program.clone())), largest).collect();
    let last = path.len() - 1;
    let is_cut = |depth: &usize| {
        *depth == last || depth.is_power_of_two() || (last - depth).is_power_of_two()
    };
    let graft = |kept: usize, depth: usize| {
        let wrap = |part, pair: &[(usize, T)]| pair[0].1.with_part(pair[1].0, part);
        path[..=kept].windows(2).rfold(path[depth].1.clone(), wrap)
    };
    let cuts_under = |kept: usize| (kept + 1..=last).filter(is_cut).map(move |at| graft(kept, at));
    [0, 1, 2, 4, 8, 16].into_iter().flat_map(cuts_under).collect()
}

fn rewrites<T: Term>(term: &T) -> Vec<T> {
    let mut found = term.simplifications();
    let mut below = term.parts();
    while let Some(part) = below.pop() {
        below.extend(part.parts());
        found.push(part);
    }
    found.retain(|candidate| candidate != term && candidate.nodes() <= term.nodes());
    for (index, part) in term.parts().iter().enumerate() {
        found.extend(rewrites(part).into_iter().map(|new| term.with_part(index, new)));
    }
    found
}
