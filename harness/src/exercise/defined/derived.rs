//! The cases and programs that follow from a rules file. Finding them is a search, so they are cached.

use anyhow::Result;
use reference::Family;
use rules::{Alphabet, Derived, Outcome, Probes, Programs, Term};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::file::{RulesFile, refusal};
use crate::common::cache;

#[derive(Serialize, Deserialize)]
pub struct DerivedCase {
    pub group: String,
    pub name: String,
    pub points: u32,
    pub programs: DerivedPrograms,
}

#[derive(Serialize, Deserialize)]
pub enum DerivedPrograms {
    Value { program: String, value: String },
    Error { program: String, words: String },
    Diverging { program: String, steps: u64 },
    Random { programs: usize, size: usize },
    Pairs,
    Nestings,
}

impl RulesFile {
    /// Worth 100 points. An `Err` shows the faults that only running programs finds.
    pub fn cases(&self, seed: u64) -> Result<Vec<DerivedCase>> {
        let cases = self.remember(&format!("cases {seed}"), || {
            let other = (seed != self.seed).then(|| Derived::new(&self.semantics, seed));
            let derived = other.as_ref().unwrap_or_else(|| self.derived());
            // A search from another seed may miss a rule that the file's own search reaches.
            match self.derived().faults() {
                faults if !faults.is_empty() => Err(refusal(&self.source, &faults).to_string()),
                _ => {
                    // While the search is at hand, so that the first wrong answer need not repeat it.
                    self.probes();
                    Ok(derived.cases().into_iter().map(|case| self.case(case)).collect())
                }
            }
        });
        cases.map_err(anyhow::Error::msg)
    }

    pub fn derived(&self) -> &Derived {
        self.derived.get_or_init(|| Derived::new(&self.semantics, self.seed))
    }

    pub fn probes(&self) -> &Probes {
        self.probes.get_or_init(|| {
            cache::remember_as(
                &[&self.source.text, &self.seed.to_string(), "probes"],
                || self.derived().probes(),
                Probes::to_bytes,
                |bytes| Probes::from_bytes(&self.semantics, bytes),
            )
        })
    }

    pub(super) fn random(&self, programs: usize, size: usize, seed: u64) -> Vec<String> {
        let what = format!("random {programs} {size} {seed}");
        self.remember(&what, || self.texts(self.derived().random(programs, size, seed)))
    }

    pub(super) fn every(&self, family: Family) -> Vec<String> {
        self.remember(&format!("{family:?}"), || match family {
            Family::Pair => self.texts(self.derived().pairs()),
            Family::Nesting => self.texts(self.derived().nestings()),
        })
    }

    fn remember<T: Serialize + DeserializeOwned>(&self, what: &str, make: impl FnOnce() -> T) -> T {
        cache::remember(&[&self.source.name, &self.source.text, &self.seed.to_string(), what], make)
    }

    fn texts(&self, mut programs: Vec<Term>) -> Vec<String> {
        programs.sort_by_key(Term::size);
        let text = |program| self.definition().print_program(program, Alphabet::Unicode);
        programs.iter().filter_map(text).collect()
    }

    fn case(&self, rules::Case { group, name, points, programs }: rules::Case) -> DerivedCase {
        let programs = match programs {
            Programs::One { text: program, outcome, .. } => match outcome {
                Outcome::Result(value) => DerivedPrograms::Value { program, value },
                Outcome::Error(error) => DerivedPrograms::Error {
                    program,
                    words: self.definition()[error].words.clone(),
                },
                Outcome::Diverges { steps } => DerivedPrograms::Diverging { program, steps },
            },
            Programs::Random { programs, size, .. } => DerivedPrograms::Random { programs, size },
            Programs::Pairs => DerivedPrograms::Pairs,
            Programs::Nestings => DerivedPrograms::Nestings,
        };
        DerivedCase { group, name, points, programs }
    }
}
