//! A function's body, in no language. Each language has a printer for it.

use rules::{Arithmetic, ConstructorId, ErrorId, FunctionId, RuleId, SortId};

use super::Scope;

#[derive(Clone, PartialEq)]
pub enum Code {
    /// Returns the outputs, or whether a test holds.
    Give(Expr),
    /// With the variables that it shows.
    Error(ErrorId, Vec<(String, SortId)>),
    NoRule,
    /// The student is to write these rules here, and to tell them apart if there are several.
    Stubs(Vec<RuleId>),
    /// Under the lines of a comment.
    Noted(Vec<String>, Box<Code>),
    /// The pattern has only variables.
    Let {
        pattern: Expr,
        value: Expr,
        then: Box<Code>,
    },
    /// The same, for a look-up that may find nothing or a call to which no rule may apply.
    Try {
        pattern: Expr,
        value: Expr,
        then: Box<Code>,
        otherwise: Box<Code>,
    },
    If {
        test: Expr,
        then: Box<Code>,
        otherwise: Box<Code>,
    },
    /// The arms cover every term.
    Match(Expr, Vec<Arm>),
    /// Runs the first, which goes on to the second wherever it has [`Code::Next`].
    Either(Box<Code>, Box<Code>),
    Next,
}

#[derive(Clone, PartialEq)]
pub struct Arm {
    pub note: Option<&'static str>,
    pub pattern: Expr,
    pub body: Code,
}

/// An expression or a pattern, whose variables are `V`s.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Expr<V = String> {
    Variable(V),
    Node(Head, Vec<Expr<V>>),
}

/// Each comment gives the parts.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Head {
    /// The pattern `_`.
    Any,
    Bool(bool),
    /// In decimal.
    Int(String),
    Name(String),
    /// Two or more.
    Tuple,
    /// The fields.
    Make(ConstructorId),
    Nil(SortId),
    /// The first item and the rest.
    Cons(SortId),
    EmptyMap(SortId),
    /// The map, the key and the value.
    Extend(SortId),
    /// The map and the key.
    Lookup(SortId),
    /// The map.
    Fresh(SortId),
    /// Two integers. A divisor is not zero.
    Arithmetic(Arithmetic),
    /// Two integers.
    Less,
    /// Two integers.
    LessOrEqual,
    /// Two terms of this sort.
    Equal(SortId),
    /// Two terms of this sort.
    NotEqual(SortId),
    /// A call of a test.
    Not,
    /// The `t`, `u` and `x` of `t[u/x]`, where `t` has this sort.
    Substitute {
        sort: SortId,
        variable: ConstructorId,
    },
    /// The inputs, in the order of the parameters. It gives the outputs, also of a function in CPS.
    Call(FunctionId),
}

impl Head {
    pub fn of<V>(self, parts: impl IntoIterator<Item = Expr<V>>) -> Expr<V> {
        Expr::Node(self, parts.into_iter().collect())
    }
}

impl<V> Expr<V> {
    /// One item stands for itself.
    pub fn tuple(mut items: Vec<Expr<V>>) -> Expr<V> {
        if items.len() == 1 { items.remove(0) } else { Head::Tuple.of(items) }
    }

    pub fn head(&self) -> Option<&Head> {
        match self {
            Expr::Node(head, _) => Some(head),
            Expr::Variable(_) => None,
        }
    }

    pub fn parts(&self) -> &[Expr<V>] {
        match self {
            Expr::Node(_, parts) => parts,
            Expr::Variable(_) => &[],
        }
    }

    pub fn is_any(&self) -> bool {
        self.head() == Some(&Head::Any)
    }

    pub fn is_call(&self) -> bool {
        matches!(self.head(), Some(Head::Call(_)))
    }

    pub fn variables(&self) -> Vec<&V> {
        match self {
            Expr::Variable(variable) => vec![variable],
            Expr::Node(_, parts) => parts.iter().flat_map(Expr::variables).collect(),
        }
    }

    /// With each variable replaced.
    pub fn map<W>(&self, replace: &impl Fn(&V) -> Expr<W>) -> Expr<W> {
        match self {
            Expr::Variable(variable) => replace(variable),
            Expr::Node(head, parts) => head.clone().of(parts.iter().map(|it| it.map(replace))),
        }
    }

    /// The opposite of a test.
    pub fn negated(self) -> Expr<V> {
        match self {
            Expr::Node(Head::Less, parts) => Head::LessOrEqual.of(parts.into_iter().rev()),
            Expr::Node(Head::LessOrEqual, parts) => Head::Less.of(parts.into_iter().rev()),
            Expr::Node(Head::Equal(sort), parts) => Head::NotEqual(sort).of(parts),
            Expr::Node(Head::NotEqual(sort), parts) => Head::Equal(sort).of(parts),
            Expr::Node(Head::Not, mut parts) => parts.remove(0),
            test => Head::Not.of([test]),
        }
    }
}

impl Arm {
    pub fn new(pattern: Expr, body: Code) -> Arm {
        Arm { note: None, pattern, body }
    }
}

impl Code {
    /// What may run after the first step of this.
    pub fn branches(&self) -> Vec<&Code> {
        match self {
            Code::Noted(_, then) | Code::Let { then, .. } => vec![then],
            Code::Try { then, otherwise, .. }
            | Code::If { then, otherwise, .. }
            | Code::Either(then, otherwise) => vec![then, otherwise],
            Code::Match(_, arms) => arms.iter().map(|arm| &arm.body).collect(),
            _ => Vec::new(),
        }
    }

    pub fn branches_mut(&mut self) -> Vec<&mut Code> {
        match self {
            Code::Noted(_, then) | Code::Let { then, .. } => vec![then],
            Code::Try { then, otherwise, .. }
            | Code::If { then, otherwise, .. }
            | Code::Either(then, otherwise) => vec![then, otherwise],
            Code::Match(_, arms) => arms.iter_mut().map(|arm| &mut arm.body).collect(),
            _ => Vec::new(),
        }
    }

    /// Whether this or any part of it is such.
    pub fn has(&self, is_such: &impl Fn(&Code) -> bool) -> bool {
        is_such(self) || self.branches().into_iter().any(|branch| branch.has(is_such))
    }

    /// Whether it reads the variable.
    pub fn uses(&self, name: &str) -> bool {
        self.has(&|code| match code {
            Code::Give(value)
            | Code::Let { value, .. }
            | Code::Try { value, .. }
            | Code::If { test: value, .. }
            | Code::Match(value, _) => value.variables().iter().any(|it| *it == name),
            Code::Error(_, shown) => shown.iter().any(|(it, _)| it == name),
            _ => false,
        })
    }

    /// A name for a local function, which hides no variable and which none hides.
    pub fn unused_name(&self, wanted: &str, scope: &mut Scope) -> String {
        loop {
            let name = scope.variable(wanted);
            let binds = |pattern: &Expr| pattern.variables().contains(&&name);
            let is_bound = self.has(&|code| match code {
                Code::Let { pattern, .. } | Code::Try { pattern, .. } => binds(pattern),
                Code::Match(_, arms) => arms.iter().any(|arm| binds(&arm.pattern)),
                _ => false,
            });
            if !is_bound && !self.uses(&name) {
                return name;
            }
        }
    }

    /// Whether it may go on to the second half of the [`Code::Either`] around it.
    pub fn falls_through(&self) -> bool {
        match self {
            Code::Next => true,
            Code::Either(_, second) => second.falls_through(),
            _ => self.branches().into_iter().any(Code::falls_through),
        }
    }
}
