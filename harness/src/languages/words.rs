//! The words of a file, and those that a course does not allow.

use serde::{Deserialize, Serialize};

use crate::common::source::Source;
use crate::report::{Annotation, Problem, Verdict};

/// A keyword or a name in code. Comments and strings have none.
pub struct Word {
    pub text: String,
    pub offset: usize,
}

/// A keyword or a name that a course does not allow.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "String")]
pub struct Forbidden(String);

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

/// `words` is an offset if `source` could not be lexed.
pub fn violation(
    source: &Source,
    words: &Result<Vec<Word>, usize>,
    forbidden: &[Forbidden],
) -> Option<Problem> {
    let refuse = |offset: usize, length: usize, message: String| Problem {
        verdict: Verdict::CompileError,
        message: format!("error: {}", source.error(offset..offset + length, &message)),
        annotations: vec![Annotation::at(source.place(offset), message)],
    };
    match words {
        _ if forbidden.is_empty() => None,
        Ok(words) => {
            let Word { text, offset } =
                words.iter().find(|word| forbidden.iter().any(|it| it.0 == word.text))?;
            Some(refuse(*offset, text.len(), format!("this course does not allow `{text}`")))
        }
        Err(offset) => Some(refuse(*offset, 1, "cannot check this for forbidden words".to_owned())),
    }
}
