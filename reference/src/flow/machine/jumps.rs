//! The constructs that capture, drop or switch continuations.

use std::mem::replace;

use kit::flow::Form;

use super::Control::{Eval, Give};
use super::{Cont, Env, Error, Frame, Machine, Next, Value};

pub(super) enum Generator {
    /// With the index of its body.
    NotStarted(u32, Env),
    Running {
        caller: Cont,
    },
    Suspended(Cont),
    Ended,
}

impl Machine<'_, '_> {
    pub(super) fn jump(&mut self, at: u32, env: Env) -> Next {
        let node = &self.nodes[at as usize];
        match node.form {
            Form::Vcc(..) => Ok(Eval(node.first, env.bind(Value::Cont(self.k.clone())))),
            Form::Callcc(_) => {
                self.operands.push(Value::Cont(self.k.clone()));
                self.call()
            }
            Form::Throw(..) => match &self.operands[0] {
                Value::Cont(_) => self.call(),
                other => Err(Error::NotAContinuation(other.abridged()).into()),
            },
            Form::Try(..) => {
                self.k.push(Frame::Handler(at, env.clone()));
                Ok(Eval(node.first, env))
            }
            Form::Raise(_) => self.raise(),
            Form::Return(_) => {
                self.drop_frames_to(|frame| matches!(frame, Frame::Function).then_some(()))
                    .ok_or(Error::MisplacedJump("return"))?;
                Ok(Give(self.last_operand()))
            }
            Form::Break => self.leave_loop_body("break").map(|_| Ok(Give(Value::Bool(false))))?,
            Form::Continue => self.leave_loop_body("continue"),
            Form::Gen(_) => {
                let itself = Value::Generator(self.generators.len() as u32);
                self.generators.push(Generator::NotStarted(node.first, env.bind(itself.clone())));
                Ok(Give(itself))
            }
            Form::Yield(_) => self.suspend_generator(node.level.map(|level| env.at(level))),
            _ => unreachable!("every other form is handled before"),
        }
    }

    /// Drops frames up to and including the first that is `wanted`.
    fn drop_frames_to<T>(&mut self, wanted: impl Fn(Frame) -> Option<T>) -> Option<T> {
        loop {
            let frame = self.k.pop()?;
            self.steps += 1;
            if let Frame::Operands(.., values) = &frame {
                self.steps += values.len() as u64 / 4;
            } else if let Some(found) = wanted(frame) {
                return Some(found);
            }
        }
    }

    fn leave_loop_body(&mut self, keyword: &'static str) -> Next {
        let test_again = |frame| match frame {
            Frame::Loop(at, env) => Some(Eval(at, env)),
            _ => None,
        };
        Ok(self.drop_frames_to(test_again).ok_or(Error::MisplacedJump(keyword))?)
    }

    fn raise(&mut self) -> Next {
        let exception = self.last_operand();
        let handler = |frame| match frame {
            Frame::Handler(at, env) => Some((at, env)),
            _ => None,
        };
        loop {
            if let Some((at, env)) = self.drop_frames_to(handler) {
                return Ok(Eval(self.nodes[at as usize].first + 1, env.bind(exception)));
            }
            if !self.end_generator() {
                return Err(Error::UncaughtException(exception.abridged()).into());
            }
        }
    }

    pub(super) fn resume_generator(&mut self, index: u32) -> Next {
        let generator = &mut self.generators[index as usize];
        let (k, control) = match generator {
            Generator::NotStarted(body, env) => (Cont::EMPTY, Eval(*body, env.clone())),
            Generator::Suspended(k) => (k.clone(), Give(Value::Bool(false))),
            Generator::Running { .. } => return Err(Error::GeneratorIsRunning.into()),
            Generator::Ended => return Ok(Give(Value::Bool(false))),
        };
        *generator = Generator::Running { caller: replace(&mut self.k, k) };
        self.k.generator = Some(index);
        Ok(control)
    }

    fn suspend_generator(&mut self, written_in: Option<&Value>) -> Next {
        let is_running = |index| self.k.generator == Some(index);
        if matches!(written_in, Some(&Value::Generator(index)) if is_running(index))
            && self.switch_to_caller(Generator::Suspended(self.k.clone()))
        {
            return Ok(Give(self.last_operand()));
        }
        Err(Error::MisplacedJump("yield").into())
    }

    /// Whether there was a generator to end.
    pub(super) fn end_generator(&mut self) -> bool {
        self.switch_to_caller(Generator::Ended)
    }

    fn switch_to_caller(&mut self, state: Generator) -> bool {
        let Some(index) = self.k.generator else { return false };
        match replace(&mut self.generators[index as usize], state) {
            Generator::Running { caller } => self.k = caller,
            _ => return false,
        }
        true
    }
}
