//! Work that only explains a verdict, and so may fail without losing it.

use std::panic::{AssertUnwindSafe, catch_unwind};

use anyhow::Result;

use crate::prose::printable;

/// `None`, with a warning, if `explain` fails or panics.
pub fn try_to_explain<T>(explain: impl FnOnce() -> Result<T>) -> Option<T> {
    let why = match catch_unwind(AssertUnwindSafe(explain)) {
        Ok(Ok(explained)) => return Some(explained),
        Ok(Err(error)) => printable(&format!("{error:#}")).into_owned(),
        Err(_) => "reductio panicked".to_owned(),
    };
    anstream::eprintln!("warning: a failure could not be explained, but its verdict stands: {why}");
    None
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
