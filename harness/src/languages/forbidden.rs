//! The words that a course does not allow.

use serde::{Deserialize, Serialize};

/// A keyword or a name that a course does not allow.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(try_from = "String")]
pub struct Forbidden(pub(super) String);

impl TryFrom<String> for Forbidden {
    type Error = String;

    fn try_from(word: String) -> Result<Forbidden, String> {
        let is_word = word.chars().all(|c| c.is_alphanumeric() || c == '_');
        match word.chars().next() {
            Some(first) if is_word && !first.is_numeric() => Ok(Forbidden(word)),
            _ => Err(format!("`{word}` is not one keyword or name, such as `loop` or `Vec`")),
        }
    }
}
