//! The harness's half of the protocol for terms, which `docs/protocol.md` describes.

mod receive;
mod send;

use kit::terms::record;
pub use kit::terms::{Misuse, record::VERSION};
use kit::wire::Writer;
use kit::worker::{Ending, Job, Plan};

use crate::definition::{Definition, FunctionId};
use crate::syntax::{SortId, Syntax};
use crate::term::Term;
pub use receive::{Receiver, Refusal};

/// What a worker is asked to do.
#[derive(Clone, Debug)]
pub struct Start {
    bytes: Vec<u8>,
    steps: u64,
    /// The nodes that `bytes` numbers.
    nodes: Vec<(Term, SortId)>,
    /// The sorts of the parts of each state that comes back.
    gives: Vec<SortId>,
}

impl Start {
    /// Calls a function once, on inputs in its notation's order. Its outputs come back as one
    /// state.
    pub fn call(definition: &Definition, function: FunctionId, inputs: &[Term]) -> Start {
        Start::new(definition, record::CALL, function, inputs, 1)
    }

    /// Steps the machine from `state` until it is done, `steps` times at most. Each new state
    /// comes back.
    pub fn steps(
        definition: &Definition,
        function: FunctionId,
        state: &[Term],
        steps: u64,
    ) -> Start {
        Start::new(definition, record::STEP, function, state, steps)
    }

    pub fn job(&self) -> Job<'_> {
        Job { start: &self.bytes, plan: Plan { show: 1..u64::MAX, ..Plan::up_to(self.steps) } }
    }

    fn new(definition: &Definition, how: u8, id: FunctionId, inputs: &[Term], steps: u64) -> Start {
        let function = &definition[id];
        let mut out = Writer::default();
        out.number(VERSION);
        out.byte(how);
        out.number(id.0 as u64);
        let parts = inputs.iter().zip(&function.inputs).map(|(term, field)| (term, field.sort));
        let nodes = send::write(&definition.syntax, &parts.collect::<Vec<_>>(), &mut out);
        let gives = function.outputs.iter().map(|field| field.sort).collect();
        Start { bytes: out.0, steps, nodes, gives }
    }
}

/// The way in which a continuation was misused, if that is how a job ended.
pub fn misuse(ending: &Ending) -> Option<Misuse> {
    let Ending::Error { kind, message } = ending else { return None };
    Misuse::ALL.into_iter().find(|misuse| kind == Misuse::KIND && message == misuse.message())
}

/// Writes terms to keep, with each shared part once.
pub(crate) fn pack(syntax: &Syntax, parts: &[(&Term, SortId)], out: &mut Writer) {
    send::write(syntax, parts, out);
}

pub(crate) fn unpack(syntax: &Syntax, sorts: Vec<SortId>, bytes: &[u8]) -> Option<Vec<Term>> {
    let start = Start { bytes: Vec::new(), steps: 0, nodes: Vec::new(), gives: sorts };
    Receiver::new(syntax, &start, usize::MAX).state(bytes).ok()
}
