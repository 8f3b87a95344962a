//! Gives a part of a program a name: `P[t]` and `let x = 0 in x` make `let x = t in P[x]`.

use super::places::Place;
use super::{Places, Random, Terms};
use crate::definition::Definition;
use crate::term::Term;

impl Terms {
    /// `part` in the scope of one more name, so that its environment differs from that around it.
    pub(super) fn under_a_binder(
        &self,
        definition: &Definition,
        part: &Term,
        other: &Term,
        random: &mut Random,
    ) -> Option<Term> {
        let host = Places::of(definition, &self.binder(definition, other, random));
        let variable = definition.syntax.variable_of(definition.program_sort())?;
        let mut uses = host.of_sort(definition.program_sort());
        uses.retain(|&at| host.0[at].term.constructor() == Some(variable));
        Some(host.replace(*random.pick(&uses)?, part.clone()))
    }

    /// Moves the part at `index` into a program that binds a name, and puts the rest around a
    /// variable there. With luck, that variable now stands for the part.
    pub(super) fn bind(
        &self,
        definition: &Definition,
        places: &Places,
        index: usize,
        other: &Term,
        random: &mut Random,
    ) -> Option<Term> {
        let Place { term, sort, .. } = &places.0[index];
        let variable = definition.syntax.variable_of(*sort)?;
        let host = Places::of(definition, &self.binder(definition, other, random));
        let above = |at: usize| std::iter::successors(Some(at), |&at| Some(host.0[at].parent?.0));
        let (uses, mut values): (Vec<usize>, Vec<usize>) = host
            .of_sort(*sort)
            .into_iter()
            .partition(|&at| host.0[at].term.constructor() == Some(variable));
        let used = *random.pick(&uses)?;
        // In a language of statements, the place is that of the statement around the variable.
        let body = above(used).find(|&at| host.0[at].sort == definition.program_sort())?;
        values.retain(|&value| {
            above(body).all(|at| at != value) && above(value).all(|at| at != body)
        });
        let rest = places.replace(index, host.0[used].term.clone());
        let mut news = vec![(*random.pick(&values)?, term), (body, &rest)];
        // The first annotation is taken for the name's, and any other for the whole's.
        if let Some((sort, own)) = self.annotations.get(term) {
            let whole = self.annotations.get(&places.0[0].term).map_or(own, |it| &it.1);
            let is_outermost = |&at: &usize| {
                above(at).skip(1).all(|at| host.0[at].sort != *sort && at != news[0].0)
            };
            let outermost: Vec<usize> =
                host.of_sort(*sort).into_iter().filter(is_outermost).collect();
            news.extend(
                outermost.into_iter().zip([own].into_iter().chain(std::iter::repeat(whole))),
            );
        }
        Some(host.replace_all(&news))
    }
}
