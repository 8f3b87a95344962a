//! The trampoline behind the interpreter exercises.
//!
//! Rust has no tail calls. So a student's code never makes a recursive call or
//! runs a continuation: it asks for one, and returns an [`Answer`]. The
//! [`Trampoline`] carries out the request, and each request is an observed state.
//!
//! The trampoline keeps the closures, on a stack, and a continuation is only a
//! handle to one. That makes it `Copy`, and safe to drop at any depth.

pub mod misuse;
mod requests;
mod stack;
mod state;
mod trampoline;

use std::cell::RefCell;
use std::fmt;
use std::thread::LocalKey;

pub use requests::{Handle, Requests};
pub(crate) use requests::{build, call, give};
pub use state::{Entry, Event, Label, Maker, Ports, Start, State};
pub use trampoline::{Trampoline, serve};

use crate::digest::Digested;
use crate::shared::Shared;
use crate::wire::{Reader, Writer};
use crate::worker::Ending;

/// What one exercise's functions take and give.
pub trait Language: Copy + Eq + 'static {
    /// The arguments of a call, other than its continuations.
    type Call: Part;
    type Value: Part;
    /// What the student writes.
    type Functions: Copy + Send + Sync;

    fn requests() -> &'static LocalKey<RefCell<Requests<Self>>>;

    fn enter(functions: Self::Functions, call: Self::Call, own: Ports<Handle>) -> Answer;

    /// Which of its own continuations the rule for `call` passes on at `port`,
    /// after `earlier` other calls. `None` where the rule makes a new one.
    ///
    /// Closures cannot be inspected. Only this tells one that merely forwards
    /// from one that adds 0.
    fn passes_on(call: &Self::Call, earlier: u32, port: Port) -> Option<Port>;

    /// The printed result of a run that began with `first` and gave `value`.
    fn result(first: &Self::Call, value: &Self::Value) -> String;
}

/// A piece of a state.
pub trait Part: Clone + Eq + Digested {
    fn write(&self, out: &mut Writer);
    fn read(input: &mut Reader) -> Option<Self>;
}

/// One of the two continuations of a call. Where a language has no handlers,
/// the trampoline passes `H` on by itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Port {
    H,
    K,
}

/// What a function in CPS gives back: a note of what is to happen next.
///
/// There is nothing to read in it. Make one as the last thing you do, and return it.
#[must_use = "nothing happens unless you return this: in CPS every call is a tail call"]
pub struct Answer(Shared<Ending>);

impl Answer {
    /// The request itself waits in [`Requests`].
    const REQUEST: Answer = Answer(Shared::EMPTY);

    pub(crate) fn failure(kind: &str, message: &dyn fmt::Display) -> Answer {
        Answer(Shared::new(Ending::error(kind, message)))
    }
}

impl fmt::Debug for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("<answer>")
    }
}

/// Gives an exercise its `Cont` and `cont`. They are not generic, so that they
/// are compiled with the kit and read plainly in the compiler's messages.
macro_rules! continuations {
    ($Language:ty, $Value:ty) => {
        /// A continuation: the rest of the computation, waiting for a value.
        ///
        /// It is copied like a number, so it never needs `.clone()`.
        #[derive(Clone, Copy)]
        pub struct Cont($crate::bounce::Handle);

        impl Cont {
            /// `k(v)`
            pub fn call(self, v: $Value) -> Answer {
                $crate::bounce::give::<$Language>(self.0, v)
            }

            #[inline(never)]
            fn boxed(rest: Box<dyn FnOnce($Value) -> Answer>) -> Cont {
                Cont($crate::bounce::build::<$Language>(rest))
            }
        }

        /// `v ↦ …`, written `cont(move |v| …)`.
        #[must_use = "a continuation does nothing until it is passed to a call"]
        pub fn cont(rest: impl FnOnce($Value) -> Answer + 'static) -> Cont {
            Cont::boxed(Box::new(rest))
        }

        impl std::fmt::Debug for Cont {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.write_str("<continuation>")
            }
        }

        thread_local! {
            static REQUESTS: std::cell::RefCell<$crate::bounce::Requests<$Language>> =
                const { std::cell::RefCell::new($crate::bounce::Requests::CLEAR) };
        }
    };
}
pub(crate) use continuations;
