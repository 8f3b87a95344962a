//! Values, continuations and stacks.

use super::list::List;
use super::{Env, Expr};
use crate::digest::{Digest, Digested, equal_by_digest};
use crate::{Int, Name};

/// What an expression evaluates to.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Value {
    /// `n`
    Num(Int),
    /// `⟨λx.e, σ⟩`: a parameter, a body, and the environment it was made in.
    Closure(Name, Expr, Env),
    /// `⟨κ ‖ s⟩`: a state saved by `vcc`.
    Cont(Cont, Stack),
}

/// One piece of work still to do.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Frame {
    /// `(σ ⊢ e)`: evaluate `e` in `σ` and push its value.
    Eval(Env, Expr),
    /// `(+)`: add the top two values.
    Add,
    /// `(*)`: multiply the top two values.
    Mul,
    /// `(@)`: apply the second value to the top one.
    App,
}

/// A continuation `κ`: frames, with the next one to do on top.
#[derive(Clone)]
pub struct Cont(pub(super) List<Frame>);

/// A stack `s`: values, with the newest on top.
#[derive(Clone)]
pub struct Stack(pub(super) List<Value>);

// Inlining speeds the reference. In a worker it would put these functions in the
// student's crate, which is not optimised.
macro_rules! list {
    ($List:ident of $Item:ident, $empty:literal, $popped_empty:literal) => {
        impl $List {
            #[doc = concat!("`", $empty, "`")]
            pub fn empty() -> $List {
                $List(List::EMPTY)
            }

            /// Gives back `top :: self`. Keep it, as in `let s = s.push(v);`: the line
            /// `s.clone().push(v);` compiles, and leaves `s` as it was.
            #[must_use = "`push` changes nothing, and neither does pushing onto a clone: use what it gives back, as in `let s = s.push(v);`"]
            #[cfg_attr(not(feature = "worker"), inline(always))]
            pub fn push(self, top: $Item) -> $List {
                $List(self.0.push(top))
            }

            /// Splits `top :: rest` into `(top, rest)`. Panics if there is no top.
            #[must_use = "`pop` changes nothing: use the top and the rest that it gives back, as in `let (v, s) = s.pop();`"]
            #[track_caller]
            #[cfg_attr(not(feature = "worker"), inline(always))]
            pub fn pop(self) -> ($Item, $List) {
                let Some((top, rest)) = self.0.pop() else { panic!($popped_empty) };
                (top, $List(rest))
            }

            #[doc = concat!("Whether this is `", $empty, "`.")]
            pub fn is_empty(&self) -> bool {
                self.len() == 0
            }

            /// The number of entries.
            pub fn len(&self) -> usize {
                self.0.len()
            }

            /// The entries, from the top down.
            pub fn iter(&self) -> impl Iterator<Item = &$Item> {
                self.0.iter()
            }
        }

        equal_by_digest!($List: |list| list.0.digest());
    };
}

list!(Cont of Frame, "□", "`pop` was called on the empty continuation □");
list!(Stack of Value, "■", "`pop` was called on the empty stack ■");

impl Digested for Value {
    #[inline]
    fn digest(&self) -> Digest {
        match self {
            Value::Num(n) => n.digest(),
            Value::Closure(x, body, env) => {
                const { Digest::of("closure") }.then(x).then(body).then(env)
            }
            Value::Cont(k, s) => const { Digest::of("continuation") }.then(k).then(s),
        }
    }
}

impl Digested for Frame {
    #[inline]
    fn digest(&self) -> Digest {
        match self {
            Frame::Eval(env, expr) => env.digest().then(expr),
            Frame::Add => const { Digest::of("(+)") },
            Frame::Mul => const { Digest::of("(*)") },
            Frame::App => const { Digest::of("(@)") },
        }
    }
}
