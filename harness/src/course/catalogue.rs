//! The exercises that a course can choose from.

use std::sync::Arc;

use anyhow::{Result, anyhow};

use crate::common::source::unknown;
use crate::exercise::{self, Exercise};

/// What a command works on when nothing names an exercise.
pub const DEFAULT_EXERCISE: &str = "kfae";

/// In course order.
#[derive(Clone)]
pub struct Catalogue(Vec<Arc<Exercise>>);

impl Catalogue {
    pub fn shipped() -> Catalogue {
        Catalogue(exercise::shipped().into_iter().map(Arc::new).collect())
    }

    pub fn all(&self) -> &[Arc<Exercise>] {
        &self.0
    }

    pub fn only(&self, is_wanted: impl Fn(&Exercise) -> bool) -> Vec<Arc<Exercise>> {
        self.0.iter().filter(|exercise| is_wanted(exercise)).cloned().collect()
    }

    pub fn find(&self, name: &str) -> Result<Arc<Exercise>> {
        let found = self.0.iter().find(|exercise| exercise.is_named(name)).cloned();
        found.ok_or_else(|| anyhow!(unknown("exercise", name, self.0.iter().map(|it| &*it.name))))
    }

    pub fn find_or_default(&self, name: Option<&str>) -> Result<Arc<Exercise>> {
        self.find(name.unwrap_or(DEFAULT_EXERCISE))
    }
}
