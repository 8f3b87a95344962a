//! A function's body, as Scala.

use rules::{ConstructorId, ErrorId, RuleId, SortId, SortKind};

use crate::languages::scala::names::literal;
use crate::languages::source::text::{are_short, commas, indent, tuple, variant};
use crate::languages::source::{Code, Expr, Head, Names, Scope, comments};

#[derive(Clone, Copy)]
pub struct Printer<'a> {
    pub names: &'a Names<'a>,
    /// The sorts whose constructors need no prefix.
    pub imported: &'a [SortId],
    /// What goes before a function's name.
    pub receiver: &'a str,
    /// The continuation, if the function has one.
    pub k: Option<&'a str>,
}

/// The local functions that stand for later clauses.
#[derive(Clone)]
struct Later {
    innermost: String,
    scope: Scope,
}

impl Printer<'_> {
    /// `head = body`
    pub fn define(self, head: &str, body: &Code, scope: Scope) -> String {
        let later = Later { innermost: String::new(), scope };
        after(&format!("{head} ="), &self.code(&body.clone().nested(), &later))
    }

    fn code(self, code: &Code, later: &Later) -> String {
        let inner = |code: &Code| self.code(code, later);
        match code {
            Code::Give(value) => match self.k {
                Some(k) => format!("{k}({})", self.value(value)),
                None => self.value(value),
            },
            Code::Error(error, shown) => self.error(*error, shown),
            Code::NoRule => "noRule()".into(),
            Code::Stubs(rules) => self.stubs(rules),
            Code::Noted(lines, code) => comments::marked("//", lines) + &inner(code),
            Code::Let { pattern, value, then } => {
                format!("val {} = {}\n{}", self.value(pattern), self.value(value), inner(then))
            }
            Code::Try { pattern, value, then, otherwise } => {
                let found = arm(&format!("Some({})", self.value(pattern)), &inner(then));
                let text = self.value(value);
                let subject = if value.is_call() { format!("applies({text})") } else { text };
                matches(&subject, found + &arm("None", &inner(otherwise)))
            }
            Code::If { test, then, otherwise } => {
                choice(&self.value(test), &inner(then), &inner(otherwise))
            }
            Code::Match(subject, arms) => {
                let arms = arms.iter().map(|it| {
                    comments::marked("//", it.note)
                        + &arm(&self.value(&it.pattern), &inner(&it.body))
                });
                matches(&self.operand(subject), arms.collect())
            }
            Code::Either(first, second) => {
                let mut scope = later.scope.clone();
                let innermost = code.unused_name("otherwise", &mut scope);
                let rest = Later { innermost: later.innermost.clone(), scope: scope.clone() };
                let second = after(&format!("def {innermost}() ="), &self.code(second, &rest));
                second + &self.code(first, &Later { innermost, scope })
            }
            Code::Next => format!("{}()", later.innermost),
        }
    }

    fn error(self, error: ErrorId, shown: &[(String, SortId)]) -> String {
        let show = |(name, sort): &(String, SortId)| match self.names.syntax[*sort].kind {
            SortKind::Constructors(_) => format!("{name}.str"),
            _ => name.clone(),
        };
        match (self.names.words(error), shown) {
            (words, []) => format!("error({})", literal(words)),
            (words, _) => {
                let shown = shown.iter().map(show).collect::<Vec<_>>().join(" + \", \" + ");
                format!("error({} + {shown})", literal(&format!("{words}: ")))
            }
        }
    }

    fn stubs(self, rules: &[RuleId]) -> String {
        let definition = self.names.definition;
        let stub = |&rule: &RuleId| {
            let mut lines = comments::rule(definition, rule);
            lines[0].insert_str(0, &super::label(&definition[rule].label));
            comments::marked("//", lines) + "???"
        };
        let mut stubs = rules.iter().rev().map(stub);
        let last = stubs.next().unwrap_or("???".into());
        let several = comments::marked("//", (rules.len() > 1).then_some(comments::SEVERAL_RULES));
        several + &stubs.fold(last, |later, stub| choice("???", &stub, &later))
    }

    pub fn constructor(self, id: ConstructorId) -> String {
        let (sort, name) = (self.names.syntax[id].sort, self.names.constructor(id));
        match self.imported.contains(&sort) {
            true => name.to_owned(),
            false => format!("{}.{name}", self.names.sort(sort)),
        }
    }

    fn operand(self, value: &Expr) -> String {
        match value.head() {
            Some(Head::Cons(_)) => format!("({})", self.value(value)),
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
            (parts.iter().map(|it| self.value(it)), |at: usize| self.value(&parts[at]));
        let first = || self.operand(&parts[0]);
        let infix = |operator: &str| format!("{} {operator} {}", first(), part(1));
        match *head {
            Head::Any => "_".into(),
            Head::Bool(truth) => truth.to_string(),
            Head::Int(ref n) if n.parse::<i32>().is_ok() => format!("BigInt({n})"),
            Head::Int(ref n) => format!("BigInt(\"{n}\")"),
            Head::Name(ref name) => literal(name),
            Head::Tuple => tuple(all),
            Head::Make(id) => variant(&self.constructor(id), all),
            Head::Nil(_) => "Nil".into(),
            Head::Cons(_) => infix("::"),
            Head::EmptyMap(sort) => format!("(Map.empty: {})", self.names.sort(sort)),
            Head::Extend(_) => format!("{}.updated({}, {})", first(), part(1), part(2)),
            Head::Lookup(_) => format!("{}.get({})", first(), part(1)),
            Head::Fresh(_) => format!("{}.fresh", first()),
            Head::Arithmetic(operator) => infix(operator.symbol()),
            Head::Less => infix("<"),
            Head::LessOrEqual => infix("<="),
            Head::Equal(_) => infix("=="),
            Head::NotEqual(_) => infix("!="),
            Head::Not => format!("!{}", first()),
            Head::Substitute { .. } => format!("{}.substitute({}, {})", first(), part(2), part(1)),
            Head::Call(id) => {
                let k = self.names.definition[id].continuation.then(|| "output => output".into());
                format!("{}{}({})", self.receiver, self.names.function(id), commas(all.chain(k)))
            }
        }
    }
}

pub fn matches(subject: &str, arms: String) -> String {
    format!("{subject} match\n{}", indent(&arms, 2))
}

/// On the same line, if `body` is one line or one match.
pub fn after(head: &str, body: &str) -> String {
    let mut lines = body.lines();
    let is_match = lines.next().is_some_and(|first| first.ends_with(" match"));
    match !body.starts_with("//") && lines.all(|line| is_match && line.starts_with(' ')) {
        true => format!("{head} {}\n", body.trim_end()),
        false => format!("{head}\n{}", indent(body, 2)),
    }
}

fn arm(pattern: &str, body: &str) -> String {
    let (above, body) = comments::hoist(body, |line| line.starts_with("//")).unwrap_or(("", body));
    above.to_owned() + &after(&format!("case {pattern} =>"), body)
}

fn choice(test: &str, then: &str, otherwise: &str) -> String {
    match otherwise {
        _ if are_short(&[test, then, otherwise]) => {
            format!("if {test} then {then} else {otherwise}")
        }
        _ if otherwise.starts_with("if ") => {
            format!("if {test} then\n{}else {otherwise}", indent(then, 2))
        }
        _ => format!("if {test} then\n{}else\n{}", indent(then, 2), indent(otherwise, 2)),
    }
}
