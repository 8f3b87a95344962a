//! What an observer sees of a run.

use kit::flow::grader::abridged;
use kit::flow::{Expr, Form};

use super::{Node, Value};

/// A node that has its operands and is about to act.
pub struct Event<'a> {
    pub expr: &'a Expr,
    /// Whether the node around this one waits for its value.
    pub is_operand: bool,
    pub(super) operands: &'a [Value],
    pub(super) nodes: &'a [Node<'a>],
}

const MOST_ARGUMENTS: usize = 8;

impl Event<'_> {
    /// Whether the first operand is a continuation.
    pub fn is_on_a_continuation(&self) -> bool {
        matches!(self.operands.first(), Some(Value::Cont(_)))
    }

    /// How many frames wait in the continuation that is the first operand.
    pub fn waiting_frames(&self) -> usize {
        if let Some(Value::Cont(k)) = self.operands.first() { k.depth() } else { 0 }
    }

    /// A word for what is about to happen, and the node with values in place of its
    /// operands. `None` if the node only passes control on.
    pub fn action(&self) -> Option<(&'static str, String)> {
        let value = |index: usize| self.shown(&self.operands[index]);
        Some(match self.expr.form_ref() {
            Form::App(callee, _) | Form::Throw(callee, _) => {
                let rule = if self.is_on_a_continuation() { "Resume" } else { "Call" };
                let is_named = matches!(callee.form_ref(), Form::Id(_));
                let callee = if is_named { abridged(callee, 40) } else { value(0) };
                let mut arguments: Vec<_> =
                    (1..self.operands.len()).take(MOST_ARGUMENTS).map(value).collect();
                arguments
                    .extend((self.operands.len() > MOST_ARGUMENTS + 1).then(|| "…".to_owned()));
                (rule, format!("{callee}({})", arguments.join(", ")))
            }
            Form::Prim(op, ..) => ("Prim", format!("{} {} {}", value(0), op.symbol(), value(1))),
            Form::If(..) => ("If", format!("if ({})", value(0))),
            Form::While(..) => ("While", format!("while ({})", value(0))),
            Form::Val(x, ..) => ("Val", format!("val {} = {}", name(x), value(0))),
            Form::Var(x, ..) => ("Var", format!("var {} = {}", name(x), value(0))),
            Form::Assign(x, _) => ("Assign", format!("{} = {}", name(x), value(0))),
            Form::Vcc(k, _) => ("Vcc", format!("vcc {}", name(k))),
            Form::Callcc(_) => ("Callcc", format!("callcc({})", value(0))),
            Form::Print(_) => ("Print", format!("print({})", value(0))),
            Form::Raise(_) => ("Raise", format!("raise({})", value(0))),
            _ => return None,
        })
    }

    /// A function is shown by the start of its text.
    fn shown(&self, value: &Value) -> String {
        match value {
            Value::Closure(at, _) => format!("⟨{}⟩", abridged(self.nodes[*at as usize].expr, 32)),
            _ => value.abridged(),
        }
    }
}

fn name(x: &kit::Name) -> String {
    abridged(&x.into(), 40)
}
