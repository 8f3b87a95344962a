//! Drives a function in CPS, one call or one value at a time.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::{thread, vec};

use super::requests::Slot;
use super::stack::{Move, Role, Stack, Target};
use super::state::{DETOUR_DIGEST, call_digest, give_digest};
use super::{Event, Handle, Label, Language, Maker, Port, Ports, Start, State};
use crate::digest::Digest;
use crate::worker::{self, Ending, Subject};

const UNCAUGHT: &str = "uncaught exception";

/// The worker's `main`.
pub fn serve<L: Language>(functions: L::Functions) {
    worker::serve(worker::SMALL_STACK, move |start| {
        Some(Trampoline::<L>::new(functions, Start::decode(start)?))
    });
}

pub struct Trampoline<L: Language> {
    functions: L::Functions,
    first: L::Call,
    script: Option<vec::IntoIter<(Port, L::Value)>>,
    stack: Stack<L>,
    now: Now<L>,
    hopped: bool,
}

enum Now<L: Language> {
    /// The first call is about to begin.
    Start,
    /// The top call is about to begin.
    Call,
    /// A value is about to reach the top call, or the end of the run.
    Give(Target, L::Value),
    Detour(Box<Detour<L>>),
}

/// A value went into a continuation that should only have forwarded it, and did not.
/// That is a state of its own, so that the fault is seen in the call that made it.
struct Detour<L: Language> {
    label: Label,
    value: L::Value,
    /// It had to be run to find out.
    outcome: thread::Result<Result<Move<L>, Ending>>,
}

impl<L: Language> Trampoline<L> {
    pub fn new(functions: L::Functions, start: Start<L>) -> Trampoline<L> {
        let (stack, script) = (Stack::new(start.call.clone()), start.script.map(Vec::into_iter));
        Trampoline { functions, first: start.call, script, stack, now: Now::Start, hopped: false }
    }

    /// The call whose rule makes the next step.
    #[inline]
    pub fn actor(&self) -> &L::Call {
        if self.script.is_some() { &self.first } else { &self.stack.top().call }
    }

    /// How many calls are waiting or running.
    pub fn depth(&self) -> usize {
        self.stack.depth()
    }

    /// Which of h₀ and k₀ has been given what, if the run is over.
    #[inline]
    pub fn outcome(&self) -> Option<(Port, &L::Value)> {
        match &self.now {
            Now::Give(Target { label, code: None }, value) => Some((label.port, value)),
            _ => None,
        }
    }

    pub fn state(&self) -> State<L> {
        let top = self.stack.top();
        let (event, maker) = match &self.now {
            Now::Start | Now::Call => (Event::Call(top.entry()), self.stack.under_top()),
            Now::Give(to, value) => (Event::Give(to.label, value.clone()), to.code.map(|_| top)),
            Now::Detour(detour) => (Event::Give(detour.label, detour.value.clone()), Some(top)),
        };
        let maker = maker.map(|frame| Maker {
            entry: frame.entry(),
            calls: frame.calls,
            earlier: frame.earlier.clone(),
            detour: matches!(self.now, Now::Detour(_)),
        });
        State { event, maker, hopped: self.hopped }
    }

    /// Runs the code that the current state leads to.
    #[inline]
    fn next_move(&mut self) -> Result<Move<L>, Ending> {
        match (std::mem::replace(&mut self.now, Now::Call), &mut self.script) {
            (Now::Call, Some(script)) => {
                let (port, value) = script.next().ok_or(Ending::Stuck)?;
                Ok(Move::Give(self.stack.top().targets[port], value))
            }
            (Now::Start | Now::Call, _) => {
                let (functions, top) = (self.functions, self.stack.top());
                let own = |port| Handle { holder: top.serial, slot: Slot::Own(port) };
                let (call, own) = (top.call.clone(), Ports { h: own(Port::H), k: own(Port::K) });
                self.stack.run(|| L::enter(functions, call, own), &mut self.hopped)
            }
            (Now::Give(target, value), _) => {
                let closure = self.stack.take(target.code.ok_or(Ending::Stuck)?.place)?;
                self.stack.top_mut().earlier.get_or_insert_with(|| value.clone());
                self.stack.run(|| closure(value), &mut self.hopped)
            }
            (Now::Detour(detour), _) => detour.outcome.unwrap_or_else(|panic| resume_unwind(panic)),
        }
    }

    /// Takes `value` through any forwarders, up to the continuation that uses it.
    #[inline]
    fn deliver(&mut self, mut target: Target, value: L::Value) -> Now<L> {
        while let Some(code) = target.code {
            self.stack.keep(code.frame as usize + 1);
            if code.role == Role::Works {
                break;
            }
            match self.forward(code.place, &value) {
                Ok(Ok(Move::Give(next, same))) if next.label == target.label && same == value => {
                    target = next;
                }
                outcome => {
                    return Now::Detour(Box::new(Detour { label: target.label, value, outcome }));
                }
            }
        }
        Now::Give(target, value)
    }

    fn forward(&mut self, place: u32, value: &L::Value) -> thread::Result<Result<Move<L>, Ending>> {
        catch_unwind(AssertUnwindSafe(|| {
            let closure = self.stack.take(place)?;
            self.stack.run(|| closure(value.clone()), &mut false)
        }))
    }
}

impl<L: Language> Subject for Trampoline<L> {
    #[inline]
    fn ending(&self) -> Option<Ending> {
        let (port, value) = self.outcome()?;
        let result = L::result(&self.first, value);
        Some(match port {
            Port::K => Ending::Value(result),
            Port::H => Ending::error(UNCAUGHT, &format_args!("{UNCAUGHT}: {result}")),
        })
    }

    #[inline]
    fn step(&mut self) -> Result<Digest, Ending> {
        self.hopped = false;
        match self.next_move()? {
            Move::Call(call, slots) => self.stack.call(call, slots),
            Move::Give(target, value) => self.now = self.deliver(target, value),
        }
        Ok(match &self.now {
            Now::Start | Now::Call => {
                call_digest(&self.stack.top().call, self.stack.top().labels())
            }
            Now::Give(to, value) => give_digest(to.label, value),
            Now::Detour(_) => DETOUR_DIGEST,
        })
    }

    fn encode(&self) -> Vec<u8> {
        self.state().encode()
    }
}
