//! What `grader/compiler.py` says of a file.

use itertools::Itertools;

use crate::common::source::Source;
use crate::report::{Annotation, Problem, Verdict};

const MAX_WARNINGS: usize = 5;

#[derive(Default)]
pub struct Diagnostics {
    /// Whether the file can change nothing that outlives a new load of it.
    pub is_isolated: bool,
    pub notes: Vec<String>,
    error: Option<String>,
    annotation: Option<Annotation>,
    warnings: Vec<String>,
}

impl Diagnostics {
    pub fn read(stderr: &str, source: &Source) -> Diagnostics {
        let mut all = Diagnostics::default();
        for line in stderr.lines() {
            all.is_isolated |= line == "isolated";
            let Some((kind, line, first, last, message)) = line.splitn(5, '\t').collect_tuple()
            else {
                continue;
            };
            if kind == "note" {
                all.notes.push(format!("line {line}: {message}"));
                continue;
            } else if kind == "warning" && all.warnings.len() == MAX_WARNINGS {
                continue;
            }
            let span = offset(source, line, first).zip(offset(source, line, last));
            let text = match span {
                Some((start, end)) => format!("{kind}: {}", source.error(start..end, message)),
                None => format!("{kind}: {}: {message}", source.name),
            };
            if kind == "error" {
                let place = span.map(|(start, _)| source.place(start));
                all.annotation = place.map(|place| Annotation::at(place, message.to_owned()));
                all.error = Some(text);
            } else {
                all.warnings.push(text);
            }
        }
        all
    }

    pub fn blame_the_file(&self) -> bool {
        self.error.is_some()
    }

    /// `otherwise` is the message if Python named no error.
    pub fn problem(self, otherwise: &str) -> Problem {
        Problem {
            verdict: Verdict::CompileError,
            message: self.error.unwrap_or_else(|| otherwise.trim_end().to_owned()),
            annotations: self.annotation.into_iter().collect(),
        }
    }

    pub fn warnings(&self) -> Option<String> {
        (!self.warnings.is_empty()).then(|| self.warnings.join("\n"))
    }
}

/// Lines count from 1, and columns count characters from 0. Python may point past the end of either.
fn offset(source: &Source, line: &str, column: &str) -> Option<usize> {
    let (above, column) = (line.parse::<usize>().ok()?.checked_sub(1)?, column.parse().ok()?);
    let start: usize = source.text.split_inclusive('\n').take(above).map(str::len).sum();
    let line = source.text[start..].lines().next().unwrap_or_default();
    Some(start + line.char_indices().nth(column).map_or(line.len(), |(at, _)| at))
}
