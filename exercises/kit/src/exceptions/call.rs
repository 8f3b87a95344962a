//! How the trampoline runs `eval`.

use std::cell::RefCell;
use std::thread::LocalKey;

use super::{Answer, Cont, Expr, REQUESTS, Value};
use crate::bounce::{self, Handle, Language, Part, Port, Ports, Requests};
use crate::flow::Form;
use crate::flow::grader::{read_exprs, write_exprs};
use crate::wire::{Reader, Writer};

type Eval = fn(Expr, Cont, Cont) -> Answer;

/// The worker's `main`.
pub fn serve(eval: Eval) {
    bounce::serve::<Exceptions>(eval);
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Exceptions;

impl Language for Exceptions {
    type Call = Expr;
    type Value = Value;
    type Functions = Eval;

    #[inline]
    fn requests() -> &'static LocalKey<RefCell<Requests<Exceptions>>> {
        &REQUESTS
    }

    #[inline]
    fn enter(eval: Eval, e: Expr, own: Ports<Handle>) -> Answer {
        eval(e, Cont(own.h), Cont(own.k))
    }

    #[inline]
    fn passes_on(e: &Expr, earlier: u32, port: Port) -> Option<Port> {
        match (e.flow().form_ref(), earlier, port) {
            (Form::Raise(_), ..) => Some(Port::H),
            (Form::Try(..), 0, Port::H) => None,
            (_, _, Port::H) | (Form::Try(..), ..) => Some(port),
            (Form::If(..) | Form::Val(..), 1, _) | (Form::App(..), 2, _) => Some(port),
            _ => None,
        }
    }

    fn result(_: &Expr, value: &Value) -> String {
        match value {
            Value::Num(n) => n.to_string(),
            Value::Bool(truth) => truth.to_string(),
            Value::Fun(..) | Value::Rec(..) => "<function>".to_owned(),
        }
    }
}

impl Part for Expr {
    fn write(&self, out: &mut Writer) {
        write_exprs(&[self.flow()], out);
    }

    fn read(input: &mut Reader) -> Option<Expr> {
        let [flow] = read_exprs(input)?.try_into().ok()?;
        Expr::from_flow(&flow)
    }
}

impl Part for Value {
    fn write(&self, out: &mut Writer) {
        self.to_expr().write(out);
    }

    fn read(input: &mut Reader) -> Option<Value> {
        Value::from_expr(&Expr::read(input)?)
    }
}
