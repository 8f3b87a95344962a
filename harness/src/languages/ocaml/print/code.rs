//! A function's body, as OCaml.

use rules::{Arithmetic, ErrorId, FunctionId, RuleId, SortId};

use crate::languages::ocaml::names::{Api, comment_text, string};
use crate::languages::source::text::{are_short, indent, tuple};
use crate::languages::source::{Code, Expr, Head, comments, needed_by};

#[derive(Clone, Copy)]
struct Printer<'a> {
    api: &'a Api<'a>,
    /// The continuation, if the function has one.
    k: Option<&'a str>,
    /// The local function that stands for later clauses. An inner one hides an outer one.
    later: &'a str,
}

/// `id` is the function whose parameters it has.
pub fn body(api: &Api, id: FunctionId, code: &Code) -> String {
    let mut parameters = api.names.parameters(id);
    let later = &code.unused_name("otherwise", &mut parameters.scope);
    Printer { api, k: parameters.k.as_deref(), later }.code(&code.clone().nested())
}

impl Printer<'_> {
    fn code(self, code: &Code) -> String {
        match code {
            Code::Give(value) => match self.k {
                Some(k) => format!("{k} {}", self.argument(value)),
                None => self.value(value),
            },
            Code::Error(error, shown) => self.error(*error, shown),
            Code::NoRule => "no_rule ()".into(),
            Code::Stubs(rules) => self.stubs(rules),
            Code::Noted(lines, code) => comment(lines) + &self.code(code),
            Code::Let { pattern, value, then } => {
                format!(
                    "let {} = {} in\n{}",
                    self.value(pattern),
                    self.value(value),
                    self.code(then)
                )
            }
            Code::Try { pattern, value, then, otherwise } => {
                let (found, missing) = match value.is_call() {
                    true => (self.value(pattern), "exception No_rule"),
                    false => (format!("Some {}", self.value(pattern)), "None"),
                };
                let arms = arm(&found, &self.code(then)) + &arm(missing, &self.code(otherwise));
                format!("match {} with\n{arms}", self.value(value))
            }
            Code::If { test, then, otherwise } => {
                choice(&self.value(test), &self.code(then), &self.code(otherwise))
            }
            Code::Match(subject, arms) => {
                let arms = arms.iter().map(|it| {
                    comment(it.note) + &arm(&self.value(&it.pattern), &self.code(&it.body))
                });
                format!("match {} with\n{}", self.value(subject), arms.collect::<String>())
            }
            Code::Either(first, second) => {
                let second = indent(&self.code(second), 2);
                format!("let {} () =\n{second}in\n{}", self.later, self.code(first))
            }
            Code::Next => format!("{} ()", self.later),
        }
    }

    fn error(self, error: ErrorId, shown: &[(String, SortId)]) -> String {
        let show = |(name, sort): &(String, SortId)| match *sort {
            SortId::NAME => name.clone(),
            sort => format!("{} {name}", self.api.show(sort)),
        };
        match (self.api.names.words(error), shown) {
            (words, []) => format!("error {}", string(words)),
            (words, _) => {
                let shown = shown.iter().map(show).collect::<Vec<_>>().join(" ^ \", \" ^ ");
                format!("error ({} ^ {shown})", string(&format!("{words}: ")))
            }
        }
    }

    fn stubs(self, rules: &[RuleId]) -> String {
        let definition = self.api.names.definition;
        let todo = |rule: RuleId| super::stub(&definition[rule].label);
        let stub = |rule: RuleId| comment(comments::rule(definition, rule)) + &todo(rule);
        let Some((&last, earlier)) = rules.split_last() else { return super::stub("") };
        let test = |later: String, &rule: &RuleId| choice(&todo(rule), &stub(rule), &later);
        comment(earlier.first().map(|_| comments::SEVERAL_RULES))
            + &earlier.iter().rfold(stub(last), test)
    }

    fn argument(self, value: &Expr) -> String {
        match self.value(value) {
            text if text.contains(' ') && value.head() != Some(&Head::Tuple) => format!("({text})"),
            text => text,
        }
    }

    /// A pattern too.
    fn value(self, value: &Expr) -> String {
        let (head, parts) = match value {
            Expr::Variable(name) => return name.clone(),
            Expr::Node(head, parts) => (head, parts),
        };
        let (api, all) = (self.api, parts.iter().map(|it| self.value(it)));
        let apply = |function: &str, order: &[usize]| {
            let arguments = order.iter().map(|&at| format!(" {}", self.argument(&parts[at])));
            function.to_owned() + &arguments.collect::<String>()
        };
        let of_map = |sort: SortId, function: &str| format!("{}.{function}", api.map_module(sort));
        let infix = |operator: &str| match parts[0].head() {
            Some(Head::Cons(_)) => {
                format!("{} {operator} {}", self.argument(&parts[0]), self.value(&parts[1]))
            }
            _ => format!("{} {operator} {}", self.value(&parts[0]), self.value(&parts[1])),
        };
        match *head {
            Head::Any => "_".into(),
            Head::Bool(truth) => truth.to_string(),
            Head::Int(ref n) => match n.parse::<i16>() {
                Ok(0) => "Z.zero".into(),
                Ok(1) => "Z.one".into(),
                Ok(2..) => format!("Z.of_int {n}"),
                Ok(_) => format!("Z.of_int ({n})"),
                Err(_) => format!("Z.of_string \"{n}\""),
            },
            Head::Name(ref name) => string(name),
            Head::Tuple => tuple(all),
            Head::Make(id) => match parts.len() {
                0 => api.names.constructor(id).into(),
                1 => apply(api.names.constructor(id), &[0]),
                _ => format!("{} {}", api.names.constructor(id), tuple(all)),
            },
            Head::Nil(_) => "[]".into(),
            Head::Cons(_) => infix("::"),
            Head::EmptyMap(sort) => of_map(sort, "empty"),
            Head::Extend(sort) => apply(&of_map(sort, "add"), &[1, 2, 0]),
            Head::Lookup(sort) => apply(&of_map(sort, "find_opt"), &[1, 0]),
            Head::Fresh(sort) => apply(&of_map(sort, "fresh"), &[0]),
            Head::Arithmetic(operator) => apply(arithmetic(operator), &[0, 1]),
            Head::Less => apply("Z.lt", &[0, 1]),
            Head::LessOrEqual => apply("Z.leq", &[0, 1]),
            Head::Equal(sort) => {
                api.equal(sort).map_or_else(|| infix("="), |it| apply(it, &[0, 1]))
            }
            Head::NotEqual(sort) => match api.equal(sort) {
                Some(equal) => format!("not ({})", apply(equal, &[0, 1])),
                None => infix("<>"),
            },
            Head::Not => apply("not", &[0]),
            Head::Substitute { sort, variable } => {
                let function = api.substitutions(sort).iter().find(|(id, _)| *id == variable);
                apply(&function.expect("a kit has each substitution of its rules").1, &[0, 2, 1])
            }
            Head::Call(id) => {
                let handed = super::labels(api, needed_by(api.names.definition, id));
                let function = api.names.function(id).to_owned() + &handed;
                let call = apply(&function, &Vec::from_iter(0..parts.len()));
                match api.names.definition[id].continuation {
                    true => format!("with_continuation ({call})"),
                    false => call,
                }
            }
        }
    }
}

fn arithmetic(operator: Arithmetic) -> &'static str {
    match operator {
        Arithmetic::Add => "Z.add",
        Arithmetic::Subtract => "Z.sub",
        Arithmetic::Multiply => "Z.mul",
        Arithmetic::Divide => "Z.div",
        Arithmetic::Remainder => "Z.rem",
    }
}

fn comment(lines: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let line = |line: &str| {
        let words: Vec<_> = line.split("  ").map(comment_text).collect();
        format!("(* {} *)\n", words.join("  "))
    };
    lines.into_iter().map(|it| line(it.as_ref())).collect()
}

fn is_comment(line: &str) -> bool {
    line.starts_with("(*")
}

/// `body` on the lines below. A match in it must not take the arms or the `else` that follow.
fn below(body: &str, spaces: usize) -> String {
    let is_open = |line: &str| line.trim_start().starts_with("| ");
    match body.lines().any(is_open) {
        true => format!(" begin\n{}{:2$}end\n", indent(body, spaces), "", spaces - 2),
        false => format!("\n{}", indent(body, spaces)),
    }
}

fn arm(pattern: &str, body: &str) -> String {
    match comments::hoist(body, is_comment) {
        Some((above, last)) => format!("{above}| {pattern} -> {last}\n"),
        None => format!("| {pattern} ->{}", below(body, 4)),
    }
}

fn choice(test: &str, then: &str, otherwise: &str) -> String {
    match otherwise {
        _ if are_short(&[test, then, otherwise]) => {
            format!("if {test} then {then} else {otherwise}")
        }
        _ if otherwise.starts_with("if ") => {
            format!("if {test} then{}else {otherwise}", below(then, 2))
        }
        _ => format!("if {test} then{}else{}", below(then, 2), below(otherwise, 2)),
    }
}
