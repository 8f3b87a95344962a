//! Substitution done wrongly, for mutants.

use super::names::{Visit, children, rewrite};
use crate::syntax::Syntax;
use crate::term::{ConstructorId, Term};

impl Syntax {
    /// `whole[new/name]` with no binder renamed. Unless it `shadows`, none hides `name` either.
    pub(crate) fn replace(
        &self,
        [whole, new, name]: [&Term; 3],
        variable: ConstructorId,
        shadows: bool,
        work: &mut u64,
    ) -> Term {
        *work += whole.size() as u64 / 16;
        // The scope is `name` until a binder hides it.
        rewrite(whole, name.clone(), |term, scope| {
            if scope != name || !term.may_share_names(name) || term.fields().is_empty() {
                return Visit::Replace(term.clone());
            } else if term.constructor() == Some(variable) && term.fields()[0] == *name {
                return Visit::Replace(new.clone());
            }
            let mut children = children(term, scope);
            for binder in self.binders(term) {
                if shadows && term.fields()[binder.name] == *name {
                    children[binder.scope].1 = Term::EMPTY_MAP;
                }
            }
            Visit::Enter(children)
        })
    }
}
