//! A function's body, as Rust.

use rules::{FunctionId, RuleId, SortId};

use super::methods::substitutions;
use super::{Api, block, commas, indent, signatures, tuple};
use crate::languages::source::text::variant;
use crate::languages::source::{Arm, Code, Expr, Head, comments};

/// What the code of a file's clauses trips over in some files.
pub const ALLOW: &str = "#[allow(unused, irrefutable_let_patterns, clippy::all)]\n";

#[derive(Clone, Copy)]
struct Printer<'a> {
    api: &'a Api<'a>,
    /// Whether it gives a bare `bool`, and no `Result`.
    is_plain: bool,
    /// How many labelled blocks are open. Code follows each, so a result there needs `return`.
    blocks: usize,
}

pub fn function(api: &Api, id: FunctionId, code: &Code) -> String {
    Printer { api, is_plain: api.is_plain[id.0], blocks: 0 }.code(code)
}

pub fn done(api: &Api, code: &Code) -> String {
    Printer { api, is_plain: false, blocks: 0 }.code(code)
}

pub fn stub(rule: &str) -> String {
    format!("todo!({:?})", rule.replace('{', "{{").replace('}', "}}"))
}

impl Printer<'_> {
    fn code(self, code: &Code) -> String {
        let result = |text: String| if self.blocks > 0 { format!("return {text}") } else { text };
        let errors = &self.api.errors;
        match code {
            Code::Give(value) if self.is_plain => result(self.value(value)),
            Code::Give(value) => result(format!("Ok({})", self.value(value))),
            Code::Error(error, shown) => {
                let (name, held) = &errors.variants[error.0];
                let parts = shown.iter().take(held.len()).map(|(it, _)| format!("{it}.clone()"));
                result(format!("Err(Error::{})", variant(name, parts)))
            }
            Code::NoRule => match &errors.no_rule {
                Some(name) => result(format!("Err(Error::{name})")),
                None => "unreachable!(\"no rule applies\")".into(),
            },
            Code::Stubs(rules) => self.stubs(rules),
            Code::Noted(lines, code) => comments::marked("//", lines) + &self.code(code),
            Code::Let { pattern, value, then } => {
                format!(
                    "let {} = {};\n{}",
                    self.pattern(pattern),
                    self.value(value),
                    self.code(then)
                )
            }
            Code::Try { pattern, value: Expr::Node(Head::Call(id), inputs), then, otherwise } => {
                let no_rule = errors.no_rule.as_deref().unwrap_or_default();
                let arms = arm(&format!("Ok({})", self.pattern(pattern)), &self.code(then))
                    + &arm(&format!("Err(Error::{no_rule})"), &self.code(otherwise))
                    + &arm("Err(error)", &result("Err(error)".into()));
                block(&format!("match {}", self.call(*id, inputs)), &arms)
            }
            Code::Try { pattern, value, then, otherwise } => {
                let test = format!("let Some({}) = {}", self.pattern(pattern), self.value(value));
                choice(&test, &self.code(then), &self.code(otherwise))
            }
            Code::If { test, then, otherwise } => {
                choice(&self.value(test), &self.code(then), &self.code(otherwise))
            }
            Code::Match(subject, arms) => self.matches(subject, arms),
            Code::Either(first, second) => {
                let first = Printer { blocks: self.blocks + 1, ..self }.code(first);
                block(&format!("'tried{}:", self.blocks + 1), &first) + &self.code(second)
            }
            Code::Next => format!("break 'tried{}", self.blocks),
        }
    }

    fn matches(self, subject: &Expr, arms: &[Arm]) -> String {
        let has_stubs = |arm: &Arm| arm.body.has(&|code| matches!(code, Code::Stubs(_)));
        let opened = match (arms[0].pattern.head(), arms) {
            (Some(Head::Cons(_)), [only, Arm { body: Code::NoRule, pattern, .. }])
                if pattern.is_any() && self.api.errors.no_rule.is_none() =>
            {
                let parts = commas(only.pattern.parts().iter().map(|part| self.pattern(part)));
                let list = if has_stubs(only) { self.place(subject) } else { self.value(subject) };
                return format!("let ({parts}) = {list}.pop();\n{}", self.code(&only.body));
            }
            (Some(&Head::Make(id)), [.., last]) => match self.api.form_of(self.api.syntax[id].sort)
            {
                Some(_) => format!("{}.form()", self.place(subject)),
                // A student needs the whole again only for the rules under `_`.
                None if has_stubs(&arms[0]) && !(last.pattern.is_any() && has_stubs(last)) => {
                    self.place(subject)
                }
                None => self.value(subject),
            },
            _ => format!("{}.try_pop()", self.value(subject)),
        };
        let arms = arms.iter().map(|it| {
            comments::marked("//", it.note) + &arm(&self.pattern(&it.pattern), &self.code(&it.body))
        });
        block(&format!("match {opened}"), &arms.collect::<String>())
    }

    fn stubs(self, rules: &[RuleId]) -> String {
        let definition = self.api.definition;
        let todo = |rule: RuleId| stub(&definition[rule].label);
        let stub = |rule| comments::marked("//", comments::rule(definition, rule)) + &todo(rule);
        match *rules {
            [] => "todo!()".into(),
            [only] => stub(only),
            [ref earlier @ .., last] => {
                // A test is a stub too. Were it `false`, its rule's programs would reach a later rule.
                let test = |&rule: &RuleId| {
                    format!("if {} {{\n{}}} else ", todo(rule), indent(&stub(rule), 4))
                };
                let (tests, last) = (earlier.iter().map(test), indent(&stub(last), 4));
                format!("// {}\n{}{{\n{last}}}", comments::SEVERAL_RULES, String::from_iter(tests))
            }
        }
    }

    fn pattern(self, pattern: &Expr) -> String {
        let parts = pattern.parts().iter().map(|part| self.pattern(part));
        match pattern {
            Expr::Variable(name) => name.clone(),
            Expr::Node(Head::Tuple, _) => tuple(parts),
            Expr::Node(Head::Make(id), _) => self.api.case(*id, parts),
            Expr::Node(Head::Cons(_), _) => format!("Some({})", tuple(parts)),
            Expr::Node(Head::Nil(_), _) => "None".into(),
            Expr::Node(..) => "_".into(),
        }
    }

    /// Without a copy, where it is only looked at.
    fn place(self, value: &Expr) -> String {
        if let Expr::Variable(name) = value { name.clone() } else { self.value(value) }
    }

    fn value(self, value: &Expr) -> String {
        let Expr::Node(head, parts) = value else { return self.place(value) + ".clone()" };
        let (api, all) = (self.api, parts.iter().map(|part| self.value(part)));
        let (own, seen) = (|at: usize| self.value(&parts[at]), |at: usize| self.place(&parts[at]));
        match *head {
            Head::Any => "_".into(),
            Head::Bool(truth) => truth.to_string(),
            Head::Int(ref n) if n.parse::<i64>().is_ok() => format!("Int::from({n})"),
            Head::Int(ref n) => format!("\"{n}\".parse::<Int>().unwrap()"),
            Head::Name(ref name) => format!("Name::from({name:?})"),
            Head::Tuple => tuple(all),
            Head::Make(id) => match api.syntax[id].sort {
                sort if api.form_of(sort).is_none() => api.case(id, all),
                sort => {
                    format!("{}::{}({})", api.sort(sort), api.makers[id.0 as usize], commas(all))
                }
            },
            Head::Nil(sort) | Head::EmptyMap(sort) => format!("{}::empty()", api.sort(sort)),
            Head::Cons(_) => format!("{}.push({})", own(1), own(0)),
            Head::Extend(_) => format!("{}.extend({}, {})", own(0), own(1), own(2)),
            Head::Lookup(_) => format!("{}.lookup(&{})", seen(0), seen(1)),
            Head::Fresh(_) => format!("{}.fresh()", seen(0)),
            Head::Arithmetic(operator) => format!("{} {} {}", own(0), operator.symbol(), own(1)),
            Head::Less => format!("{} < {}", seen(0), seen(1)),
            Head::LessOrEqual => format!("{} <= {}", seen(0), seen(1)),
            Head::Equal(_) => format!("{} == {}", seen(0), seen(1)),
            Head::NotEqual(_) => format!("{} != {}", seen(0), seen(1)),
            Head::Not => format!("!{}", own(0)),
            Head::Substitute { sort, variable } => {
                format!("{}.{}(&{}, {})", seen(0), method(api, sort, variable), seen(2), own(1))
            }
            Head::Call(id) => self.call(id, parts) + if api.is_plain[id.0] { "" } else { "?" },
        }
    }

    fn call(self, id: FunctionId, arguments: &[Expr]) -> String {
        signatures::call(self.api, id, arguments.iter().map(|it| self.value(it)))
    }
}

fn method(api: &Api, sort: SortId, variable: rules::ConstructorId) -> String {
    let mut methods = substitutions(api, sort).into_iter();
    methods.find(|(id, _)| *id == variable).expect("a kit has each substitution of its rules").1
}

fn choice(test: &str, then: &str, otherwise: &str) -> String {
    format!("if {test} {{\n{}}} else {{\n{}}}", indent(then, 4), indent(otherwise, 4))
}

fn arm(pattern: &str, body: &str) -> String {
    match comments::hoist(body, |line| line.starts_with("//")) {
        Some((above, last)) => format!("{above}{pattern} => {last},\n"),
        None if body.starts_with("match ") => format!("{pattern} => {},\n", body.trim_end()),
        None => block(&format!("{pattern} =>"), body),
    }
}
