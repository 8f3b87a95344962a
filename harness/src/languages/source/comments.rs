//! What generated comments say, without a language's marks.

use rules::handout::{one_line, split};
use rules::{Clause, Definition, RuleId};

/// A clause with more text than this has a line for each condition.
const WIDEST: usize = 76;

pub const SEVERAL_RULES: &str =
    "Several rules fit here. After each `if`, write the test for its rule.";

pub fn rule(definition: &Definition, id: RuleId) -> Vec<String> {
    definition[id].clauses.iter().flat_map(|&id| clause(&definition[id])).collect()
}

pub fn clause(clause: &Clause) -> Vec<String> {
    let (conclusion, conditions) = split(clause);
    let conditions = conditions.iter().map(|condition| format!("  where {condition}"));
    match one_line(&clause.text).chars().count() > WIDEST {
        true => [conclusion].into_iter().chain(conditions.map(|it| format!("  {it}"))).collect(),
        false => vec![conclusion + &conditions.collect::<String>()],
    }
}

/// Each line after a `mark` such as `//`.
pub fn marked(mark: &str, lines: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    lines.into_iter().map(|line| format!("{mark} {}\n", line.as_ref())).collect()
}

/// Code that is one line under its comments, as those two parts. The comments then go above the
/// arm whose body it is.
pub fn hoist(code: &str, is_comment: impl Fn(&str) -> bool) -> Option<(&str, &str)> {
    let code = code.trim_end();
    let (above, last) = code.split_at(code.rfind('\n').map_or(0, |at| at + 1));
    above.lines().all(is_comment).then_some((above, last))
}
