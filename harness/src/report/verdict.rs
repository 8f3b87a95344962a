//! What came of one case.

use std::fmt;

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Verdict {
    Pass,
    WrongState,
    WrongResult,
    Todo,
    Panic,
    Timeout,
    Memory,
    Crash,
    CompileError,
    Missing,
}

impl Verdict {
    /// `wrong state`
    pub fn in_words(self) -> String {
        self.to_string().replace('-', " ")
    }

    /// Whether the code ran to an answer, and that was wrong.
    pub fn is_wrong_answer(self) -> bool {
        matches!(self, Verdict::WrongState | Verdict::WrongResult)
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
    }
}
