//! Imports that lead nowhere. Editors add them unasked, often of a library that only the course's
//! own build has, so a file is compiled again without them.

use std::ops::Range;

use crate::languages::scala::tokens::{Kind, Token, tokens};

/// Stands for a whole clause, since a block may have nothing else in it. It imports nothing.
const NOTHING: &str = "_root_.scala.math.{Pi as _}";

/// One of the parts between an import's commas: `a.b.C`, `a.b.*` or `a.b.{C, D as E}`.
struct Clause {
    span: Range<usize>,
    /// What is in the braces, or else what follows the last dot.
    selectors: Vec<Selector>,
}

struct Selector {
    /// With the comma after it.
    span: Range<usize>,
    /// The name that it brings in. A wildcard has none.
    name: Option<String>,
}

/// A clause, or one of its selectors, that the compiler could not resolve.
pub struct Broken {
    pub span: Range<usize>,
    /// As a message quotes it.
    pub text: String,
    /// What it would bring in. A wildcard is `None`.
    pub names: Vec<Option<String>>,
}

/// A file's imports, and those of them that are left out.
pub struct Imports<'a> {
    text: &'a str,
    clauses: Vec<Clause>,
    pub broken: Vec<Broken>,
}

impl<'a> Imports<'a> {
    pub fn of(text: &'a str) -> Imports<'a> {
        let tokens = tokens(text).unwrap_or_default();
        let mut reader = Reader { text, tokens: &tokens };
        let mut clauses = Vec::new();
        while !reader.tokens.is_empty() {
            if reader.eat(&["import"]).is_none() {
                reader.tokens = &reader.tokens[1..];
                continue;
            }
            while let Some(clause) = reader.clause() {
                clauses.push(clause);
                if reader.eat(&[","]).is_none() {
                    break;
                }
            }
        }
        Imports { text, clauses, broken: Vec::new() }
    }

    /// Leaves out the import that an error is about, if it is about one.
    pub fn leave_out(&mut self, at: usize, message: &str) {
        let is_unresolved =
            message.starts_with("Not found") || message.contains("is not a member of");
        let is_new = !self.broken.iter().any(|it| it.span.contains(&at));
        let clause = self.clauses.iter().find(|clause| clause.span.contains(&at));
        let Some(Clause { span, selectors }) = clause.filter(|_| is_unresolved && is_new) else {
            return;
        };
        let one = selectors.iter().find(|it| selectors.len() > 1 && it.span.contains(&at));
        let (span, selectors) =
            one.map_or((span, &selectors[..]), |it| (&it.span, std::slice::from_ref(it)));
        let words: Vec<_> =
            self.text[span.clone()].trim_end_matches(',').split_whitespace().collect();
        let names = selectors.iter().map(|it| it.name.clone()).collect();
        self.broken.push(Broken { span: span.clone(), text: words.join(" "), names });
        self.broken.sort_by_key(|it| it.span.start);
    }

    /// The file without the broken imports.
    pub fn mended(&self) -> Mended {
        let mut mended = Mended { text: String::new(), shifts: Vec::new() };
        let mut done = 0;
        for (span, stand_in) in self.clauses.iter().flat_map(|clause| self.edits(clause)) {
            mended.text += &self.text[done..span.start];
            mended.text += stand_in;
            mended.text.extend(self.text[span.clone()].matches('\n'));
            mended.shifts.push((mended.text.len(), span.end));
            done = span.end;
        }
        mended.text += &self.text[done..];
        mended
    }

    fn edits(&self, Clause { span, selectors }: &Clause) -> Vec<(Range<usize>, &'static str)> {
        let is_broken =
            |it: &&Selector| self.broken.iter().any(|all| all.span.contains(&it.span.start));
        let Some(last_kept) = selectors.iter().rfind(|it| !is_broken(it)) else {
            return vec![(span.clone(), NOTHING)];
        };
        let mut spans: Vec<_> =
            selectors.iter().filter(is_broken).map(|it| it.span.clone()).collect();
        if spans.last().is_some_and(|last| last.start > last_kept.span.start) {
            let comma = last_kept.span.end - 1..last_kept.span.end;
            spans.push(comma);
            spans.sort_by_key(|span| span.start);
        }
        spans.into_iter().map(|span| (span, "")).collect()
    }
}

/// A file as it is compiled. Its lines have not moved.
pub struct Mended {
    pub text: String,
    /// Where the text goes on after each edit, here and in the student's file.
    shifts: Vec<(usize, usize)>,
}

impl Mended {
    /// The offset in the student's file of a place that the compiler gives in UTF-16 units.
    pub fn origin(&self, units: usize) -> usize {
        let ends = self.text.char_indices().scan(0, |count, (at, c)| {
            *count += c.len_utf16();
            Some((at, *count))
        });
        let at =
            ends.into_iter().find(|&(_, count)| count > units).map_or(self.text.len(), |it| it.0);
        let (here, there) = self.shifts.iter().rfind(|(here, _)| *here <= at).unwrap_or(&(0, 0));
        there + (at - here)
    }
}

struct Reader<'a> {
    text: &'a str,
    tokens: &'a [Token],
}

impl Reader<'_> {
    fn clause(&mut self) -> Option<Clause> {
        let start = self.tokens.first()?.span.start;
        while self.tokens.get(1).is_some_and(|next| &self.text[next.span.clone()] == ".") {
            self.tokens = &self.tokens[2..];
        }
        if self.eat(&["{"]).is_none() {
            let selector = self.selector()?;
            return Some(Clause { span: start..selector.span.end, selectors: vec![selector] });
        }
        let mut selectors = Vec::new();
        loop {
            if let Some(brace) = self.eat(&["}"]) {
                return (!selectors.is_empty())
                    .then_some(Clause { span: start..brace.end, selectors });
            }
            let mut selector = self.selector()?;
            match self.eat(&[","]) {
                Some(comma) => selector.span.end = comma.end,
                None if &self.text[self.tokens.first()?.span.clone()] == "}" => {}
                None => return None,
            }
            selectors.push(selector);
        }
    }

    fn selector(&mut self) -> Option<Selector> {
        let first = self.name()?;
        let last = if self.eat(&["as", "=>"]).is_some() { self.name()? } else { first.clone() };
        let name = self.text[last.clone()].trim_matches('`');
        let name = (!["*", "_", "given"].contains(&name)).then(|| name.to_owned());
        Some(Selector { span: first.start..last.end, name })
    }

    fn name(&mut self) -> Option<Range<usize>> {
        let Token { kind, span } = self.tokens.split_off_first()?;
        let is_mark = self.text[span.clone()].starts_with(['{', '}', '(', ')', '[', ']', ',', ';']);
        (*kind != Kind::Literal && !is_mark).then(|| span.clone())
    }

    fn eat(&mut self, choices: &[&str]) -> Option<Range<usize>> {
        let span = self.tokens.first()?.span.clone();
        choices.contains(&&self.text[span.clone()]).then(|| self.tokens = &self.tokens[1..])?;
        Some(span)
    }
}

#[cfg(test)]
mod tests {
    use super::{Imports, NOTHING};

    /// Each `no` is a name that the compiler does not find, and `_` stands for [`NOTHING`].
    #[track_caller]
    fn check(text: &str, expected: &str) {
        let text = format!("/* 😀 */ {text}; end");
        let mut imports = Imports::of(&text);
        text.match_indices("no").for_each(|(at, _)| imports.leave_out(at, "Not found: no"));
        let mended = imports.mended();
        assert_eq!(mended.text.replace(NOTHING, "_"), format!("/* 😀 */ {expected}; end"));
        assert_eq!(&text[mended.origin(mended.text.encode_utf16().count() - 3)..], "end");
    }

    #[test]
    fn only_what_is_broken_is_left_out() {
        check("import no.b.c", "import _");
        check("import a.*, a.no as b, `c`.given", "import a.*, _, `c`.given");
        check("import a.no.{\nb,\nc}", "import _\n\n");
        check("import a.{no, b, no => c, d, no, no}", "import a.{ b,  d  }");
        check("import a.{no, no}", "import _");
        check("import a.b\nval c = no", "import a.b\nval c = no");
    }
}
