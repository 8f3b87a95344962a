//! Runs programs, steps and goals, by the file's rules or by a variant of them.

mod derivation;
mod engine;
mod in_place;
pub(crate) mod operations;
mod program;
pub(crate) mod slots;
mod table;

use std::sync::Arc;

use crate::definition::{Clause, ClauseId, Definition, FunctionId, Mistake};
use crate::limits::Limits;
pub use derivation::{Derivation, Stop, Subgoal};
pub use engine::Runner;
pub use program::Ending;
use table::Table;

/// A definition's rules, ready to run. It is cheap to clone, and a variant shares all but the
/// function that it changes.
#[derive(Clone)]
pub struct Semantics {
    definition: Arc<Definition>,
    functions: Vec<Arc<Table>>,
    done: Arc<Table>,
}

impl Semantics {
    pub fn new(definition: impl Into<Arc<Definition>>) -> Semantics {
        let definition: Arc<Definition> = definition.into();
        let table = |function| Arc::new(Table::new(function, definition.clauses_of(function)));
        let functions = (0..definition.functions.len()).map(FunctionId).map(table).collect();
        let done = definition.run.machine.iter().flat_map(|machine| &machine.done);
        let done = Arc::new(Table::new(FunctionId(0), done));
        Semantics { definition, functions, done }
    }

    /// The file's own definition, also in a variant.
    pub fn definition(&self) -> &Arc<Definition> {
        &self.definition
    }

    /// A variant with `clauses` in the place of one, so with none to drop it. Each reports its own
    /// `id`. There is no variant if one of them uses a variable that it has not bound.
    pub fn replace(&self, clause: ClauseId, clauses: &[Clause]) -> Option<Semantics> {
        clauses.iter().all(Clause::is_bound).then(|| self.without(&[clause], clauses))
    }

    pub fn with_mistake(&self, mistake: &Mistake) -> Semantics {
        self.without(&self.definition[mistake.rule].clauses, &mistake.clauses)
    }

    pub fn runner(&self, limits: Limits) -> Runner<'_> {
        Runner::new(self, limits)
    }

    fn without(&self, old: &[ClauseId], new: &[Clause]) -> Semantics {
        let function = self.definition[self.definition.rule_of(old[0])].function;
        let mut variant = self.clone();
        variant.functions[function.0] = Arc::new(self.functions[function.0].replace(old, new));
        variant
    }
}
