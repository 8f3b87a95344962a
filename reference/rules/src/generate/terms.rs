//! Random terms, with no regard for scope or types.

use std::collections::HashMap;

use num_bigint::BigInt;

use super::Random;
use crate::definition::{Conclusion, Definition};
use crate::syntax::{Pattern, SortId, SortKind, Syntax, Variable, VariableId};
use crate::term::{ConstructorId, Term};

/// The shape of a constructor, a sugar or a rule's pattern, with the sorts of its variables.
pub(super) struct Shape {
    pattern: Pattern,
    pub sorts: Vec<SortId>,
    pub holes: Vec<VariableId>,
}

pub(crate) struct Terms {
    /// For each sort: its constructors that a program can hold, then larger shapes.
    pub(super) shapes: Vec<Vec<Shape>>,
    /// For each sort, the smallest term of each of those constructors, the smallest first.
    pub smallest: Vec<Vec<Term>>,
    pub numbers: Vec<Term>,
    pub names: Vec<Term>,
    /// The smallest known programs that bind a name and use it.
    pub binders: Vec<Term>,
    /// Small annotations, each with the smallest known program that has it.
    pub typical: Vec<(Term, Term)>,
    /// What judgements gave for known parts, where a program can hold that, as it can a type.
    pub annotations: HashMap<Term, (SortId, Term)>,
}

/// Two plain names, then one that differs from the first by case and one that extends it.
pub(crate) fn telling_names(syntax: &Syntax) -> [Term; 4] {
    let spell = |stem: &str| [stem.into(), format!("{stem}{stem}"), stem.to_uppercase()];
    let stems = ["x", "y", "z", "w", "u"].map(String::from).into_iter();
    let mut free = stems
        .chain((0..).map(|number| format!("x{number}")))
        .map(|stem| spell(&stem))
        .filter(|names: &[String; 3]| names.iter().all(|name| !syntax.keywords.contains(name)));
    let ([first, longer, upper], [second, ..]) =
        (free.next().unwrap_or_default(), free.next().unwrap_or_default());
    [first, second, upper, longer].map(|name| Term::name(&name))
}

/// For each sort, the smallest term of each constructor that needs no address, the smallest first.
pub(super) fn smallest(syntax: &Syntax) -> Vec<Vec<Term>> {
    let mut found: Vec<Vec<Term>> = vec![Vec::new(); syntax.sorts.len()];
    let [name, ..] = telling_names(syntax);
    loop {
        let of_sort = |sort: SortId| match syntax[sort].kind {
            SortKind::Int => vec![Term::int(0)],
            SortKind::Name => vec![name.clone()],
            SortKind::Map { .. } => vec![Term::EMPTY_MAP],
            _ => {
                let build = |id: ConstructorId| {
                    let fields = syntax[id].fields.iter();
                    let fields = fields.map(|field| found[field.sort.0 as usize].first().cloned());
                    Some(Term::new(id, fields.collect::<Option<Vec<_>>>()?))
                };
                let constructors = syntax.constructors_of(sort).into_iter();
                let mut terms: Vec<Term> = constructors.filter_map(build).collect();
                terms.sort_by_key(Term::size);
                terms
            }
        };
        let next: Vec<Vec<Term>> = syntax.sort_ids().map(of_sort).collect();
        if next == found {
            return found;
        }
        found = next;
    }
}

impl Terms {
    pub fn new(definition: &Definition) -> Terms {
        let syntax = &definition.syntax;
        let big = |bits: u32, more: i64| Term::int((BigInt::from(1) << bits) + more);
        let mut numbers = [0, 1, -1, 2].map(Term::int).to_vec();
        numbers.extend([big(64, 0), big(64, 3), big(128, 5), Term::int(i64::MAX), Term::int(-7)]);
        let mut terms = Terms {
            shapes: syntax.sorts.iter().map(|_| Vec::new()).collect(),
            smallest: smallest(syntax),
            numbers,
            names: telling_names(syntax).to_vec(),
            binders: Vec::new(),
            typical: Vec::new(),
            annotations: HashMap::new(),
        };
        for id in syntax.constructor_ids() {
            let sorts: Vec<SortId> = syntax[id].fields.iter().map(|field| field.sort).collect();
            let fields = (0..sorts.len()).map(VariableId).map(Pattern::Variable).collect();
            terms.add_shape(syntax, &Pattern::Constructor(id, fields), sorts);
        }
        for sugar in &syntax.sugar {
            let sorts = sugar.fields.iter().map(|field| field.sort).collect();
            terms.add_shape(syntax, &sugar.means, sorts);
        }
        for clause in &definition.clauses {
            let conditions = clause.conditions.iter();
            let mut patterns: Vec<&Pattern> = clause.inputs.iter().collect();
            patterns.extend(conditions.flat_map(|it| it.inputs.iter().chain(&it.outputs)));
            if let Conclusion::Outputs(outputs) = &clause.conclusion {
                patterns.extend(outputs);
            }
            patterns.into_iter().for_each(|it| terms.learn(syntax, it, &clause.variables));
        }
        terms
    }

    /// Takes the literals and nested shapes of a rule's pattern, which chance would seldom hit.
    fn learn(&mut self, syntax: &Syntax, pattern: &Pattern, variables: &[Variable]) {
        if let Pattern::Literal(literal) = pattern {
            let near = |n: i64| [n.saturating_sub(1), n.saturating_add(1)].map(Term::int);
            let near = literal.as_int().and_then(|n| n.to_i64()).map(near);
            for term in near.into_iter().flatten().chain([literal.clone()]) {
                if term.as_int().is_some() && !self.numbers.contains(&term) {
                    self.numbers.push(term);
                } else if term.as_name().is_some() && !self.names.contains(&term) {
                    self.names.push(term);
                }
            }
        }
        if pattern.children().iter().any(|child| !matches!(child, Pattern::Variable(_))) {
            self.add_shape(syntax, pattern, variables.iter().map(|it| it.sort).collect());
        }
        pattern.children().iter().for_each(|child| self.learn(syntax, child, variables));
    }

    fn add_shape(&mut self, syntax: &Syntax, pattern: &Pattern, sorts: Vec<SortId>) {
        let (Pattern::Constructor(id, _), holes) = (pattern, pattern.variables()) else { return };
        if holes.iter().all(|hole| !self.smallest[sorts[hole.0].0 as usize].is_empty()) {
            let shape = Shape { pattern: pattern.clone(), sorts, holes };
            self.shapes[syntax[*id].sort.0 as usize].push(shape);
        }
    }

    pub fn random(&self, sort: SortId, depth: usize, random: &mut Random) -> Term {
        let (shapes, smallest) = (&self.shapes[sort.0 as usize], &self.smallest[sort.0 as usize]);
        let term = match sort {
            SortId::INT if random.below(3) == 0 => Some(Term::int(2 + random.below(8) as i64)),
            SortId::INT => random.pick(&self.numbers).cloned(),
            SortId::NAME => {
                let among = [1, 2, 2, 2, 2, self.names.len()][random.below(6)];
                random.pick(&self.names[..among]).cloned()
            }
            _ if depth > 0 && !shapes.is_empty() => {
                let shape = &shapes[random.below(shapes.len())];
                Some(self.fill(shape, None, depth, random))
            }
            _ => {
                let leaves = smallest.partition_point(|it| it.size() <= smallest[0].size() + 1);
                let leaf = random.pick(&smallest[..leaves]).and_then(Term::constructor);
                let is_its = |shape: &&Shape| matches!(shape.pattern, Pattern::Constructor(id, _) if Some(id) == leaf);
                shapes.iter().find(is_its).map(|shape| self.fill(shape, None, 0, random))
            }
        };
        term.unwrap_or_default()
    }

    pub(super) fn fill(
        &self,
        shape: &Shape,
        kept: Option<(VariableId, &Term)>,
        depth: usize,
        random: &mut Random,
    ) -> Term {
        let mut values = vec![Term::default(); shape.sorts.len()];
        for &hole in &shape.holes {
            let sort = shape.sorts[hole.0];
            values[hole.0] = match kept {
                Some((at, term)) if at == hole => term.clone(),
                // Past the depth, a part is mostly the smallest, so that the term ends.
                _ if depth == 0 && sort > SortId::ADDR && random.below(3) > 0 => {
                    self.smallest[sort.0 as usize][0].clone()
                }
                _ => self.random(sort, random.below(depth.max(1)), random),
            };
        }
        shape.pattern.build(&|variable| values[variable.0].clone())
    }
}
