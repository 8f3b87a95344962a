//! Goes down into two states, or two outputs, to the part in which they differ.

use rules::{Field, SortId, SortKind, Syntax, Term};

use crate::report::{Contrast, Zoom};

/// An item nearer the top of a list than this is easy to find in the printed whole.
const IN_VIEW: usize = 4;
const PATH_SHOWN: usize = 8;

pub struct Lens<'a> {
    pub syntax: &'a Syntax,
    /// Whether a right answer may differ too, in its addresses or bound names. Of several
    /// differences it is then not known which is the fault, so none is chosen.
    pub may_rename: bool,
    /// The term that one stands for, where terms are made only as they are needed.
    pub open: &'a dyn Fn(&Term) -> Term,
    /// Prints as `show` does, but the names that it uses reach no report.
    pub glance: &'a mut dyn FnMut(&Term, SortId) -> String,
    pub show: &'a mut dyn FnMut(&Term, SortId) -> String,
}

/// The expected part and the student's. A map may lack one.
type Pair = [Option<Term>; 2];

#[derive(Default)]
struct Way {
    path: Vec<String>,
    /// Whether it has led behind a name or an elision.
    is_hidden: bool,
}

impl Lens<'_> {
    /// `None` if the printed wholes show the difference well enough.
    pub fn zoom(mut self, fields: &[Field], due: &[Term], given: &[Term]) -> Option<Zoom> {
        let (field, mut pair) = self.differing(fields, due, given)?;
        let (mut way, mut sort) = (Way::default(), field.sort);
        way.path.push(format!("the {}", self.name(field)));
        while let [Some(a), Some(b)] = &pair {
            let outer = [a, b].map(|term| (self.glance)(term, sort));
            let looks_alike = outer[0] == outer[1];
            if self.syntax[sort].in_programs && !looks_alike {
                break;
            } else if let Some((a, b)) = a.as_int().zip(b.as_int()).filter(|_| looks_alike) {
                return digits(way, &a.to_string(), &b.to_string());
            }
            let Some(inner) = self.enter(&mut way, [a, b], sort) else { break };
            (pair, sort) = inner;
            let mut sides = pair.iter().zip(&outer);
            way.is_hidden = way.is_hidden
                || looks_alike
                || sides.any(|(part, text)| {
                    part.as_ref().is_some_and(|part| !text.contains(&(self.glance)(part, sort)))
                });
        }
        let show =
            |part: Option<Term>| part.map_or("not bound".into(), |it| (self.show)(&it, sort));
        way.is_hidden.then(|| way.to(pair.map(show)))
    }

    fn enter(&mut self, way: &mut Way, pair: [&Term; 2], sort: SortId) -> Option<(Pair, SortId)> {
        let [a, b] = pair.map(self.open);
        match self.syntax[sort].kind {
            SortKind::List { of, .. } => self.item(way, pair.map(Term::clone), sort, of),
            SortKind::Map { from, to } => {
                let (a, b) = (a.as_map(), b.as_map());
                let keys = a.sorted().into_iter().chain(b.sorted()).map(|(key, _)| key);
                let mut keys = keys.filter(|key| a.get(key) != b.get(key));
                let key =
                    keys.next().filter(|&key| !self.may_rename || keys.all(|it| it == key))?;
                way.path.push(format!("`{}`", (self.glance)(key, from)));
                way.is_hidden |= a.len().max(b.len()) > IN_VIEW;
                Some(([a, b].map(|map| map.get(key).cloned()), to))
            }
            _ => {
                let id = a.constructor().filter(|&id| Some(id) == b.constructor())?;
                let (field, pair) =
                    self.differing(&self.syntax[id].fields, a.fields(), b.fields())?;
                if !self.syntax[sort].in_programs && a.fields().len() > 1 {
                    way.path.push(format!("its {}", self.name(field)));
                }
                Some((pair, field.sort))
            }
        }
    }

    /// The first items that differ, or the lists from there on if more of them does.
    fn item(
        &self,
        way: &mut Way,
        mut rests: [Term; 2],
        list: SortId,
        of: SortId,
    ) -> Option<(Pair, SortId)> {
        let (noun, mut number) = (self.syntax[of].name.to_lowercase(), 1);
        loop {
            let [a, b] = rests.each_ref().map(self.open);
            match (a.fields(), b.fields()) {
                ([a, rest_a], [b, rest_b]) if a == b => rests = [rest_a.clone(), rest_b.clone()],
                ([a, rest_a], [b, rest_b])
                    if rest_a == rest_b
                        || number <= IN_VIEW && !way.is_hidden && !self.may_rename =>
                {
                    way.path.push(format!("{noun} {number}"));
                    way.is_hidden |= number > IN_VIEW;
                    return Some(([Some(a.clone()), Some(b.clone())], of));
                }
                _ if number <= IN_VIEW => return None,
                _ => {
                    way.path.push(format!("from {noun} {number} on"));
                    way.is_hidden = true;
                    return Some((rests.map(Some), list));
                }
            }
            number += 1;
        }
    }

    /// The first field that differs. A part of the program comes before the others.
    fn differing<'f>(&self, all: &'f [Field], a: &[Term], b: &[Term]) -> Option<(&'f Field, Pair)> {
        let differing = all.iter().zip(a.iter().zip(b)).filter(|(_, (a, b))| a != b);
        if self.may_rename && differing.clone().count() > 1 {
            return None;
        }
        let (field, (a, b)) = differing.min_by_key(|(it, _)| !self.syntax[it.sort].in_programs)?;
        Some((field, [Some(a.clone()), Some(b.clone())]))
    }

    fn name(&self, field: &Field) -> String {
        field.name.clone().unwrap_or_else(|| self.syntax[field.sort].name.to_lowercase())
    }
}

/// For two numbers that are abridged alike.
fn digits(mut way: Way, a: &str, b: &str) -> Option<Zoom> {
    let index = a.bytes().zip(b.bytes()).position(|(a, b)| a != b)?;
    way.path.push(format!("from digit {} on", index + 1));
    Some(way.to([a, b].map(|digits| format!("{:.20}…", &digits[index..]))))
}

impl Way {
    fn to(self, [expected, yours]: [String; 2]) -> Zoom {
        let mut path = self.path;
        if path.len() > PATH_SHOWN {
            path.splice(PATH_SHOWN / 2..path.len() - PATH_SHOWN / 2, ["…".to_owned()]);
        }
        Zoom { path, contrast: Contrast { expected, yours } }
    }
}
