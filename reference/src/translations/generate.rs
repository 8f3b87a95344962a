//! Random programs: closed, well-typed and short-running, and drawn from the few
//! names that a careless translation would use itself.

use kit::flow::build::*;
use kit::flow::grader::Construct;
use kit::flow::{Expr, Form, Name, Op};

use super::{Style, Task, Translation};
use crate::Random;
use crate::flow::Outcome;

const NAMES: [&str; 6] = ["x", "k", "v", "ks", "kf", "va"];
const MOST_STEPS: u64 = 1500;

impl Translation {
    /// A program of about `size` syntax nodes.
    pub fn generate(&'static self, random: &mut Random, size: usize) -> Expr {
        let mut size = size.min(super::MAX_SOURCE_NODES as usize / 8);
        loop {
            let has_generators = self.source.contains(Construct::Gen) && random.percent(35);
            let mut generator =
                Generator { translation: self, random, scope: Vec::new(), has_generators };
            let program = generator.expr(Sort::Number, size, Exits::default());
            let task = Task::new(self, &program.to_string(), MOST_STEPS);
            if task
                .is_ok_and(|task| task.run.outcome != Outcome::OutOfSteps && !task.rules.is_empty())
            {
                return program;
            }
            // Small programs may have nothing to translate, and large ones may all run too long.
            size = if size < 12 { size + 1 } else { size - size / 16 };
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Sort {
    Number,
    /// From this many numbers to a number.
    Function(usize),
    /// A continuation that wants a number, or a function of one.
    Cont {
        wants_function: bool,
    },
    /// A `var` that holds a number.
    Variable,
    Generator,
    /// A loop's counter or a recursive function, which random code must leave alone.
    Reserved,
}

/// The jumps that have something to leave.
#[derive(Clone, Copy, Default)]
struct Exits {
    in_function: bool,
    in_loop: bool,
    in_generator: bool,
}

struct Generator<'a> {
    translation: &'a Translation,
    random: &'a mut Random,
    scope: Vec<(&'static str, Sort)>,
    /// A program with generators has no exceptions.
    has_generators: bool,
}

impl Generator<'_> {
    fn expr(&mut self, sort: Sort, size: usize, exits: Exits) -> Expr {
        if size <= 2 {
            return self.leaf(sort);
        }
        loop {
            let construct = *self.random.pick(Construct::ALL);
            let is_exception = matches!(construct, Construct::Raise | Construct::Try);
            if self.translation.source.contains(construct) && !(is_exception && self.has_generators)
            {
                let left = 1 + self.random.below(size - 2);
                let sizes = (left, size - 1 - left);
                let made = self.plain(construct, sort, sizes, exits);
                if let Some(expr) = made.or_else(|| self.control(construct, sort, sizes, exits)) {
                    return expr;
                }
            }
        }
    }

    fn plain(
        &mut self,
        construct: Construct,
        sort: Sort,
        (a, b): (usize, usize),
        exits: Exits,
    ) -> Option<Expr> {
        use Sort::{Function, Number};
        Some(match (construct, sort) {
            (Construct::Prim | Construct::Num, Number) => {
                let ops = if self.is_textbook() {
                    &[Op::Add, Op::Mul][..]
                } else {
                    // A `%` may fail, which shows whether an operator was put off or left out.
                    &[Op::Add, Op::Sub, Op::Mul, Op::Add, Op::Sub, Op::Mul, Op::Rem]
                };
                prim(
                    *self.random.pick(ops),
                    self.expr(Number, a, exits),
                    self.expr(Number, b, exits),
                )
            }
            (Construct::If, _) => {
                let test = prim(Op::Lt, self.expr(Number, a / 2, exits), self.leaf(Number));
                if_else(test, self.expr(sort, a.div_ceil(2), exits), self.expr(sort, b, exits))
            }
            (Construct::Val | Construct::Id, _) => {
                let bound = if self.random.percent(60) { Number } else { Function(self.arity()) };
                let value = self.expr(bound, a, exits);
                let (x, body) = self.under(bound, |this| this.expr(sort, b, exits));
                val(x, value, body)
            }
            (Construct::Fun, Function(arity)) => self.function(arity, a + b, exits),
            (Construct::App | Construct::Fun, Number) => {
                let arity = self.arity();
                let callee = self.expr(Function(arity), a, exits);
                call(
                    callee,
                    (0..arity).map(|_| self.expr(Number, b / arity, exits)).collect::<Vec<_>>(),
                )
            }
            (Construct::Rec, Number) if a + b > 8 => self.countdown(a + b - 8, exits),
            (Construct::Seq, _) => seq(self.expr(Number, a, exits), self.expr(sort, b, exits)),
            (Construct::Print | Construct::Bool, Number) => print(self.expr(Number, a + b, exits)),
            (Construct::Var, _) => {
                let value = self.expr(Number, a, exits);
                let (x, body) = self.under(Sort::Variable, |this| this.expr(sort, b, exits));
                var(x, value, body)
            }
            (Construct::Assign, Number) => {
                assign(self.name_of(Sort::Variable)?, self.expr(Number, a + b, exits))
            }
            _ => return None,
        })
    }

    fn control(
        &mut self,
        construct: Construct,
        sort: Sort,
        (a, b): (usize, usize),
        exits: Exits,
    ) -> Option<Expr> {
        use Sort::{Cont, Function, Number};
        let size = a + b;
        Some(match (construct, sort) {
            (Construct::Callcc | Construct::Vcc, Number | Function(1)) => {
                let k = Cont { wants_function: sort != Number };
                let (k, body) = self.under(k, |this| this.expr(sort, size, exits));
                Form::Callcc(fun(k, body)).into()
            }
            (Construct::Throw, _) => {
                let wants_function = self.random.percent(40);
                let k = self.name_of(Cont { wants_function })?;
                Form::Throw(
                    id(k),
                    self.expr(if wants_function { Function(1) } else { Number }, size, exits),
                )
                .into()
            }
            (Construct::Raise, _) if size < 12 => {
                Form::Raise(self.expr(Number, size, exits)).into()
            }
            (Construct::Try, _) => {
                let body = self.expr(sort, a.max(b), exits);
                let (x, recovery) = self.under(Number, |this| this.expr(sort, a.min(b), exits));
                Form::Try(body, x, recovery).into()
            }
            (Construct::While, _) if size > 6 => {
                seq(self.counted_loop(a.max(b), exits), self.expr(sort, a.min(b), exits))
            }
            (Construct::Return, _) if exits.in_function => {
                Form::Return(self.expr(Number, size, exits)).into()
            }
            (Construct::Break | Construct::Continue, _) if exits.in_loop => {
                let jump = if construct == Construct::Break { Form::Break } else { Form::Continue };
                let test = prim(Op::Lt, self.leaf(Number), self.leaf(Number));
                if_else(test, jump, self.expr(sort, size.saturating_sub(3), exits))
            }
            (Construct::Gen, _) if self.has_generators => {
                self.generator_construct(sort, (a, b), exits)
            }
            (Construct::Yield, _) if exits.in_generator => {
                seq(Form::Yield(self.expr(Number, a, exits)), self.expr(sort, b, exits))
            }
            (Construct::Yield, _) => seq(
                print(call(self.name_of(Sort::Generator)?, ())),
                self.expr(sort, size - 1, exits),
            ),
            _ => return None,
        })
    }

    /// Makes a generator and calls it twice. The rest may call it again.
    fn generator_construct(&mut self, sort: Sort, (a, b): (usize, usize), exits: Exits) -> Expr {
        let inside = Exits { in_generator: true, ..Exits::default() };
        let first = Form::Yield(self.leaf(Sort::Number));
        let generator = Form::Gen(seq(first, self.expr(Sort::Number, a, inside)));
        let (g, rest) = self.under(Sort::Generator, |this| this.expr(sort, b, exits));
        let next = print(call(&g, ()));
        val(g, generator, seq(&next, seq(&next, rest)))
    }

    fn counted_loop(&mut self, size: usize, exits: Exits) -> Expr {
        let inside = Exits { in_loop: true, ..exits };
        let (i, body) = self.under(Sort::Reserved, |this| this.expr(Sort::Number, size, inside));
        let test = prim(Op::Lt, assign(&i, prim(Op::Add, &i, 1)), 4);
        var(i, 0, while_loop(test, body))
    }

    /// `(rec f(n) => if (n < 1) 1 else … - f(n - 1))(2)`
    fn countdown(&mut self, size: usize, exits: Exits) -> Expr {
        let inside = Exits { in_function: true, in_loop: false, ..exits };
        let (f, each) = self.under(Sort::Reserved, |this| this.expr(Sort::Number, size, inside));
        let n = Name::from("n");
        let rest = prim(Op::Sub, each, call(&f, prim(Op::Sub, &n, 1)));
        call(rec(f, &n, if_else(prim(Op::Lt, &n, 1), 1, rest)), 2)
    }

    fn function(&mut self, arity: usize, size: usize, exits: Exits) -> Expr {
        let first = self.random.below(NAMES.len());
        let parameters = (0..arity).map(|index| NAMES[(first + index) % NAMES.len()]);
        self.scope.extend(parameters.clone().map(|name| (name, Sort::Number)));
        let body =
            self.expr(Sort::Number, size, Exits { in_function: true, in_loop: false, ..exits });
        self.scope.truncate(self.scope.len() - arity);
        fun(parameters.map(Name::from).collect::<Vec<_>>(), body)
    }

    fn leaf(&mut self, sort: Sort) -> Expr {
        let wanted =
            if sort == Sort::Number && self.random.percent(30) { Sort::Variable } else { sort };
        match (self.name_of(wanted).or_else(|| self.name_of(sort)), sort) {
            (Some(x), _) if self.random.percent(75) => id(x),
            (_, Sort::Function(arity)) => self.function(arity, 1, Exits::default()),
            _ => Expr::from(self.random.below(10) as i64),
        }
    }

    fn under(&mut self, bound: Sort, make: impl FnOnce(&mut Self) -> Expr) -> (Name, Expr) {
        let name = *self.random.pick(&NAMES);
        self.scope.push((name, bound));
        let body = make(self);
        self.scope.pop();
        (Name::from(name), body)
    }

    fn name_of(&mut self, sort: Sort) -> Option<Name> {
        let innermost = |name| self.scope.iter().rev().find(|(bound, _)| *bound == name);
        let has_sort =
            |name: &&'static str| innermost(*name).is_some_and(|&(_, found)| found == sort);
        let names: Vec<_> = NAMES.into_iter().filter(has_sort).collect();
        (!names.is_empty()).then(|| Name::from(*self.random.pick(&names)))
    }

    fn arity(&mut self) -> usize {
        if self.is_textbook() { 1 } else { *self.random.pick(&[0, 1, 1, 1, 2, 2]) }
    }

    fn is_textbook(&self) -> bool {
        self.translation.style == Style::Textbook
    }
}
