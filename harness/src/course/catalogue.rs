//! The exercises that a course can choose from.

use std::path::Path;
use std::sync::Arc;

use anyhow::{Result, anyhow, bail};

use crate::common::source::unknown;
use crate::exercise::{self, Exercise, RulesFile};

/// What a command works on when nothing names or defines an exercise.
pub const DEFAULT_EXERCISE: &str = "kfae";

/// In course order.
#[derive(Clone)]
pub struct Catalogue {
    exercises: Vec<Arc<Exercise>>,
    /// The one exercise that a rules file defines, if the course has no other.
    pub only_defined: Option<Arc<Exercise>>,
}

impl Catalogue {
    pub fn shipped() -> Catalogue {
        let exercises = exercise::shipped().into_iter().map(Arc::new).collect();
        Catalogue { exercises, only_defined: None }
    }

    /// Adds the exercise of a rules file, in the place of a shipped one of its name.
    pub fn define(&mut self, path: &Path, seed: u64) -> Result<()> {
        let exercise = Arc::new(Exercise::defined_by(RulesFile::read(path, seed)?));
        match self.exercises.iter_mut().find(|known| known.module() == exercise.module()) {
            None => self.exercises.push(exercise),
            Some(known) => match &known.file {
                Some(other) if known.definition_sha256() != exercise.definition_sha256() => bail!(
                    "{} and {} both define `{}`; rename one",
                    other.path.display(),
                    path.display(),
                    exercise.name
                ),
                _ => *known = exercise,
            },
        }
        Ok(())
    }

    pub fn all(&self) -> &[Arc<Exercise>] {
        &self.exercises
    }

    pub fn only(&self, is_wanted: impl Fn(&Exercise) -> bool) -> Vec<Arc<Exercise>> {
        self.exercises.iter().filter(|exercise| is_wanted(exercise)).cloned().collect()
    }

    /// Those that come from rules files.
    pub fn defined(&self) -> Vec<Arc<Exercise>> {
        self.only(|exercise| exercise.file.is_some())
    }

    pub fn find(&self, name: &str) -> Result<Arc<Exercise>> {
        let found = self.exercises.iter().find(|exercise| exercise.is_named(name)).cloned();
        found.ok_or_else(|| {
            anyhow!(unknown("exercise", name, self.exercises.iter().map(|it| &*it.name)))
        })
    }

    pub fn find_or_default(&self, name: Option<&str>) -> Result<Arc<Exercise>> {
        let default = self.only_defined.as_ref().map_or(DEFAULT_EXERCISE, |it| &it.name);
        self.find(name.unwrap_or(default))
    }
}
