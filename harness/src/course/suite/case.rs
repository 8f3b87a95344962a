//! One case.

use std::fmt::Display;
use std::ops::Range;
use std::sync::Arc;

use anyhow::{Error, Result};
use reductio_text::Place;
use reference::Family;
use toml::Spanned;

use super::GroupFile;
use super::format::{Every, Generate, Written};
use crate::common::points::Points;
use crate::common::source::{MAX_TEXT_BYTES, Source};
use crate::exercise::{Check, Exercise};
use crate::report::CaseKind;

pub const MAX_STEPS: u64 = 1_000_000_000;
const MAX_PROGRAMS: usize = 10_000;
const MAX_SIZE: usize = 500;
/// More than any family has.
const FAMILY_BYTES: usize = 2 << 20;

pub struct Case {
    /// `kfae::continuations::escape_from_addition`
    pub id: String,
    /// The id, or what stands for it if the case is hidden.
    pub shown_id: String,
    pub shown_name: String,
    pub group: String,
    pub name: String,
    pub kind: CaseKind,
    pub points: Points,
    pub hint: Option<String>,
    pub check: Check,
    pub steps: Option<u64>,
    pub input: Input,
    pub outcome: Option<Spanned<Outcome>>,
    pub prints: Option<Spanned<Vec<String>>>,
    pub states: Option<Spanned<Vec<Spanned<String>>>>,
    pub source: Arc<Source>,
    name_span: Range<usize>,
}

pub enum Input {
    Program(Spanned<Arc<str>>),
    Generated(Generated),
}

#[derive(Clone, Copy)]
pub enum Generated {
    Random { programs: usize, size: usize },
    Every(Family),
}

/// What the case's author expects.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    Value(String),
    Error(String),
    Diverges,
    /// `diverges = false`, alone.
    Ends,
}

impl Case {
    pub(super) fn new(exercise: &Exercise, file: &GroupFile, written: Written) -> Result<Case> {
        let source = &file.source;
        let (name_span, name) = (written.name.span(), written.name.get_ref().clone());
        if name.trim().is_empty() || name.contains("::") || name.contains(char::is_control) {
            return Err(source.error(name_span, "a name must be one line of text, without `::`"));
        }
        if let Some(steps) =
            written.steps.as_ref().filter(|n| !(1..=MAX_STEPS).contains(n.get_ref()))
        {
            return Err(source.error(steps.span(), format!("expected from 1 to {MAX_STEPS} steps")));
        }
        let (input, outcome) = (input(&written, source)?, outcome(&written, source)?);
        let prints = written.prints.map(|prints| {
            Spanned::new(prints.span(), prints.into_inner().into_iter().map(|one| one.0).collect())
        });
        let id = format!("{}::{}::{name}", exercise.name, file.group);
        let case = Case {
            shown_id: id.clone(),
            shown_name: name.clone(),
            id,
            group: file.group.clone(),
            name,
            kind: if written.hidden { CaseKind::Hidden } else { CaseKind::Public },
            points: written.points.unwrap_or(Points::ONE),
            hint: written.hint,
            check: written.check,
            steps: written.steps.map(Spanned::into_inner),
            input,
            outcome,
            prints,
            states: written.states,
            source: source.clone(),
            name_span,
        };
        let expects = case.outcome.is_some() || case.prints.is_some() || case.states.is_some();
        if expects && matches!(case.input, Input::Generated(_)) {
            return Err(case.error("generated programs cannot have an expectation"));
        }
        Ok(case)
    }

    /// Whether `pattern` is part of the id. `*` stands for any text.
    pub fn matches(&self, pattern: &str) -> bool {
        let after = |rest: &'_ str, part: &str| rest.find(part).map(|at| at + part.len());
        let id = &self.shown_id;
        pattern
            .split('*')
            .try_fold(0, |from, part| Some(from + after(&id[from..], part)?))
            .is_some()
    }

    /// An error that points at the case's name.
    pub fn error(&self, message: impl Display) -> Error {
        self.source.error(self.name_span.clone(), message)
    }

    /// `file:line:column`
    pub fn place(&self) -> String {
        let Place { line, column } = self.source.place(self.name_span.start);
        format!("{}:{line}:{column}", self.source.name)
    }
}

impl Input {
    /// About how long its programs are.
    pub(super) fn bytes(&self) -> usize {
        match self {
            Input::Program(text) => text.get_ref().len(),
            Input::Generated(Generated::Random { programs, size }) => programs * size * 4,
            Input::Generated(Generated::Every(_)) => FAMILY_BYTES,
        }
    }
}

fn input(written: &Written, source: &Source) -> Result<Input> {
    match (&written.program, &written.generate) {
        (Some(program), None) => match program.get_ref().text(MAX_TEXT_BYTES) {
            Some(text) => Ok(Input::Program(Spanned::new(program.span(), text.into()))),
            None => {
                let message = format!("this program is longer than {} MiB", MAX_TEXT_BYTES >> 20);
                Err(source.error(program.span(), message))
            }
        },
        (None, Some(generate)) => generated(*generate.get_ref())
            .map(Input::Generated)
            .map_err(|message| source.error(generate.span(), message)),
        (Some(_), Some(generate)) => {
            Err(source.error(generate.span(), "a case has `program` or `generate`, not both"))
        }
        (None, None) => Err(source.error(written.name.span(), "missing key `program`")),
    }
}

fn generated(Generate { programs, size, every }: Generate) -> Result<Generated, String> {
    match (programs, size, every) {
        (Some(programs @ 1..=MAX_PROGRAMS), Some(size @ 1..=MAX_SIZE), None) => {
            Ok(Generated::Random { programs, size })
        }
        (Some(_), Some(_), None) => {
            Err(format!("expected 1 to {MAX_PROGRAMS} programs, of size 1 to {MAX_SIZE}"))
        }
        (None, None, Some(Every::Pair)) => Ok(Generated::Every(Family::Pair)),
        (None, None, Some(Every::Nesting)) => Ok(Generated::Every(Family::Nesting)),
        _ => Err("expected both `programs` and `size`, or else `every` alone".to_owned()),
    }
}

fn outcome(written: &Written, source: &Source) -> Result<Option<Spanned<Outcome>>> {
    let value = written.value.as_ref().map(|v| (v.span(), Outcome::Value(v.get_ref().0.clone())));
    let error = written.error.as_ref().map(|e| (e.span(), Outcome::Error(e.get_ref().clone())));
    let diverges = written.diverges.as_ref().and_then(|diverges| match diverges.get_ref() {
        true => Some((diverges.span(), Outcome::Diverges)),
        false => (value.is_none() && error.is_none()).then(|| (diverges.span(), Outcome::Ends)),
    });
    let mut given = [value, error, diverges].into_iter().flatten();
    match (given.next(), given.next()) {
        (_, Some((second, _))) => {
            Err(source.error(second, "a case has only one of `value`, `error` and `diverges`"))
        }
        (only, None) => Ok(only.map(|(span, outcome)| Spanned::new(span, outcome))),
    }
}
