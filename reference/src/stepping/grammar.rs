//! A language, as the templates from which its families of programs are made.

/// In a template, `$1`, `$2` and `$3` stand for terms or names.
pub struct Grammar {
    /// The constructs that take any two numbers, with `$1` and `$2` for them.
    pub operators: &'static [&'static str],
    /// The other constructs that look at the sorts of their values.
    pub checks: &'static [&'static str],
    /// One of each sort of value but numbers.
    pub values: &'static [&'static str],
    /// One term of each construct that is no value.
    pub terms: &'static [&'static str],
    /// Each place for a term `$1`, other than those that every operator gets.
    pub positions: &'static [&'static str],
    /// Stands before each of those, so that no part of the state is empty. It may bind `x`.
    pub prefix: &'static str,
    /// Each way to bind the name `$1`, to the value `$2` if there is a choice, around `$3`.
    pub binders: &'static [&'static str],
    /// The symbol of an operator that takes whatever the operators give.
    pub join: &'static str,
    /// Each construct around a number `$1`, once for each of its parts. `$2` is a new name.
    pub layers: &'static [&'static str],
    pub growth: Option<Growth>,
}

/// How to make a long environment or chain of handlers, where a student's code can measure one.
#[derive(Clone, Copy)]
pub struct Growth {
    /// Stands around `$1`. `$2` is a new name.
    pub layer: &'static str,
    /// Gives a number, by way of every rule that can.
    pub every_rule: &'static str,
}

/// `template` with `parts` for `$1`, `$2` and so on, in braces unless they are one word.
pub fn fill(template: &str, parts: &[&str]) -> String {
    let mut pieces = template.split('$');
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let part = parts[usize::from(piece.as_bytes()[0] - b'1')];
        let (open, close) = if part.contains([' ', '(']) { ("{ ", " }") } else { ("", "") };
        text.extend([open, part, close, &piece[1..]]);
    }
    text
}
