//! The course settings file. A workspace's `reductio.toml` is one too.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::Result;
use reductio_text::Syntax;
use serde::{Deserialize, Serialize};
use toml::Spanned;

use crate::build::Forbidden;
use crate::points::Points;
use crate::registry::{self, Exercise};
use crate::report::Standing;
use crate::source::Source;
use crate::suite::Suite;

const FORMAT: u32 = 1;

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Settings {
    pub format: u32,
    /// `None` leaves the choice to the command.
    pub exercises: Option<Vec<Spanned<String>>>,
    pub seed: u64,
    pub forbid: Vec<Forbidden>,
    /// Further case folders. Reading the file makes them relative to the current folder.
    #[serde(skip_serializing)]
    pub cases: Vec<PathBuf>,
    #[serde(skip_serializing)]
    pub shipped_cases: bool,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub weights: BTreeMap<Spanned<String>, Points>,
    pub limits: Limits,
    /// What `init` handed out, by exercise. Only a workspace has it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub handout: Option<BTreeMap<String, Handout>>,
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
    pub fn of(suite: &Suite) -> Handout {
        let mut handout = Handout { hidden: suite.unchecked.hidden, groups: BTreeMap::new() };
        for case in &suite.cases {
            match case.standing {
                Standing::Public => {
                    handout.groups.entry(case.group.clone()).or_default().push(case.name.clone())
                }
                Standing::Hidden => handout.hidden += 1,
                Standing::Own => {}
            }
        }
        handout
    }

    pub fn has(&self, group: &str, name: &str) -> bool {
        self.groups.get(group).is_some_and(|names| names.iter().any(|known| known == name))
    }
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Limits {
    /// CPU time for one case, before what its steps add.
    pub case_seconds: Seconds,
    /// What one file may spend on cases that it does not finish.
    pub submission_seconds: Seconds,
    pub compile_seconds: Seconds,
    pub memory_mb: Megabytes,
    pub compile_memory_mb: Megabytes,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[serde(try_from = "f64")]
pub struct Seconds(f64);

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[serde(try_from = "i64")]
pub struct Megabytes(u64);

impl Default for Settings {
    fn default() -> Settings {
        Settings {
            format: FORMAT,
            exercises: None,
            seed: 1,
            forbid: Vec::new(),
            cases: Vec::new(),
            shipped_cases: true,
            weights: BTreeMap::new(),
            limits: Limits::default(),
            handout: None,
        }
    }
}

impl Default for Limits {
    fn default() -> Limits {
        Limits {
            case_seconds: Seconds(0.2),
            submission_seconds: Seconds(8.0),
            compile_seconds: Seconds(12.0),
            memory_mb: Megabytes(128),
            compile_memory_mb: Megabytes(4096),
        }
    }
}

impl Settings {
    pub fn read_or_default(path: Option<&Path>) -> Result<Settings> {
        path.map_or_else(|| Ok(Settings::default()), Settings::read)
    }

    pub fn read(path: &Path) -> Result<Settings> {
        let source = Source::read(path, Syntax::Toml)?;
        refuse_later_format(&source)?;
        let mut settings: Settings = source.parse_toml()?;
        for name in settings.exercises.iter().flatten().chain(settings.weights.keys()) {
            registry::find(name.get_ref()).map_err(|error| source.error(name.span(), error))?;
        }
        let is_empty = settings.exercises.as_ref().is_some_and(Vec::is_empty);
        anyhow::ensure!(!is_empty, "{}: `exercises` names no exercise", source.name);
        let folder = path.parent().unwrap_or(Path::new(""));
        settings.cases = settings.cases.iter().map(|cases| folder.join(cases)).collect();
        Ok(settings)
    }

    /// The chosen exercises in course order, if the file chooses any.
    pub fn chosen_exercises(&self) -> Option<Vec<&'static Exercise>> {
        let names = self.exercises.as_ref()?;
        Some(registry::all().filter(|one| names.iter().any(|name| is_named(one, name))).collect())
    }

    /// The same settings, for just these exercises.
    pub fn choosing(&self, exercises: &[&Exercise]) -> Settings {
        let names = exercises.iter().map(|exercise| Spanned::new(0..0, exercise.name.to_owned()));
        Settings { exercises: Some(names.collect()), ..self.clone() }
    }

    pub fn has_weight(&self, exercise: &Exercise) -> bool {
        self.weights.keys().any(|name| is_named(exercise, name))
    }

    pub fn weight(&self, exercise: &Exercise) -> Points {
        let entry = self.weights.iter().find(|(name, _)| is_named(exercise, name));
        entry.map_or(Points::ONE, |(_, &weight)| weight)
    }
}

fn is_named(exercise: &Exercise, name: &Spanned<String>) -> bool {
    registry::find(name.get_ref()).is_ok_and(|found| found == exercise)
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

impl Seconds {
    pub fn duration(self) -> Duration {
        Duration::from_secs_f64(self.0)
    }
}

impl TryFrom<f64> for Seconds {
    type Error = &'static str;

    fn try_from(seconds: f64) -> Result<Seconds, Self::Error> {
        let is_sensible = (0.1..=3600.0).contains(&seconds);
        is_sensible.then_some(Seconds(seconds)).ok_or("expected from 0.1 to 3600 seconds")
    }
}

impl Megabytes {
    pub fn bytes(self) -> u64 {
        self.0 << 20
    }
}

impl TryFrom<i64> for Megabytes {
    type Error = &'static str;

    fn try_from(size: i64) -> Result<Megabytes, Self::Error> {
        let is_sensible = (16..=1 << 20).contains(&size);
        is_sensible.then_some(Megabytes(size as u64)).ok_or("expected from 16 to 1048576 megabytes")
    }
}
