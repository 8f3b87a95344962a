//! Shorter code that does the same.

use crate::languages::source::{Code, Expr, Head};

pub fn tidy(mut code: Code) -> Code {
    for branch in code.branches_mut() {
        *branch = tidy(std::mem::replace(branch, Code::Next));
    }
    match code {
        Code::Either(mut first, second) => match &mut exits(&mut first)[..] {
            [Some(only)] => {
                **only = *second;
                *first
            }
            _ => Code::Either(first, second),
        },
        // A function says that no rule applies as its premise does.
        Code::Try { pattern, value, then, otherwise }
            if value.is_call() && *otherwise == Code::NoRule =>
        {
            bind(pattern, value, *then)
        }
        Code::Try { pattern, value, then, otherwise } => {
            Code::Try { pattern: used(&pattern, &then), value, then, otherwise }
        }
        Code::Let { pattern, value, then } => bind(pattern, value, *then),
        Code::If { test, then, otherwise } if gives(&then, true) && gives(&otherwise, false) => {
            Code::Give(test)
        }
        Code::Match(subject, mut arms) => {
            arms.iter_mut().for_each(|arm| arm.pattern = used(&arm.pattern, &arm.body));
            Code::Match(subject, arms)
        }
        code => code,
    }
}

fn gives(code: &Code, truth: bool) -> bool {
    *code == Code::Give(Head::Bool(truth).of([]))
}

fn bind(pattern: Expr, value: Expr, then: Code) -> Code {
    let is_used = |code: &Code| pattern.variables().iter().any(|name| code.uses(name));
    match then {
        Code::Give(given) if given == pattern => Code::Give(value),
        Code::Match(subject, arms)
            if subject == pattern && !arms.iter().any(|arm| is_used(&arm.body)) =>
        {
            Code::Match(value, arms)
        }
        then if !value.is_call() && !is_used(&then) => then,
        then => Code::Let { pattern: used(&pattern, &then), value, then: Box::new(then) },
    }
}

/// With `_` for each variable that `code` does not use.
fn used(pattern: &Expr, code: &Code) -> Expr {
    pattern.map(&|name| match code.uses(name) {
        true => Expr::Variable(name.clone()),
        false => Head::Any.of([]),
    })
}

/// Where `code` falls through. Other code cannot stand in for an exit that follows a `Let` in its
/// block, since the two may bind one name.
fn exits(code: &mut Code) -> Vec<Option<&mut Code>> {
    fn ends_its_block(code: &Code) -> bool {
        match code {
            Code::Noted(_, then) | Code::Let { then, .. } => ends_its_block(then),
            Code::Either(first, second) => ends_its_block(first) || ends_its_block(second),
            code => *code == Code::Next,
        }
    }
    match code {
        Code::Next => vec![Some(code)],
        _ if ends_its_block(code) && code.falls_through() => vec![None],
        Code::Either(_, second) => exits(second),
        _ => code.branches_mut().into_iter().flat_map(exits).collect(),
    }
}
