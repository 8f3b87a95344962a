//! What stands in a report's place when the call, the cases or the machine are at fault.

use crate::common::prose::printable;

/// No format may give it a score.
pub struct NotGraded {
    pub cause: String,
}

impl NotGraded {
    pub const TITLE: &str = "Not graded";
    pub const MEANING: &str = "reductio could not finish the check, so this is not a grade.";

    pub fn because(error: &anyhow::Error) -> NotGraded {
        NotGraded { cause: printable(&format!("{error:#}")).into_owned() }
    }
}
