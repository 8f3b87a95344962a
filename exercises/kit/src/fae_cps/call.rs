//! How the trampoline runs `interp_cps`.

use std::cell::RefCell;
use std::str::FromStr;
use std::thread::LocalKey;

use super::syntax::{narrow, widen};
use super::{Answer, Cont, Env, Expr, REQUESTS, Value};
use crate::bounce::{self, Handle, Language, Part, Port, Ports, Requests};
use crate::digest::{Digest, Digested};
use crate::kfae::grader::State;
use crate::wire::{Reader, Writer};
use crate::{ParseError, kfae};

type InterpCps = fn(Expr, Env, Cont) -> Answer;

/// The worker's `main`.
pub fn serve(interp_cps: InterpCps) {
    bounce::serve::<Fae>(interp_cps);
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Fae;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Call {
    pub expr: kfae::Expr,
    pub env: kfae::Env,
}

impl Language for Fae {
    type Call = Call;
    type Value = Value;
    type Functions = InterpCps;

    #[inline]
    fn requests() -> &'static LocalKey<RefCell<Requests<Fae>>> {
        &REQUESTS
    }

    #[inline]
    fn enter(interp_cps: InterpCps, call: Call, own: Ports<Handle>) -> Answer {
        interp_cps(Expr(call.expr), Env(call.env), Cont(own.k))
    }

    #[inline]
    fn passes_on(call: &Call, earlier: u32, port: Port) -> Option<Port> {
        let is_body = earlier == 2 && matches!(call.expr.form_ref(), kfae::Form::App(..));
        (port == Port::H || is_body).then_some(port)
    }

    fn result(_: &Call, value: &Value) -> String {
        match value {
            Value::Num(n) => n.to_string(),
            Value::Closure(..) => "<function>".to_owned(),
        }
    }
}

/// The call that runs a program.
impl FromStr for Call {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Call, ParseError> {
        Ok(Call { expr: kfae::parse(text, kfae::Vcc::Refused)?, env: kfae::Env::empty() })
    }
}

impl Digested for Call {
    #[inline]
    fn digest(&self) -> Digest {
        self.env.digest().then(&self.expr)
    }
}

/// It travels as the machine's `⟨(σ ⊢ e) :: □ ‖ ■⟩`.
impl Part for Call {
    fn write(&self, out: &mut Writer) {
        let k = kfae::Cont::empty().push(kfae::Frame::Eval(self.env.clone(), self.expr.clone()));
        out.bytes(&State { k, s: kfae::Stack::empty() }.encode());
    }

    fn read(input: &mut Reader) -> Option<Call> {
        match State::decode(input.bytes()?)?.k.iter().next()?.clone() {
            kfae::Frame::Eval(env, expr) => Some(Call { expr, env }),
            _ => None,
        }
    }
}

/// It travels as the machine's `⟨□ ‖ v :: ■⟩`.
impl Part for Value {
    fn write(&self, out: &mut Writer) {
        let s = kfae::Stack::empty().push(widen(self.clone()));
        out.bytes(&State { k: kfae::Cont::empty(), s }.encode());
    }

    fn read(input: &mut Reader) -> Option<Value> {
        narrow(State::decode(input.bytes()?)?.s.iter().next()?.clone())
    }
}
