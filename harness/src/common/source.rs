//! Users' text files, and errors that point into them.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, Read};
use std::ops::Range;
use std::path::Path;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use anyhow::{Context, Error, Result, anyhow, ensure};
use reductio_text::{Form, Place, Problem, Syntax, lookalike};
use serde::de::DeserializeOwned;

/// The most that a case file, a settings file or a program may hold.
pub const MAX_TEXT_BYTES: usize = 16 << 20;

#[derive(Debug)]
pub struct Source {
    /// What messages call it.
    pub name: String,
    pub text: String,
    pub form: Form,
}

/// Reads at most one byte more than `most`, so that the caller can tell too much.
pub fn read_capped(path: &Path, most: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    File::open(path)?.take(most as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// `name:line:column: message`, for a file that could not be decoded.
pub fn describe_problem(name: &str, problem: &Problem) -> String {
    match problem.place {
        Some(Place { line, column }) => format!("{name}:{line}:{column}: {}", problem.message),
        None => format!("{name}: {}", problem.message),
    }
}

/// Refuses a file that is too large to be a text of ours.
pub fn read_text_bytes(path: &Path) -> Result<Vec<u8>> {
    let name = path.display();
    let bytes = read_capped(path, MAX_TEXT_BYTES).with_context(|| format!("cannot read {name}"))?;
    ensure!(bytes.len() <= MAX_TEXT_BYTES, "{name} is larger than {} MiB", MAX_TEXT_BYTES >> 20);
    Ok(bytes)
}

impl Source {
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Source {
        Source { name: name.into(), text: text.into(), form: Form::default() }
    }

    pub fn read(path: &Path, syntax: Syntax) -> Result<Source> {
        let name = path.display().to_string();
        let bytes = read_text_bytes(path)?;
        let text = reductio_text::decode(&bytes, syntax)
            .map_err(|problem| anyhow!(describe_problem(&name, &problem)))?;
        Ok(Source { name, text: text.content, form: text.form })
    }

    pub fn parse_toml<T: DeserializeOwned>(&self) -> Result<T> {
        toml::from_str(&self.text).map_err(|error| {
            let message = advise(error.message());
            let Some(span) = error.span() else { return anyhow!("{}: {message}", self.name) };
            // The parser may stop a few characters away from the one that misled it.
            let line = self.line_around(span.start);
            let is_syntax = self.text.parse::<toml::Table>().is_err();
            let odd = self.text[line.clone()].char_indices().find(|&(_, c)| lookalike(c).is_some());
            match odd.filter(|_| is_syntax) {
                Some((at, _)) => self.error(line.start + at..line.start + at, message),
                None => self.error(span, message),
            }
        })
    }

    pub fn place(&self, offset: usize) -> Place {
        Place::after(&self.text[..self.text.floor_char_boundary(offset)])
    }

    /// An error that gives the file, line and column of `span`, and shows it.
    pub fn error(&self, span: Range<usize>, message: impl Display) -> Error {
        self.error_with_help(span, message, None)
    }

    /// With no `help`, a look-alike at the place is named.
    pub fn error_with_help(
        &self,
        span: Range<usize>,
        message: impl Display,
        help: Option<&str>,
    ) -> Error {
        /// In bytes on each side. The renderer cuts a long line further, and marks where.
        const CONTEXT: usize = 1_000;
        let floor = |offset| self.text.floor_char_boundary(offset);
        let start = floor(span.start);
        let Place { line, column } = self.place(start);
        let whole = self.line_around(start);
        let shown = floor(start.saturating_sub(CONTEXT)).max(whole.start)
            ..floor(start + CONTEXT).min(whole.end);
        let marked = start - shown.start..floor(span.end).clamp(start, shown.end) - shown.start;
        let snippet = Snippet::source(&self.text[shown])
            .line_start(line)
            .annotation(AnnotationKind::Primary.span(marked));
        let picture = Renderer::plain().render(&[Group::with_level(Level::ERROR).element(snippet)]);
        let odd = self.text[start..].chars().next().and_then(lookalike);
        let help = help.map(str::to_owned).or(odd.map(|odd| odd.to_string()));
        let help = help.map(|help| format!("\nhelp: {help}")).unwrap_or_default();
        anyhow!("{}:{line}:{column}: {message}\n{picture}{help}", self.name)
    }

    fn line_around(&self, offset: usize) -> Range<usize> {
        let (before, after) = self.text.split_at(self.text.floor_char_boundary(offset));
        let start = before.rfind('\n').map_or(0, |at| at + 1);
        start..before.len() + after.find('\n').unwrap_or(after.len())
    }
}

/// Rewords what the TOML parser says, for someone who is writing the file.
fn advise(message: &str) -> String {
    let mut quoted = message.split('`').skip(1).step_by(2);
    let what = match message.split_once(" `") {
        Some(("unknown field", _)) => "key",
        Some(("unknown variant", _)) => "choice",
        Some(("missing field", key)) => return format!("missing key `{key}"),
        _ if message.contains("overflow") || message.contains("128") => {
            return format!("{message}; write a number this large in quotes");
        }
        _ => return message.to_owned(),
    };
    unknown(what, quoted.next().unwrap_or_default(), quoted)
}

/// Says that `word` is not one of `known`, and suggests the nearest.
pub fn unknown<'a>(what: &str, word: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let known: Vec<_> = known.into_iter().collect();
    let likeness = |other: &str| strsim::jaro_winkler(&word.to_lowercase(), other);
    match known.iter().max_by(|a, b| likeness(a).total_cmp(&likeness(b))) {
        Some(nearest) if likeness(nearest) > 0.75 => {
            format!("unknown {what} `{word}`; did you mean `{nearest}`?")
        }
        _ if known.len() > 20 => format!("unknown {what} `{word}`"),
        _ => format!("unknown {what} `{word}`; expected one of: {}", known.join(", ")),
    }
}
