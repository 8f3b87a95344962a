//! Arithmetic, tests and printing.

use kit::Int;
use kit::flow::Op;

use super::{Error, Machine, Value};

impl Machine<'_, '_> {
    pub(super) fn operate(&mut self, op: Op) -> Result<Value, Error> {
        use Value::{Bool, Num};
        let (a, b) = (&self.operands[0], &self.operands[1]);
        if let (Num(a), Num(b)) = (a, b) {
            let (a, b) = (bulk(a), bulk(b));
            self.steps += a + b + if matches!(op, Op::Mul | Op::Rem) { a * b / 8 } else { 0 };
        }
        Ok(match (op, a, b) {
            (Op::Add, Num(a), Num(b)) => Num(a + b),
            (Op::Sub, Num(a), Num(b)) => Num(a - b),
            (Op::Mul, Num(a), Num(b)) => Num(a * b),
            (Op::Rem, Num(a), Num(b)) if *b != 0 => Num(a % b),
            (Op::Lt, Num(a), Num(b)) => Bool(a < b),
            (Op::Eq, Num(a), Num(b)) => Bool(a == b),
            (Op::Eq, Bool(a), Bool(b)) => Bool(a == b),
            (Op::Eq, Num(_), Bool(_)) | (Op::Eq, Bool(_), Num(_)) => Bool(false),
            _ => {
                let operation = format!("{} {} {}", a.abridged(), op.symbol(), b.abridged());
                return Err(Error::InvalidOperation(operation));
            }
        })
    }

    pub(super) fn test(&mut self) -> Result<bool, Error> {
        match self.last_operand() {
            Value::Bool(truth) => Ok(truth),
            other => Err(Error::InvalidOperation(format!("the test is {}", other.abridged()))),
        }
    }

    pub(super) fn print(&mut self) -> Value {
        let value = self.last_operand();
        if let Value::Num(n) = &value {
            self.steps += 4 * bulk(n);
        }
        self.prints.push(value.to_string());
        value
    }
}

/// The extra steps that reading `n` once costs.
fn bulk(n: &Int) -> u64 {
    if n.to_i64().is_some() { 0 } else { n.digits() as u64 / 32 }
}
