//! Clauses, to the code that tries them in order.
//!
//! Each clause becomes a row of `steps`. Rows that begin alike share their code in a `tree`, so
//! that a premise of several clauses is derived once. `tidy` then words that as a person would.

mod steps;
mod tidy;
mod tree;

use rules::{Clause, Field, FunctionId, Machine, RuleId};

use super::{Code, Head, Names};

pub struct Clauses<'a> {
    names: &'a Names<'a>,
    /// For each function, whether it can be that no rule applies.
    is_partial: Vec<bool>,
}

impl<'a> Clauses<'a> {
    pub fn new(names: &'a Names<'a>) -> Clauses<'a> {
        let is_partial = vec![false; names.definition.functions.len()];
        let mut clauses = Clauses { names, is_partial };
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for id in names.function_ids() {
                if !clauses.is_partial[id.0] && clauses.plain(id).has(&|it| *it == Code::NoRule) {
                    (clauses.is_partial[id.0], has_changed) = (true, true);
                }
            }
        }
        clauses
    }

    /// Over the function's [`Names::parameters`]. In CPS, what it gives is for the continuation.
    pub fn function(&self, id: FunctionId) -> Code {
        tidy::tidy(self.plain(id))
    }

    /// Whether a state is the last, over the parameters of the machine's step.
    pub fn done(&self, machine: &Machine) -> Code {
        tidy::tidy(self.code(
            machine.function,
            machine.done.iter().map(|clause| (clause, None)).collect(),
            &[],
        ))
    }

    fn plain(&self, id: FunctionId) -> Code {
        let definition = self.names.definition;
        let clauses = definition.clauses_of(id).map(|it| (it, Some(definition.rule_of(it.id))));
        self.code(id, clauses.collect(), &definition[id].outputs)
    }

    fn code(
        &self,
        id: FunctionId,
        clauses: Vec<(&Clause, Option<RuleId>)>,
        outputs: &[Field],
    ) -> Code {
        let definition = self.names.definition;
        let mut places = steps::Places::new(definition, &self.is_partial, &definition[id].inputs);
        let rows: Vec<_> =
            clauses.into_iter().map(|(clause, rule)| places.row(clause, rule, outputs)).collect();
        let no_rule = match outputs {
            [] => Code::Give(Head::Bool(false).of([])),
            _ => Code::NoRule,
        };
        tree::tree(self.names, id, &rows, &places.sorts, no_rule)
    }
}
