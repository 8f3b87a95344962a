//! Where a rule is written in the student's file, going by where the skeleton has its `todo!`.

use reference::Rule;

use crate::registry::Exercise;

/// The line, from 1, of the one arm with the skeleton's pattern; or else of the rule's function.
pub fn rule_line(exercise: &Exercise, rule: Option<&Rule>, text: &str) -> Option<usize> {
    let skeleton = exercise.skeleton();
    let todo = rule.and_then(|rule| skeleton.find(&format!("todo!(\"{}\")", rule.name)));
    let before = &skeleton[..todo.unwrap_or(0)];
    let header = |function: &&str| format!("fn {function}(");
    let headers = exercise.functions.iter().map(header);
    let header = headers.rev().max_by_key(|header| before.rfind(header))?;

    let lines = || text.lines().zip(1..).skip_while(|(line, _)| !line.contains(&header));
    let wanted = before.lines().next_back().and_then(constructor);
    let rest_of_function = lines().take_while(|(line, _)| !line.starts_with('}'));
    let arms = rest_of_function.filter(|(line, _)| wanted.is_some() && constructor(line) == wanted);
    match arms.collect::<Vec<_>>()[..] {
        [(_, only)] => Some(only),
        _ => lines().next().map(|(_, number)| number),
    }
}

/// The `Form::Add` of `Form::Add(a, b) => …`.
fn constructor(line: &str) -> Option<&str> {
    line.split_once("=>")?.0.trim().split(['(', ' ']).next()
}
