//! Programs that are listed in full: every construct in every position of every other, and
//! every construct nested in itself.
//!
//! Both are put together from the texts in [`table`]. Those may use `f`, which prints its
//! argument and gives it, and `x`, a number. Every binder in them binds `x` again, so code
//! that is moved under one, or out from under it, gets another value.

mod calls;
mod effects;
mod exits;
mod nesting;
mod pairs;
mod table;
mod values;

use kit::flow::grader::{Construct, Constructs};

use super::{Style, Translation};
use crate::Family;

impl Translation {
    /// The shortest first.
    pub fn every(&self, family: Family) -> Vec<String> {
        let mut programs = match family {
            Family::Pair => {
                let exits = if self.style == Style::Direct { self.exits() } else { Vec::new() };
                [self.telling_values(), self.unusual_calls(), self.pairs(), self.effects(), exits]
                    .concat()
            }
            Family::Nesting => self.nestings(),
        };
        programs.sort_by_key(String::len);
        programs
    }

    /// Whether this exercise's programs may have all of `constructs`.
    fn takes(&self, constructs: &[Construct]) -> bool {
        let is_sugar = |construct| self.style == Style::Textbook && construct == Construct::Val;
        constructs.iter().all(|&it| self.source.contains(it) && !is_sugar(it))
    }

    /// Whether a rule has to do more to `construct` than translate its parts.
    pub(super) fn changes(&self, construct: Construct) -> bool {
        self.rule(construct).is_some() || matches!(construct, Construct::Fun | Construct::Rec)
    }

    /// `body`, with the names that the table's texts use.
    fn program(&self, body: &str) -> String {
        let shown = if self.style == Style::Textbook { "v" } else { "print(v)" };
        let extras = [("fail()", "val fail = () => raise(8); "), ("count", "var count = 0; ")];
        let extras = extras.map(|(used, text)| if body.contains(used) { text } else { "" });
        format!("val f = v => {shown}; val x = 7; {}{body}", extras.concat())
    }

    /// A term in which the value of each of `terms` counts.
    fn each_shown(&self, terms: impl IntoIterator<Item = String>) -> String {
        let (each, between) =
            if self.style == Style::Textbook { ("□", " + ") } else { ("print(□)", "; ") };
        let terms: Vec<_> = terms.into_iter().map(|term| fill(each, &term)).collect();
        format!("({})", terms.join(between))
    }
}

const EXCEPTIONS: Constructs = Constructs::of(&[Construct::Raise, Construct::Try]);
const GENERATORS: Constructs = Constructs::of(&[Construct::Gen, Construct::Yield]);

/// `text`, with `part` for its `□`.
fn fill(text: &str, part: &str) -> String {
    let is_word = part.chars().all(|c| c.is_ascii_alphanumeric());
    text.replace('□', &if is_word { part.to_owned() } else { format!("({part})") })
}

/// `texts` inside each other, in turn, around `innermost`.
fn nest(texts: &[&str], depth: usize, innermost: &str) -> String {
    let halves =
        texts.iter().cycle().take(depth).map(|text| text.split_once('□').expect("it has a hole"));
    let (before, mut after): (Vec<_>, Vec<_>) = halves.unzip();
    after.reverse();
    format!("{}({innermost}){}", before.join("("), after.join(")"))
}
