//! States in the handouts' notation.

use std::collections::HashSet;

use kit::bounce::{Event, Label, Port, State};
use kit::kfae::grader::Notation;
use kit::notation::{Alphabet, NamedPart};

use super::Interpreter;

/// Writes several states with one set of names.
pub struct StatePrinter {
    pub notation: Notation,
    defined: HashSet<String>,
    definitions: Vec<NamedPart>,
}

impl StatePrinter {
    pub fn new(alphabet: Alphabet) -> StatePrinter {
        StatePrinter::with(Notation::new(alphabet))
    }

    fn with(notation: Notation) -> StatePrinter {
        StatePrinter { notation, defined: HashSet::new(), definitions: Vec::new() }
    }

    /// The state in ASCII with no environment named and nothing left out, unless that is long.
    pub fn spelled_out<L: Interpreter>(state: &State<L>) -> Option<String> {
        Notation::spell_out(|notation| StatePrinter::with(notation).event(state))
    }

    /// Writes the state, and notes what its newest continuation does.
    pub fn state<L: Interpreter>(&mut self, state: &State<L>) -> String {
        let text = self.event(state);
        if let Some(definition) = self.newest_continuation(state)
            && self.defined.insert(definition.name.clone())
        {
            self.definitions.push(definition);
        }
        text
    }

    /// The continuation that `state.maker` made, unless it is older than that call.
    fn newest_continuation<L: Interpreter>(&mut self, state: &State<L>) -> Option<NamedPart> {
        let (label, text) = match (&state.event, &state.maker) {
            (Event::Call(entry), None) => {
                (entry.labels.k, L::write_last_continuation(&entry.call)?)
            }
            (Event::Give(..), None) => return None,
            (Event::Give(label, _), Some(maker)) if maker.detour => {
                let (name, call) = (self.label(*label), L::write_call(self, &maker.entry));
                let text = format!("what your code for {call} passed in place of {name}");
                return Some(NamedPart { name: self.primed(*label), text: self.in_alphabet(text) });
            }
            (Event::Give(label, _), Some(maker)) => (*label, L::write_continuation(self, maker)?),
            (Event::Call(entry), Some(maker)) => {
                let own = [maker.entry.labels.h, maker.entry.labels.k];
                let new =
                    [entry.labels.h, entry.labels.k].into_iter().find(|l| !own.contains(l))?;
                (new, L::write_continuation(self, maker)?)
            }
        };
        Some(NamedPart { name: self.label(label), text: self.in_alphabet(text) })
    }

    /// Up to `most` of the names that were first used since the last call.
    pub fn definitions(&mut self, most: usize) -> Vec<NamedPart> {
        let mut definitions = std::mem::take(&mut self.definitions);
        definitions.truncate(most);
        definitions.extend(self.notation.definitions(most - definitions.len()));
        definitions
    }

    pub(super) fn label(&self, label: Label) -> String {
        let letter = if label.port == Port::H { "h" } else { "k" };
        self.notation.alphabet().numbered(letter, label.number as usize)
    }

    fn primed(&self, label: Label) -> String {
        self.label(label) + self.notation.alphabet().pick("′", "'")
    }

    fn event<L: Interpreter>(&mut self, state: &State<L>) -> String {
        let text = match &state.event {
            Event::Call(entry) => L::write_call(self, entry),
            Event::Give(label, value) => {
                let is_detour = state.detour().is_some();
                let name = if is_detour { self.primed(*label) } else { self.label(*label) };
                format!("{name}({})", L::write_value(self, value))
            }
        };
        self.in_alphabet(text)
    }

    fn in_alphabet(&self, text: String) -> String {
        const ASCII: [(char, &str); 9] = [
            ('↦', "->"),
            ('₁', "1"),
            ('₂', "2"),
            ('′', "'"),
            ('σ', "env"),
            ('λ', "\\"),
            ('⟨', "<"),
            ('⟩', ">"),
            ('…', "..."),
        ];
        match self.notation.alphabet() {
            Alphabet::Unicode => text,
            Alphabet::Ascii => ASCII.iter().fold(text, |text, (from, to)| text.replace(*from, to)),
        }
    }
}
