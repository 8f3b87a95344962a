//! The course settings file. A workspace's `reductio.toml` is one too.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::Result;
use reductio_text::Syntax;
use serde::{Deserialize, Serialize};
use toml::Spanned;

use crate::common::files::Files;
use crate::common::points::Points;
use crate::common::source::Source;
use crate::course::catalogue::Catalogue;
use crate::course::late::LatePolicy;
use crate::exercise::Exercise;
use crate::languages::Forbidden;
use crate::worker::Limits;

const FORMAT: u32 = 1;
/// The folder in which a workspace or a bundle keeps its rules files.
pub const WORKSPACE_RULES: &str = "rules";

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Settings {
    pub format: u32,
    /// `None` leaves the choice to the command.
    pub exercises: Option<Vec<Spanned<String>>>,
    /// Rules files. Reading the settings makes them relative to the current folder.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub rules: Vec<PathBuf>,
    pub language: Option<String>,
    pub seed: u64,
    /// Derives further, hidden cases for each exercise that comes from a rules file.
    #[serde(skip_serializing)]
    pub hidden_seed: Option<u64>,
    pub forbid: Vec<Forbidden>,
    /// Further case folders. Reading the file makes them relative to the current folder.
    #[serde(skip_serializing)]
    pub cases: Vec<PathBuf>,
    #[serde(skip_serializing)]
    pub shipped_cases: bool,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub weights: BTreeMap<Spanned<String>, Points>,
    pub limits: Limits,
    /// No judgement depends on it, and no workspace has it.
    #[serde(skip_serializing)]
    pub late: Option<LatePolicy>,
    /// What `init` handed out, by exercise. Only a workspace has it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub handout: Option<BTreeMap<String, Handout>>,
    #[serde(skip)]
    pub source: Option<Arc<Source>>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Handout {
    /// How many cases were held back.
    pub hidden: usize,
    /// The names of the course's cases, by group. Any other is the student's own.
    pub groups: BTreeMap<String, Vec<String>>,
}

impl Handout {
    pub fn has(&self, group: &str, name: &str) -> bool {
        self.groups.get(group).is_some_and(|names| names.iter().any(|known| known == name))
    }
}

impl Default for Settings {
    fn default() -> Settings {
        Settings {
            format: FORMAT,
            exercises: None,
            rules: Vec::new(),
            language: None,
            seed: 1,
            hidden_seed: None,
            source: None,
            forbid: Vec::new(),
            cases: Vec::new(),
            shipped_cases: true,
            weights: BTreeMap::new(),
            limits: Limits::default(),
            late: None,
            handout: None,
        }
    }
}

impl Settings {
    pub fn read(path: &Path) -> Result<Settings> {
        let source = Source::read(path, Syntax::Toml)?;
        refuse_later_format(&source)?;
        let mut settings: Settings = source.parse_toml()?;
        let is_empty = settings.exercises.as_ref().is_some_and(Vec::is_empty);
        anyhow::ensure!(!is_empty, "{}: `exercises` names no exercise", source.name);
        let folder = path.parent().unwrap_or(Path::new(""));
        settings.cases = settings.cases.iter().map(|cases| folder.join(cases)).collect();
        // A student may edit a workspace's settings, which must not make a grader read other files.
        let place = |rules: &PathBuf| match settings.handout {
            Some(_) => folder.join(WORKSPACE_RULES).join(rules.file_name().unwrap_or_default()),
            None => folder.join(rules),
        };
        let rules = settings.rules.iter().map(place).collect();
        Ok(Settings { rules, source: Some(Arc::new(source)), ..settings })
    }

    /// Refuses the name of an exercise that `catalogue` lacks.
    pub fn validate(&self, catalogue: &Catalogue) -> Result<()> {
        let Some(source) = &self.source else { return Ok(()) };
        for name in self.exercises.iter().flatten().chain(self.weights.keys()) {
            catalogue.find(name.get_ref()).map_err(|error| source.error(name.span(), error))?;
        }
        Ok(())
    }

    /// The chosen exercises in course order, if the file chooses any.
    pub fn chosen_exercises(&self, catalogue: &Catalogue) -> Option<Vec<Arc<Exercise>>> {
        let names = self.exercises.as_ref()?;
        Some(catalogue.only(|exercise| names.iter().any(|name| exercise.is_named(name.get_ref()))))
    }

    /// The same settings for a copy of the course that has just these exercises, and the rules
    /// files that the copy needs.
    pub fn choosing(&self, exercises: &[Arc<Exercise>]) -> (Settings, Files) {
        let names = exercises.iter().map(|exercise| Spanned::new(0..0, exercise.name.to_owned()));
        let defined = exercises.iter().filter_map(|exercise| exercise.file.as_ref());
        let files: Files = defined
            .map(|it| (format!("{WORKSPACE_RULES}/{}.toml", it.name), it.source.text.clone()))
            .collect();
        let rules = files.keys().map(PathBuf::from).collect();
        let mut settings = Settings { exercises: Some(names.collect()), rules, ..self.clone() };
        settings.weights.retain(|name, _| exercises.iter().any(|it| it.is_named(name.get_ref())));
        (settings, files)
    }

    pub fn has_weight(&self, exercise: &Exercise) -> bool {
        self.weights.keys().any(|name| exercise.is_named(name.get_ref()))
    }

    pub fn weight(&self, exercise: &Exercise) -> Points {
        let entry = self.weights.iter().find(|(name, _)| exercise.is_named(name.get_ref()));
        entry.map_or(Points::ONE, |(_, &weight)| weight)
    }
}

/// Runs first, since a later format's keys would be called unknown.
fn refuse_later_format(source: &Source) -> Result<()> {
    #[derive(Deserialize)]
    struct Versioned {
        format: Option<Spanned<u32>>,
    }
    match source.parse_toml::<Versioned>()?.format {
        Some(format) if *format.get_ref() != FORMAT => {
            let message = format!("this reductio reads format {FORMAT}; install a newer one");
            Err(source.error(format.span(), message))
        }
        _ => Ok(()),
    }
}
