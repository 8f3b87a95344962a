//! Substitution. It keeps its own stack, so depth costs no call stack.

use super::{Expr, Name, Value};

enum Task<'a> {
    Visit(&'a Expr),
    Keep(&'a Expr),
    Rebuild(&'a Expr),
}

impl Expr {
    /// `e[v/x]`: this expression with `v` in the place of each free `x`.
    ///
    /// Later substitutions leave `v` alone, so a name that is free in it stays free.
    #[must_use = "`subst` gives back a new expression; it does not change the old one"]
    pub fn subst(&self, x: &Name, v: &Value) -> Expr {
        if !self.free().may_have(x) {
            return self.clone();
        }
        let replacement = v.to_expr();
        let (mut tasks, mut done) = (Vec::with_capacity(16), Vec::<Expr>::with_capacity(8));
        tasks.push(Task::Visit(self));
        while let Some(task) = tasks.pop() {
            match task {
                Task::Keep(expr) => done.push(expr.clone()),
                Task::Visit(expr) if !expr.free().may_have(x) => done.push(expr.clone()),
                Task::Visit(expr) => match expr.parts().split_last() {
                    None => done.push(replacement.clone()),
                    Some((scope, others)) => {
                        let hides = expr.flow().form_ref().bound_names().any(|bound| bound == x);
                        tasks.push(Task::Rebuild(expr));
                        tasks.push(if hides { Task::Keep(scope) } else { Task::Visit(scope) });
                        tasks.extend(others.iter().rev().map(Task::Visit));
                    }
                },
                Task::Rebuild(expr) => {
                    let first = done.len() - expr.parts().len();
                    let children = done[first..].iter().map(|child| child.flow().clone());
                    let rebuilt =
                        Expr::new(expr.flow().with_children(children), done.drain(first..));
                    done.push(rebuilt);
                }
            }
        }
        done.pop().expect("each visit leaves one expression")
    }
}
