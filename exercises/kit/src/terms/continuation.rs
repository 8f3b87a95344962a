//! The last continuation of a judgement in continuation-passing style.

use std::cell::RefCell;
use std::panic::panic_any;
use std::rc::Rc;

/// What a continuation gives back. You cannot make one, so return the one that you get.
#[derive(Debug)]
#[must_use = "return the continuation's answer"]
pub struct Answer(Rc<()>);

/// The rest of a run, which waits for a `T`.
pub type Rest<T, E> = Box<dyn FnOnce(T) -> Result<Answer, E>>;

/// A way to break the promise to call a continuation once and return its answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Misuse {
    NotCalled,
    /// Rust's types rule this out. Those of other languages do not.
    CalledTwice,
    AnswerDropped,
}

impl Misuse {
    pub const ALL: [Misuse; 3] = [Misuse::NotCalled, Misuse::CalledTwice, Misuse::AnswerDropped];
    /// The kind of the error by which a worker reports one.
    pub const KIND: &str = "continuation";

    pub fn message(self) -> &'static str {
        match self {
            Misuse::NotCalled => "the continuation was not called",
            Misuse::CalledTwice => "the continuation was called more than once",
            Misuse::AnswerDropped => "the continuation's answer was not returned",
        }
    }
}

/// What `function` hands to its continuation. A [`Misuse`] is a panic with its message.
pub fn with_continuation<T: 'static, E>(
    function: impl FnOnce(Rest<T, E>) -> Result<Answer, E>,
) -> Result<T, E> {
    let (handed, ticket) = (Rc::new(RefCell::new(None)), Rc::new(()));
    let (slot, answer) = (handed.clone(), Answer(ticket.clone()));
    let returned = function(Box::new(move |output| {
        slot.replace(Some(output));
        Ok(answer)
    }));
    match (handed.take(), returned) {
        (Some(output), Ok(answer)) if Rc::ptr_eq(&answer.0, &ticket) => Ok(output),
        (Some(_), _) => panic_any(Misuse::AnswerDropped.message()),
        (None, Ok(_)) => panic_any(Misuse::NotCalled.message()),
        (None, Err(error)) => Err(error),
    }
}
