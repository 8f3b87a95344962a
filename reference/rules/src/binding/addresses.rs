//! Equality up to a renaming of addresses.
//!
//! Walking both sides together pairs the addresses that they refer to, and each pair leads on to
//! its two cells. Cells that this never reaches are paired by trying the choices in turn.

use std::collections::{HashMap, HashSet};

use kit::digest::Digest;

use super::names::{Visit, children, rewrite};
use crate::term::Term;

/// How many terms and cells the search may look at.
const MAX_WORK: usize = 20_000_000;

pub(super) fn equal_when_renamed(left: &[Term], right: &[Term]) -> Option<bool> {
    let mut pairing = Pairing::default();
    if !pairing.extend(left.iter().zip(right).collect()) {
        return Some(false);
    }
    let (ours, theirs) = pairing.unpaired();
    let start = pairing.mark();
    // Most allocators count upwards, so the cells are likely to be in the same order.
    if pairing.extend(ours.into_iter().zip(theirs).collect()) && pairing.unpaired().0.is_empty() {
        return Some(true);
    }
    pairing.undo(start);
    if !left.iter().map(outline).eq(right.iter().map(outline)) {
        return Some(false);
    }
    pairing.search()
}

#[derive(Default)]
struct Pairing<'a> {
    pairs: Vec<(&'a Term, &'a Term)>,
    forward: HashMap<&'a Term, &'a Term>,
    taken: HashSet<&'a Term>,
    /// Maps from addresses that must be equal.
    stores: Vec<(&'a Term, &'a Term)>,
    work: usize,
}

impl<'a> Pairing<'a> {
    /// Pairs what it takes for these terms to be equal, or finds that they cannot be.
    fn extend(&mut self, mut pending: Vec<(&'a Term, &'a Term)>) -> bool {
        let mut seen = HashSet::new();
        while let Some((a, b)) = pending.pop() {
            self.work += 1;
            let holds = if !a.has_addresses() || !b.has_addresses() {
                a == b
            } else if !seen.insert((a, b)) {
                true
            } else if a.as_address().is_some() && b.as_address().is_some() {
                self.pair(a, b, &mut pending)
            } else if is_store(a) {
                self.stores.push((a, b));
                let mut pairs = self.pairs.iter();
                a.as_map().len() == b.as_map().len()
                    && pairs.all(|&keys| cells((a, b), keys, &mut pending))
            } else {
                pending.extend(a.children().iter().zip(b.children()));
                a.constructor() == b.constructor() && a.children().len() == b.children().len()
            };
            if !holds {
                return false;
            }
        }
        true
    }

    fn pair(&mut self, a: &'a Term, b: &'a Term, pending: &mut Vec<(&'a Term, &'a Term)>) -> bool {
        if let Some(paired) = self.forward.get(a) {
            return *paired == b;
        }
        if !self.taken.insert(b) {
            return false;
        }
        self.forward.insert(a, b);
        self.pairs.push((a, b));
        self.stores.iter().all(|&stores| cells(stores, (a, b), pending))
    }

    /// The addresses without a partner, on both sides of the first store that has any.
    fn unpaired(&mut self) -> (Vec<&'a Term>, Vec<&'a Term>) {
        for (a, b) in &self.stores {
            self.work += a.as_map().len();
            let keys = |store: &'a Term| store.as_map().sorted().into_iter().map(|(key, _)| key);
            let ours: Vec<_> = keys(a).filter(|key| !self.forward.contains_key(key)).collect();
            if !ours.is_empty() {
                return (ours, keys(b).filter(|key| !self.taken.contains(key)).collect());
            }
        }
        Default::default()
    }

    fn search(&mut self) -> Option<bool> {
        let mut choices = Vec::new();
        while self.work < MAX_WORK {
            let (ours, theirs) = self.unpaired();
            let Some(&address) = ours.last() else { return Some(true) };
            choices.push((self.mark(), address, theirs));
            loop {
                let Some((mark, address, candidates)) = choices.last_mut() else {
                    return Some(false);
                };
                self.undo(*mark);
                match candidates.pop() {
                    Some(candidate) if self.extend(vec![(*address, candidate)]) => break,
                    Some(_) => {}
                    None => drop(choices.pop()),
                }
            }
        }
        None
    }

    fn mark(&self) -> (usize, usize) {
        (self.pairs.len(), self.stores.len())
    }

    fn undo(&mut self, (pairs, stores): (usize, usize)) {
        self.stores.truncate(stores);
        for (a, b) in self.pairs.drain(pairs..) {
            self.forward.remove(a);
            self.taken.remove(b);
        }
    }
}

fn is_store(term: &Term) -> bool {
    term.constructor().is_none()
        && term.children().first().is_some_and(|key| key.as_address().is_some())
}

/// Adds the cells at two paired addresses to `pending`, unless only one of them has a cell.
fn cells<'a>(
    stores: (&'a Term, &'a Term),
    keys: (&Term, &Term),
    pending: &mut Vec<(&'a Term, &'a Term)>,
) -> bool {
    let (a, b) = (stores.0.as_map().get(keys.0), stores.1.as_map().get(keys.1));
    pending.extend(a.zip(b));
    a.is_some() == b.is_some()
}

/// A digest that no renaming changes: that of the cells' contents with all addresses made alike.
fn outline(term: &Term) -> u64 {
    let mut stores = Vec::new();
    let blank = |term: &Term, stores: &mut Vec<Term>| {
        rewrite(term, Term::EMPTY_MAP, |term, scope| {
            if !term.has_addresses() {
                Visit::Replace(term.clone())
            } else if term.as_address().is_some() || is_store(term) {
                stores.push(term.clone());
                Visit::Replace(Term::address(0))
            } else {
                Visit::Enter(children(term, scope))
            }
        })
    };
    let top = blank(term, &mut stores).digest();
    let mut contents: Vec<u64> = Vec::new();
    for store in stores {
        let cells =
            store.as_map().iter().map(|(_, value)| blank(value, &mut Vec::new()).digest().0);
        contents.push(cells.fold(0, u64::wrapping_add));
    }
    contents.sort_unstable();
    contents.dedup();
    contents.into_iter().fold(top, Digest::word).0
}
