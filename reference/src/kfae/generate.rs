//! Random programs: mostly well-scoped and well-typed, so that they run far,
//! and drawn from few names, so that they shadow and capture.

use kit::kfae::{Expr, Form, Int, Name};

use crate::Random;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    /// Without `vcc`.
    Fae,
    Kfae,
}

/// A program of about `size` syntax nodes.
pub fn generate(random: &mut Random, size: usize, dialect: Dialect) -> Expr {
    Generator { random, dialect, scope: Vec::new() }.expr(Sort::Number, size)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Sort {
    Number,
    /// From numbers to numbers.
    Function,
    /// A continuation that wants a function.
    Return,
}

const NAMES: [&str; 4] = ["x", "y", "f", "k"];
const LARGE: [i64; 4] = [i64::MAX, i64::MIN, 1 << 32, 3_037_000_500];

struct Generator<'a> {
    random: &'a mut Random,
    dialect: Dialect,
    scope: Vec<(&'static str, Sort)>,
}

impl Generator<'_> {
    fn expr(&mut self, wanted: Sort, size: usize) -> Expr {
        let sort = if self.random.percent(2) { self.any_sort() } else { wanted };
        if size <= 2 {
            return self.leaf(sort);
        }
        if self.dialect == Dialect::Kfae && sort == Sort::Function && self.random.percent(25) {
            return self.reentering_function(size).into();
        }
        let left = 1 + self.random.below(size - 2);
        let right = size - 1 - left;
        match (self.random.below(100), sort) {
            (0..25, _) => {
                let bound = self.any_sort();
                let value = self.expr(bound, left);
                let (x, body) = self.under_binder(bound, sort, right);
                Form::App(Form::Fun(x, body).into(), value)
            }
            (25..42, _) if self.dialect == Dialect::Kfae => {
                // A continuation that wants a number can be used like a function.
                let bound = if sort == Sort::Number { Sort::Function } else { Sort::Return };
                let (k, body) = self.under_binder(bound, sort, size - 1);
                Form::Vcc(k, body)
            }
            (42..60, _) if self.visible(Sort::Return).next().is_some() => {
                Form::App(self.leaf(Sort::Return), self.expr(Sort::Function, size - 2))
            }
            (_, Sort::Function | Sort::Return) => self.function(size),
            (..72, _) => Form::Add(self.expr(sort, left), self.expr(sort, right)),
            (72..80, _) => Form::Mul(self.expr(sort, left), self.expr(sort, right)),
            _ => Form::App(self.expr(Sort::Function, left), self.expr(sort, right)),
        }
        .into()
    }

    fn leaf(&mut self, sort: Sort) -> Expr {
        let names: Vec<_> = self.visible(sort).collect();
        if self.random.percent(1) {
            Form::Id(Name::from(*self.random.pick(&NAMES)))
        } else if !names.is_empty() && (sort != Sort::Number || self.random.percent(65)) {
            Form::Id(Name::from(*self.random.pick(&names)))
        } else if sort != Sort::Number {
            self.function(2)
        } else if self.random.percent(4) {
            Form::Num(Int::from(*self.random.pick(&LARGE)))
        } else {
            Form::Num(Int::from(self.random.below(12) as i64 - 2))
        }
        .into()
    }

    fn function(&mut self, size: usize) -> Form {
        let (x, body) = self.under_binder(Sort::Number, Sort::Number, size - 1);
        Form::Fun(x, body)
    }

    /// `vcc k; x => k(f)`: calling it goes back to where it was made, with `f` in its place.
    fn reentering_function(&mut self, size: usize) -> Form {
        let first = self.random.below(NAMES.len());
        let (k, x) = (NAMES[first], NAMES[(first + 1) % NAMES.len()]);
        self.scope.extend([(k, Sort::Return), (x, Sort::Number)]);
        let replacement = self.expr(Sort::Function, size.saturating_sub(4));
        self.scope.truncate(self.scope.len() - 2);
        let jump = Form::App(Form::Id(k.into()).into(), replacement);
        Form::Vcc(k.into(), Form::Fun(x.into(), jump.into()).into())
    }

    fn under_binder(&mut self, bound: Sort, sort: Sort, size: usize) -> (Name, Expr) {
        let name = *self.random.pick(&NAMES);
        self.scope.push((name, bound));
        let body = self.expr(sort, size);
        self.scope.pop();
        (Name::from(name), body)
    }

    fn any_sort(&mut self) -> Sort {
        *self.random.pick(&[Sort::Number, Sort::Function])
    }

    fn visible(&self, sort: Sort) -> impl Iterator<Item = &'static str> {
        let innermost = |name| self.scope.iter().rev().find(|(bound, _)| *bound == name);
        NAMES.into_iter().filter(move |&name| innermost(name).is_some_and(|&(_, s)| s == sort))
    }
}
