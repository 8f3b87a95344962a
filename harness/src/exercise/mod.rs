//! What an exercise is. Nothing outside this module knows the language that its programs are in,
//! or what sort of function the student writes.

mod defined;
mod fault;
mod interpreter;
mod kind;
mod machine;
mod shipped;
mod stepping;
mod tables;
mod translation;
mod zoom;

pub use defined::{DerivedCase, DerivedPrograms, RulesFile};
pub use fault::{Fault, describe};
pub use kind::{Check, Expected, Kind, Probe, ReferenceRun, Stated};
pub use shipped::shipped;

use std::sync::Arc;

use crate::common::hash::fingerprint;
use crate::report::{Rule, RuleId};

pub struct Exercise {
    pub name: String,
    pub topic: String,
    /// What the student writes.
    pub functions: Vec<String>,
    /// In the order in which a student should write them.
    pub rules: Vec<Rule>,
    pub kind: Box<dyn Kind>,
    /// The file that defines it, unless it is shipped.
    pub file: Option<Arc<RulesFile>>,
}

impl Exercise {
    /// Its name in a file name or in code: `fae_cps`.
    pub fn module(&self) -> String {
        self.name.to_lowercase().replace('-', "_")
    }

    pub fn is_named(&self, name: &str) -> bool {
        self.name == name || self.module() == name
    }

    /// Its rules as data: those of its file, or those that state a shipped exercise.
    pub fn definition(&self) -> Option<&rules::Definition> {
        self.file
            .as_ref()
            .map(|file| file.definition())
            .or_else(|| Some((self.kind.stated()?.definition)()))
    }

    pub fn rule(&self, id: Option<RuleId>) -> Option<Rule> {
        id.map(|RuleId(place)| self.rules[place].clone())
    }

    /// The hash of all that defines it, besides reductio itself.
    pub fn definition_sha256(&self) -> String {
        let rules = self.rules.iter().flat_map(|rule| [&*rule.name, &*rule.text]);
        let file = self.file.as_ref().map(|file| &*file.source.text);
        fingerprint(
            [&self.name]
                .into_iter()
                .chain(&self.functions)
                .map(|it| &**it)
                .chain(rules)
                .chain(file),
        )
    }
}

impl PartialEq for Exercise {
    fn eq(&self, other: &Exercise) -> bool {
        self.name == other.name
    }
}
