//! A program with its names resolved, so that the machine never searches for one.

use std::collections::HashMap;

use kit::flow::grader::Construct;
use kit::flow::{Expr, Form, Name};

/// One node of the program. The root is at index 0.
pub(super) struct Node<'a> {
    pub expr: &'a Expr,
    pub form: &'a Form,
    /// The index of the first child. The others follow it.
    pub first: u32,
    /// How many of the children are evaluated, left to right, before the node acts.
    pub operands: u32,
    /// How many bindings lie below the one which the node uses.
    pub level: Option<u32>,
}

impl Node<'_> {
    pub fn can_return(&self) -> bool {
        self.expr.constructs().contains(Construct::Return)
    }
}

#[derive(PartialEq, Eq, Hash)]
enum Binder<'a> {
    Name(&'a Name),
    /// A `gen` binds itself, for the `yield`s that are written in it.
    Generator,
}

enum Visit {
    Node(usize),
    Bind(usize),
    Unbind(usize),
}

/// Costs time and memory in proportion to `program.size()`.
pub(super) fn resolve(program: &Expr) -> Vec<Node<'_>> {
    let mut nodes = vec![unresolved(program)];
    let mut levels: HashMap<Binder, Vec<u32>> = HashMap::new();
    let mut bindings = 0;
    let mut visits = vec![Visit::Node(0)];
    while let Some(visit) = visits.pop() {
        match visit {
            Visit::Bind(at) => binders(nodes[at].form).for_each(|x| {
                levels.entry(x).or_default().push(bindings);
                bindings += 1;
            }),
            Visit::Unbind(at) => binders(nodes[at].form).for_each(|x| {
                levels.entry(x).or_default().pop();
                bindings -= 1;
            }),
            Visit::Node(at) => {
                let (form, first) = (nodes[at].form, nodes.len());
                nodes[at].first = first as u32;
                nodes[at].level = used_binder(form).and_then(|x| levels.get(&x)?.last().copied());
                nodes.extend(form.children().map(unresolved));
                let mut children = (first..nodes.len()).rev().map(Visit::Node);
                if let Some(last) = children.next() {
                    visits.extend([Visit::Unbind(at), last, Visit::Bind(at)]);
                }
                visits.extend(children);
            }
        }
    }
    nodes
}

fn binders(form: &Form) -> impl Iterator<Item = Binder<'_>> {
    let generator = matches!(form, Form::Gen(_)).then_some(Binder::Generator);
    form.bound_names().map(Binder::Name).chain(generator)
}

fn used_binder(form: &Form) -> Option<Binder<'_>> {
    match form {
        Form::Yield(_) => Some(Binder::Generator),
        _ => form.used_name().map(Binder::Name),
    }
}

fn unresolved(expr: &Expr) -> Node<'_> {
    let form = expr.form_ref();
    let operands = match form {
        Form::Fun(..) | Form::Rec(..) | Form::Vcc(..) | Form::Try(..) | Form::Gen(_) => 0,
        Form::If(..) | Form::Val(..) | Form::Var(..) | Form::Seq(..) | Form::While(..) => 1,
        _ => form.children().count() as u32,
    };
    Node { expr, form, first: 0, operands, level: None }
}
