//! The concrete syntax of each form, and where its lines may break.

use crate::flow::{Expr, Form, Op};
use crate::notation::Binds;
use crate::{Int, Name};

impl Binds {
    pub fn like(op: Op) -> Binds {
        match op {
            Op::Eq | Op::Lt => Binds::LikeComparison,
            Op::Add | Op::Sub => Binds::LikeSum,
            Op::Mul | Op::Rem => Binds::LikeProduct,
        }
    }

    pub(super) fn of(expr: &Expr) -> Binds {
        match expr.form_ref() {
            Form::Val(..) | Form::Var(..) | Form::Vcc(..) | Form::Seq(..) => Binds::Anyhow,
            Form::Fun(..)
            | Form::Rec(..)
            | Form::If(..)
            | Form::Try(..)
            | Form::While(..)
            | Form::Assign(..)
            | Form::Gen(_) => Binds::LikeFun,
            Form::Prim(op, ..) => Binds::like(*op),
            _ => Binds::LikeCall,
        }
    }
}

#[derive(Clone, Copy)]
pub(super) enum Piece<'a> {
    Text(&'a str),
    Name(&'a Name),
    Number(&'a Int),
    Part(&'a Expr, Binds),
    /// A space, or a new line if the construct does not fit on one.
    Gap,
    /// A space, or an indented new line, and then this part.
    Body(&'a Expr),
    /// A function that is the last argument of a call. Its body is the rest of the
    /// computation, so it is not indented.
    Continuation(&'a Expr),
}

use Piece::{Body, Continuation, Gap, Part, Text};

/// Adds the pieces of `expr` in reading order.
pub(super) fn expand<'a>(expr: &'a Expr, out: &mut Vec<Piece<'a>>) {
    let part = |expr| Part(expr, Binds::LikeFun);
    let rest = |expr| [Text(";"), Gap, Part(expr, Binds::Anyhow)];
    match expr.form_ref() {
        Form::Num(n) => out.push(Piece::Number(n)),
        Form::Bool(truth) => out.push(Text(if *truth { "true" } else { "false" })),
        Form::Id(x) => out.push(Piece::Name(x)),
        Form::Break => out.push(Text("break")),
        Form::Continue => out.push(Text("continue")),
        Form::Prim(op, a, b) => operation(*op, a, b, out),
        Form::If(c, a, b) => {
            out.extend([Text("if ("), part(c), Text(")"), Body(a), Gap, Text("else")]);
            match b.form_ref() {
                Form::If(..) => out.extend([Text(" "), part(b)]),
                _ => out.push(Body(b)),
            }
        }
        form @ (Form::Val(x, a, body) | Form::Var(x, a, body)) => {
            let keyword = if matches!(form, Form::Val(..)) { "val " } else { "var " };
            out.extend([Text(keyword), Piece::Name(x), Text(" = "), part(a)]);
            out.extend(rest(body));
        }
        Form::Fun(parameters, body) => {
            function_head(parameters, out);
            out.push(Body(body));
        }
        Form::Rec(f, parameters, body) => {
            out.extend([Text("rec "), Piece::Name(f)]);
            list(parameters.iter().map(Piece::Name), out);
            out.extend([Text(" =>"), Body(body)]);
        }
        Form::App(f, arguments) => {
            out.push(Part(f, Binds::LikeCall));
            let argument = |(index, a): (usize, &'a Expr)| match a.form_ref() {
                Form::Fun(..) if index + 1 == arguments.len() => Continuation(a),
                _ => part(a),
            };
            list(arguments.iter().enumerate().map(argument), out);
        }
        Form::Vcc(x, body) => {
            out.extend([Text("vcc "), Piece::Name(x)].into_iter().chain(rest(body)));
        }
        Form::Try(a, x, b) => {
            out.extend([Text("try"), Body(a), Gap, Text("catch ("), Piece::Name(x), Text(")")]);
            out.push(Body(b));
        }
        Form::Assign(x, a) => out.extend([Piece::Name(x), Text(" = "), part(a)]),
        Form::Seq(a, b) => out.extend([part(a)].into_iter().chain(rest(b))),
        Form::While(c, body) => out.extend([Text("while ("), part(c), Text(")"), Body(body)]),
        Form::Gen(body) => out.extend([Text("gen"), Body(body)]),
        Form::Throw(k, v) => out.extend([Text("throw("), part(k), Text(", "), part(v), Text(")")]),
        Form::Callcc(a) => out.extend([Text("callcc("), part(a), Text(")")]),
        Form::Raise(a) => out.extend([Text("raise("), part(a), Text(")")]),
        Form::Print(a) => out.extend([Text("print("), part(a), Text(")")]),
        Form::Return(a) => out.extend([Text("return("), part(a), Text(")")]),
        Form::Yield(a) => out.extend([Text("yield("), part(a), Text(")")]),
    }
}

/// Adds the pieces of a [`Piece::Continuation`].
pub(super) fn expand_continuation<'a>(expr: &'a Expr, out: &mut Vec<Piece<'a>>) {
    match expr.form_ref() {
        Form::Fun(parameters, body) if Binds::of(body) != Binds::Anyhow => {
            function_head(parameters, out);
            out.extend([Gap, Part(body, Binds::LikeFun)]);
        }
        _ => expand(expr, out),
    }
}

fn operation<'a>(op: Op, a: &'a Expr, b: &'a Expr, out: &mut Vec<Piece<'a>>) {
    let (left, right) = match Binds::like(op) {
        Binds::LikeComparison => (Binds::LikeSum, Binds::LikeSum),
        Binds::LikeSum => (Binds::LikeSum, Binds::LikeProduct),
        _ => (Binds::LikeProduct, Binds::LikeCall),
    };
    out.extend([Part(a, left), Text(" "), Text(op.symbol()), Text(" "), Part(b, right)]);
}

fn function_head<'a>(parameters: &'a [Name], out: &mut Vec<Piece<'a>>) {
    match parameters {
        [x] => out.push(Piece::Name(x)),
        _ => list(parameters.iter().map(Piece::Name), out),
    }
    out.push(Text(" =>"));
}

fn list<'a>(items: impl Iterator<Item = Piece<'a>>, out: &mut Vec<Piece<'a>>) {
    out.push(Text("("));
    out.extend(items.flat_map(|item| [Text(", "), item]).skip(1));
    out.push(Text(")"));
}
