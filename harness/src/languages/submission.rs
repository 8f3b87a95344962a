//! A student's file, from bytes to text.

use std::path::Path;

use anyhow::{Context, Result};
use reductio_class::{Absence, Chosen, MAX_SOURCE_BYTES};
use reductio_text::{Found, Syntax};

use super::ALL;
use crate::common::source::{Source, describe_problem, read_capped};
use crate::exercise::Exercise;
use crate::report::{Annotation, Problem, Verdict};

/// What was handed in for one exercise.
pub struct Submission {
    /// The path that reports show.
    pub name: String,
    /// The file's bytes, or why there are none.
    pub content: Result<Vec<u8>, String>,
}

impl Submission {
    pub fn of_text(name: impl Into<String>, text: &str) -> Submission {
        Submission { name: name.into(), content: Ok(text.as_bytes().to_vec()) }
    }

    /// Only a shipped exercise has one.
    pub fn solution(exercise: &Exercise) -> Submission {
        let name = ALL[0].file_name(exercise);
        let text = reductio_course::text(&format!("reference/src/solutions/{name}"));
        Submission::of_text(name, &text)
    }

    /// What a search of a student's files gave.
    pub fn found(usual_name: String, file: &Result<&Chosen, Absence>) -> Submission {
        match file {
            Ok(file) => Submission { name: file.path.clone(), content: Ok(file.bytes.clone()) },
            Err(Absence::Missing(why) | Absence::Unreadable(why)) => {
                Submission { name: usual_name, content: Err(why.clone()) }
            }
        }
    }

    /// As the compiler would get it.
    pub fn text(&self) -> Option<String> {
        self.decode().ok().map(|source| source.text)
    }

    /// Reads the file at `path`, in whatever letter case it was saved.
    pub fn read(path: &Path) -> Result<Submission> {
        let folder = path.parent().filter(|folder| *folder != "").unwrap_or(Path::new("."));
        let wanted = path.file_name().unwrap_or_default().to_string_lossy();
        let cannot_read = || format!("cannot read {}", path.display());
        let found = match path.exists() {
            true => Found::File(path.to_owned()),
            false => reductio_text::find_file(folder, &wanted).with_context(cannot_read)?,
        };
        let name = path.display().to_string();
        let content = match found {
            Found::File(path) => {
                let bytes = read_capped(&path, MAX_SOURCE_BYTES).with_context(cannot_read)?;
                return Ok(Submission { name: path.display().to_string(), content: Ok(bytes) });
            }
            Found::NearMiss(other) => {
                format!("there is no {name}, but there is {}; rename it", other.display())
            }
            Found::Nothing => format!("there is no {name}"),
        };
        Ok(Submission { name, content: Err(content) })
    }

    pub(super) fn decode(&self) -> Result<Source, Problem> {
        let name = &self.name;
        let problem = |verdict, message, annotations| Problem { verdict, message, annotations };
        let bytes = self.content.as_ref();
        let bytes = bytes.map_err(|why| problem(Verdict::Missing, why.clone(), Vec::new()))?;
        if bytes.len() > MAX_SOURCE_BYTES {
            let message = format!("error: {name} is larger than {} MiB", MAX_SOURCE_BYTES >> 20);
            return Err(problem(Verdict::CompileError, message, Vec::new()));
        }
        match reductio_text::decode(bytes, Syntax::Answer) {
            Ok(text) => Ok(Source::new(name, text.content)),
            Err(fault) => {
                let at = fault.place.map(|place| Annotation::at(place, fault.message.clone()));
                let message = format!("error: {}", describe_problem(name, &fault));
                Err(problem(Verdict::CompileError, message, at.into_iter().collect()))
            }
        }
    }
}
