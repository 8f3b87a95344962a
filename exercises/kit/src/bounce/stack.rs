//! The calls whose continuations may still run, and the closures that they built.
//!
//! A closure can only capture continuations older than itself. So when one runs,
//! every later call is over, and all of this is a stack.

use super::requests::{self, Closure, Request, Slot};
use super::{Answer, Entry, Label, Language, Port, Ports, misuse};
use crate::limit::{Limit, MAX_DEPTH};
use crate::worker::Ending;

pub(super) struct Stack<L: Language> {
    frames: Vec<Frame<L>>,
    /// `None` once it has run.
    closures: Vec<Option<Closure<L>>>,
    last_serial: u32,
    /// By port.
    last_numbers: [u32; 2],
}

pub(super) struct Frame<L: Language> {
    pub call: L::Call,
    pub targets: Ports<Target>,
    pub calls: u32,
    pub earlier: Option<L::Value>,
    pub serial: u32,
    first_closure: u32,
}

/// Where a value goes that is given to one of a call's own continuations.
#[derive(Clone, Copy)]
pub(super) struct Target {
    pub label: Label,
    /// `None` for h₀ and k₀, which end the run.
    pub code: Option<Code>,
}

#[derive(Clone, Copy)]
pub(super) struct Code {
    pub frame: u32,
    pub place: u32,
    pub role: Role,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Works,
    /// It stands where the rule passes a continuation on, so it should only forward.
    Forwards,
}

/// What a call's code asked for, beyond running continuations of its own making.
pub(super) enum Move<L: Language> {
    Call(L::Call, Ports<Slot>),
    Give(Target, L::Value),
}

impl<L: Language> Frame<L> {
    #[inline]
    pub fn labels(&self) -> Ports<Label> {
        Ports { h: self.targets.h.label, k: self.targets.k.label }
    }

    pub fn entry(&self) -> Entry<L> {
        Entry { call: self.call.clone(), labels: self.labels() }
    }
}

impl<L: Language> Stack<L> {
    pub fn new(call: L::Call) -> Stack<L> {
        let (frames, closures) = (Vec::new(), Vec::new());
        let mut stack = Stack { frames, closures, last_serial: 0, last_numbers: [0; 2] };
        let end = |label| Target { label, code: None };
        stack.push(call, Ports { h: end(Label::FIRST.h), k: end(Label::FIRST.k) });
        stack
    }

    /// The call whose code runs next.
    #[inline]
    pub fn top(&self) -> &Frame<L> {
        self.frames.last().expect("a frame is only removed for a newer or an older one")
    }

    #[inline]
    pub fn top_mut(&mut self) -> &mut Frame<L> {
        self.frames.last_mut().expect("a frame is only removed for a newer or an older one")
    }

    pub fn under_top(&self) -> Option<&Frame<L>> {
        self.frames.iter().rev().nth(1)
    }

    pub fn depth(&self) -> usize {
        self.frames.len()
    }

    /// Runs code of the top call, and then each continuation of that call's own
    /// making that it hands a value to. Sets `hopped` if there is one.
    #[inline]
    pub fn run(
        &mut self,
        code: impl FnOnce() -> Answer,
        hopped: &mut bool,
    ) -> Result<Move<L>, Ending> {
        let holder = self.top().serial;
        let mut request = requests::collect::<L>(holder, &mut self.closures, code)?;
        for _ in 0..misuse::MAX_HOPS {
            request = match request {
                Request::Call(call, slots) => return Ok(Move::Call(call, slots)),
                Request::Give(Slot::Own(port), value) => {
                    return Ok(Move::Give(self.top().targets[port], value));
                }
                Request::Give(Slot::Built(place), value) => {
                    *hopped = true;
                    let closure = self.take(place)?;
                    requests::collect::<L>(holder, &mut self.closures, || closure(value))?
                }
            };
        }
        Err(misuse::endless())
    }

    #[inline]
    pub fn take(&mut self, place: u32) -> Result<Closure<L>, Ending> {
        self.closures.get_mut(place as usize).and_then(Option::take).ok_or_else(misuse::reused)
    }

    /// Starts a call that the top one makes.
    #[inline]
    pub fn call(&mut self, call: L::Call, slots: Ports<Slot>) {
        let caller = self.top();
        let due = |port| {
            L::passes_on(&caller.call, caller.calls, port).map(|own| caller.targets[own].label)
        };
        let mut due = Ports { h: due(Port::H), k: due(Port::K) };
        let is_misplaced = |port| match slots[port] {
            Slot::Own(own) => due[port] != Some(caller.targets[own].label),
            Slot::Built(_) => false,
        };
        // The call is wrong already, so a closure in it is not taken for a forwarder.
        if is_misplaced(Port::H) || is_misplaced(Port::K) {
            due = Ports::default();
        }
        let h = self.target(Port::H, slots.h, due.h);
        let k = self.target(Port::K, slots.k, due.k);
        self.top_mut().calls += 1;
        if let (Slot::Own(_), Slot::Own(_)) = (slots.h, slots.k) {
            self.keep(self.frames.len() - 1);
        }
        self.push(call, Ports { h, k });
    }

    /// Drops all but the oldest `count` calls.
    #[inline]
    pub fn keep(&mut self, count: usize) {
        if let Some(first_dropped) = self.frames.get(count) {
            self.closures.truncate(first_dropped.first_closure as usize);
            self.frames.truncate(count);
        }
    }

    #[inline]
    fn new_label(&mut self, port: Port) -> Label {
        let last = &mut self.last_numbers[port as usize];
        *last = last.wrapping_add(1);
        Label { port, number: *last }
    }

    #[inline]
    fn target(&mut self, port: Port, slot: Slot, due: Option<Label>) -> Target {
        let place = match slot {
            Slot::Own(own) => return self.top().targets[own],
            Slot::Built(place) => place,
        };
        let (label, role) = match due {
            Some(label) => (label, Role::Forwards),
            None => (self.new_label(port), Role::Works),
        };
        Target { label, code: Some(Code { frame: self.frames.len() as u32 - 1, place, role }) }
    }

    #[inline]
    fn push(&mut self, call: L::Call, targets: Ports<Target>) {
        if self.frames.len() == MAX_DEPTH {
            Limit::Depth.exceeded();
        }
        self.last_serial = self.last_serial.wrapping_add(1);
        let (serial, first_closure) = (self.last_serial, self.closures.len() as u32);
        self.frames.push(Frame { call, targets, calls: 0, earlier: None, serial, first_closure });
    }
}
