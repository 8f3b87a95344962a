//! States as lines of text.

use std::ops::Range;

use kit::bounce::{Event, State};
use reference::interpreters::{Interpreter, StatePrinter};

use crate::common::prose::sole_place;
use crate::exercise::stepping::Formatter;
use crate::report::{Alphabet, NamedPart, Numbering, Picture};

/// A larger program is not shown with its states.
const MAX_PROGRAM_NODES: u64 = 400;

pub struct StateFormatter<L: Interpreter> {
    printer: StatePrinter,
    program: Option<L::Call>,
}

impl<L: Interpreter> StateFormatter<L> {
    pub fn new(start: &State<L>, alphabet: Alphabet) -> StateFormatter<L> {
        let program = call_of(start).filter(|program| L::nodes(program) <= MAX_PROGRAM_NODES);
        StateFormatter { printer: StatePrinter::new(alphabet), program: program.cloned() }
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

impl<L: Interpreter> Formatter<State<L>> for StateFormatter<L> {
    fn text(&mut self, state: &State<L>) -> String {
        self.printer.state(state)
    }

    fn definitions(&mut self, most: usize) -> Vec<NamedPart> {
        self.printer.definitions(most)
    }

    fn numbering(&mut self) -> &mut Numbering {
        &mut self.printer.notation.numbering
    }

    /// A continuation is a closure, so there is no column of frames to draw.
    fn picture(&mut self, state: &State<L>) -> Picture {
        let within = self.program.as_ref().zip(call_of(state));
        Picture {
            columns: Vec::new(),
            lit: within.and_then(|(program, part)| span::<L>(program, part)),
        }
    }

    fn program(&self) -> Option<String> {
        self.program.as_ref().map(L::source)
    }
}
