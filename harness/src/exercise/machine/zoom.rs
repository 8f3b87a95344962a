//! Goes down into two states to the part in which they differ.

use kit::kfae::grader::{Notation, State};
use kit::kfae::{Cont, Env, Expr, Form, Frame, Int, Stack, Value};

use crate::report::{Contrast, Zoom};

/// An entry nearer the top than this is in view in the printed state.
const IN_VIEW: usize = 4;
const ENTRIES_SHOWN: usize = 3;
const PATH_SHOWN: usize = 8;

#[derive(Clone, PartialEq)]
enum Part {
    Cont(Cont),
    Stack(Stack),
    Frame(Frame),
    Value(Value),
    Env(Env),
    Expr(Expr),
    /// Shown as it is.
    Text(String),
}

/// `None` if the printed states show the difference well enough.
pub fn zoom(expected: &State, yours: &State, notation: &mut Notation) -> Option<Zoom> {
    let mut descent = Descent { notation, path: Vec::new(), is_hidden: false };
    let mut pair = descent.halves((&expected.k, &expected.s), (&yours.k, &yours.s), "the");
    while let Some(inner) = descent.enter(&pair) {
        pair = inner;
    }
    let Descent { mut path, is_hidden, notation } = descent;
    if path.len() > PATH_SHOWN {
        path.splice(PATH_SHOWN / 2..path.len() - PATH_SHOWN / 2, ["…".to_owned()]);
    }
    is_hidden.then(|| {
        let contrast =
            Contrast { expected: print(&pair.0, notation), yours: print(&pair.1, notation) };
        Zoom { path, contrast }
    })
}

fn print(part: &Part, notation: &mut Notation) -> String {
    match part {
        Part::Cont(k) => notation.cont(k),
        Part::Stack(s) => notation.stack(s),
        Part::Frame(frame) => notation.frame(frame),
        Part::Value(value) => notation.value(value),
        Part::Env(env) => notation.env(env),
        Part::Expr(expr) => notation.expr(expr),
        Part::Text(text) => text.clone(),
    }
}

type Pair = (Part, Part);

struct Descent<'a> {
    notation: &'a mut Notation,
    path: Vec<String>,
    /// Whether the way has led behind a name or an elision.
    is_hidden: bool,
}

impl Descent<'_> {
    fn enter(&mut self, pair: &Pair) -> Option<Pair> {
        use Part::{Frame as F, Value as V};
        match pair {
            (Part::Cont(a), Part::Cont(b)) => {
                let entries = |k: &Cont| k.iter().cloned().map(F).collect();
                self.entries("frame", entries(a), entries(b), "□")
            }
            (Part::Stack(a), Part::Stack(b)) => {
                let entries = |s: &Stack| s.iter().cloned().map(V).collect();
                self.entries("value", entries(a), entries(b), "■")
            }
            (F(Frame::Eval(env_a, a)), F(Frame::Eval(env_b, b))) => {
                self.scoped((env_a, a), (env_b, b))
            }
            (V(Value::Closure(x, a, env_a)), V(Value::Closure(y, b, env_b))) if x == y => {
                self.scoped((env_a, a), (env_b, b))
            }
            (V(Value::Cont(k_a, s_a)), V(Value::Cont(k_b, s_b))) => {
                self.is_hidden = true;
                Some(self.halves((k_a, s_a), (k_b, s_b), "its saved"))
            }
            (V(Value::Num(a)), V(Value::Num(b))) => self.digits(a, b),
            (Part::Env(a), Part::Env(b)) => self.binding(a, b),
            (Part::Expr(a), Part::Expr(b)) => self.subterm(a, b),
            _ => None,
        }
    }

    fn halves(&mut self, a: (&Cont, &Stack), b: (&Cont, &Stack), whose: &str) -> Pair {
        if a.0 != b.0 {
            self.path.push(format!("{whose} continuation"));
            (Part::Cont(a.0.clone()), Part::Cont(b.0.clone()))
        } else {
            self.path.push(format!("{whose} stack"));
            (Part::Stack(a.1.clone()), Part::Stack(b.1.clone()))
        }
    }

    fn entries(&mut self, noun: &str, a: Vec<Part>, b: Vec<Part>, bottom: &str) -> Option<Pair> {
        let index = a.iter().zip(&b).take_while(|(a, b)| a == b).count();
        self.is_hidden |= index >= IN_VIEW;
        if a.len() == b.len() {
            let pair = a.get(index).cloned().zip(b.get(index).cloned())?;
            self.path.push(format!("{noun} {}", index + 1));
            return Some(pair);
        }
        if index < IN_VIEW {
            return None;
        }
        self.path.push(format!("from {noun} {} on", index + 1));
        let mut rest = |entries: &[Part]| {
            let shown = entries[index..].iter().take(ENTRIES_SHOWN);
            let text: String = shown.map(|entry| print(entry, self.notation) + " :: ").collect();
            Part::Text(match entries.len().saturating_sub(index + ENTRIES_SHOWN) {
                0 => text + bottom,
                more => format!("{text}… {more} more :: {bottom}"),
            })
        };
        Some((rest(&a), rest(&b)))
    }

    fn scoped(&mut self, (env_a, a): (&Env, &Expr), (env_b, b): (&Env, &Expr)) -> Option<Pair> {
        if a != b {
            self.path.push("its expression".to_owned());
            return Some((Part::Expr(a.clone()), Part::Expr(b.clone())));
        }
        self.is_hidden = true;
        self.path.push("its environment".to_owned());
        Some((Part::Env(env_a.clone()), Part::Env(env_b.clone())))
    }

    fn binding(&mut self, a: &Env, b: &Env) -> Option<Pair> {
        let names = a.iter().chain(b.iter()).map(|(name, _)| name);
        let name = names.filter(|name| a.lookup(name) != b.lookup(name)).min()?;
        self.path.push(format!("`{name}`"));
        let bound =
            |env: &Env| env.lookup(name).map_or(Part::Text("not bound".into()), Part::Value);
        Some((bound(a), bound(b)))
    }

    /// Goes on only while the two expressions print alike.
    fn subterm(&mut self, a: &Expr, b: &Expr) -> Option<Pair> {
        if self.notation.expr(a) != self.notation.expr(b) {
            return None;
        }
        self.is_hidden = true;
        let (a, b) = match (a.form(), b.form()) {
            (Form::Num(a), Form::Num(b)) => return self.digits(&a, &b),
            (Form::Add(a, c), Form::Add(b, d))
            | (Form::Mul(a, c), Form::Mul(b, d))
            | (Form::App(a, c), Form::App(b, d)) => {
                if a == b {
                    (c, d)
                } else {
                    (a, b)
                }
            }
            (Form::Fun(_, a), Form::Fun(_, b)) | (Form::Vcc(_, a), Form::Vcc(_, b)) => (a, b),
            _ => return None,
        };
        Some((Part::Expr(a), Part::Expr(b)))
    }

    fn digits(&mut self, a: &Int, b: &Int) -> Option<Pair> {
        if a.abridged() != b.abridged() {
            return None;
        }
        let (a, b) = (a.to_string(), b.to_string());
        let index = a.bytes().zip(b.bytes()).position(|(a, b)| a != b)?;
        self.is_hidden = true;
        self.path.push(format!("from digit {} on", index + 1));
        Some((
            Part::Text(format!("{:.20}…", &a[index..])),
            Part::Text(format!("{:.20}…", &b[index..])),
        ))
    }
}
