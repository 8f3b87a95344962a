//! The two theorems about the textbook conversion.

use kit::flow::{Expr, Form, Name};
use reference::Random;
use reference::flow::{Budget, Outcome, run};
use reference::kfae::{self, Dialect};
use reference::translations::CPS_CALLCC;

use crate::parse;

fn programs(purpose: &str) -> impl Iterator<Item = Expr> {
    let mut random = Random::new(4, purpose);
    let text = move |round: usize| match round % 3 {
        0 => kfae::generate(&mut random, 3 + round % 30, Dialect::Fae).to_string(),
        _ => CPS_CALLCC.generate(&mut random, 3 + round % 40).to_string(),
    };
    (0..900).map(text).map(|text| CPS_CALLCC.parse(&text).unwrap())
}

#[test]
fn a_program_that_gives_a_number_has_a_translation_that_gives_it_too() {
    let mut numbers = 0;
    for program in programs("numbers") {
        let outcome = run(&program, Budget::steps(10_000)).outcome;
        if matches!(&outcome, Outcome::Value(text) if !text.starts_with('<')) {
            let translated = parse(&format!("({})(x => x)", CPS_CALLCC.translate(&program)));
            assert_eq!(run(&translated, Budget::steps(1_000_000)).outcome, outcome, "{program}");
            numbers += 1;
        }
    }
    assert!(numbers > 800, "{numbers}");
}

#[test]
fn a_typed_program_has_a_translation_of_the_translated_type() {
    let (mut typed, mut higher) = (0, 0);
    let open_to_types = programs("types").flat_map(|program| {
        let closed =
            program.subterms().filter(|term| term.size() > 3 && term.free_variables().is_empty());
        closed.take(3).cloned().collect::<Vec<_>>()
    });
    let captures = ["callcc(k => x => throw(k, y => x))", "k => throw(k, 1)", "f => callcc(f)"];
    for program in open_to_types.chain(captures.map(parse)) {
        let Some(source_type) = type_of(&program) else { continue };
        assert!(has_type(&CPS_CALLCC.translate(&program), computation(&source_type)), "{program}");
        typed += 1;
        higher += usize::from(source_type != Type::Int);
    }
    assert!(typed > 1200 && higher > 100, "{typed} typed, {higher} of them not int");
}

#[test]
fn the_type_checker_refuses_wrong_translations() {
    assert!(has_type(&parse("k => k(1)"), computation(&Type::Int)));
    for wrong in ["k => 1", "k => k(k)", "k => k(1) + 1", "k => k(x => x)"] {
        assert!(!has_type(&parse(wrong), computation(&Type::Int)), "{wrong}");
    }
}

#[derive(Clone, Debug, PartialEq)]
enum Type {
    Int,
    Translated,
    Arrow(Box<Type>, Box<Type>),
    Cont(Box<Type>),
    /// In a finished type, it stands for a base type of its own.
    Unknown(usize),
    Base(usize),
}

fn arrow(from: Type, to: Type) -> Type {
    Type::Arrow(from.into(), to.into())
}

/// (⟦τ⟧ → ans) → ans
fn computation(source: &Type) -> Type {
    arrow(arrow(translated(source), Type::Translated), Type::Translated)
}

/// ⟦τ⟧
fn translated(source: &Type) -> Type {
    match source {
        Type::Arrow(a, b) => arrow(translated(a), computation(b)),
        Type::Cont(a) => arrow(translated(a), Type::Translated),
        Type::Unknown(n) => Type::Base(*n),
        base => base.clone(),
    }
}

fn type_of(program: &Expr) -> Option<Type> {
    let mut solver = Solver::default();
    let found = solver.infer(program, &mut Vec::new())?;
    Some(solver.solved(&found))
}

fn has_type(program: &Expr, wanted: Type) -> bool {
    Solver::default().check(program, wanted, &mut Vec::new()).is_some()
}

/// What is known of each unknown.
#[derive(Default)]
struct Solver(Vec<Option<Type>>);

impl Solver {
    fn unknown(&mut self) -> Type {
        self.0.push(None);
        Type::Unknown(self.0.len() - 1)
    }

    fn solved(&self, found: &Type) -> Type {
        match found {
            Type::Unknown(n) => {
                self.0[*n].as_ref().map_or(found.clone(), |known| self.solved(known))
            }
            Type::Arrow(a, b) => arrow(self.solved(a), self.solved(b)),
            Type::Cont(a) => Type::Cont(self.solved(a).into()),
            base => base.clone(),
        }
    }

    fn unify(&mut self, a: &Type, b: &Type) -> Option<()> {
        match (self.solved(a), self.solved(b)) {
            (a, b) if a == b => Some(()),
            (Type::Unknown(n), other) | (other, Type::Unknown(n)) => {
                (!occurs(n, &other)).then(|| self.0[n] = Some(other))
            }
            (Type::Arrow(a, b), Type::Arrow(c, d)) => {
                self.unify(&a, &c).and_then(|()| self.unify(&b, &d))
            }
            (Type::Cont(a), Type::Cont(b)) => self.unify(&a, &b),
            _ => None,
        }
    }

    fn check(&mut self, term: &Expr, wanted: Type, scope: &mut Vec<(Name, Type)>) -> Option<()> {
        let found = self.infer(term, scope)?;
        self.unify(&found, &wanted)
    }

    fn infer(&mut self, term: &Expr, scope: &mut Vec<(Name, Type)>) -> Option<Type> {
        let result = self.unknown();
        match term.form() {
            Form::Num(_) => Some(Type::Int),
            Form::Id(x) => Some(scope.iter().rfind(|(name, _)| *name == x)?.1.clone()),
            Form::Prim(_, a, b) => {
                self.check(&a, Type::Int, scope)?;
                self.check(&b, Type::Int, scope).map(|()| Type::Int)
            }
            Form::Fun(x, body) => {
                scope.push((x[0].clone(), self.unknown()));
                let body = self.infer(&body, scope)?;
                Some(arrow(scope.pop()?.1, body))
            }
            Form::App(f, a) => {
                let argument = self.infer(&a[0], scope)?;
                self.check(&f, arrow(argument, result.clone()), scope).map(|()| result)
            }
            Form::Callcc(f) => {
                let receiver = arrow(Type::Cont(result.clone().into()), result.clone());
                self.check(&f, receiver, scope).map(|()| result)
            }
            Form::Throw(k, v) => {
                let value = self.infer(&v, scope)?;
                self.check(&k, Type::Cont(value.into()), scope).map(|()| result)
            }
            _ => None,
        }
    }
}

fn occurs(unknown: usize, within: &Type) -> bool {
    match within {
        Type::Arrow(a, b) => occurs(unknown, a) || occurs(unknown, b),
        Type::Cont(a) => occurs(unknown, a),
        _ => *within == Type::Unknown(unknown),
    }
}
