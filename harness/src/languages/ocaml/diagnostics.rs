//! What `ocamlc` said, moved to the student's own path.

use reductio_text::lookalike;

use crate::common::prose::{abridge, count};
use crate::common::source::Source;
use crate::languages::Word;
use crate::report::{Annotation, Problem, Verdict};

/// What the compiler and the worker call the student's file.
pub const FILE: &str = "answer.ml";

const MAX_WARNINGS: usize = 5;
const MAX_CHARS_EACH: usize = 4000;
const MAX_CHARS_A_LINE: usize = 300;
const MISMATCH: &str = "does not match the interface";

pub struct Diagnostics<'a> {
    source: &'a Source,
    /// The compiler stops at its first.
    error: Option<String>,
    warnings: Vec<String>,
}

impl<'a> Diagnostics<'a> {
    pub fn read(stderr: &str, source: &'a Source) -> Diagnostics<'a> {
        let mut pieces = vec![String::new()];
        for line in stderr.lines() {
            pieces.extend(line.starts_with("File \"").then(String::new));
            *pieces.last_mut().expect("it starts with one") +=
                &(abridge(line, MAX_CHARS_A_LINE) + "\n");
        }
        let (mut error, mut warnings) = (None::<String>, Vec::<String>::new());
        for piece in pieces.into_iter().filter(|piece| !piece.trim().is_empty()) {
            let has = |head| piece.lines().any(|line| line.starts_with(head));
            // A piece with no heading is a second place of the one before.
            match warnings.last_mut().filter(|_| error.is_none() && !has("Error") && !has("Fatal"))
            {
                _ if error.is_none() && (has("Warning") || has("Alert")) => warnings.push(piece),
                Some(warning) => *warning += &piece,
                None => *error.get_or_insert_default() += &piece,
            }
        }
        Diagnostics { source, error, warnings }
    }

    pub fn blame_the_file(&self) -> bool {
        self.offset().is_some()
    }

    /// Whether a function is missing, or has another type than the skeleton's.
    pub fn blame_the_interface(&self) -> bool {
        self.summary().contains(MISMATCH)
    }

    pub fn problem(&self, last_word: &str) -> Problem {
        let mut message = self.moved(self.error.as_deref().unwrap_or_default());
        let (mut summary, offset) = (self.summary(), self.offset());
        if self.blame_the_interface() {
            summary = "a function is missing, or its type is not the skeleton's".to_owned();
            let details =
                self.error.as_ref().and_then(|it| it.split_once("interface")?.1.split_once(':'));
            let details = details.map_or("", |(_, details)| details).lines();
            let details =
                details.filter(|line| !line.trim().is_empty() && !line.contains("\"answer.mli\""));
            let details = details.filter(|line| line.trim() != "Expected declaration");
            let details: String = details.map(|line| format!("{line}\n")).collect();
            message = self.moved(&format!("File \"{FILE}\":\nError: {summary}\n{details}"));
        }
        let culprit = offset.and_then(|offset| self.source.text[offset..].chars().next());
        message.extend(culprit.and_then(lookalike).map(|advice| format!("help: {advice}\n")));
        let annotation =
            offset.map(|at| Annotation::at(self.source.place(at), abridge(&summary, 300)));
        Problem {
            verdict: Verdict::CompileError,
            message: (message + last_word).trim_end().to_owned(),
            annotations: annotation.into_iter().collect(),
        }
    }

    /// The worker would not load such a file, and could not say where the fault is.
    pub fn refuse_external(&self, words: &[Word]) -> Option<Problem> {
        let Word { text, offset } = words.iter().find(|word| word.text == "external")?;
        let message = "an answer may not use `external`";
        Some(Problem {
            verdict: Verdict::CompileError,
            message: format!("error: {}", self.source.error(*offset..offset + text.len(), message)),
            annotations: vec![Annotation::at(self.source.place(*offset), message.to_owned())],
        })
    }

    pub fn warnings(&self) -> Option<String> {
        let mut text: String =
            self.warnings.iter().take(MAX_WARNINGS).map(|it| self.moved(it)).collect();
        if self.warnings.len() > MAX_WARNINGS {
            text += &format!("… and {}", count(self.warnings.len() - MAX_WARNINGS, "more warning"));
        }
        (!text.is_empty()).then(|| text.trim_end().to_owned())
    }

    fn moved(&self, text: &str) -> String {
        let text =
            text.replace(&format!("File \"{FILE}\""), &format!("File \"{}\"", self.source.name));
        if text.is_empty() { text } else { abridge(text.trim_end(), MAX_CHARS_EACH) + "\n" }
    }

    /// The error's words, on one line.
    fn summary(&self) -> String {
        let lines = self.error.iter().flat_map(|error| error.lines());
        let lines = lines.skip_while(|line| !line.starts_with("Error"));
        let words =
            lines.take_while(|line| !line.starts_with("File \"")).flat_map(str::split_whitespace);
        words.skip_while(|word| *word == "Error:").collect::<Vec<_>>().join(" ")
    }

    /// Of the first place in the student's file that the error gives, as in
    /// `File "answer.ml", lines 3-5, characters 8-14:`. The characters are bytes.
    fn offset(&self) -> Option<usize> {
        let (text, head) = (&self.source.text, format!("File \"{FILE}\", line"));
        let number = |text: &str| {
            text.trim_start_matches(['s', ' ']).split(['-', ',']).next()?.parse::<usize>().ok()
        };
        self.error.as_ref()?.lines().find_map(|line| {
            let (line, column) =
                line.trim_start().strip_prefix(&head)?.split_once(" characters ")?;
            let above = text.split_inclusive('\n').take(number(line)?.saturating_sub(1));
            let start: usize = above.map(str::len).sum();
            Some(text.floor_char_boundary(start.saturating_add(number(column)?)))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_error_is_placed_by_characters_and_kept_apart_from_warnings() {
        let stderr = "File \"answer.ml\", line 1, characters 4-5:\nWarning 26: unused variable a.\n\
            File \"answer.ml\", lines 2-3, characters 13-1:\nError: Syntax error:\n  ')' expected\n\
            File \"answer.ml\", line 2, characters 8-9:\n  This '(' might be unmatched\n";
        let source = Source::new("src/imp.ml", "let a\nlet b = (\"é\" in\n1");
        let diagnostics = Diagnostics::read(stderr, &source);
        let Problem { message, annotations, .. } = diagnostics.problem("");
        assert_eq!(message.matches("File \"src/imp.ml\"").count(), 2, "{message}");
        let Annotation { place, message } = &annotations[0];
        assert_eq!((place.line, place.column, &**message), (2, 13, "Syntax error: ')' expected"));
        assert!(diagnostics.warnings().unwrap().ends_with("unused variable a."));
    }
}
