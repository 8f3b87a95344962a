//! The places in a clause where a pattern can be changed, and a pattern's text for a hint.

use super::Changes;
use crate::definition::{Clause, Conclusion, Condition, Operation};
use crate::syntax::{Pattern, Piece, SortId, SortKind, Variable, VariableId};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Side {
    Inputs,
    /// The inputs of the condition with this number.
    Asked(usize),
    Answered(usize),
    Outputs,
}

#[derive(Clone)]
pub(super) struct Site {
    pub side: Side,
    path: Vec<usize>,
    pub pattern: Pattern,
    pub sort: Option<SortId>,
}

impl Site {
    pub fn is_built(&self) -> bool {
        matches!(self.side, Side::Asked(_) | Side::Outputs)
    }

    /// Whether the two are parts of one pattern, or both at the top.
    pub fn is_beside(&self, other: &Site) -> bool {
        self.path[..self.path.len() - 1] == other.path[..other.path.len() - 1]
    }

    /// How many conditions come before it.
    pub fn after(&self, clause: &Clause) -> usize {
        match self.side {
            Side::Inputs => 0,
            Side::Asked(number) | Side::Answered(number) => number,
            Side::Outputs => clause.conditions.len(),
        }
    }

    pub fn set(&self, clause: &mut Clause, new: Pattern) {
        let patterns = match (self.side, &mut clause.conclusion) {
            (Side::Inputs, _) => &mut clause.inputs,
            (Side::Asked(number), _) => &mut clause.conditions[number].inputs,
            (Side::Answered(number), _) => &mut clause.conditions[number].outputs,
            (Side::Outputs, Conclusion::Outputs(outputs)) => outputs,
            (Side::Outputs, Conclusion::Error(..)) => return,
        };
        let top = &mut patterns[self.path[0]];
        *self.path[1..].iter().fold(top, |pattern, &at| &mut pattern.children_mut()[at]) = new;
    }
}

pub(super) fn new_variable(clause: &mut Clause, sort: SortId) -> Pattern {
    clause.variables.push(Variable { name: "_".into(), sort });
    Pattern::Variable(VariableId(clause.variables.len() - 1))
}

pub(super) fn condition(
    operation: Operation,
    inputs: Vec<Pattern>,
    outputs: Vec<Pattern>,
) -> Condition {
    Condition { operation, inputs, outputs, text: String::new(), span: 0..0 }
}

impl Changes<'_> {
    /// Every pattern and part of one, in the order in which they are matched or built.
    pub(super) fn sites(&self) -> Vec<Site> {
        let (definition, clause) = (self.definition, self.clause);
        let own = &definition[definition[definition.rule_of(clause.id)].function];
        let mut sides = vec![(Side::Inputs, &clause.inputs, &own.inputs[..])];
        for (number, condition) in clause.conditions.iter().enumerate() {
            let (inputs, outputs) = match condition.operation {
                Operation::Premise(id) => (&definition[id].inputs[..], &definition[id].outputs[..]),
                _ => Default::default(),
            };
            sides.push((Side::Asked(number), &condition.inputs, inputs));
            sides.push((Side::Answered(number), &condition.outputs, outputs));
        }
        if let Conclusion::Outputs(outputs) = &clause.conclusion {
            sides.push((Side::Outputs, outputs, &own.outputs));
        }
        let mut sites = Vec::new();
        for (side, patterns, fields) in sides {
            for (at, pattern) in patterns.iter().enumerate() {
                let sort = fields.get(at).map(|field| field.sort);
                self.walk(
                    Site { side, path: vec![at], pattern: pattern.clone(), sort },
                    &mut sites,
                );
            }
        }
        sites
    }

    fn walk(&self, mut site: Site, sites: &mut Vec<Site>) {
        let syntax = &self.definition.syntax;
        site.sort = site.sort.or(self.sort_of(&site.pattern));
        sites.push(site.clone());
        for (at, child) in site.pattern.children().iter().enumerate() {
            let sort = match (&site.pattern, site.sort.map(|sort| &syntax[sort].kind)) {
                (Pattern::Constructor(id, _), _) => Some(syntax[*id].fields[at].sort),
                (_, Some(SortKind::Map { from, to })) => [site.sort, Some(*from), Some(*to)][at],
                _ => None,
            };
            let path = [&site.path[..], &[at]].concat();
            self.walk(Site { side: site.side, path, pattern: child.clone(), sort }, sites);
        }
    }

    pub(super) fn sort_of(&self, pattern: &Pattern) -> Option<SortId> {
        match pattern {
            Pattern::Variable(variable) => Some(self.clause.variables[variable.0].sort),
            Pattern::Constructor(id, _) => Some(self.definition.syntax[*id].sort),
            Pattern::Update(parts) => self.sort_of(&parts[0]),
            Pattern::Literal(term) => term.as_int().map(|_| SortId::INT),
        }
    }

    pub(super) fn text(&self, pattern: &Pattern) -> String {
        let syntax = &self.definition.syntax;
        match pattern {
            Pattern::Variable(variable) => self.clause.variables[variable.0].name.clone(),
            Pattern::Literal(term) => {
                term.as_int().map_or(term.as_name().unwrap_or("∅").into(), |n| n.to_string())
            }
            Pattern::Update(parts) => {
                let [map, key, value] = parts.each_ref().map(|part| self.text(part));
                format!("{map}[{key} ↦ {value}]")
            }
            Pattern::Constructor(id, fields) => {
                let (pieces, sort) = (&syntax[*id].notation.pieces, syntax[*id].sort);
                let is_list = matches!(syntax[sort].kind, SortKind::List { .. });
                let mut text = String::new();
                for (at, piece) in pieces.iter().enumerate() {
                    text += if at > 0 && piece.is_spaced() { " " } else { "" };
                    text += &match piece {
                        Piece::Literal { text, .. } => text.to_string(),
                        Piece::Part { part, .. } => {
                            let field = &fields[part.field];
                            let at_edge = at == 0 || at + 1 == pieces.len();
                            let is_nested = part.sort == sort && field.children().len() > 1;
                            match self.text(field) {
                                text if at_edge && is_nested && !is_list => format!("({text})"),
                                text => text,
                            }
                        }
                    };
                }
                text
            }
        }
    }
}
