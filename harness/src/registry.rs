//! The exercises of the course.

use std::borrow::Cow;

use anyhow::{Result, anyhow};

use crate::kinds::stepping::Stepped;
use crate::kinds::{Kind, interpreter, machine, translation};
use crate::source::unknown;

const COURSE_ORDER: [&str; 8] = [
    "cps-basics",
    "fae-cps",
    "kfae",
    "exceptions",
    "control",
    "cps-callcc",
    "cps-one-pass",
    "cps-exceptions",
];

const KFAE: Exercise = Exercise {
    name: "kfae",
    topic: "an abstract machine with first-class continuations",
    functions: &["reduce"],
    kind: &Stepped(machine::Kfae),
};

pub struct Exercise {
    pub name: &'static str,
    pub topic: &'static str,
    /// What the student writes, in the order that the kit's `serve` takes them.
    pub functions: &'static [&'static str],
    pub kind: &'static dyn Kind,
}

/// In course order.
pub fn all() -> impl Iterator<Item = &'static Exercise> {
    let known = || [&KFAE].into_iter().chain(interpreter::EXERCISES).chain(translation::EXERCISES);
    COURSE_ORDER.into_iter().filter_map(move |name| known().find(|exercise| exercise.name == name))
}

/// What a command works on when nothing names an exercise.
pub fn default() -> &'static Exercise {
    &KFAE
}

pub fn find(name: &str) -> Result<&'static Exercise> {
    all()
        .find(|exercise| exercise.name == name || exercise.module() == name)
        .ok_or_else(|| anyhow!(unknown("exercise", name, all().map(|exercise| exercise.name))))
}

impl Exercise {
    /// The name of its module in the kit and in a workspace: `fae_cps`.
    pub fn module(&self) -> String {
        self.name.replace('-', "_")
    }

    pub fn file_name(&self) -> String {
        format!("{}.rs", self.module())
    }

    pub fn skeleton(&self) -> Cow<'static, str> {
        embedded(&format!("exercises/{}/{}", self.name, self.file_name()))
    }

    pub fn handout(&self) -> Cow<'static, str> {
        embedded(&format!("exercises/{}/README.md", self.name))
    }

    pub fn solution(&self) -> Cow<'static, str> {
        embedded(&format!("reference/src/solutions/{}", self.file_name()))
    }

    pub fn mistakes(&self) -> Cow<'static, str> {
        embedded(&format!("reference/mistakes/{}.toml", self.name))
    }
}

impl PartialEq for Exercise {
    fn eq(&self, other: &Exercise) -> bool {
        self.name == other.name
    }
}

fn embedded(path: &str) -> Cow<'static, str> {
    reductio_course::file(path).unwrap_or_else(|| panic!("the registry needs {path}")).text()
}
