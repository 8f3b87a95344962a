//! A function's body, as Python. Code that reaches its end goes on to the later clauses below it.

use rules::{Arithmetic, FunctionId, RuleId};

use crate::languages::python::types::string;
use crate::languages::source::text::{commas, indent, tuple};
use crate::languages::source::{Arm, Code, Expr, Head, Names, comments, needed_by};

const SEVERAL_RULES: &str =
    "Several rules fit here. Put each but the last under an `if` with its test.";

#[derive(Clone, Copy)]
pub struct Printer<'a> {
    pub names: &'a Names<'a>,
    /// The continuation, if the function has one.
    pub k: Option<&'a str>,
}

impl Printer<'_> {
    pub fn code(self, code: &Code) -> String {
        match code {
            Code::Give(value) => match self.k {
                Some(k) => format!("return {k}({})\n", self.value(value)),
                None => format!("return {}\n", self.bare(value)),
            },
            Code::Error(error, shown) => {
                let shown = commas(shown.iter().map(|(name, _)| name));
                format!("raise {}({shown})\n", self.names.error(*error))
            }
            Code::NoRule => "raise NoRule()\n".into(),
            Code::Stubs(rules) => self.stubs(rules),
            Code::Noted(lines, code) => comment(lines) + &self.code(code),
            Code::Let { pattern, value, then } => self.assign(pattern, value) + &self.code(then),
            Code::Try { pattern, value, then, otherwise } if value.is_call() => {
                let tried = block("try", &self.assign(pattern, value));
                let (found, missing) = (self.code(then), self.code(otherwise));
                if missing.lines().count() == 1 && !otherwise.falls_through() {
                    tried + &block("except NoRule", &missing) + &found
                } else if then.falls_through() {
                    tried + &block("except NoRule", &missing) + &block("else", &found)
                } else {
                    tried + &block("except NoRule", "") + &block("else", &found) + &missing
                }
            }
            Code::Try { pattern, value, then, otherwise } => {
                let (map, key) = (self.operand(&value.parts()[0]), self.value(&value.parts()[1]));
                let found =
                    if pattern.is_any() { String::new() } else { self.assign(pattern, value) };
                self.choice(&format!("{key} in {map}"), &found, then, otherwise)
            }
            Code::If { test, then, otherwise } => {
                self.choice(&self.value(test), "", then, otherwise)
            }
            Code::Match(subject, arms) => self.matches(subject, arms),
            Code::Either(first, second) => self.code(first) + &self.code(second),
            Code::Next => String::new(),
        }
    }

    /// `then` comes after the lines `first`.
    fn choice(self, test: &str, first: &str, then: &Code, otherwise: &Code) -> String {
        let taken = block(&format!("if {test}"), &(first.to_owned() + &self.code(then)));
        match self.code(otherwise) {
            rest if then.falls_through() && !rest.is_empty() => taken + &block("else", &rest),
            rest => taken + &rest,
        }
    }

    fn matches(self, subject: &Expr, arms: &[Arm]) -> String {
        let arms = arms.iter().filter(|arm| !arm.pattern.is_any() || arm.body != Code::Next);
        let arms = arms.map(|arm| {
            let head = format!("case {}", self.bare(&arm.pattern));
            comment(arm.note) + &block(&head, &self.code(&arm.body))
        });
        block(&format!("match {}", self.bare(subject)), &arms.collect::<String>())
    }

    fn assign(self, pattern: &Expr, value: &Expr) -> String {
        match pattern.variables()[..] {
            [] => format!("{}\n", self.value(value)),
            _ => format!("{} = {}\n", self.bare(pattern), self.value(value)),
        }
    }

    fn stubs(self, rules: &[RuleId]) -> String {
        let definition = self.names.definition;
        let stub = |&rule: &RuleId| {
            comment(comments::rule(definition, rule)) + &super::stub(&definition[rule].label) + "\n"
        };
        match rules {
            [] => super::stub("") + "\n",
            [only] => stub(only),
            _ => comment([SEVERAL_RULES]) + &rules.iter().map(stub).collect::<String>(),
        }
    }

    /// Where a tuple needs no brackets.
    fn bare(self, value: &Expr) -> String {
        match value {
            Expr::Node(Head::Tuple, parts) => commas(parts.iter().map(|part| self.value(part))),
            _ => self.value(value),
        }
    }

    fn operand(self, value: &Expr) -> String {
        match value.head() {
            Some(Head::Extend(_)) => format!("({})", self.value(value)),
            _ => self.value(value),
        }
    }

    /// A pattern too.
    fn value(self, value: &Expr) -> String {
        let (head, parts) = match value {
            Expr::Variable(name) => return name.clone(),
            Expr::Node(head, parts) => (head, parts),
        };
        let (all, part) =
            (|| parts.iter().map(|it| self.value(it)), |at: usize| self.value(&parts[at]));
        let apply = |function: &str| format!("{function}({})", commas(all()));
        let infix = |operator: &str| format!("{} {operator} {}", part(0), part(1));
        match *head {
            Head::Any => "_".into(),
            Head::Bool(truth) => if truth { "True" } else { "False" }.into(),
            Head::Int(ref n) => n.clone(),
            Head::Name(ref name) => string(name),
            Head::Tuple => tuple(all()),
            Head::Make(id) => apply(self.names.constructor(id)),
            Head::Nil(_) => apply("Nil"),
            Head::Cons(_) => apply("Cons"),
            Head::EmptyMap(sort) => apply(self.names.sort(sort)),
            Head::Extend(_) => format!("{} | {{{}: {}}}", part(0), part(1), part(2)),
            Head::Lookup(_) => format!("{}[{}]", self.operand(&parts[0]), part(1)),
            Head::Fresh(_) => apply("fresh"),
            Head::Arithmetic(Arithmetic::Divide) => apply("quotient"),
            Head::Arithmetic(Arithmetic::Remainder) => apply("remainder"),
            Head::Arithmetic(operator) => infix(operator.symbol()),
            Head::Less => infix("<"),
            Head::LessOrEqual => infix("<="),
            Head::Equal(_) => infix("=="),
            Head::NotEqual(_) => infix("!="),
            Head::Not => format!("not {}", part(0)),
            Head::Substitute { .. } => format!("substitute({}, {}, {})", part(0), part(2), part(1)),
            Head::Call(id) => self.call(id, all().collect()),
        }
    }

    fn call(self, id: FunctionId, mut arguments: Vec<String>) -> String {
        let (names, name) = (self.names, self.names.function(id));
        let handed = needed_by(names.definition, id).into_iter();
        arguments.extend(handed.map(|it| names.function(it).to_owned()));
        match names.definition[id].continuation {
            true => format!("with_continuation({name}, {})", commas(arguments)),
            false => format!("{name}({})", commas(arguments)),
        }
    }
}

pub fn block(head: &str, body: &str) -> String {
    let is_empty = body.lines().all(|line| line.starts_with('#'));
    format!("{head}:\n{}", indent(&(body.to_owned() + if is_empty { "pass" } else { "" }), 4))
}

/// Tools take a comment that begins with a word and a colon, such as `type:`, for an order.
pub fn comment(lines: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let orders = ["type:", "mypy:", "noqa", "ruff:", "fmt:"];
    let line = |line: &str| match orders.iter().any(|it| line.trim_start().starts_with(it)) {
        true => format!("Rule: {line}"),
        false => line.to_owned(),
    };
    comments::marked("#", lines.into_iter().map(|it| line(it.as_ref())))
}
