//! Turns parsed terms into patterns, and keeps track of which metavariables are bound.

use crate::fault::{Fault, either};
use crate::limits::MAX_PATTERN_SIZE;
use crate::parse::{Grammar, Mode, UPDATE, metavariable_span, parse};
use crate::read::Text;
use crate::syntax::characters::plain;
use crate::syntax::{Pattern, SortId, Syntax, Variable, VariableId};
use crate::term::Term;

/// Parses a string of the file, or a piece of one.
pub(super) fn parse_text(
    syntax: &Syntax,
    grammar: &Grammar,
    text: &Text,
    starts: &[SortId],
    mode: Mode,
) -> Result<Term, Fault> {
    let term = parse(syntax, grammar, &text.value, starts, mode).map_err(|refusal| {
        let fault = refusal.fault();
        Fault { span: text.place(fault.span.clone()), ..fault }
    })?;
    if size(&term, MAX_PATTERN_SIZE).is_none() {
        return Err(text.fault(format!("a pattern may have at most {MAX_PATTERN_SIZE} terms")));
    }
    Ok(term)
}

/// How many terms a pattern has, if at most `most`.
fn size(term: &Term, most: usize) -> Option<usize> {
    let fields = if metavariable_span(term).is_some() { &[] } else { term.fields() };
    most.checked_sub(1)?;
    fields.iter().try_fold(1, |sum, field| Some(sum + size(field, most - sum)?))
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Match,
    Build,
    /// A map's update in a pattern that is matched.
    Compare,
}

/// The variables that are bound so far.
#[derive(Clone)]
pub(super) struct Scope<'a> {
    syntax: &'a Syntax,
    pub variables: Vec<Variable>,
}

impl<'a> Scope<'a> {
    pub fn new(syntax: &'a Syntax) -> Self {
        Scope { syntax, variables: Vec::new() }
    }

    pub fn find(&self, name: &str) -> Option<VariableId> {
        let name = plain(name);
        self.variables.iter().position(|variable| plain(&variable.name) == name).map(VariableId)
    }

    pub fn declare(&mut self, name: &str, sort: SortId) -> VariableId {
        self.find(name).unwrap_or_else(|| {
            self.variables.push(Variable { name: name.to_owned(), sort });
            VariableId(self.variables.len() - 1)
        })
    }

    pub fn patterns(
        &mut self,
        terms: &[Term],
        text: &Text,
        role: Role,
    ) -> Result<Vec<Pattern>, Fault> {
        terms.iter().map(|term| self.pattern(term, text, role)).collect()
    }

    /// `term` was parsed from `text`.
    pub fn pattern(&mut self, term: &Term, text: &Text, role: Role) -> Result<Pattern, Fault> {
        if let Some(span) = metavariable_span(term) {
            return self.variable(&text.slice(span), role).map(Pattern::Variable);
        }
        Ok(match (term.constructor(), term.fields()) {
            (Some(UPDATE), [map, key, value]) => {
                let role = if role == Role::Match { Role::Compare } else { role };
                let mut part = |part| self.pattern(part, text, role);
                Pattern::Update(Box::new([part(map)?, part(key)?, part(value)?]))
            }
            (Some(id), fields) => Pattern::Constructor(id, self.patterns(fields, text, role)?),
            (None, _) => Pattern::Literal(term.clone()),
        })
    }

    pub fn variable(&mut self, name: &Text, role: Role) -> Result<VariableId, Fault> {
        let sort = self.syntax.metavariable(&name.value).map_or(SortId::NAME, |(sort, _)| sort);
        match (self.find(&name.value), role) {
            (Some(variable), _) => Ok(variable),
            (None, Role::Match) => Ok(self.declare(&name.value, sort)),
            (None, Role::Compare) => Err(name.fault("a map cannot be taken apart by a pattern").help(
                "Match it with a metavariable, and look the key up in a condition, as in `where v = σ(x)`.",
            )),
            (None, Role::Build) => {
                let alike = self.variables.iter().filter(|variable| variable.sort == sort);
                let how = "A metavariable is bound by the conclusion's inputs, or by the outputs of an earlier condition.";
                Err(name.fault(format!("nothing binds `{}` here", name.value)).help(match either(alike.map(|other| format!("`{}`", other.name))) {
                    alike if alike.is_empty() => how.to_owned(),
                    alike => format!("Did you mean {alike}? {how}"),
                }))
            }
        }
    }
}
