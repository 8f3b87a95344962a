//! States as lines of text and as piles.

use kit::digest::Digested;
use kit::kfae::grader::{Notation, State, source_with_span};
use kit::kfae::{Expr, Frame};

use crate::kinds::stepping::Painter;
use crate::kinds::{Alphabet, Definition, Entry, Picture, Pile};

const ENTRIES_DRAWN: usize = 12;
/// A larger program is not shown with its states.
const MAX_PROGRAM_NODES: u64 = 400;

pub struct StatePainter {
    pub notation: Notation,
    program: Option<Expr>,
}

impl StatePainter {
    pub fn new(start: &State, alphabet: Alphabet) -> StatePainter {
        let program = next_expr(start).filter(|program| program.size() <= MAX_PROGRAM_NODES);
        StatePainter { notation: Notation::new(alphabet), program: program.cloned() }
    }

    fn pile<'a, T: Digested + 'a>(
        &mut self,
        title: &'static str,
        (entries, length): (impl Iterator<Item = &'a T>, usize),
        print: fn(&mut Notation, &T) -> String,
    ) -> Pile {
        let entry =
            |part: &T| Entry { text: print(&mut self.notation, part), digest: part.digest() };
        let entries = entries.take(ENTRIES_DRAWN).map(entry).collect();
        Pile { title, entries, more: length.saturating_sub(ENTRIES_DRAWN) }
    }
}

fn next_expr(state: &State) -> Option<&Expr> {
    match state.k.iter().next()? {
        Frame::Eval(_, expr) => Some(expr),
        Frame::Add | Frame::Mul | Frame::App => None,
    }
}

impl Painter<State> for StatePainter {
    fn text(&mut self, state: &State) -> String {
        self.notation.state(&state.k, &state.s)
    }

    fn definitions(&mut self, most: usize) -> Vec<Definition> {
        self.notation.definitions(most)
    }

    fn picture(&mut self, state: &State) -> Picture {
        let State { k, s } = state;
        let piles = vec![
            self.pile("continuation", (k.iter(), k.len()), Notation::frame),
            self.pile("stack", (s.iter(), s.len()), Notation::value),
        ];
        let within = self.program.as_ref().zip(next_expr(state));
        Picture { piles, lit: within.and_then(|(program, part)| source_with_span(program, part).1) }
    }

    fn program(&self) -> Option<String> {
        self.program.as_ref().map(Expr::to_string)
    }
}
