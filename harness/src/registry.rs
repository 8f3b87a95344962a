//! The exercises of the course.

use std::borrow::Cow;

use anyhow::{Result, anyhow};
use kit::{cps_basics, exceptions, fae_cps};
use reference::translations;

use crate::kinds::Kind;
use crate::kinds::interpreter::Cps;
use crate::kinds::machine::Kfae;
use crate::kinds::stepping::Stepped;
use crate::kinds::translation::Translating;
use crate::source::unknown;

/// In course order.
const EXERCISES: &[Exercise] = &[
    Exercise {
        name: "cps-basics",
        topic: "three recursive functions in continuation-passing style",
        functions: &["sum", "fact", "fib"],
        kind: &Stepped(Cps::<cps_basics::grader::Basics>::STEPPER),
    },
    Exercise {
        name: "fae-cps",
        topic: "an interpreter in continuation-passing style",
        functions: &["interp_cps"],
        kind: &Stepped(Cps::<fae_cps::grader::Fae>::STEPPER),
    },
    Exercise {
        name: "kfae",
        topic: "an abstract machine with first-class continuations",
        functions: &["reduce"],
        kind: &Stepped(Kfae),
    },
    Exercise {
        name: "exceptions",
        topic: "raise and try, with a second continuation",
        functions: &["eval"],
        kind: &Stepped(Cps::<exceptions::grader::Exceptions>::STEPPER),
    },
    Exercise {
        name: "control",
        topic: "return, loops, exceptions and generators in terms of vcc",
        functions: &["translate"],
        kind: &Translating(&translations::CONTROL),
    },
    Exercise {
        name: "cps-callcc",
        topic: "the textbook conversion, which removes callcc and throw",
        functions: &["translate"],
        kind: &Translating(&translations::CPS_CALLCC),
    },
    Exercise {
        name: "cps-one-pass",
        topic: "a conversion that leaves no administrative redex",
        functions: &["translate"],
        kind: &Translating(&translations::CPS_ONE_PASS),
    },
    Exercise {
        name: "cps-exceptions",
        topic: "a conversion with success and failure continuations",
        functions: &["translate"],
        kind: &Translating(&translations::CPS_EXCEPTIONS),
    },
];

pub struct Exercise {
    pub name: &'static str,
    pub topic: &'static str,
    /// What the student writes, in the order that the kit's `serve` takes them.
    pub functions: &'static [&'static str],
    pub kind: &'static dyn Kind,
}

pub fn all() -> impl Iterator<Item = &'static Exercise> {
    EXERCISES.iter()
}

/// What a command works on when nothing names an exercise.
pub fn default() -> &'static Exercise {
    find("kfae").expect("it is listed above")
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
