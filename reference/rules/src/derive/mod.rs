//! What follows from a file and a seed: its cases, generated programs, probes and remaining faults.

mod binders;
mod built;
mod cases;
mod catch;
mod choose;
mod families;
mod features;
mod findings;
mod missed;
mod parallel;
mod pool;
mod probes;
mod program_run;

use crate::generate::{Random, Terms};
use crate::mutate::{Mutant, mutants};
use crate::print::Alphabet;
use crate::run::Semantics;
use crate::term::Term;
pub use cases::{Case, Outcome, Programs};
use pool::Pool;

/// Making one runs the search for programs, so keep it. It can be shared between threads.
pub struct Derived {
    semantics: Semantics,
    seed: u64,
    terms: Terms,
    pool: Pool,
    mutants: Vec<Mutant>,
    /// For each mutant, the place in the pool of a program that catches it.
    caught: Vec<Option<usize>>,
}

impl Derived {
    pub fn new(semantics: &Semantics, seed: u64) -> Derived {
        let (mut terms, mut random) = (Terms::new(semantics.definition()), Random::new(seed));
        let mut derived = Derived {
            semantics: semantics.clone(),
            seed,
            pool: Pool::search(semantics, &mut terms, &mut random),
            terms,
            mutants: mutants(semantics),
            caught: Vec::new(),
        };
        derived.caught = derived.catch_all(&mut random);
        derived
    }

    /// The mutants that some program was found to tell from the rules, each with such a program.
    pub fn mutants(&self) -> impl Iterator<Item = (&Mutant, &Term)> {
        self.told().map(|(mutant, at)| (mutant, &self.pool.runs[at].program))
    }

    fn told(&self) -> impl Iterator<Item = (&Mutant, usize)> {
        self.mutants.iter().zip(&self.caught).filter_map(|(mutant, at)| Some((mutant, (*at)?)))
    }

    fn text(&self, program: &Term) -> Option<String> {
        self.semantics.definition().print_program(program, Alphabet::Unicode)
    }
}
