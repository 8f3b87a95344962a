//! Mutants that put the right parts together wrongly.

use super::Changes;
use super::sites::{Side, Site};
use crate::definition::Clause;
use crate::syntax::{Pattern, SortKind};
use crate::term::{ConstructorId, Term};

impl Changes<'_> {
    /// These come last, since one that another change already makes is left out.
    pub(super) fn conclusion(&mut self) {
        let mut sites = self.sites();
        sites.retain(|site| site.side == Side::Outputs);
        for (at, site) in sites.iter().enumerate() {
            self.emptied(site);
            for other in sites[at + 1..].iter().filter(|other| other.is_beside(site)) {
                if site.sort == other.sort && site.pattern != other.pattern {
                    let mut clause = self.clause.clone();
                    site.set(&mut clause, other.pattern.clone());
                    other.set(&mut clause, site.pattern.clone());
                    let (a, b) = (self.text(&site.pattern), self.text(&other.pattern));
                    self.add_new(
                        "swapped",
                        format!("You swapped {a} and {b} in the result."),
                        clause,
                    );
                }
            }
        }
    }

    fn emptied(&mut self, site: &Site) {
        let empty = match site.sort.map(|sort| &self.definition.syntax[sort].kind) {
            // A continuation that is written as a sort of its own, not as a list.
            Some(SortKind::Constructors(all)) => match self.only_end(all) {
                Some(end) if site.pattern != end => end,
                _ => return,
            },
            _ if site.pattern.children().is_empty() => return,
            Some(SortKind::Map { .. }) => Pattern::Literal(Term::EMPTY_MAP),
            Some(SortKind::List { empty, .. }) => Pattern::Constructor(*empty, Vec::new()),
            _ => return,
        };
        let (used, due) = (self.text(&empty), self.text(&site.pattern));
        let mut clause = self.clause.clone();
        site.set(&mut clause, empty);
        self.add_new("emptied", format!("You used {used} where the rule has {due}."), clause);
    }

    /// The one constructor without fields, if each of the others holds a term of its own sort.
    fn only_end(&self, constructors: &[ConstructorId]) -> Option<Pattern> {
        let syntax = &self.definition.syntax;
        let ends =
            |id: &&ConstructorId| syntax[**id].fields.iter().all(|it| it.sort != syntax[**id].sort);
        let mut ends = constructors.iter().filter(ends);
        let end =
            *ends.next().filter(|&&id| syntax[id].fields.is_empty() && ends.next().is_none())?;
        Some(Pattern::Constructor(end, Vec::new()))
    }

    fn add_new(&mut self, kind: &'static str, hint: String, clause: Clause) {
        let is_same = |other: &Clause| {
            let [ours, theirs] =
                [&clause, other].map(|it| it.conditions.iter().map(|it| &it.inputs));
            other.conclusion == clause.conclusion && ours.eq(theirs)
        };
        if !self.found.iter().flat_map(|change| &change.clauses).any(is_same) {
            self.add(kind, hint, clause);
        }
    }
}
