//! A program with its names resolved, so that the machine never searches for one.

use kit::digest::{Digest, Digested, WordMap};
use kit::flow::grader::Construct;
use kit::flow::{Expr, Form};

/// One node of the program. The root is at index 0.
pub(super) struct Node<'a> {
    pub expr: &'a Expr,
    pub form: &'a Form,
    /// The index of the first child. The others follow it.
    pub first: u32,
    /// How many of the children are evaluated, left to right, before the node acts.
    pub operands: u32,
    /// Whether it is one of its parent's operands, so that the parent waits for its value.
    pub is_operand: bool,
    /// How many bindings lie below the one which the node uses.
    pub level: Option<u32>,
}

impl Node<'_> {
    pub fn can_return(&self) -> bool {
        self.expr.constructs().contains(Construct::Return)
    }
}

/// A `gen` binds itself, for the `yield`s that are written in it. No name has this digest.
const GENERATOR: Digest = Digest(0);

/// The bindings around a node, by the digests of their names.
#[derive(Default)]
struct Scope {
    levels: WordMap<Digest, Option<u32>>,
    /// Each binding, with the level of the one that it hides.
    bindings: Vec<(Digest, Option<u32>)>,
}

impl Scope {
    fn bind(&mut self, x: Digest) {
        let hidden = self.levels.insert(x, Some(self.bindings.len() as u32));
        self.bindings.push((x, hidden.flatten()));
    }

    fn truncate(&mut self, len: usize) {
        while self.bindings.len() > len {
            let (x, hidden) = self.bindings.pop().expect("there are more than `len`");
            self.levels.insert(x, hidden);
        }
    }

    fn enter(&mut self, binder: &Form) {
        match binder {
            Form::Gen(_) => self.bind(GENERATOR),
            _ => binder.bound_names().for_each(|x| self.bind(x.digest())),
        }
    }

    fn level(&self, user: &Form) -> Option<u32> {
        let x = if let Form::Yield(_) = user { GENERATOR } else { user.used_name()?.digest() };
        *self.levels.get(&x)?
    }
}

/// Costs time and memory in proportion to `program.size()`.
pub(super) fn resolve(program: &Expr) -> Vec<Node<'_>> {
    let mut nodes = Vec::with_capacity(program.size() as usize);
    nodes.push(unresolved(program, false));
    let mut scope = Scope::default();
    // Each with how many bindings stand around its parent, and the parent if it is the last child.
    let mut unvisited = vec![(0, 0, None)];
    while let Some((at, bindings, binder)) = unvisited.pop() {
        scope.truncate(bindings);
        if let Some(binder) = binder {
            scope.enter(binder);
        }
        let (form, first, operands) = (nodes[at].form, nodes.len(), nodes[at].operands as usize);
        nodes[at].first = first as u32;
        nodes[at].level = scope.level(form);
        for child in form.children() {
            nodes.push(unresolved(child, nodes.len() - first < operands));
        }
        let mut binder = Some(form);
        for child in (first..nodes.len()).rev() {
            unvisited.push((child, scope.bindings.len(), binder.take()));
        }
    }
    nodes
}

fn unresolved(expr: &Expr, is_operand: bool) -> Node<'_> {
    let form = expr.form_ref();
    let operands = match form {
        Form::Fun(..) | Form::Rec(..) | Form::Vcc(..) | Form::Try(..) | Form::Gen(_) => 0,
        Form::If(..) | Form::Val(..) | Form::Var(..) | Form::Seq(..) | Form::While(..) => 1,
        Form::Num(_) | Form::Bool(_) | Form::Id(_) => 0,
        Form::App(_, arguments) => 1 + arguments.len() as u32,
        _ => form.children().count() as u32,
    };
    Node { expr, form, first: 0, operands, is_operand, level: None }
}
