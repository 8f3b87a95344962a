//! States as lines of text and as columns.

use std::collections::{HashMap, HashSet, VecDeque};
use std::ops::Range;

use kit::digest::{Digest, Digested};
use kit::kfae::grader::{Notation, State, source_with_span};
use kit::kfae::{Cont, Env, Expr, Form, Frame, Stack, Value};

use crate::exercise::stepping::Formatter;
use crate::report::{Alphabet, Capture, Column, Entry, NamedPart, Numbering, Picture};

const ENTRIES_DRAWN: usize = 12;
/// A larger program is not shown with its states.
const MAX_PROGRAM_NODES: u64 = 400;
const MAX_PROGRAM_BYTES: usize = 4000;
const MAX_CAPTURES: usize = 200;
/// Bounds on the search for captures.
const BINDINGS_SEARCHED: usize = 32;
const PARTS_SEARCHED: usize = 4000;

pub struct StateFormatter {
    pub notation: Notation,
    program: Option<Expr>,
    /// The subterm that each `(+)`, `(*)` and `(@)` came from. Equal frames may come from different
    /// subterms, so they go by address. The `Cont` keeps that address from being used again.
    origins: HashMap<*const Frame, (Cont, Range<usize>)>,
    /// The subterm whose operator the last state was about to push.
    splitting: Option<Range<usize>>,
    unsearched: VecDeque<Holder>,
    met: HashSet<Digest>,
}

/// A part of a state that is written as a name, and may hold continuations.
enum Holder {
    Env(Env),
    Capture(Cont, Stack),
}

impl StateFormatter {
    pub fn new(start: &State, alphabet: Alphabet) -> StateFormatter {
        let is_small = |program: &&Expr| {
            program.size() <= MAX_PROGRAM_NODES && program.to_string().len() <= MAX_PROGRAM_BYTES
        };
        let (origins, splitting, unsearched, met) = Default::default();
        let program = next_expr(&start.k).filter(is_small).cloned();
        StateFormatter {
            notation: Notation::new(alphabet),
            program,
            origins,
            splitting,
            unsearched,
            met,
        }
    }

    fn columns(&mut self, k: &Cont, s: &Stack) -> Vec<Column> {
        for frame in k.iter().take(ENTRIES_DRAWN) {
            if let Frame::Eval(env, _) = frame {
                self.meet(env.digest(), || Holder::Env(env.clone()));
            }
        }
        s.iter().take(ENTRIES_DRAWN).for_each(|value| self.meet_value(value));
        vec![
            self.column("continuation", (k.iter(), k.len(), k.digest()), Notation::frame),
            self.column("stack", (s.iter(), s.len(), s.digest()), Notation::value),
        ]
    }

    fn column<'a, T: Digested + 'a>(
        &mut self,
        title: &str,
        (entries, length, digest): (impl Iterator<Item = &'a T>, usize, Digest),
        print: fn(&mut Notation, &T) -> String,
    ) -> Column {
        let entry =
            |part: &T| Entry { text: print(&mut self.notation, part), digest: part.digest() };
        let entries = entries.take(ENTRIES_DRAWN).map(entry).collect();
        Column {
            title: title.to_owned(),
            entries,
            more: length.saturating_sub(ENTRIES_DRAWN),
            digest,
        }
    }

    fn meet_value(&mut self, value: &Value) {
        match value {
            Value::Num(_) => {}
            Value::Closure(_, _, env) => self.meet(env.digest(), || Holder::Env(env.clone())),
            Value::Cont(k, s) => {
                self.meet(value.digest(), || Holder::Capture(k.clone(), s.clone()))
            }
        }
    }

    fn meet(&mut self, digest: Digest, holder: impl FnOnce() -> Holder) {
        if self.met.len() < PARTS_SEARCHED && self.met.insert(digest) {
            self.unsearched.push_back(holder());
        }
    }

    /// The subterm that the top frame works on. States must come in the order of their run.
    fn lit(&mut self, k: &Cont) -> Option<Range<usize>> {
        if let Some((span, operator)) = self.splitting.take().zip(k.iter().nth(2)) {
            self.origins.insert(operator, (k.clone(), span));
        }
        let Some(expr) = next_expr(k) else {
            let top: *const Frame = k.iter().next()?;
            return self.origins.get(&top).map(|(_, span)| span.clone());
        };
        let span = source_with_span(self.program.as_ref()?, expr).1;
        if matches!(expr.form_ref(), Form::Add(..) | Form::Mul(..) | Form::App(..)) {
            self.splitting.clone_from(&span);
        }
        span
    }
}

fn next_expr(k: &Cont) -> Option<&Expr> {
    match k.iter().next()? {
        Frame::Eval(_, expr) => Some(expr),
        Frame::Add | Frame::Mul | Frame::App => None,
    }
}

impl Formatter<State> for StateFormatter {
    fn text(&mut self, state: &State) -> String {
        self.notation.state(&state.k, &state.s)
    }

    fn definitions(&mut self, most: usize) -> Vec<NamedPart> {
        self.notation.definitions(most)
    }

    fn numbering(&mut self) -> &mut Numbering {
        &mut self.notation.numbering
    }

    fn picture(&mut self, State { k, s }: &State) -> Picture {
        Picture { columns: self.columns(k, s), lit: self.lit(k) }
    }

    fn captures(&mut self) -> Vec<Capture> {
        let mut captures = Vec::new();
        while let Some(holder) =
            self.unsearched.pop_front().filter(|_| captures.len() < MAX_CAPTURES)
        {
            match holder {
                Holder::Env(env) => {
                    env.iter()
                        .take(BINDINGS_SEARCHED)
                        .for_each(|(_, value)| self.meet_value(value));
                }
                Holder::Capture(k, s) => {
                    let columns = self.columns(&k, &s);
                    captures
                        .push(Capture { text: self.notation.value(&Value::Cont(k, s)), columns });
                }
            }
        }
        captures
    }

    fn program(&self) -> Option<String> {
        self.program.as_ref().map(Expr::to_string)
    }
}
