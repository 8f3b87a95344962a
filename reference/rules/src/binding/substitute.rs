//! Substitution without capture.

use std::cell::LazyCell;
use std::collections::HashSet;

use super::names::{Visit, children, rewrite};
use crate::syntax::Syntax;
use crate::term::{ConstructorId, Term};

const SEARCHED: usize = 200;

impl Syntax {
    /// `term[new/name]`, where `variable` is the constructor of the uses to replace.
    pub fn substitute(
        &self,
        term: &Term,
        new: &Term,
        name: &Term,
        variable: ConstructorId,
    ) -> Term {
        self.substitute_counting([term, new, name], variable, &mut 0)
    }

    /// Adds to `work` the number of terms that it visits.
    pub(crate) fn substitute_counting(
        &self,
        [whole, new, name]: [&Term; 3],
        variable: ConstructorId,
        work: &mut usize,
    ) -> Term {
        let free = LazyCell::new(|| self.free_names(new));
        let taken = LazyCell::new(|| all_names(&[whole, new, name]));
        let mut renamed = 0;
        // A scope maps each bound name that is renamed to its new name. It maps `name` to `FREE`
        // until a binder hides it.
        const FREE: Term = Term::EMPTY_MAP;
        rewrite(whole, Term::map([(name.clone(), FREE)]), |term, scope| {
            *work += 1;
            let is_free = |scope: &Term| scope.as_map().get(name) == Some(&FREE);
            if !term.may_share_names(scope) || scope.as_map().len() == 1 && !is_free(scope) {
                return Visit::Replace(term.clone());
            }
            if let Some(used) = self.used_name(term) {
                return Visit::Replace(match scope.as_map().get(used) {
                    Some(other) if *other != FREE => {
                        term.with_children([other.clone()].into_iter())
                    }
                    Some(_) if term.constructor() == Some(variable) => new.clone(),
                    _ => term.clone(),
                });
            }
            let mut children = children(term, scope);
            let (fields, binders) = (term.fields(), self.binders(term));
            for binder in binders.iter().filter(|_| is_free(scope)) {
                let (bound, body) = (&fields[binder.name], &fields[binder.scope]);
                let hidden = binders
                    .iter()
                    .any(|other| other.scope == binder.scope && fields[other.name] == *name);
                let may_capture =
                    !hidden && body.may_share_names(name) && new.may_share_names(bound);
                // Only a small body is searched for `name`, or nested binders would take quadratic time.
                let is_used = || body.size() > SEARCHED || self.free_names(body).contains(name);
                if may_capture && free.contains(bound) && is_used() {
                    renamed += 1;
                    children[binder.name].0 = self.unused_name(bound, &taken, &mut renamed);
                }
            }
            for binder in binders {
                let (old, new) = (&fields[binder.name], children[binder.name].0.clone());
                let scope = &mut children[binder.scope].1;
                if *old != new || scope.as_map().get(old).is_some() {
                    *scope = scope.as_map().with(old.clone(), new);
                }
            }
            Visit::Enter(children)
        })
    }

    /// `name` with a number that is at least `number`, which is left at the one chosen.
    fn unused_name(&self, name: &Term, taken: &HashSet<Term>, number: &mut usize) -> Term {
        let stem = name
            .as_name()
            .unwrap_or("x")
            .trim_end_matches(|c: char| c.is_ascii_digit() || c == '\'');
        loop {
            let text = format!("{stem}{number}");
            let candidate = Term::name(&text);
            if !taken.contains(&candidate) && !self.keywords.contains(&text) {
                return candidate;
            }
            *number += 1;
        }
    }
}

fn all_names(terms: &[&Term]) -> HashSet<Term> {
    let mut seen = HashSet::new();
    let mut pending = terms.to_vec();
    while let Some(term) = pending.pop() {
        if seen.insert(term.clone()) {
            pending.extend(term.children());
        }
    }
    seen.retain(|term| term.as_name().is_some());
    seen
}
