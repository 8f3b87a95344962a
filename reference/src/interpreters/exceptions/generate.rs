//! Random programs: mostly well-scoped and well-typed, so that they run far, with
//! a `raise` in any position, and drawn from few names, so that they shadow.

use kit::flow::{Expr, Form, Int, Name, Op};

use crate::Random;

/// A program of about `size` syntax nodes.
pub fn program(random: &mut Random, size: usize) -> Expr {
    if size <= OPERATION_SIZE {
        return operation(random);
    }
    Generator { random, scope: Vec::new(), handlers: 0 }.expr(Sort::Number, size)
}

/// One construct on values of any sorts. Most such pairs are errors, which larger
/// programs avoid.
fn operation(random: &mut Random) -> Expr {
    let sorts =
        [["0", "2"], ["true", "false"], ["x => x", "x => 1"], ["rec g(x) => x", "rec g(x) => g"]];
    let [a, b] = [(); 2].map(|()| {
        let sort = random.pick(&sorts);
        random.pick(sort).parse::<Expr>().expect("these are values")
    });
    match random.below(16) {
        0..4 => Form::Prim(Op::Add, a, b),
        4..8 => Form::Prim(Op::Mul, a, b),
        8..14 => Form::Prim(Op::Eq, a, b),
        14 => Form::App(a, vec![b]),
        _ => Form::If(a, b.clone(), b),
    }
    .into()
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Sort {
    Number,
    Boolean,
    /// From numbers to numbers.
    Function,
}

const SORTS: [Sort; 4] = [Sort::Number, Sort::Number, Sort::Boolean, Sort::Function];
const NAMES: [&str; 4] = ["x", "y", "f", "n"];
const LARGE: [i64; 3] = [i64::MAX, i64::MIN, 1 << 32];
const OPERATION_SIZE: usize = 3;
/// The nodes of a countdown, beyond its two free parts.
const COUNTDOWN_SIZE: usize = 14;

struct Generator<'a> {
    random: &'a mut Random,
    /// `None` for a name that is bound but must not be used.
    scope: Vec<(&'static str, Option<Sort>)>,
    /// How many `try`s the text is inside.
    handlers: usize,
}

impl Generator<'_> {
    fn expr(&mut self, wanted: Sort, size: usize) -> Expr {
        let sort = if self.random.percent(1) { *self.random.pick(&SORTS) } else { wanted };
        if self.random.percent(if self.handlers > 0 { 14 } else { 1 }) {
            return Form::Raise(self.expr(Sort::Number, size.min(4).saturating_sub(1))).into();
        }
        if size <= 2 {
            return self.leaf(sort);
        }
        let left = 1 + self.random.below(size - 2);
        let right = size - 1 - left;
        match (self.random.below(100), sort) {
            (0..22, _) => self.attempt(sort, left.max(right), left.min(right)),
            (22..38, _) => {
                let bound = *self.random.pick(&SORTS);
                let value = self.expr(bound, left);
                let (x, body) = self.under_binder(bound, sort, right);
                Form::Val(x, value, body)
            }
            (38..50, _) => {
                let test = self.expr(Sort::Boolean, left);
                Form::If(test, self.expr(sort, right / 2), self.expr(sort, right / 2))
            }
            (_, Sort::Function) => self.function(size),
            (_, Sort::Boolean) => {
                let compared = if self.random.percent(75) { Sort::Number } else { Sort::Boolean };
                Form::Prim(Op::Eq, self.expr(compared, left), self.expr(compared, right))
            }
            (50..58, _) if size > COUNTDOWN_SIZE => self.countdown(size - COUNTDOWN_SIZE),
            (..72, _) => Form::Prim(Op::Add, self.expr(sort, left), self.expr(sort, right)),
            (72..82, _) => Form::Prim(Op::Mul, self.expr(sort, left), self.expr(sort, right)),
            _ => Form::App(self.expr(Sort::Function, left), vec![self.expr(sort, right)]),
        }
        .into()
    }

    fn leaf(&mut self, sort: Sort) -> Expr {
        let innermost = |name| self.scope.iter().rev().find(|(bound, _)| *bound == name);
        let is_usable =
            |name: &&'static str| innermost(*name).is_some_and(|&(_, s)| s == Some(sort));
        let names: Vec<_> = NAMES.into_iter().filter(is_usable).collect();
        match sort {
            _ if self.random.percent(1) => Form::Id("z".into()),
            _ if !names.is_empty() && self.random.percent(70) => {
                Form::Id(Name::from(*self.random.pick(&names)))
            }
            Sort::Function => self.function(2),
            Sort::Boolean => Form::Bool(self.random.percent(50)),
            Sort::Number if self.random.percent(3) => {
                Form::Num(Int::from(*self.random.pick(&LARGE)))
            }
            Sort::Number => Form::Num(Int::from(self.random.below(8) as i64 - 2)),
        }
        .into()
    }

    fn attempt(&mut self, sort: Sort, body_size: usize, handler_size: usize) -> Form {
        self.handlers += 1;
        let body = self.expr(sort, body_size);
        self.handlers -= 1;
        let (x, handler) = self.under_binder(Sort::Number, sort, handler_size);
        Form::Try(body, x, handler)
    }

    fn function(&mut self, size: usize) -> Form {
        let (x, body) = self.under_binder(Sort::Number, Sort::Number, size - 1);
        // No name is both a function's and its parameter's, so substitution has no set order.
        if self.random.percent(20) {
            Form::Rec("g".into(), vec![x], body)
        } else {
            Form::Fun(vec![x], body)
        }
    }

    /// `(rec f(n) => if (n == 0) … else … + f(n + -1))(3)`, which always ends.
    fn countdown(&mut self, size: usize) -> Form {
        self.scope.extend([("f", None), ("n", Some(Sort::Number))]);
        let (base, step) = (self.expr(Sort::Number, size / 2), self.expr(Sort::Number, size / 2));
        self.scope.truncate(self.scope.len() - 2);
        let start = self.random.below(4);
        let text = format!(
            "(rec f(n) => if (n == 0) {{ {base} }} else {{ {step} }} + f(n + -1))({start})"
        );
        text.parse::<Expr>().expect("the parts parse back").form()
    }

    fn under_binder(&mut self, bound: Sort, sort: Sort, size: usize) -> (Name, Expr) {
        let name = *self.random.pick(&NAMES);
        self.scope.push((name, Some(bound)));
        let body = self.expr(sort, size);
        self.scope.pop();
        (Name::from(name), body)
    }
}
