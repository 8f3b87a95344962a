//! Where a rule is written in the student's file, going by where the skeleton has its `todo!`.

/// The line, from 1, of the one arm with the skeleton's pattern; or else of the rule's function;
/// or else of the function `main`.
pub fn rule_line(skeleton: &str, main: &str, rule: Option<&str>, text: &str) -> Option<usize> {
    let in_skeleton = rule.and_then(|rule| line_like_the_skeleton(skeleton, rule, text));
    in_skeleton.or_else(|| Some(function(text, main).next()?.1))
}

fn line_like_the_skeleton(skeleton: &str, rule: &str, text: &str) -> Option<usize> {
    let (at, _) = only(skeleton.match_indices(&format!("todo!({rule:?})")))?;
    let mut above = skeleton[..at].lines().rev();
    let wanted = above.next().and_then(constructor);
    let name = above.find_map(function_name)?;
    let arms =
        function(text, name).filter(|(line, _)| wanted.is_some() && constructor(line) == wanted);
    only(arms).or_else(|| function(text, name).next()).map(|(_, number)| number)
}

/// Its lines, with their numbers.
fn function<'a>(text: &'a str, name: &'a str) -> impl Iterator<Item = (&'a str, usize)> {
    let lines =
        text.lines().zip(1..).skip_while(move |(line, _)| function_name(line) != Some(name));
    lines.take_while(|(line, _)| !line.starts_with('}'))
}

fn function_name(line: &str) -> Option<&str> {
    let line = line.trim_start();
    line.strip_prefix("pub ").unwrap_or(line).strip_prefix("fn ")?.split(['(', '<']).next()
}

/// The `Form::Add` of `Form::Add(a, b) => …`.
fn constructor(line: &str) -> Option<&str> {
    line.split_once("=>")?.0.trim().split(['(', ' ']).next()
}

fn only<T>(mut items: impl Iterator<Item = T>) -> Option<T> {
    items.next().filter(|_| items.next().is_none())
}
