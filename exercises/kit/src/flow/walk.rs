//! The parts of an expression, whatever its form.

use super::parts::Parts;
use super::{Expr, Form};
use crate::Name;
use crate::digest::WordMap;

#[doc(hidden)]
impl Form {
    /// The expressions directly inside, in reading order.
    pub fn children(&self) -> impl DoubleEndedIterator<Item = &Expr> {
        let (fixed, rest): (_, &[Expr]) = match self {
            Form::Num(_) | Form::Bool(_) | Form::Id(_) | Form::Break | Form::Continue => {
                ([None; 3], &[])
            }
            Form::Fun(_, a)
            | Form::Rec(_, _, a)
            | Form::Callcc(a)
            | Form::Vcc(_, a)
            | Form::Raise(a)
            | Form::Assign(_, a)
            | Form::Print(a)
            | Form::Return(a)
            | Form::Gen(a)
            | Form::Yield(a) => ([Some(a), None, None], &[]),
            Form::Prim(_, a, b)
            | Form::Val(_, a, b)
            | Form::Throw(a, b)
            | Form::Try(a, _, b)
            | Form::Var(_, a, b)
            | Form::Seq(a, b)
            | Form::While(a, b) => ([Some(a), Some(b), None], &[]),
            Form::If(c, a, b) => ([Some(c), Some(a), Some(b)], &[]),
            Form::App(f, arguments) => ([Some(f), None, None], arguments),
        };
        Parts::new(fixed, rest)
    }

    /// The names that this node itself binds or uses, in reading order.
    pub fn names(&self) -> impl DoubleEndedIterator<Item = &Name> {
        let (first, rest): (_, &[Name]) = match self {
            Form::Id(x)
            | Form::Val(x, ..)
            | Form::Vcc(x, _)
            | Form::Try(_, x, _)
            | Form::Var(x, ..)
            | Form::Assign(x, _) => (Some(x), &[]),
            Form::Fun(parameters, _) => (None, parameters),
            Form::Rec(f, parameters, _) => (Some(f), parameters),
            _ => (None, &[]),
        };
        Parts::new([first, None, None], rest)
    }

    /// The variable that this node reads or assigns.
    pub fn used_name(&self) -> Option<&Name> {
        match self {
            Form::Id(x) | Form::Assign(x, _) => Some(x),
            _ => None,
        }
    }

    /// The names that this node binds. Their scope is always its last child, and a
    /// later name hides an earlier one.
    pub fn bound_names(&self) -> impl DoubleEndedIterator<Item = &Name> {
        self.names().filter(|_| self.used_name().is_none())
    }

    /// The same form with each child replaced, in reading order.
    pub fn map_children(&self, change: &mut dyn FnMut(&Expr) -> Expr) -> Form {
        match self {
            Form::Num(_) | Form::Bool(_) | Form::Id(_) | Form::Break | Form::Continue => {
                self.clone()
            }
            Form::Prim(op, a, b) => Form::Prim(*op, change(a), change(b)),
            Form::If(c, a, b) => Form::If(change(c), change(a), change(b)),
            Form::Val(x, a, body) => Form::Val(x.clone(), change(a), change(body)),
            Form::Fun(parameters, body) => Form::Fun(parameters.clone(), change(body)),
            Form::Rec(f, xs, body) => Form::Rec(f.clone(), xs.clone(), change(body)),
            Form::App(f, arguments) => Form::App(change(f), arguments.iter().map(change).collect()),
            Form::Callcc(f) => Form::Callcc(change(f)),
            Form::Throw(k, v) => Form::Throw(change(k), change(v)),
            Form::Vcc(x, body) => Form::Vcc(x.clone(), change(body)),
            Form::Raise(a) => Form::Raise(change(a)),
            Form::Try(a, x, b) => Form::Try(change(a), x.clone(), change(b)),
            Form::Var(x, a, body) => Form::Var(x.clone(), change(a), change(body)),
            Form::Assign(x, a) => Form::Assign(x.clone(), change(a)),
            Form::Seq(a, b) => Form::Seq(change(a), change(b)),
            Form::While(c, body) => Form::While(change(c), change(body)),
            Form::Print(a) => Form::Print(change(a)),
            Form::Return(a) => Form::Return(change(a)),
            Form::Gen(body) => Form::Gen(change(body)),
            Form::Yield(a) => Form::Yield(change(a)),
        }
    }
}

impl Expr {
    /// The expressions directly inside this one, in reading order.
    pub fn children(&self) -> Vec<Expr> {
        self.form_ref().children().cloned().collect()
    }

    /// The same construct, with `change` applied to each of its children in turn.
    pub fn map_children(&self, mut change: impl FnMut(Expr) -> Expr) -> Expr {
        self.map_children_with(&mut change)
    }

    // Not generic, so that it is compiled once, with the kit.
    fn map_children_with(&self, change: &mut dyn FnMut(Expr) -> Expr) -> Expr {
        self.form_ref().map_children(&mut |child| change(child.clone())).into()
    }

    /// The same construct with these children. Where they run out, the old ones stay.
    #[doc(hidden)]
    pub fn with_children(&self, children: impl IntoIterator<Item = Expr>) -> Expr {
        let mut children = children.into_iter();
        self.map_children(|old| children.next().unwrap_or(old))
    }

    /// This expression and all inside it, each before its children.
    #[doc(hidden)]
    pub fn subterms(&self) -> impl Iterator<Item = &Expr> {
        let mut unvisited = vec![self];
        std::iter::from_fn(move || {
            let next = unvisited.pop()?;
            unvisited.extend(next.form_ref().children().rev());
            Some(next)
        })
    }

    /// Whether `x` is one of the [free variables](Expr::free_variables).
    pub fn uses(&self, x: &Name) -> bool {
        let mut unvisited = vec![self];
        while let Some(next) = unvisited.pop() {
            let form = next.form_ref();
            if form.used_name() == Some(x) {
                return true;
            }
            let is_hidden = form.bound_names().any(|bound| bound == x);
            let children = form.children().rev().skip(is_hidden.into());
            unvisited.extend(children.filter(|child| child.may_use(x)));
        }
        false
    }

    /// The names that are used here but not bound here, each once, in reading order.
    pub fn free_variables(&self) -> Vec<Name> {
        enum Visit<'a> {
            Expr(&'a Expr),
            Bind(&'a Form),
            Unbind(&'a Form),
        }
        let mut free = Vec::new();
        let mut binders: WordMap<&Name, usize> = WordMap::default();
        let mut visits = vec![Visit::Expr(self)];
        while let Some(visit) = visits.pop() {
            match visit {
                Visit::Bind(form) => {
                    form.bound_names().for_each(|x| *binders.entry(x).or_default() += 1);
                }
                Visit::Unbind(form) => {
                    form.bound_names().for_each(|x| *binders.entry(x).or_default() -= 1);
                }
                Visit::Expr(expr) => {
                    let form = expr.form_ref();
                    if let Some(x) = form.used_name().filter(|x| binders.get(x) < Some(&1)) {
                        // Counts as bound from here on, so that it is listed once.
                        binders.insert(x, 1);
                        free.push(x.clone());
                    }
                    let mut children = form.children().rev().map(Visit::Expr);
                    if let Some(last) = children.next() {
                        match form.bound_names().next() {
                            Some(_) => {
                                visits.extend([Visit::Unbind(form), last, Visit::Bind(form)])
                            }
                            None => visits.push(last),
                        }
                    }
                    visits.extend(children);
                }
            }
        }
        free
    }
}
