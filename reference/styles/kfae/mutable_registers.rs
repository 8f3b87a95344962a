//! A right answer in the style of an imperative language: an object with two
//! registers, early returns, and counters kept between calls.

use std::sync::atomic::{AtomicUsize, Ordering};

use kit::kfae::*;

static CALLS: AtomicUsize = AtomicUsize::new(0);

struct Machine {
    work: Cont,
    values: Stack,
}

impl Machine {
    fn schedule(&mut self, frame: Frame) {
        self.work = self.work.clone().push(frame);
    }

    fn put(&mut self, value: Value) {
        self.values = self.values.clone().push(value);
    }

    fn take(&mut self) -> Value {
        let top;
        (top, self.values) = self.values.clone().pop();
        top
    }

    fn evaluate(&mut self, env: Env, expr: Expr) -> Option<Error> {
        let mut parts = Vec::new();
        match expr.form() {
            Form::Num(n) => self.put(Value::Num(n)),
            Form::Fun(x, body) => self.put(Value::Closure(x, body, env.clone())),
            Form::Id(x) => {
                if env.lookup(&x).is_none() {
                    return Some(Error::FreeIdentifier(x));
                }
                self.put(env.lookup(&x).unwrap());
            }
            Form::Vcc(x, body) => {
                let saved = Value::Cont(self.work.clone(), self.values.clone());
                self.schedule(Frame::Eval(env.clone().extend(x, saved), body));
            }
            Form::Add(a, b) => {
                self.schedule(Frame::Add);
                parts = vec![a, b];
            }
            Form::Mul(a, b) => {
                self.schedule(Frame::Mul);
                parts = vec![a, b];
            }
            Form::App(a, b) => {
                self.schedule(Frame::App);
                parts = vec![a, b];
            }
        }
        while let Some(part) = parts.pop() {
            self.schedule(Frame::Eval(env.clone(), part));
        }
        None
    }

    fn execute(&mut self, frame: Frame) -> Option<Error> {
        if let Frame::Eval(env, expr) = frame {
            return self.evaluate(env, expr);
        }
        let top = self.take();
        let under = self.take();
        if frame != Frame::App {
            let (Value::Num(mut total), Value::Num(n)) = (under, top) else {
                return Some(Error::InvalidOperation);
            };
            if frame == Frame::Add {
                total += n;
            } else {
                total *= n;
            }
            self.put(Value::Num(total));
        } else if let Value::Closure(x, body, env) = under {
            self.schedule(Frame::Eval(env.extend(x, top), body));
        } else if let Value::Cont(work, values) = under {
            *self = Machine { work, values };
            self.put(top);
        } else {
            return Some(Error::NotAFunction);
        }
        None
    }
}

pub fn reduce(k: Cont, s: Stack) -> Result<(Cont, Stack), Error> {
    if CALLS.fetch_add(1, Ordering::Relaxed) < 5 {
        println!("k = {k}");
        dbg!(&s);
    }
    let (frame, work) = k.pop();
    let mut machine = Machine { work, values: s };
    if let Some(error) = machine.execute(frame) {
        return Err(error);
    }
    Ok((machine.work, machine.values))
}
