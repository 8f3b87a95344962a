//! Where a student's code leaves what it makes, for the trampoline to collect.

use super::{Answer, Language, Port, Ports, misuse};
use crate::worker::Ending;

pub(super) type Closure<L> = Box<dyn FnOnce(<L as Language>::Value) -> Answer>;

/// A continuation, as the call that holds it knows it.
#[derive(Clone, Copy)]
pub struct Handle {
    /// The serial number of that call.
    pub(super) holder: u32,
    pub(super) slot: Slot,
}

#[derive(Clone, Copy)]
pub(super) enum Slot {
    /// One that the call was given.
    Own(Port),
    /// One that it made, by its place among all closures.
    Built(u32),
}

pub(super) enum Request<L: Language> {
    Call(L::Call, Ports<Slot>),
    Give(Slot, L::Value),
}

pub struct Requests<L: Language> {
    holder: u32,
    first_place: u32,
    built: Vec<Closure<L>>,
    request: Option<Request<L>>,
    count: u32,
    /// A continuation was used by a call that does not hold it.
    smuggled: bool,
}

impl<L: Language> Requests<L> {
    pub const CLEAR: Self = Requests {
        holder: 0,
        first_place: 0,
        built: Vec::new(),
        request: None,
        count: 0,
        smuggled: false,
    };

    fn open(&mut self, handle: Handle) -> Slot {
        self.smuggled |= handle.holder != self.holder;
        handle.slot
    }

    fn ask(&mut self, request: Request<L>) -> Answer {
        self.request = Some(request);
        self.count = self.count.saturating_add(1);
        Answer::REQUEST
    }
}

pub(crate) fn build<L: Language>(closure: Closure<L>) -> Handle {
    L::requests().with_borrow_mut(|requests| {
        let place = requests.first_place + requests.built.len() as u32;
        requests.built.push(closure);
        Handle { holder: requests.holder, slot: Slot::Built(place) }
    })
}

pub(crate) fn call<L: Language>(call: L::Call, h: Option<Handle>, k: Handle) -> Answer {
    L::requests().with_borrow_mut(|requests| {
        let slots =
            Ports { h: h.map_or(Slot::Own(Port::H), |h| requests.open(h)), k: requests.open(k) };
        requests.ask(Request::Call(call, slots))
    })
}

pub(crate) fn give<L: Language>(to: Handle, value: L::Value) -> Answer {
    L::requests().with_borrow_mut(|requests| {
        let slot = requests.open(to);
        requests.ask(Request::Give(slot, value))
    })
}

/// Runs a piece of the call `holder`'s code, and adds what it built to `closures`.
#[inline]
pub(super) fn collect<L: Language>(
    holder: u32,
    closures: &mut Vec<Option<Closure<L>>>,
    code: impl FnOnce() -> Answer,
) -> Result<Request<L>, Ending> {
    L::requests().with_borrow_mut(|requests| {
        // A panic may have left things behind.
        requests.built.clear();
        (requests.holder, requests.first_place) = (holder, closures.len() as u32);
        (requests.request, requests.count, requests.smuggled) = (None, 0, false);
    });
    let answer = code();
    L::requests().with_borrow_mut(|requests| {
        closures.extend(requests.built.drain(..).map(Some));
        match (answer.0.get(), requests.request.take()) {
            _ if requests.smuggled => Err(misuse::reused()),
            (None, Some(request)) if requests.count == 1 => Ok(request),
            (Some(failure), None) => Err(failure.clone()),
            _ => Err(misuse::dropped()),
        }
    })
}
