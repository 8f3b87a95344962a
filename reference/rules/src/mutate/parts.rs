//! Mutants that build something else than the clause does, or check less of what they match.

use super::Changes;
use super::sites::{Side, Site, condition, new_variable};
use crate::definition::Operation;
use crate::syntax::{Pattern, SortId, SortKind, VariableId};
use crate::term::{ConstructorId, Term};

impl Changes<'_> {
    pub(super) fn parts(&mut self) {
        let sites = self.sites();
        let mut bound = Vec::new();
        for site in &sites {
            let Some(sort) = site.sort else { continue };
            match &site.pattern {
                _ if site.is_built() => self.built(site, sort),
                Pattern::Variable(variable) if !bound.contains(variable) => bound.push(*variable),
                Pattern::Constructor(..) if site.side == Side::Inputs => {}
                _ => self.unchecked(site, sort),
            }
        }
        self.swapped(&sites);
    }

    fn variables_of(&self, sort: SortId) -> Vec<Pattern> {
        let variables = &self.clause.variables;
        let of_sort = (0..variables.len()).filter(|&at| variables[at].sort == sort);
        of_sort.map(VariableId).map(Pattern::Variable).collect()
    }

    fn built(&mut self, site: &Site, sort: SortId) {
        let (syntax, old) = (&self.definition.syntax, &site.pattern);
        let mut news = Vec::new();
        let within = old.children().iter().filter(|child| self.sort_of(child) == Some(sort));
        news.extend(within.map(|child| ("part-dropped", child.clone())));
        news.extend(self.variables_of(sort).into_iter().map(|other| ("other-variable", other)));
        match (old, &syntax[sort].kind) {
            (Pattern::Variable(_), SortKind::Map { .. }) => {
                news.push(("emptied", Pattern::Literal(Term::EMPTY_MAP)));
            }
            (Pattern::Variable(_), SortKind::List { empty, .. }) => {
                news.push(("emptied", Pattern::Constructor(*empty, Vec::new())));
            }
            (Pattern::Variable(_), SortKind::Int) => self.wrapped(site),
            (Pattern::Literal(term), SortKind::Int) => {
                let other = Term::int(i64::from(*term == Term::int(0)));
                news.push(("other-number", Pattern::Literal(other)));
            }
            (Pattern::Update(parts), SortKind::Map { to, .. }) => {
                self.not_replaced(site, parts, *to)
            }
            (Pattern::Constructor(id, fields), SortKind::List { .. }) => {
                if let [first, Pattern::Constructor(_, rest)] = &fields[..]
                    && let [second, rest] = &rest[..]
                {
                    let rest = Pattern::Constructor(*id, vec![first.clone(), rest.clone()]);
                    news.push(("reordered", Pattern::Constructor(*id, vec![second.clone(), rest])));
                }
            }
            (Pattern::Constructor(id, fields), SortKind::Constructors(others)) => {
                let sorts = |id: ConstructorId| syntax[id].fields.iter().map(|field| field.sort);
                let alike = others.iter().filter(|&&other| sorts(other).eq(sorts(*id))).take(4);
                let alike = alike.map(|&other| Pattern::Constructor(other, fields.clone()));
                news.extend(alike.map(|other| ("other-constructor", other)));
            }
            _ => {}
        }
        let mut seen = vec![old.clone()];
        for (kind, new) in news {
            if !seen.contains(&new) {
                let (used, due) = (self.text(&new), self.text(old));
                let mut clause = self.clause.clone();
                site.set(&mut clause, new.clone());
                self.add(kind, format!("You used {used} where the rule has {due}."), clause);
                seen.push(new);
            }
        }
    }

    fn wrapped(&mut self, site: &Site) {
        let mut clause = self.clause.clone();
        let cut = new_variable(&mut clause, SortId::INT);
        site.set(&mut clause, cut.clone());
        let wrap = condition(Operation::Wrap, vec![site.pattern.clone()], vec![cut]);
        clause.conditions.insert(site.after(self.clause), wrap);
        let hint = "A number was cut to 64 bits, but integers have no bound.";
        self.add("64-bits", hint.into(), clause);
    }

    fn not_replaced(&mut self, site: &Site, parts: &[Pattern; 3], to: SortId) {
        let mut clause = self.clause.clone();
        let held = new_variable(&mut clause, to);
        site.set(&mut clause, parts[0].clone());
        let lookup = condition(Operation::Lookup, parts[..2].to_vec(), vec![held]);
        clause.conditions.insert(site.after(self.clause), lookup);
        let (update, key) = (self.text(&site.pattern), self.text(&parts[1]));
        let hint = format!("You kept the old entry for {key}, but {update} replaces it.");
        self.add_before("old-entry-kept", hint, clause);
    }

    fn unchecked(&mut self, site: &Site, sort: SortId) {
        let mut clause = self.clause.clone();
        let anything = new_variable(&mut clause, sort);
        site.set(&mut clause, anything);
        let place = match site.side {
            Side::Answered(number) => format!(" in `{}`", self.clause.conditions[number].text),
            _ => String::new(),
        };
        let due = self.text(&site.pattern);
        let hint = format!("You accepted something else where the rule requires {due}{place}.");
        self.add("unchecked", hint, clause);
    }

    fn swapped(&mut self, sites: &[Site]) {
        let is_built =
            |it: &Pattern| sites.iter().any(|site| site.is_built() && site.pattern == *it);
        for sort in self.definition.syntax.sort_ids() {
            let variables: Vec<_> = self.variables_of(sort).into_iter().filter(is_built).collect();
            for (at, a) in variables.iter().enumerate() {
                for b in &variables[at + 1..] {
                    let mut clause = self.clause.clone();
                    for site in sites.iter().filter(|site| site.is_built()) {
                        if site.pattern == *a || site.pattern == *b {
                            site.set(&mut clause, if site.pattern == *a { b } else { a }.clone());
                        }
                    }
                    let hint = format!("You swapped {} and {}.", self.text(a), self.text(b));
                    self.add("swapped", hint, clause);
                }
            }
        }
    }
}
