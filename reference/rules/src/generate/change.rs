//! Random changes to a program. Whether the new one runs is for the caller to find out.

use super::{Places, Random, Terms};
use crate::definition::Definition;
use crate::syntax::{SortId, Syntax};
use crate::term::Term;

impl Terms {
    /// `program` with one part replaced, wrapped, or taken from `other`.
    pub fn change(
        &self,
        definition: &Definition,
        program: &Term,
        other: &Term,
        random: &mut Random,
    ) -> Term {
        let places = Places::of(definition, program);
        let index = if random.below(6) == 0 { 0 } else { random.below(places.0.len()) };
        let (old, sort) = (&places.0[index].term, places.0[index].sort);
        let new = match random.below(if self.typical.is_empty() { 17 } else { 20 }) {
            0..=2 if sort == SortId::NAME => return places.renamed(old, &self.any_name(random)),
            _ if sort <= SortId::ADDR => None,
            12..=14 => used(definition, &places, index, random),
            15 | 16 if sort == definition.program_sort() => {
                self.under_a_binder(definition, old, other, random)
            }
            17.. if sort == definition.program_sort() => {
                random.pick(&self.typical).map(|it| it.1.clone())
            }
            11 => random
                .pick(&places.of_sort(SortId::NAME))
                .and_then(|&at| counted(&definition.syntax, &places.0[at].term, sort, random)),
            8..=10 => match self.bind(definition, &places, index, other, random) {
                Some(program) => return program,
                None => None,
            },
            0..=2 => random.pick(&self.shapes[sort.0 as usize]).map(|shape| {
                let mut holes = shape.holes.clone();
                holes.retain(|hole| shape.sorts[hole.0] == sort);
                let kept = random.pick(&holes).map(|&hole| (hole, old));
                self.fill(shape, kept, 2, random)
            }),
            choice @ 3..=5 => {
                let others = Places::of(definition, other);
                random.pick(&others.of_sort(sort)).map(|&at| match choice {
                    3 if sort == definition.program_sort() => others.replace(at, old.clone()),
                    4 if sort == definition.program_sort() => other.clone(),
                    _ => others.0[at].term.clone(),
                })
            }
            _ => None,
        };
        let new = new.unwrap_or_else(|| self.random(sort, random.below(3), random));
        // A part of another type may need the annotation beside it to change too.
        let annotation = self.annotations.get(&new).and_then(|(sort, annotation)| {
            let parent = places.0[index].parent?.0;
            let mut beside = places.of_sort(*sort);
            beside
                .retain(|&at| at != index && places.0[at].parent.is_some_and(|it| it.0 == parent));
            Some((*random.pick(&beside)?, annotation))
        });
        match annotation {
            Some(annotation) => places.replace_all(&[(index, &new), annotation]),
            None => places.replace(index, new),
        }
    }

    /// A program that, with luck, runs `first` and then gives what `then` does.
    pub fn sequence(
        &self,
        definition: &Definition,
        first: &Term,
        then: &Term,
        random: &mut Random,
    ) -> Option<Term> {
        let sort = definition.program_sort();
        let shape = self.fill(random.pick(&self.shapes[sort.0 as usize])?, None, 0, random);
        let host =
            if random.below(2) == 0 { self.binder(definition, &shape, random) } else { shape };
        let places = Places::of(definition, &host);
        let mut leaves = places.of_sort(sort);
        leaves.retain(|&at| places.0[at].term.size() <= 2);
        random.shuffle(&mut leaves);
        let [one, other, ..] = leaves[..] else { return None };
        Some(places.replace_all(&[(one, first), (other, then)]))
    }

    fn any_name(&self, random: &mut Random) -> Term {
        self.names[random.below(self.names.len())].clone()
    }

    /// A program that is likely to bind a name and use it.
    pub(super) fn binder(
        &self,
        definition: &Definition,
        other: &Term,
        random: &mut Random,
    ) -> Term {
        let binder = random.pick(&self.binders).filter(|_| random.below(4) > 0).unwrap_or(other);
        let places = Places::of(definition, binder);
        match random.pick(&places.of_sort(SortId::NAME)) {
            Some(&at) if random.below(2) == 0 => {
                places.renamed(&places.0[at].term, &self.any_name(random))
            }
            _ => binder.clone(),
        }
    }

    /// A small term about one name, which steps it by 1 or holds it against 3 or -3. A loop that is
    /// made of such parts often ends after a few rounds.
    pub fn counter(
        &self,
        definition: &Definition,
        sort: SortId,
        depth: usize,
        random: &mut Random,
    ) -> Option<Term> {
        let (syntax, name) = (&definition.syntax, &self.names[0]);
        let smallest = &self.smallest[sort.0 as usize];
        let id = match (sort, syntax.variable_of(sort), random.below(4)) {
            (SortId::INT, _, choice) => return Some(Term::int([3, -3][choice % 2])),
            (SortId::NAME, ..) => return Some(name.clone()),
            (_, Some(_), 0) => return counted(syntax, name, sort, random),
            (_, Some(variable), 1) => variable,
            _ if depth < 2 => smallest.first()?.constructor()?,
            _ => random.pick(smallest)?.constructor()?,
        };
        let fields = syntax[id].fields.iter();
        let fields =
            fields.map(|it| self.counter(definition, it.sort, depth.saturating_sub(1), random));
        Some(Term::new(id, fields.collect::<Option<Vec<_>>>()?))
    }
}

/// An operation on a name and 1 or -1, which a loop needs if it is to end.
fn counted(syntax: &Syntax, name: &Term, sort: SortId, random: &mut Random) -> Option<Term> {
    let with_fields = |sorts: &[SortId]| {
        let mut found = syntax.constructors_of(sort);
        found.retain(|&id| syntax[id].fields.iter().map(|it| &it.sort).eq(sorts));
        found
    };
    let variable = Term::new(syntax.variable_of(sort)?, [name.clone()]);
    let one =
        Term::new(*with_fields(&[SortId::INT]).first()?, [Term::int([1, -1][random.below(2)])]);
    Some(Term::new(*random.pick(&with_fields(&[sort, sort]))?, [variable, one]))
}

/// A use of one of the names that the constructs around a place hold, and so may bind.
fn used(
    definition: &Definition,
    places: &Places,
    index: usize,
    random: &mut Random,
) -> Option<Term> {
    let above = std::iter::successors(Some(index), |&at| Some(places.0[at].parent?.0)).skip(1);
    let fields = above.flat_map(|at| places.0[at].term.fields());
    let names: Vec<&Term> = fields.filter(|field| field.as_name().is_some()).collect();
    let variable = definition.syntax.variable_of(places.0[index].sort)?;
    Some(Term::new(variable, [(*random.pick(&names)?).clone()]))
}
