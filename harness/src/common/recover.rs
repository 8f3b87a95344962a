//! Going on after a failure that must not cost a verdict.

use std::panic::{self, AssertUnwindSafe};

use anyhow::{Result, anyhow};

use super::prose::printable;

/// Turns a panic into an error. The panic itself has already said where it happened.
pub fn without_panic<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|payload| {
        let formatted = payload.downcast_ref::<String>().map(String::as_str);
        let message = formatted.or(payload.downcast_ref::<&str>().copied()).unwrap_or("a panic");
        Err(anyhow!("a bug in reductio, and no fault of the student: {message}"))
    })
}

/// `None`, with a warning, if `explain` fails or panics.
pub fn try_to_explain<T>(explain: impl FnOnce() -> Result<T>) -> Option<T> {
    let warn = |why: &anyhow::Error| {
        let warning = format!("a failure could not be explained, but its verdict stands: {why:#}");
        anstream::eprintln!("warning: {}", printable(&warning));
    };
    without_panic(explain).inspect_err(warn).ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn neither_an_error_nor_a_panic_gets_out() {
        assert_eq!(try_to_explain(|| Ok(1)), Some(1));
        assert_eq!(try_to_explain::<u8>(|| anyhow::bail!("no worker")), None);
        assert_eq!(try_to_explain::<u8>(|| panic!("a slip")), None);
    }
}
