//! Wrong variants of the rules: the file's mistakes, and those that students make with any rule.

mod conclusion;
mod conditions;
mod parts;
mod sites;

use crate::definition::{Clause, Conclusion, Definition, ErrorId, RuleId};
use crate::run::Semantics;
use crate::syntax::Pattern;

#[derive(Clone)]
pub struct Mutant {
    /// Unique in its file, such as `Add2/swapped-3`.
    pub name: String,
    pub rule: RuleId,
    pub hint: String,
    /// Whether it is one of the file's `[[mistake]]`s.
    pub is_mistake: bool,
    pub semantics: Semantics,
    /// It is right wherever none of these clauses is tried: see `Runner::tried`.
    pub(crate) clauses: u128,
    /// Where several mutants do the same, the hint of such a one is the plainest.
    pub(crate) is_likely: bool,
}

/// What stands in the place of one clause.
struct Change {
    kind: &'static str,
    hint: String,
    clauses: Vec<Clause>,
}

struct Changes<'a> {
    definition: &'a Definition,
    clause: &'a Clause,
    found: Vec<Change>,
}

impl Changes<'_> {
    fn add(&mut self, kind: &'static str, hint: String, clause: Clause) {
        self.found.push(Change { kind, hint, clauses: vec![clause] });
    }

    /// A special case, which is tried before the right clause.
    fn add_before(&mut self, kind: &'static str, hint: String, clause: Clause) {
        self.found.push(Change { kind, hint, clauses: vec![clause, self.clause.clone()] });
    }

    fn whole_clause(&mut self) {
        let (definition, clause) = (self.definition, self.clause);
        let text = clause.text.split_whitespace().collect::<Vec<_>>().join(" ");
        let hint = format!("Your answer is what the rules give without the clause `{text}`.");
        self.found.push(Change { kind: "clause-dropped", hint, clauses: Vec::new() });
        let Conclusion::Error(right, _) = clause.conclusion else { return };
        for wrong in (0..definition.errors.len()).map(ErrorId).filter(|&wrong| wrong != right) {
            let [used, due] = [wrong, right].map(|error| &definition[error].name);
            let conclusion = Conclusion::Error(wrong, Vec::new());
            let hint = format!("You raised {used} where the rule has {due}.");
            self.add("wrong-error", hint, Clause { conclusion, ..clause.clone() });
        }
    }
}

/// A part of a clause, as a hint shows it.
pub(crate) fn pattern_text(definition: &Definition, clause: &Clause, pattern: &Pattern) -> String {
    Changes { definition, clause, found: Vec::new() }.text(pattern)
}

/// The mistakes, then the mutants of each clause that a student writes. No program can tell some
/// of them from the rules.
pub fn mutants(semantics: &Semantics) -> Vec<Mutant> {
    let definition = &**semantics.definition();
    let mistakes = definition.mistakes.iter().map(|mistake| Mutant {
        name: mistake.name.clone(),
        rule: mistake.rule,
        hint: mistake.hint.clone(),
        is_mistake: true,
        semantics: semantics.with_mistake(mistake),
        clauses: u128::MAX,
        is_likely: true,
    });
    let mut mutants: Vec<Mutant> = mistakes.collect();
    mutants.retain(|mutant| !definition[definition[mutant.rule].function].given);
    for (number, rule) in definition.rules.iter().enumerate() {
        let before = mutants.len();
        for &id in rule.clauses.iter().filter(|_| !definition[rule.function].given) {
            let clause = &definition[id];
            let mut changes = Changes { definition, clause, found: Vec::new() };
            changes.parts();
            changes.conditions();
            changes.whole_clause();
            changes.conclusion();
            for Change { kind, hint, clauses } in changes.found {
                let Some(semantics) = semantics.replace(id, &clauses) else { continue };
                let same_pattern = clauses.iter().all(|new| new.inputs == clause.inputs);
                mutants.push(Mutant {
                    name: format!("{}/{kind}-{}", rule.label, mutants.len() - before + 1),
                    rule: RuleId(number),
                    hint,
                    is_mistake: false,
                    semantics,
                    is_likely: matches!(kind, "swapped" | "condition-dropped" | "not-fresh"),
                    clauses: if same_pattern { id.bit() } else { u128::MAX },
                });
            }
        }
    }
    mutants
}
