//! Errors that say what was being done.

use std::io;

pub(crate) trait Context<T> {
    /// Puts `attempt` before the cause, and keeps the [`io::ErrorKind`].
    fn context<S: AsRef<str>>(self, attempt: impl FnOnce() -> S) -> io::Result<T>;
}

impl<T, E: Into<io::Error>> Context<T> for Result<T, E> {
    fn context<S: AsRef<str>>(self, attempt: impl FnOnce() -> S) -> io::Result<T> {
        self.map_err(|cause| {
            let cause = cause.into();
            io::Error::new(cause.kind(), format!("{}: {cause}", attempt().as_ref()))
        })
    }
}
