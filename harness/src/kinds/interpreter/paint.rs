//! States as lines of text.

use std::ops::Range;

use kit::bounce::{Event, State};
use reference::interpreters::{Interpreter, Pen};

use crate::kinds::stepping::Painter;
use crate::kinds::{Alphabet, Definition, Numbering, Picture};
use crate::prose::sole_place;

/// A larger program is not shown with its states.
const MAX_PROGRAM_NODES: u64 = 400;

pub struct StatePainter<L: Interpreter> {
    pen: Pen,
    program: Option<L::Call>,
}

impl<L: Interpreter> StatePainter<L> {
    pub fn new(start: &State<L>, alphabet: Alphabet) -> StatePainter<L> {
        let program = call_of(start).filter(|program| L::nodes(program) <= MAX_PROGRAM_NODES);
        StatePainter { pen: Pen::new(alphabet), program: program.cloned() }
    }
}

fn call_of<L: Interpreter>(state: &State<L>) -> Option<&L::Call> {
    match &state.event {
        Event::Call(entry) => Some(&entry.call),
        Event::Give(..) => None,
    }
}

/// Substitution makes copies, which only their text can place.
fn span<L: Interpreter>(program: &L::Call, part: &L::Call) -> Option<Range<usize>> {
    let by_text = || {
        let part = (L::nodes(part) <= MAX_PROGRAM_NODES).then(|| L::source(part))?;
        sole_place(&L::source(program), &part)
    };
    L::span(program, part).or_else(by_text)
}

impl<L: Interpreter> Painter<State<L>> for StatePainter<L> {
    fn text(&mut self, state: &State<L>) -> String {
        self.pen.state(state)
    }

    fn definitions(&mut self, most: usize) -> Vec<Definition> {
        self.pen.definitions(most)
    }

    fn numbering(&mut self) -> &mut Numbering {
        &mut self.pen.notation.numbering
    }

    /// A continuation is a closure, so there is no pile of frames to draw.
    fn picture(&mut self, state: &State<L>) -> Picture {
        let within = self.program.as_ref().zip(call_of(state));
        Picture {
            piles: Vec::new(),
            lit: within.and_then(|(program, part)| span::<L>(program, part)),
        }
    }

    fn program(&self) -> Option<String> {
        self.program.as_ref().map(L::source)
    }
}
