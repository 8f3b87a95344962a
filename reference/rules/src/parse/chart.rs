//! Earley's algorithm, which follows every reading at once.
//!
//! Two things are added. A finished part is handed to the items that wait for it only if that can
//! lead to the next token being read; the answer is remembered, so a chain that nests to the right
//! takes linear time. And an item is kept twice if its parts differ, but no more, which is enough
//! to show two readings. Readings that give the same term count as one.

use std::collections::HashMap;

use kit::digest::Digest;

use super::grammar::{END, Grammar, Production, Symbol};
use super::values::Values;
use crate::syntax::{CLOSED, SortId};
use crate::term::Term;

/// A production, of which the symbols before `dot` have been read.
#[derive(Clone, Copy)]
pub(super) struct Item {
    production: u32,
    dot: u16,
    /// The level at its right edge, once it is finished.
    right: u16,
    /// The call that it answers.
    call: u32,
    /// Its last value, in `values`.
    last: u32,
    digest: Digest,
    /// The stretch of text in which it first differs from another reading.
    doubt: Option<(u32, u32)>,
}

/// A request for a sort at some place in the text.
struct Call {
    at: usize,
    /// The lowest level of its left edge.
    left: u16,
    waiting: Vec<Item>,
    /// For a level at its right edge and the digest of some tokens, whether they can follow.
    follows: Vec<(u16, Digest, bool)>,
}

/// For each item made at this place, by its production, dot, level and call: the first such and
/// the call that advanced it, or nothing once it has been made twice.
type Seen = HashMap<(u32, u16, u16, u32), Option<(Item, usize)>>;

pub(super) struct Reading {
    pub term: Term,
    pub doubt: Option<(u32, u32)>,
}

pub(super) struct Chart<'a> {
    grammar: &'a Grammar,
    start: SortId,
    pub spares: bool,
    /// Whether a map's update is left for a rule to do.
    pub keeps_updates: bool,
    calls: Vec<Call>,
    values: Values,
    /// The items that have read all the tokens so far, and where the last of those ends.
    items: Vec<Item>,
    end: usize,
    pub readings: Vec<Reading>,
    pub work: usize,
}

impl<'a> Chart<'a> {
    pub fn new(grammar: &'a Grammar, start: SortId) -> Self {
        let (calls, values, items, readings) = Default::default();
        Chart {
            grammar,
            start,
            spares: false,
            keeps_updates: false,
            calls,
            values,
            items,
            end: 0,
            readings,
            work: 0,
        }
    }

    /// The items that could next read one of `tokens`. For [`END`], this fills `readings`.
    pub fn ready_for(&mut self, tokens: &[usize], at: usize) -> Vec<Item> {
        let mut pending = self.items.clone();
        let (mut ready, mut calls, mut seen) = (Vec::new(), Vec::new(), HashMap::new());
        if self.items.is_empty() {
            self.calls.clear();
            self.call((self.start, 0), at, tokens, &mut calls, &mut pending);
        }
        while let Some(item) = pending.pop() {
            self.work += 1;
            let production = self.production(item);
            match production.symbols.get(usize::from(item.dot)) {
                Some(symbol) if !self.starts(symbol, tokens) => {}
                Some(Symbol::Token(_)) => ready.push(item),
                Some(&Symbol::Part { sort, mut left, .. }) => {
                    if item.dot == 0 && production.open_left {
                        left = left.max(self.calls[item.call as usize].left);
                    }
                    let call = self.call((sort, left), at, tokens, &mut calls, &mut pending);
                    self.calls[call].waiting.push(item);
                }
                None if self.can_follow(item.call, item.right, tokens) => {
                    let term = self.values.build(production, item.last, self.keeps_updates);
                    if item.call == 0
                        && tokens == [END]
                        && self.readings.iter().take(2).all(|other| other.term != term)
                    {
                        self.readings.push(Reading { term: term.clone(), doubt: item.doubt });
                    }
                    self.hand_over(item, &term, &mut seen, &mut pending);
                }
                None => {}
            }
        }
        ready
    }

    /// Moves past a token that ends at `end`. `value` tells what each kind of token stands for.
    pub fn shift(
        &mut self,
        mut ready: Vec<Item>,
        end: usize,
        value: impl Fn(usize) -> Option<Term>,
    ) {
        for item in &mut ready {
            if let Symbol::Token(token) = self.production(*item).symbols[usize::from(item.dot)]
                && let Some(value) = value(token)
            {
                item.digest = item.digest.word(value.digest().0);
                item.last = self.values.push(item.last, value);
            }
            item.dot += 1;
        }
        (self.items, self.end) = (ready, end);
    }

    /// Whether the item's next token stands between two parts.
    pub fn is_infix(&self, item: Item) -> bool {
        let around = self.production(item).symbols.get(usize::from(item.dot).wrapping_sub(1)..);
        matches!(around, Some([Symbol::Part { .. }, _, Symbol::Part { .. }, ..]))
    }

    fn production(&self, item: Item) -> &'a Production {
        &self.grammar.productions[item.production as usize]
    }

    fn starts(&self, symbol: &Symbol, tokens: &[usize]) -> bool {
        match symbol {
            Symbol::Token(token) => tokens.contains(token),
            Symbol::Part { sort, .. } => {
                tokens.iter().any(|&token| self.grammar.starts[sort.0 as usize][token])
            }
        }
    }

    /// Finds among those `made` here the call for a sort and a left level, or makes it.
    fn call(
        &mut self,
        key: (SortId, u16),
        at: usize,
        tokens: &[usize],
        made: &mut Vec<((SortId, u16), usize)>,
        pending: &mut Vec<Item>,
    ) -> usize {
        if let Some((_, call)) = made.iter().find(|(other, _)| *other == key) {
            return *call;
        }
        let (call, (sort, left)) = (self.calls.len(), key);
        self.calls.push(Call { at, left, waiting: Vec::new(), follows: Vec::new() });
        made.push((key, call));
        for &number in self.grammar.by_sort[sort.0 as usize].iter().rev() {
            let production = &self.grammar.productions[number];
            let allowed = (!production.open_left || production.level >= left)
                && (self.spares || !production.spare);
            if allowed && self.starts(&production.symbols[0], tokens) {
                pending.push(Item {
                    production: number as u32,
                    dot: 0,
                    right: CLOSED,
                    call: call as u32,
                    last: Values::NONE,
                    digest: Digest(0),
                    doubt: None,
                });
            }
        }
        call
    }

    /// `item` after a part with the level `right` at its right edge, if it may have that.
    fn advanced(&self, mut item: Item, right: u16) -> Option<Item> {
        let production = self.production(item);
        if matches!(production.symbols[usize::from(item.dot)], Symbol::Part { right: lowest, .. } if right < lowest)
        {
            return None;
        }
        item.dot += 1;
        if production.open_right && usize::from(item.dot) == production.symbols.len() {
            item.right = right.min(production.level);
        }
        Some(item)
    }

    /// Advances the items that wait for what `finished` has read.
    fn hand_over(&mut self, finished: Item, term: &Term, seen: &mut Seen, pending: &mut Vec<Item>) {
        let call = finished.call as usize;
        for index in 0..self.calls[call].waiting.len() {
            self.work += 1;
            let Some(mut item) = self.advanced(self.calls[call].waiting[index], finished.right)
            else {
                continue;
            };
            item.digest = item.digest.word(term.digest().0);
            item.doubt = item.doubt.or(finished.doubt);
            let key = (item.production, item.dot, item.right, item.call);
            match seen.get(&key).copied() {
                None => _ = seen.insert(key, Some((item, call))),
                Some(Some((first, other))) if first.digest != item.digest => {
                    seen.insert(key, None);
                    // From one call, it is the part that has two readings, and else the item.
                    let start =
                        self.calls[if other == call { call } else { item.call as usize }].at;
                    item.doubt =
                        item.doubt.or(first.doubt).or(Some((start as u32, self.end as u32)));
                }
                Some(_) => continue,
            }
            item.last = self.values.push(item.last, term.clone());
            pending.push(item);
        }
    }

    /// Whether finishing `call` at the level `right` can lead to one of `tokens` being read.
    fn can_follow(&mut self, call: u32, right: u16, tokens: &[usize]) -> bool {
        let key = tokens.iter().fold(Digest(1), |digest, &token| digest.word(token as u64));
        // The calls that would finish in turn, each with the next of its waiting items to try.
        let mut path = vec![(call as usize, right, 0)];
        while let Some((call, right, next)) = path.pop() {
            self.work += 1;
            let follows = &self.calls[call].follows;
            let known = follows.iter().find(|known| (known.0, known.1) == (right, key));
            let found = match (known, self.calls[call].waiting.get(next)) {
                (Some(known), _) => known.2,
                _ if call == 0 && tokens == [END] => true,
                (_, None) => {
                    self.calls[call].follows.push((right, key, false));
                    false
                }
                (_, Some(&waiting)) => {
                    path.push((call, right, next + 1));
                    let Some(item) = self.advanced(waiting, right) else { continue };
                    let symbol = self.production(item).symbols.get(usize::from(item.dot));
                    path.extend(symbol.is_none().then_some((item.call as usize, item.right, 0)));
                    symbol.is_some_and(|symbol| self.starts(symbol, tokens))
                }
            };
            if found {
                path.into_iter()
                    .for_each(|(call, right, _)| self.calls[call].follows.push((right, key, true)));
                return true;
            }
        }
        false
    }
}
