//! While loops, stepped and evaluated without recursion.

use kit::imp::*;

pub fn reduce(mut c: Command, mut store: Store) -> Result<(Command, Store), Error> {
    let mut later = Vec::new();
    let mut next = loop {
        match c.form() {
            CommandForm::Seq(first, second) => {
                if first.form() == CommandForm::Skip {
                    break second;
                }
                later.push(second);
                c = first;
            }
            CommandForm::Assign(x, a) => {
                store = store.clone().extend(x, evaluate(store, a)?);
                break Command::skip();
            }
            CommandForm::If(b, yes, no) => {
                let holds = decide(store.clone(), b, evaluate)? == Test::true_();
                break if holds { yes } else { no };
            }
            CommandForm::While(b, body) => {
                break Command::if_(b, Command::seq(body, c), Command::skip());
            }
            CommandForm::Skip => return Err(Error::NoRule),
        }
    };
    while let Some(second) = later.pop() {
        next = Command::seq(next, second);
    }
    Ok((next, store))
}

enum Task {
    Evaluate(Arith),
    Combine(fn(Int, Int) -> Int),
}

pub fn evaluate(store: Store, a: Arith) -> Result<Int, Error> {
    let mut tasks = vec![Task::Evaluate(a)];
    let mut numbers = Vec::new();
    while let Some(task) = tasks.pop() {
        let mut plan = |operator, left, right| {
            tasks.extend([Task::Combine(operator), Task::Evaluate(right), Task::Evaluate(left)]);
        };
        match task {
            Task::Evaluate(a) => match a.form() {
                ArithForm::Num(n) => numbers.push(n),
                ArithForm::Var(x) => numbers.push(store.lookup(&x).ok_or(Error::Unset(x))?),
                ArithForm::Add(left, right) => plan(|a, b| a + b, left, right),
                ArithForm::Sub(left, right) => plan(|a, b| a - b, left, right),
                ArithForm::Mul(left, right) => plan(|a, b| a * b, left, right),
            },
            Task::Combine(operator) => {
                let right = numbers.pop().unwrap();
                let left = numbers.pop().unwrap();
                numbers.push(operator(left, right));
            }
        }
    }
    Ok(numbers.pop().unwrap())
}
