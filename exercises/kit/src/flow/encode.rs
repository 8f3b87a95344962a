//! Expressions as bytes, with their sharing kept.

use super::construct::Construct;
use super::{Expr, Form, Op};
use crate::wire::{Node, Reader, Writer, read_graph, write_graph};
use crate::{Int, Name};

pub fn encode(expr: &Expr) -> Vec<u8> {
    let mut out = Writer::default();
    write_exprs(&[expr], &mut out);
    out.0
}

pub fn decode(bytes: &[u8]) -> Option<Expr> {
    let mut input = Reader(bytes);
    let [expr] = read_exprs(&mut input)?.try_into().ok()?;
    input.0.is_empty().then_some(expr)
}

/// What the expressions share with each other is written once.
pub fn write_exprs(exprs: &[&Expr], out: &mut Writer) {
    write_graph(&exprs.iter().map(|expr| Ref::Expr(expr)).collect::<Vec<_>>(), out);
}

pub fn read_exprs(input: &mut Reader) -> Option<Vec<Expr>> {
    read_graph(input, build)?.into_iter().map(Part::expr).collect()
}

/// The tags below these are the constructs.
const NAME: u8 = 100;
const INT: u8 = 101;

#[derive(Clone, Copy)]
enum Ref<'a> {
    Name(&'a Name),
    Int(&'a Int),
    Expr(&'a Expr),
}

impl Node for Ref<'_> {
    fn address_if_shared(self) -> Option<usize> {
        match self {
            Ref::Name(name) => name.address_if_shared(),
            Ref::Int(n) => n.address_if_shared(),
            Ref::Expr(expr) => expr.0.address_if_shared(),
        }
    }

    /// Last first, so that they come off the reader's stack in reading order.
    fn children(self, mut child: impl FnMut(Self)) {
        let Ref::Expr(expr) = self else { return };
        let form = expr.form_ref();
        if let Form::Num(n) = form {
            child(Ref::Int(n));
        }
        form.children()
            .rev()
            .map(Ref::Expr)
            .chain(form.names().rev().map(Ref::Name))
            .for_each(child);
    }

    fn write(self, out: &mut Writer) {
        match self {
            Ref::Name(name) => {
                out.byte(NAME);
                out.text(name.as_str());
            }
            Ref::Int(n) => {
                out.byte(INT);
                n.write(out);
            }
            Ref::Expr(expr) => {
                out.byte(expr.form_ref().construct() as u8);
                match expr.form_ref() {
                    Form::Bool(truth) => out.flag(*truth),
                    Form::Prim(op, ..) => out.byte(*op as u8),
                    Form::Fun(names, _) | Form::Rec(_, names, _) => out.number(names.len() as u64),
                    Form::App(_, arguments) => out.number(arguments.len() as u64),
                    _ => {}
                }
            }
        }
    }
}

#[derive(Clone)]
enum Part {
    Name(Name),
    Int(Int),
    Expr(Expr),
}

impl Part {
    fn expr(self) -> Option<Expr> {
        if let Part::Expr(expr) = self { Some(expr) } else { None }
    }
}

fn build(tag: u8, input: &mut Reader, parts: &mut Vec<Part>) -> Option<Part> {
    Some(match tag {
        NAME => Part::Name(input.text()?.into()),
        INT => Part::Int(Int::read(input)?),
        _ => Part::Expr(build_form(*Construct::ALL.get(usize::from(tag))?, input, parts)?.into()),
    })
}

fn build_form(construct: Construct, input: &mut Reader, parts: &mut Vec<Part>) -> Option<Form> {
    macro_rules! pop {
        ($Sort:ident) => {
            match parts.pop()? {
                Part::$Sort(part) => part,
                _ => return None,
            }
        };
        (many $Sort:ident) => {
            (0..input.number()?).map(|_| Some(pop!($Sort))).collect::<Option<_>>()?
        };
    }
    Some(match construct {
        Construct::Num => Form::Num(pop!(Int)),
        Construct::Bool => Form::Bool(input.flag()?),
        Construct::Id => Form::Id(pop!(Name)),
        Construct::Prim => {
            Form::Prim(*Op::ALL.get(usize::from(input.byte()?))?, pop!(Expr), pop!(Expr))
        }
        Construct::If => Form::If(pop!(Expr), pop!(Expr), pop!(Expr)),
        Construct::Val => Form::Val(pop!(Name), pop!(Expr), pop!(Expr)),
        Construct::Fun => Form::Fun(pop!(many Name), pop!(Expr)),
        Construct::Rec => Form::Rec(pop!(Name), pop!(many Name), pop!(Expr)),
        Construct::App => Form::App(pop!(Expr), pop!(many Expr)),
        Construct::Callcc => Form::Callcc(pop!(Expr)),
        Construct::Throw => Form::Throw(pop!(Expr), pop!(Expr)),
        Construct::Vcc => Form::Vcc(pop!(Name), pop!(Expr)),
        Construct::Raise => Form::Raise(pop!(Expr)),
        Construct::Try => {
            let x = pop!(Name);
            Form::Try(pop!(Expr), x, pop!(Expr))
        }
        Construct::Var => Form::Var(pop!(Name), pop!(Expr), pop!(Expr)),
        Construct::Assign => Form::Assign(pop!(Name), pop!(Expr)),
        Construct::Seq => Form::Seq(pop!(Expr), pop!(Expr)),
        Construct::While => Form::While(pop!(Expr), pop!(Expr)),
        Construct::Print => Form::Print(pop!(Expr)),
        Construct::Return => Form::Return(pop!(Expr)),
        Construct::Break => Form::Break,
        Construct::Continue => Form::Continue,
        Construct::Gen => Form::Gen(pop!(Expr)),
        Construct::Yield => Form::Yield(pop!(Expr)),
    })
}
