//! Drives a `reduce` function, one step at a time.

use super::{Cont, Env, Error, Expr, Frame, Stack, Value};
use crate::digest::{Digest, Digested};
use crate::worker::{self, Ending, Subject};

pub type Reduce = fn(Cont, Stack) -> Result<(Cont, Stack), Error>;

/// The worker's `main`.
pub fn serve(reduce: Reduce) {
    worker::serve(worker::SMALL_STACK, move |start| {
        Some(Machine::new(reduce, State::decode(start)?))
    });
}

/// `⟨κ ‖ s⟩`
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct State {
    pub k: Cont,
    pub s: Stack,
}

impl State {
    /// `⟨(∅ ⊢ program) :: □ ‖ ■⟩`
    pub fn start(program: Expr) -> State {
        State { k: Cont::empty().push(Frame::Eval(Env::empty(), program)), s: Stack::empty() }
    }
}

impl Digested for State {
    #[inline]
    fn digest(&self) -> Digest {
        self.k.digest().then(&self.s)
    }
}

pub struct Machine {
    reduce: Reduce,
    /// Moved out during a step, so that `reduce` is the only owner of its nodes.
    state: Option<State>,
}

impl Machine {
    pub fn new(reduce: Reduce, state: State) -> Machine {
        Machine { reduce, state: Some(state) }
    }

    #[inline]
    pub fn state(&self) -> &State {
        self.state.as_ref().expect("a machine is not used after a step has failed")
    }
}

impl Subject for Machine {
    #[inline]
    fn ending(&self) -> Option<Ending> {
        let State { k, s } = self.state();
        k.is_empty().then(|| match s.iter().next() {
            Some(result) if s.len() == 1 => Ending::Value(match result {
                Value::Num(n) => n.to_string(),
                Value::Closure(..) => "<function>".to_owned(),
                Value::Cont(..) => "<continuation>".to_owned(),
            }),
            _ => Ending::Stuck,
        })
    }

    #[inline]
    fn step(&mut self) -> Result<Digest, Ending> {
        let Some(State { k, s }) = self.state.take() else { return Err(Ending::Stuck) };
        match (self.reduce)(k, s) {
            Ok((k, s)) => Ok(self.state.insert(State { k, s }).digest()),
            Err(error) => Err(Ending::error(error.kind(), &error)),
        }
    }

    fn encode(&self) -> Vec<u8> {
        self.state().encode()
    }
}
