//! The free names of a node, so that substitution can pass over most of a program.

use crate::Name;
use crate::digest::{Digest, Digested};
use crate::flow::Form;

const FEW: usize = 4;

#[derive(Clone, Copy)]
pub(super) enum Free {
    /// Exactly the first so many of these.
    Few(u8, [Digest; FEW]),
    /// Too many to keep track of, here or further down.
    Many,
}

impl Free {
    pub const NONE: Free = Free::Few(0, [Digest(0); FEW]);

    /// For a node of this form, given those of its children.
    pub fn of<'a>(form: &Form, children: impl ExactSizeIterator<Item = &'a Free>) -> Free {
        let mut free = form.used_name().map_or(Free::NONE, |x| Free::NONE.with(x.digest()));
        let count = children.len();
        for (index, child) in children.enumerate() {
            let Free::Few(length, names) = child else { return Free::Many };
            for &name in &names[..usize::from(*length)] {
                if index + 1 < count || form.bound_names().all(|x| x.digest() != name) {
                    free = free.with(name);
                }
            }
        }
        free
    }

    #[inline]
    pub fn may_have(&self, x: &Name) -> bool {
        self.covers(x.digest())
    }

    #[inline]
    fn covers(&self, name: Digest) -> bool {
        match self {
            Free::Few(length, names) => names[..usize::from(*length)].contains(&name),
            Free::Many => true,
        }
    }

    fn with(self, name: Digest) -> Free {
        match self {
            _ if self.covers(name) => self,
            Free::Few(length, mut names) if usize::from(length) < FEW => {
                names[usize::from(length)] = name;
                Free::Few(length + 1, names)
            }
            _ => Free::Many,
        }
    }
}
