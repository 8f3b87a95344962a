//! A machine for all of Flow.
//!
//! It either evaluates a node in an environment or gives a value to the top frame
//! of its continuation. A node evaluates its operands left to right and then acts.
//! `return`, `break`, `continue` and `raise` drop frames until they reach the one
//! that they leave, and each generator has frames of its own.

mod event;
mod jumps;
mod operators;

use kit::flow::{Expr, Form};
use kit::limit::{self, Limit};

use super::code::{Node, resolve};
use super::heap::{Cont, Env, Frame, Value, held};
use super::{Budget, Error, Outcome, Run};
pub use event::Event;
use jumps::Generator;

/// Runs `program`, whose `size()` must be one that fits in memory.
pub fn run(program: &Expr, budget: Budget) -> Run {
    run_observed(program, budget, &mut |_| true)
}

/// The run stops, as if out of steps, when `observer` gives `false`.
pub fn run_observed(program: &Expr, budget: Budget, observer: Observer) -> Run {
    let nodes = resolve(program);
    let mut machine = Machine {
        nodes: &nodes,
        k: Cont::EMPTY,
        operands: Vec::new(),
        store: Vec::new(),
        generators: Vec::new(),
        prints: Vec::new(),
        steps: 0,
        depth: 0,
        most_steps: budget.steps,
        most_held: budget.room.saturating_add(held()),
        observer,
    };
    let outcome = limit::within(|| machine.finish()).unwrap_or_else(Outcome::TooLarge);
    let Machine { prints, steps, depth, .. } = machine;
    Run { outcome, prints, steps: steps.min(budget.steps), depth }
}

type Observer<'a> = &'a mut dyn FnMut(Event) -> bool;

struct Machine<'a, 'o> {
    nodes: &'a [Node<'a>],
    k: Cont,
    /// Those of the node that is being evaluated.
    operands: Vec<Value>,
    store: Vec<Value>,
    generators: Vec<Generator>,
    prints: Vec<String>,
    steps: u64,
    depth: usize,
    most_steps: u64,
    most_held: usize,
    observer: Observer<'o>,
}

enum Control {
    Eval(u32, Env),
    Give(Value),
}

type Next = Result<Control, Outcome>;

impl Machine<'_, '_> {
    fn finish(&mut self) -> Outcome {
        let mut control = Control::Eval(0, Env::EMPTY);
        loop {
            self.steps += 1;
            if self.steps > self.most_steps {
                return Outcome::OutOfSteps;
            }
            let kept = self.store.len() + self.generators.len() + self.prints.len();
            if held() + kept > self.most_held {
                return Outcome::TooLarge(Limit::Depth);
            }
            self.operands.clear();
            let next = match control {
                Control::Eval(at, env) => self.evaluate(at, env),
                Control::Give(value) => self.give(value),
            };
            match next {
                Ok(next) => control = next,
                Err(outcome) => return outcome,
            }
        }
    }

    fn give(&mut self, value: Value) -> Next {
        match self.k.pop() {
            Some(Frame::Operands(at, env, earlier)) => {
                self.steps += earlier.len() as u64 / 4;
                self.operands.extend(earlier);
                self.operands.push(value);
                self.evaluate(at, env)
            }
            Some(Frame::Loop(at, env)) => Ok(Control::Eval(at, env)),
            Some(Frame::Handler(..) | Frame::Function) => Ok(Control::Give(value)),
            None if self.end_generator() => Ok(Control::Give(Value::Bool(false))),
            None if self.k.generator.is_some() => Err(Error::MisplacedJump("gen").into()),
            None => Err(Outcome::Value(value.to_string())),
        }
    }

    /// Goes on with the operands that the node still lacks.
    fn evaluate(&mut self, at: u32, env: Env) -> Next {
        if let Some(value) = self.immediate(at, &env)? {
            return Ok(Control::Give(value));
        }
        let node = &self.nodes[at as usize];
        for operand in node.first + self.operands.len() as u32..node.first + node.operands {
            let Some(value) = self.immediate(operand, &env)? else {
                self.k.push(Frame::Operands(at, env.clone(), self.operands.drain(..).collect()));
                return Ok(Control::Eval(operand, env));
            };
            self.steps += 1;
            self.operands.push(value);
        }
        let event = Event {
            expr: node.expr,
            is_operand: node.is_operand,
            operands: &self.operands,
            nodes: self.nodes,
        };
        if (self.observer)(event) { self.act(at, env) } else { Err(Outcome::OutOfSteps) }
    }

    /// The value of a literal, a name or a function.
    #[inline]
    fn immediate(&self, at: u32, env: &Env) -> Result<Option<Value>, Error> {
        let node = &self.nodes[at as usize];
        Ok(Some(match node.form {
            Form::Num(n) => Value::Num(n.clone()),
            Form::Bool(truth) => Value::Bool(*truth),
            Form::Fun(..) | Form::Rec(..) => Value::Closure(at, env.clone()),
            Form::Id(_) => match binding(node, env)? {
                Value::Cell(place) => self.store[*place].clone(),
                value => value.clone(),
            },
            _ => return Ok(None),
        }))
    }

    fn act(&mut self, at: u32, env: Env) -> Next {
        use Control::{Eval, Give};
        let node = &self.nodes[at as usize];
        let first = node.first;
        Ok(match node.form {
            Form::App(..) => return self.call(),
            Form::Prim(op, ..) => Give(self.operate(*op)?),
            Form::If(..) => Eval(if self.test()? { first + 1 } else { first + 2 }, env),
            Form::Val(..) => Eval(first + 1, env.bind(self.last_operand())),
            Form::Seq(..) => Eval(first + 1, env),
            Form::Var(..) => {
                self.store.append(&mut self.operands);
                Eval(first + 1, env.bind(Value::Cell(self.store.len() - 1)))
            }
            Form::Assign(..) => Give(self.assign(node, &env)?),
            Form::While(..) if self.test()? => {
                self.k.push(Frame::Loop(at, env.clone()));
                Eval(first + 1, env)
            }
            Form::While(..) => Give(Value::Bool(false)),
            Form::Print(_) => Give(self.print()),
            _ => return self.jump(at, env),
        })
    }

    fn last_operand(&mut self) -> Value {
        self.operands.pop().expect("the node has an operand")
    }

    fn assign(&mut self, node: &Node, env: &Env) -> Result<Value, Error> {
        let Value::Cell(place) = binding(node, env)? else {
            return Err(Error::NotAssignable(used_name(node)));
        };
        self.store[*place] = self.last_operand();
        Ok(self.store[*place].clone())
    }

    /// Calls the first operand with the others.
    fn call(&mut self) -> Next {
        self.depth = self.depth.max(self.k.depth());
        let callee = self.operands.remove(0);
        let arguments = self.operands.len();
        let wants = |parameters| match parameters == arguments {
            true => Ok(()),
            false => Err(Error::WrongNumberOfArguments { parameters, arguments }),
        };
        let (at, env) = match callee {
            Value::Closure(at, env) => (at, env),
            Value::Cont(k) => {
                wants(1)?;
                self.k = k;
                return Ok(Control::Give(self.last_operand()));
            }
            Value::Generator(index) => {
                wants(0)?;
                return self.resume_generator(index);
            }
            _ => return Err(Error::NotAFunction(callee.abridged()).into()),
        };
        let function = &self.nodes[at as usize];
        let env = match function.form {
            Form::Rec(_, parameters, _) => {
                wants(parameters.len())?;
                env.clone().bind(Value::Closure(at, env))
            }
            Form::Fun(parameters, _) => wants(parameters.len()).map(|()| env)?,
            _ => unreachable!("a closure is made from a function"),
        };
        if function.can_return() {
            self.k.push(Frame::Function);
        }
        Ok(Control::Eval(function.first, self.operands.drain(..).fold(env, Env::bind)))
    }
}

fn binding<'e>(node: &Node, env: &'e Env) -> Result<&'e Value, Error> {
    node.level.map(|level| env.at(level)).ok_or_else(|| Error::FreeIdentifier(used_name(node)))
}

#[cold]
fn used_name(node: &Node) -> String {
    let name = node.form.used_name().expect("the node uses a name");
    format!("{:?}", Expr::from(Form::Id(name.clone())))
}
