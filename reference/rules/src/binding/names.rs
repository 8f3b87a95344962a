//! The names in a term, and the walk that changes bound ones.

use std::collections::{HashMap, HashSet};

use crate::syntax::{Binder, Syntax};
use crate::term::Term;

/// A larger term is walked once, however often it is shared.
const SMALL: usize = 16;

/// What to do with a term. A scope is itself a term, so that it is cheap to keep and to compare.
pub(super) enum Visit {
    Replace(Term),
    /// Go on into these children, each under its scope.
    Enter(Vec<(Term, Term)>),
}

/// Rebuilds `term` from the top down.
pub(super) fn rewrite(
    term: &Term,
    scope: Term,
    mut visit: impl FnMut(&Term, &Term) -> Visit,
) -> Term {
    let mut pending = vec![(term.clone(), scope, false)];
    let mut built: Vec<Term> = Vec::new();
    let mut known: HashMap<(Term, Term), Term> = HashMap::new();
    while let Some((term, scope, entered)) = pending.pop() {
        let is_large = term.size() > SMALL;
        if entered {
            let new = term.with_children(built.drain(built.len() - term.children().len()..));
            if is_large {
                known.insert((term, scope), new.clone());
            }
            built.push(new);
        } else if is_large && let Some(new) = known.get(&(term.clone(), scope.clone())) {
            built.push(new.clone());
        } else {
            match visit(&term, &scope) {
                Visit::Replace(new) => built.push(new),
                Visit::Enter(children) => {
                    pending.push((term, scope, true));
                    let children = children.into_iter().rev();
                    pending.extend(children.map(|(child, scope)| (child, scope, false)));
                }
            }
        }
    }
    built.pop().unwrap_or_default()
}

/// The children of `term`, all under `scope`.
pub(super) fn children(term: &Term, scope: &Term) -> Vec<(Term, Term)> {
    term.children().iter().map(|child| (child.clone(), scope.clone())).collect()
}

impl Syntax {
    pub(super) fn binders(&self, term: &Term) -> &[Binder] {
        term.constructor().map_or(&[], |id| &self[id].binders)
    }

    /// The name that `term` is a use of.
    pub(super) fn used_name<'a>(&self, term: &'a Term) -> Option<&'a Term> {
        let (id, [name]) = (term.constructor()?, term.fields()) else { return None };
        (name.as_name().is_some() && self.variable_of(self[id].sort) == Some(id)).then_some(name)
    }

    /// The names that `term` uses outside the scope of a binder.
    pub fn free_names(&self, term: &Term) -> HashSet<Term> {
        let mut free = HashSet::new();
        rewrite(term, Term::EMPTY_MAP, |term, bound| {
            if let Some(name) = self.used_name(term) {
                free.extend(bound.as_map().get(name).is_none().then(|| name.clone()));
                return Visit::Replace(term.clone());
            }
            let mut children = children(term, bound);
            for binder in self.binders(term) {
                let (name, bound) =
                    (term.fields()[binder.name].clone(), &mut children[binder.scope].1);
                *bound = bound.as_map().with(name, Term::EMPTY_MAP);
            }
            Visit::Enter(children)
        });
        free
    }

    /// `term` with each bound name replaced by one that depends only on its binder's place.
    /// Two terms differ only in their bound names exactly if these are equal.
    pub fn nameless(&self, term: &Term) -> Term {
        if !self.has_binders() {
            return term.clone();
        }
        rewrite(term, Term::EMPTY_MAP, |term, scope| {
            if let Some(name) = self.used_name(term) {
                let name = scope.as_map().get(name).unwrap_or(name);
                return Visit::Replace(term.with_children([name.clone()].into_iter()));
            }
            let mut children = children(term, scope);
            for binder in self.binders(term) {
                // A binder is larger than any inside it, so its size tells it from those.
                let new = Term::name(&format!("#{}.{}", term.size(), binder.name));
                let (name, scope) =
                    (term.fields()[binder.name].clone(), &mut children[binder.scope].1);
                *scope = scope.as_map().with(name, new.clone());
                children[binder.name].0 = new;
            }
            Visit::Enter(children)
        })
    }
}
