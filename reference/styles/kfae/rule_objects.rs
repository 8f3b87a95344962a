//! A right answer as a table of rule objects, tried in turn. It has a module,
//! a trait and a test of its own.

use kit::kfae::*;

use self::rules::{Arithmetic, Call, Capture, Leaf, Split};

type Step = Result<(Cont, Stack), Error>;

trait Rule {
    /// The next state, if this rule is the one for `frame`.
    fn fire(&self, frame: &Frame, k: &Cont, s: &Stack) -> Option<Step>;
}

const TABLE: [&dyn Rule; 5] = [&Arithmetic, &Leaf, &Split, &Call, &Capture];

pub fn reduce(k: Cont, s: Stack) -> Step {
    let (frame, k) = k.pop();
    TABLE.iter().find_map(|rule| rule.fire(&frame, &k, &s)).expect("every frame has a rule")
}

mod rules {
    use super::*;

    pub struct Leaf;
    pub struct Split;
    pub struct Capture;
    pub struct Arithmetic;
    pub struct Call;

    impl Rule for Leaf {
        fn fire(&self, frame: &Frame, k: &Cont, s: &Stack) -> Option<Step> {
            let Frame::Eval(env, expr) = frame else { return None };
            let value = match expr.form() {
                Form::Num(n) => Ok(Value::Num(n)),
                Form::Fun(x, body) => Ok(Value::Closure(x, body, env.clone())),
                Form::Id(x) => env.lookup(&x).ok_or(Error::FreeIdentifier(x)),
                _ => return None,
            };
            Some(value.map(|value| (k.clone(), s.clone().push(value))))
        }
    }

    impl Rule for Split {
        fn fire(&self, frame: &Frame, k: &Cont, s: &Stack) -> Option<Step> {
            let Frame::Eval(env, expr) = frame else { return None };
            let (parts, last) = match expr.form() {
                Form::Add(a, b) => ([b, a], Frame::Add),
                Form::Mul(a, b) => ([b, a], Frame::Mul),
                Form::App(f, a) => ([a, f], Frame::App),
                _ => return None,
            };
            let frames = parts.into_iter().map(|part| Frame::Eval(env.clone(), part));
            Some(Ok((frames.fold(k.clone().push(last), Cont::push), s.clone())))
        }
    }

    impl Rule for Capture {
        fn fire(&self, frame: &Frame, k: &Cont, s: &Stack) -> Option<Step> {
            let Frame::Eval(env, expr) = frame else { return None };
            let Form::Vcc(x, body) = expr.form() else { return None };
            let env = env.clone().extend(x, Value::Cont(k.clone(), s.clone()));
            Some(Ok((k.clone().push(Frame::Eval(env, body)), s.clone())))
        }
    }

    impl Rule for Arithmetic {
        fn fire(&self, frame: &Frame, k: &Cont, s: &Stack) -> Option<Step> {
            let operator: fn(&Int, &Int) -> Int = match frame {
                Frame::Add => |a, b| a + b,
                Frame::Mul => |a, b| a * b,
                _ => return None,
            };
            let mut values = s.iter();
            let (Value::Num(b), Value::Num(a)) = (values.next()?, values.next()?) else {
                return Some(Err(Error::InvalidOperation));
            };
            Some(Ok((k.clone(), s.clone().pop().1.pop().1.push(Value::Num(operator(a, b))))))
        }
    }

    impl Rule for Call {
        fn fire(&self, frame: &Frame, k: &Cont, s: &Stack) -> Option<Step> {
            let (argument, s) = (*frame == Frame::App).then(|| s.clone().pop())?;
            Some(match s.pop() {
                (Value::Num(_), _) => Err(Error::NotAFunction),
                (Value::Cont(k, s), _) => Ok((k, s.push(argument))),
                (Value::Closure(x, body, env), s) => {
                    Ok((k.clone().push(Frame::Eval(env.extend(x, argument), body)), s))
                }
            })
        }
    }
}

#[test]
fn a_number_is_pushed() {
    let k = Cont::empty().push(Frame::Eval(Env::empty(), "1".parse().unwrap()));
    assert_eq!(reduce(k, Stack::empty()).unwrap().1.len(), 1);
}
