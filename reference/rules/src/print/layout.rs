//! Walks a term from left to right, and decides on its brackets and on what to leave out.

use super::output::Output;
use super::{Alphabet, Detail, Printer};
use crate::limits::MAX_PRINTED_BYTES;
use crate::syntax::characters::ascii;
use crate::syntax::{Constructor, Notation, Piece, SortId, SortKind};
use crate::term::{Map, Term, View};

/// How much of an abridged term is shown: levels, bytes, entries of a map, and bytes of a token.
const DEPTH: usize = 12;
const LENGTH: usize = 400;
const ENTRIES: usize = 8;
const TOKEN: usize = 48;

/// Where a term stands.
#[derive(Clone, Copy)]
pub(super) struct Place {
    sort: SortId,
    /// The lowest levels that its edges may have.
    left: u16,
    right: u16,
    depth: usize,
    /// The sort of the term around it.
    within: Option<SortId>,
    /// Whether it follows another part directly, as an argument does.
    after_part: bool,
}

impl Place {
    pub fn top(sort: SortId) -> Place {
        Place { sort, left: 0, right: 0, depth: 0, within: None, after_part: false }
    }

    fn inside(self, sort: SortId) -> Place {
        Place { depth: self.depth + 1, within: Some(self.sort), ..Place::top(sort) }
    }
}

enum Task<'t> {
    Term(&'t Term, Place),
    Literal(&'t str),
    Space,
    More(usize),
}

pub(super) struct Layout<'p, 'a> {
    printer: &'p mut Printer<'a>,
    optional: &'p dyn Fn(usize) -> bool,
    pub optional_places: usize,
    pub output: Output<'a>,
}

impl<'p, 'a> Layout<'p, 'a> {
    pub fn new(printer: &'p mut Printer<'a>, optional: &'p dyn Fn(usize) -> bool) -> Self {
        let output = Output::new(printer.syntax, printer.alphabet);
        Layout { printer, optional, optional_places: 0, output }
    }

    pub fn write(&mut self, term: &Term, place: Place) {
        let start = self.output.text.len();
        let mut pending = vec![Task::Term(term, place)];
        while let Some(task) = pending.pop() {
            let length = self.output.text.len() - start;
            match task {
                _ if length > MAX_PRINTED_BYTES => return self.output.literal("…"),
                Task::Space => self.output.space(true),
                Task::Literal(text) => self.output.literal(text),
                Task::More(count) => self.output.literal(&format!("… {count} more")),
                Task::Term(term, place)
                    if self.abridges()
                        && term.size() > 2
                        && (place.depth > DEPTH || length > LENGTH) =>
                {
                    self.output.literal("…");
                }
                Task::Term(term, place) => {
                    let before = pending.len();
                    self.expand(term, place, &mut pending);
                    pending[before..].reverse();
                }
            }
        }
    }

    fn abridges(&self) -> bool {
        self.printer.detail == Detail::Abridged
    }

    /// Writes `term`, or adds its pieces to `tasks` in order.
    fn expand<'t>(&mut self, term: &'t Term, place: Place, tasks: &mut Vec<Task<'t>>)
    where
        'a: 't,
    {
        let Printer { syntax, alphabet, detail, .. } = *self.printer;
        let spell =
            |name: &str| if alphabet == Alphabet::Ascii { ascii(name) } else { name.to_owned() };
        if self.abridges()
            && place.within.is_some_and(|outer| outer != place.sort)
            && let Some(name) = self.printer.names.of(syntax, term, place.sort, spell)
        {
            return self.output.value(&name);
        }
        match term.view() {
            View::Int(n) => self.value(&n.to_string(), "digits"),
            View::Name(name) => self.value(name, "bytes"),
            View::Address(number) => self.output.value(&format!("@{number}")),
            View::Map(map) => self.map(map, place, tasks),
            View::Constructor(id, fields) => match syntax.constructors.get(id.0 as usize) {
                Some(Constructor { prints: Some(text), .. }) if detail == Detail::Result => {
                    self.output.value(text)
                }
                Some(constructor) if constructor.fields.len() == fields.len() => {
                    self.constructor(constructor, fields, place, tasks)
                }
                _ => self.output.value("?"),
            },
        }
    }

    fn value(&mut self, text: &str, unit: &str) {
        if !self.abridges() || text.len() <= TOKEN {
            return self.output.value(text);
        }
        let (head, tail) =
            (text.floor_char_boundary(12), text.floor_char_boundary(text.len() - 12));
        let count = text.trim_start_matches('-').len();
        self.output.value(&format!("{}..{}[{count} {unit}]", &text[..head], &text[tail..]));
    }

    fn map<'t>(&mut self, map: Map<'t>, place: Place, tasks: &mut Vec<Task<'t>>) {
        let (SortKind::Map { from, to }, false) =
            (&self.printer.syntax[place.sort].kind, map.is_empty())
        else {
            return self.output.literal("∅");
        };
        let shown = if self.abridges() && map.len() > ENTRIES + 1 { ENTRIES } else { map.len() };
        tasks.push(Task::Literal("["));
        for (index, (key, value)) in map.sorted().into_iter().enumerate().take(shown + 1) {
            if index > 0 {
                tasks.extend([Task::Literal(","), Task::Space]);
            }
            if index == shown {
                tasks.push(Task::More(map.len() - shown));
            } else {
                let (key, value) =
                    (Task::Term(key, place.inside(*from)), Task::Term(value, place.inside(*to)));
                tasks.extend([key, Task::Space, Task::Literal("↦"), Task::Space, value]);
            }
        }
        tasks.push(Task::Literal("]"));
    }

    fn constructor<'t>(
        &mut self,
        constructor: &'t Constructor,
        fields: &'t [Term],
        mut place: Place,
        tasks: &mut Vec<Task<'t>>,
    ) where
        'a: 't,
    {
        let mut spellings = [&constructor.notation].into_iter().chain(&constructor.others);
        let fits = |notation: &&Notation| {
            self.printer.alphabet == Alphabet::Unicode || notation.text.is_ascii()
        };
        let notation = spellings.find(fits).unwrap_or(&constructor.notation);
        if !self.has_brackets(notation, fields, place) {
            return pieces(notation, fields, place, tasks);
        }
        (place.left, place.right, place.after_part) = (0, 0, false);
        let Some(brackets) = self.printer.syntax.brackets(place.sort) else {
            tasks.push(Task::Literal("("));
            pieces(notation, fields, place, tasks);
            return tasks.push(Task::Literal(")"));
        };
        for piece in &brackets.pieces {
            tasks.extend(piece.is_spaced().then_some(Task::Space));
            match piece {
                Piece::Literal { text, .. } => tasks.push(Task::Literal(text)),
                Piece::Part { .. } => pieces(notation, fields, place, tasks),
            }
        }
    }

    fn has_brackets(&mut self, notation: &Notation, fields: &[Term], place: Place) -> bool {
        let syntax = self.printer.syntax;
        let is_negative = matches!(fields, [only] if only.as_int().is_some_and(|n| n < 0.into()));
        let is_list = |sort: SortId| matches!(syntax[sort].kind, SortKind::List { .. });
        let is_inner_list = is_list(place.sort)
            && notation.open_right
            && place.within.is_some_and(|outer| outer != place.sort && is_list(outer));
        let mut chosen = false;
        if place.within.is_some()
            && (!fields.is_empty() || notation.pieces.len() > 1)
            && syntax.brackets(place.sort).is_some()
        {
            chosen = (self.optional)(self.optional_places);
            self.optional_places += 1;
        }
        chosen
            || notation.open_left && notation.level < place.left
            || notation.open_right && notation.level < place.right
            || place.after_part
                && is_negative
                && syntax.keywords.contains("-")
                && syntax.brackets(place.sort).is_some()
            || is_inner_list
    }
}

fn pieces<'t>(notation: &'t Notation, fields: &'t [Term], place: Place, tasks: &mut Vec<Task<'t>>) {
    for (index, piece) in notation.pieces.iter().enumerate() {
        tasks.extend(piece.is_spaced().then_some(Task::Space));
        let part = match piece {
            Piece::Part { part, .. } => part,
            Piece::Literal { text, .. } => {
                tasks.push(Task::Literal(text));
                continue;
            }
        };
        let mut inner = Place { left: part.left, right: part.right, ..place.inside(part.sort) };
        inner.after_part = index.checked_sub(1).map_or(place.after_part, |before| {
            matches!(notation.pieces[before], Piece::Part { .. })
        });
        if index == 0 && notation.open_left {
            inner.left = place.left;
        }
        if index + 1 == notation.pieces.len() && notation.open_right {
            inner.right = place.right;
        }
        tasks.push(Task::Term(&fields[part.field], inner));
    }
}
