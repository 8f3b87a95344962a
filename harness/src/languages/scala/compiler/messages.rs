//! What the compiler said, moved to the student's own file and explained.

use std::ops::Range;

use itertools::Itertools;

use super::imports::{Broken, Mended};
use super::server::{Diagnostic, JOB};
use super::{Answer, FILE, OBJECT};
use crate::common::prose::{abridge, count};
use crate::common::source::Source;
use crate::languages::scala::tokens::words;
use crate::report::{Annotation, Problem, Verdict};

const MAX_ERRORS: usize = 5;
const MAX_WARNINGS: usize = 3;
const MAX_CHARS_EACH: usize = 2000;

const NO_LIBRARIES: &str = "only Scala's standard library and the exercise's own definitions are \
    here; such an import is ignored only if the file compiles without it";

/// An error or a warning in the student's file.
pub struct Message {
    pub span: Range<usize>,
    pub text: String,
    pub help: Option<String>,
}

impl Message {
    pub fn new(span: Range<usize>, text: impl Into<String>, help: impl Into<String>) -> Message {
        Message { span, text: text.into(), help: Some(help.into()) }
    }

    fn show(&self, level: &str, source: &Source) -> String {
        let text = abridge(&self.text, MAX_CHARS_EACH);
        format!(
            "{level}: {}\n\n",
            source.error_with_help(self.span.clone(), text, self.help.as_deref())
        )
    }
}

/// The errors, or else the warnings, that point into the student's file, from its top down.
pub fn placed(diagnostics: &[Diagnostic], is_error: bool, file: &Mended) -> Vec<Message> {
    let own = diagnostics.iter().filter(|it| it.is_error == is_error && it.file == FILE);
    let message = |it: &Diagnostic| Message {
        span: file.origin(it.start)..file.origin(it.end),
        text: tidy(&it.message),
        help: None,
    };
    own.sorted_by_key(|it| it.start).map(message).collect()
}

/// Without advice on flags, which a student cannot set.
fn tidy(message: &str) -> String {
    let is_on_flags =
        |line: &str| line.contains("under -rewrite") || line.starts_with("You can use -X");
    let mut lines = message.trim().lines().filter(|line| !is_on_flags(line));
    lines.join("\n").replace(&format!("{JOB}/{FILE}"), FILE)
}

pub fn problem(source: &Source, errors: &[Message]) -> Problem {
    let annotate = |it: &Message| {
        let text = it.text.split_whitespace().join(" ");
        Annotation::at(source.place(it.span.start), abridge(&text, 300))
    };
    Problem {
        verdict: Verdict::CompileError,
        message: list(source, errors, "error", MAX_ERRORS),
        annotations: errors.iter().take(MAX_ERRORS).map(annotate).collect(),
    }
}

pub fn warnings(source: &Source, warnings: &[Message]) -> Option<String> {
    (!warnings.is_empty()).then(|| list(source, warnings, "warning", MAX_WARNINGS))
}

fn list(source: &Source, messages: &[Message], level: &str, most: usize) -> String {
    let mut text: String = messages.iter().take(most).map(|it| it.show(level, source)).collect();
    if messages.len() > most {
        text += &format!("… and {}", count(messages.len() - most, &format!("more {level}")));
    }
    text.trim_end().to_owned()
}

pub fn notes(source: &Source, ignored: &[Broken]) -> Vec<String> {
    let note = |import: &Broken| {
        let (line, text) = (source.place(import.span.start).line, abridge(&import.text, 100));
        format!("{}:{line}: ignored the unused import of `{text}`, which is not here", source.name)
    };
    let more = ignored.len().checked_sub(MAX_ERRORS + 1);
    let more = more.map(|more| format!("ignored {} of that kind", count(more + 1, "more import")));
    ignored.iter().take(MAX_ERRORS).map(note).chain(more).collect()
}

/// One of `errors` is where the macro is used.
pub fn no_macros(errors: &[Message]) -> Message {
    let used = errors.iter().find_or_first(|it| it.text.contains("macro"));
    let span = used.map(|it| it.span.clone()).unwrap_or_default();
    Message::new(span, "an answer cannot use a macro", "write an ordinary function instead")
}

/// Puts the causes of `errors` before them, where those are known.
pub fn explain(answer: &Answer, broken: &[Broken], mut errors: Vec<Message>) -> Vec<Message> {
    let is_unresolved = |error: &&Message| {
        ["Not found", "is not a member of", "No given instance"]
            .iter()
            .any(|it| error.text.contains(it))
    };
    let unresolved: Vec<_> = errors.iter().filter(is_unresolved).map(|it| &it.text).collect();
    if let Some(package) = wrong_package(answer).filter(|_| !unresolved.is_empty()) {
        return vec![package];
    }
    let is_missed = |name: &Option<String>| {
        let names = |error: &str, name: &str| error.split_whitespace().any(|word| word == name);
        unresolved.iter().any(|error| name.as_deref().is_none_or(|name| names(error, name)))
    };
    let causes = broken.iter().filter(|it| it.names.iter().any(is_missed)).map(|it| {
        Message::new(it.span.clone(), format!("cannot import `{}`", it.text), NO_LIBRARIES)
    });
    let causes: Vec<_> = causes.take(2).collect();
    for error in &mut errors {
        if ["object creation impossible", "overrides nothing"]
            .iter()
            .any(|it| error.text.contains(it))
        {
            error.help = Some("each function must keep the skeleton's name and types".to_owned());
        }
    }
    causes.into_iter().chain(errors).collect()
}

/// For a file that compiles, but in which the worker would not find the answer.
pub fn no_object(answer: &Answer) -> Message {
    wrong_package(answer).unwrap_or_else(|| {
        let span = name_after(answer.source, &["object", "class", "trait"], OBJECT);
        let text = format!("the file must define `object {OBJECT} extends Template`");
        Message::new(span.unwrap_or_default(), text, "keep the skeleton's line, at the top level")
    })
}

/// `class` has its package before it.
pub fn clash(source: &Source, class: &str) -> Message {
    let name = class.rsplit('.').next().unwrap_or(class).trim_end_matches('$');
    let span = name_after(source, &["enum", "object", "class", "trait"], name);
    let text = format!(
        "`{}` is taken by the exercise or by the standard library",
        class.trim_end_matches('$')
    );
    Message::new(span.unwrap_or_default(), text, "remove this definition, or give it another name")
}

fn wrong_package(Answer { source, package, .. }: &Answer) -> Option<Message> {
    let words = words(&source.text).ok()?;
    // `package a.b` may also be written as `package a` and `package b`.
    let is_declared = words.first().is_some_and(|first| first.text == "package");
    let mut written = words.iter().filter(|word| word.text != "package").map(|word| &word.text);
    let is_right = match *package {
        "" => !is_declared,
        _ => {
            is_declared
                && package
                    .split('.')
                    .all(|it| written.next().is_some_and(|word| word == it.trim_matches('`')))
        }
    };
    let text = match *package {
        "" => "the file must have no `package` line".to_owned(),
        _ => format!("the file must begin with `package {package}`"),
    };
    let at = words.first().map_or(0, |first| first.offset);
    (!is_right)
        .then(|| Message::new(at..at, text, "the exercise's definitions are in that package"))
}

/// The name that one of `keywords` defines: `wanted`, or else the first.
fn name_after(source: &Source, keywords: &[&str], wanted: &str) -> Option<Range<usize>> {
    let words = words(&source.text).ok()?;
    let pairs =
        words.iter().tuple_windows().filter(|(keyword, _)| keywords.contains(&&*keyword.text));
    let (_, name) = pairs.find_or_first(|(_, name)| name.text == wanted)?;
    Some(name.offset..name.offset + name.text.len())
}
