//! Turns a panic, `todo!` included, into an ending.

use std::any::Any;
use std::cell::Cell;

use super::Ending;
use crate::limit::Limit;

/// The harness compiles a student's file from a folder of this name.
pub const STUDENT_FOLDER: &str = "submission";
const MAX_MESSAGE_CHARS: usize = 500;

thread_local! {
    static STUDENT_LINE: Cell<Option<u32>> = const { Cell::new(None) };
}

/// Notes where each panic is raised, and prints nothing.
pub(super) fn record_quietly() {
    std::panic::set_hook(Box::new(|info| {
        let place = info.location().filter(|place| place.file().starts_with(STUDENT_FOLDER));
        STUDENT_LINE.set(place.map(|place| place.line()));
    }));
}

pub(super) fn describe(payload: Box<dyn Any + Send>) -> Ending {
    if let Some(&limit) = payload.downcast_ref::<Limit>() {
        return Ending::TooLarge(limit);
    }
    let owned = payload.downcast_ref::<String>().map(String::as_str);
    let text = owned.or(payload.downcast_ref::<&str>().copied()).unwrap_or("no message");
    let stub = text.strip_prefix("not yet implemented").or(text.strip_prefix("not implemented"));
    let short = |text: &str| text.chars().take(MAX_MESSAGE_CHARS).collect();
    let line = STUDENT_LINE.take();
    match stub {
        Some(rest) => Ending::Stub { rule: short(rest.trim_start_matches(": ")), line },
        None => Ending::Panic { message: short(text), line },
    }
}
