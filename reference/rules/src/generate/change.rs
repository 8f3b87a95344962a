//! Random changes to a program. Whether the new one runs is for the caller to find out.

use super::{Dice, Places, Terms};
use crate::definition::Definition;
use crate::syntax::SortId;
use crate::term::Term;

impl Terms {
    /// `program` with one part replaced, wrapped, or taken from `other`.
    pub fn change(
        &self,
        definition: &Definition,
        program: &Term,
        other: &Term,
        dice: &mut Dice,
    ) -> Term {
        let places = Places::of(definition, program);
        let index = if dice.below(6) == 0 { 0 } else { dice.below(places.0.len()) };
        let (old, sort) = (&places.0[index].term, places.0[index].sort);
        let new = match dice.below(if self.typical.is_empty() { 17 } else { 20 }) {
            0..=2 if sort == SortId::NAME => return places.renamed(old, &self.any_name(dice)),
            _ if sort <= SortId::ADDR => None,
            12..=14 => used(definition, &places, index, dice),
            15 | 16 if sort == definition.program_sort() => {
                self.under_a_binder(definition, old, other, dice)
            }
            17.. if sort == definition.program_sort() => {
                dice.pick(&self.typical).map(|it| it.1.clone())
            }
            11 => self.counted(definition, &places, sort, dice),
            8..=10 => match self.bind(definition, &places, index, other, dice) {
                Some(program) => return program,
                None => None,
            },
            0..=2 => dice.pick(&self.shapes[sort.0 as usize]).map(|shape| {
                let mut holes = shape.holes.clone();
                holes.retain(|hole| shape.sorts[hole.0] == sort);
                let kept = dice.pick(&holes).map(|&hole| (hole, old));
                self.fill(shape, kept, 2, dice)
            }),
            choice @ 3..=5 => {
                let others = Places::of(definition, other);
                dice.pick(&others.of_sort(sort)).map(|&at| match choice {
                    3 if sort == definition.program_sort() => others.replace(at, old.clone()),
                    4 if sort == definition.program_sort() => other.clone(),
                    _ => others.0[at].term.clone(),
                })
            }
            _ => None,
        };
        let new = new.unwrap_or_else(|| self.random(sort, dice.below(3), dice));
        // A part of another type may need the annotation beside it to change too.
        let annotation = self.annotations.get(&new).and_then(|(sort, annotation)| {
            let parent = places.0[index].parent?.0;
            let mut beside = places.of_sort(*sort);
            beside
                .retain(|&at| at != index && places.0[at].parent.is_some_and(|it| it.0 == parent));
            Some((*dice.pick(&beside)?, annotation))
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
        dice: &mut Dice,
    ) -> Option<Term> {
        let sort = definition.program_sort();
        let shape = self.fill(dice.pick(&self.shapes[sort.0 as usize])?, None, 0, dice);
        let host = if dice.below(2) == 0 { self.binder(definition, &shape, dice) } else { shape };
        let places = Places::of(definition, &host);
        let mut leaves = places.of_sort(sort);
        leaves.retain(|&at| places.0[at].term.size() <= 2);
        dice.shuffle(&mut leaves);
        let [one, other, ..] = leaves[..] else { return None };
        Some(places.replace_all(&[(one, first), (other, then)]))
    }

    fn any_name(&self, dice: &mut Dice) -> Term {
        self.names[dice.below(self.names.len())].clone()
    }

    /// A program that is likely to bind a name and use it.
    pub(super) fn binder(&self, definition: &Definition, other: &Term, dice: &mut Dice) -> Term {
        let binder = dice.pick(&self.binders).filter(|_| dice.below(4) > 0).unwrap_or(other);
        let places = Places::of(definition, binder);
        match dice.pick(&places.of_sort(SortId::NAME)) {
            Some(&at) if dice.below(2) == 0 => {
                places.renamed(&places.0[at].term, &self.any_name(dice))
            }
            _ => binder.clone(),
        }
    }

    /// An operation on one of the program's names and 1 or -1, which a loop needs if it is to end.
    fn counted(
        &self,
        definition: &Definition,
        places: &Places,
        sort: SortId,
        dice: &mut Dice,
    ) -> Option<Term> {
        let syntax = &definition.syntax;
        let with_fields = |sorts: &[SortId]| {
            let mut found = syntax.constructors_of(sort);
            found.retain(|&id| syntax[id].fields.iter().map(|it| &it.sort).eq(sorts));
            found
        };
        let name = places.0[*dice.pick(&places.of_sort(SortId::NAME))?].term.clone();
        let variable = Term::new(syntax.variable_of(sort)?, [name]);
        let one =
            Term::new(*with_fields(&[SortId::INT]).first()?, [Term::int([1, -1][dice.below(2)])]);
        Some(Term::new(*dice.pick(&with_fields(&[sort, sort]))?, [variable, one]))
    }
}

/// A use of one of the names that the constructs around a place hold, and so may bind.
fn used(definition: &Definition, places: &Places, index: usize, dice: &mut Dice) -> Option<Term> {
    let above = std::iter::successors(Some(index), |&at| Some(places.0[at].parent?.0)).skip(1);
    let fields = above.flat_map(|at| places.0[at].term.fields());
    let names: Vec<&Term> = fields.filter(|field| field.as_name().is_some()).collect();
    let variable = definition.syntax.variable_of(places.0[index].sort)?;
    Some(Term::new(variable, [(*dice.pick(&names)?).clone()]))
}
