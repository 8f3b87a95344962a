//! What `rustc` said, moved to the student's own path.

use reductio_text::{Place, lookalike};
use serde::Deserialize;

use super::foreign::Known;
use crate::common::prose::{abridge, count};
use crate::common::source::Source;
use crate::report::{Annotation, Problem, Verdict};

const MAX_SHOWN: usize = 5;
const MAX_CHARS_EACH: usize = 4000;

#[derive(Deserialize)]
struct Raw {
    level: String,
    message: String,
    spans: Vec<Span>,
    rendered: Option<String>,
}

#[derive(Deserialize)]
struct Span {
    file_name: String,
    is_primary: bool,
    byte_start: usize,
    line_start: usize,
    column_start: usize,
    expansion: Option<Box<Expansion>>,
}

#[derive(Deserialize)]
struct Expansion {
    span: Span,
}

struct Diagnostic {
    text: String,
    /// Where it points in the student's file, if it does.
    annotation: Option<Annotation>,
    has_span: bool,
}

#[derive(Default)]
pub struct Diagnostics {
    errors: Vec<Diagnostic>,
    warnings: Vec<Diagnostic>,
}

impl Diagnostics {
    /// `inner_path` is what the compiler called the file, and `module` is the exercise's in the kit.
    pub fn read(stderr: &str, inner_path: &str, module: &str, source: &Source) -> Diagnostics {
        let known = &Known { path: inner_path, module, source: &source.text };
        let mut all = Diagnostics::default();
        for line in stderr.lines().filter(|line| !line.trim().is_empty()) {
            let Ok(raw) = serde_json::from_str::<Raw>(line) else {
                // A dying compiler speaks plain text. JSON that was cut short is no use.
                if !line.starts_with('{') {
                    let text = format!("{}\n", abridge(line, 200));
                    all.errors.push(Diagnostic { text, annotation: None, has_span: false });
                }
                continue;
            };
            match raw.level.as_str() {
                "warning" if !raw.spans.is_empty() => all.warnings.push(raw.moved(known, source)),
                level
                    if level.starts_with("error")
                        && !raw.message.starts_with("aborting due to") =>
                {
                    all.errors.push(raw.moved(known, source));
                }
                _ => {}
            }
        }
        all
    }

    pub fn blame_the_file(&self) -> bool {
        !self.errors.is_empty() && self.errors.iter().all(|error| error.annotation.is_some())
    }

    pub fn blame_the_driver(&self) -> bool {
        self.errors.iter().any(|error| error.has_span && error.text.contains("::grader::serve("))
    }

    pub fn blame_the_machine(&self) -> bool {
        // A linker that maps its output gets a bus error when the disk is full.
        const SIGNS: [&str; 6] = [
            "No space left",
            "not enough space",
            "quota exceeded",
            "Input/output error",
            "[Bus error]",
            "[Killed]",
        ];
        let unplaced = self.errors.iter().filter(|error| !error.has_span);
        unplaced.into_iter().any(|error| SIGNS.iter().any(|sign| error.text.contains(sign)))
    }

    pub fn problem(&self, last_word: &str) -> Problem {
        let shown = self.errors.iter().take(MAX_SHOWN);
        Problem {
            verdict: Verdict::CompileError,
            message: (join(&self.errors, "more error") + last_word).trim_end().to_owned(),
            annotations: shown.filter_map(|error| error.annotation.clone()).collect(),
        }
    }

    pub fn warnings(&self) -> Option<String> {
        let text = join(&self.warnings, "more warning");
        (!text.is_empty()).then(|| text.trim_end().to_owned())
    }
}

fn join(diagnostics: &[Diagnostic], noun: &str) -> String {
    let mut text: String = diagnostics.iter().take(MAX_SHOWN).map(|one| &*one.text).collect();
    if diagnostics.len() > MAX_SHOWN {
        text += &format!("… and {}\n", count(diagnostics.len() - MAX_SHOWN, noun));
    }
    text
}

impl Raw {
    fn moved(self, known: &Known, source: &Source) -> Diagnostic {
        let primary = self.spans.iter().find(|span| span.is_primary);
        let mut outward =
            std::iter::successors(primary, |span| Some(&span.expansion.as_ref()?.span));
        let span = outward.find(|span| span.file_name == known.path);
        let rendered = self.rendered.as_ref().unwrap_or(&self.message);
        // What has no place, such as a linker's failure, is the machine's and is told in full.
        let rendered = if self.spans.is_empty() {
            rendered.clone()
        } else {
            known.retell(rendered, &source.name)
        };
        let mut text = abridge(rendered.trim_end(), MAX_CHARS_EACH) + "\n";
        let culprit = span.and_then(|span| source.text.get(span.byte_start..)?.chars().next());
        if let Some(advice) = culprit.and_then(lookalike) {
            text += &format!("help: {advice}\n");
        }
        if self.message.starts_with("file not found for module") {
            text += "help: only this one file is compiled, so put the module's code in it\n";
        }
        let annotation = span.map(|span| {
            let place = Place { line: span.line_start, column: span.column_start };
            Annotation::at(place, abridge(&known.names(&self.message), 300))
        });
        Diagnostic { text: text + "\n", annotation, has_span: !self.spans.is_empty() }
    }
}
