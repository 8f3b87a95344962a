//! Smaller programs that may show the same fault.

use std::collections::HashSet;

use super::Places;
use super::terms::smallest;
use crate::definition::Definition;
use crate::print::Alphabet;
use crate::syntax::SortId;
use crate::term::{ConstructorId, Term};

/// How many of the parts below a place are tried in its stead.
const MOST_HOISTED: usize = 12;
/// A larger program keeps its names.
const MOST_RENAMED: usize = 60;

/// Programs that are each simpler than `program`: those with a plainer name, then the others, the
/// smallest first. Their number is bounded, and most are built only when they are taken. Some may
/// be unfair, or have no text.
pub fn simpler(definition: &Definition, program: &Term) -> impl Iterator<Item = Term> + use<> {
    let syntax = &definition.syntax;
    let (mut places, smallest) = (Places::of(definition, program), smallest(syntax));
    let renamed = plainer_names(definition, &places);
    let mut chosen: Vec<usize> = (0..places.0.len()).collect();
    chosen.extend(deep_places(definition, &mut places));
    let mut edits: Vec<(usize, Term)> = Vec::new();
    for &index in &chosen {
        let (old, sort) = (&places.0[index].term, places.0[index].sort);
        let alike = chosen.iter().map(|&at| &places.0[at]).filter(|place| place.sort == sort);
        let mut news: Vec<Term> = alike.map(|place| place.term.clone()).collect();
        news.retain(|new| new.size() < old.size() && (index == 0 || new.size() <= 5));
        news.truncate(if index == 0 { usize::MAX } else { MOST_HOISTED });
        let mut below = Places(Vec::new());
        below.0.push(super::places::Place { term: old.clone(), sort, parent: None });
        for at in 0..MOST_HOISTED {
            if at < below.0.len() {
                below.open(syntax, at);
            }
        }
        news.extend(below.of_sort(sort)[1..].iter().map(|&at| below.0[at].term.clone()));
        news.extend(smallest[sort.0 as usize].iter().filter(|it| it.size() < old.size()).cloned());
        if let Some(n) = old.as_int() {
            let plainer = |small: &i64| n.to_i64().is_none_or(|n| n < 0 || *small < n);
            news.extend([0, 1, 2].into_iter().filter(plainer).map(Term::int));
        } else if let Some(id) = old.constructor() {
            let sorts = |id: ConstructorId| syntax[id].fields.iter().map(|field| field.sort);
            let earlier = syntax.constructors_of(sort).into_iter().filter(|&other| other < id);
            let earlier = earlier.filter(|&other| sorts(other).eq(sorts(id)));
            news.extend(earlier.map(|other| Term::new(other, old.fields().iter().cloned())));
            let first = smallest[sort.0 as usize].first();
            news.extend(first.filter(|first| first.constructor() < Some(id)).cloned());
        }
        edits.extend(news.into_iter().map(|new| (index, new)));
    }
    edits.sort_by_key(|(index, new)| new.size() as i64 - places.0[*index].term.size() as i64);
    let mut seen = HashSet::new();
    let programs = edits.into_iter().map(move |(index, new)| places.replace(index, new));
    renamed.into_iter().chain(programs).filter(move |program| seen.insert(program.digest().0))
}

/// The program with a letter that it lacks for all uses of a name: one that is no small letter, or
/// that comes later among the usual ones.
fn plainer_names(definition: &Definition, places: &Places) -> Vec<Term> {
    const USUAL: [&str; 6] = ["x", "y", "z", "w", "u", "v"];
    if places.0[0].term.size() > MOST_RENAMED {
        return Vec::new();
    }
    let names: Vec<&Term> =
        places.of_sort(SortId::NAME).into_iter().map(|at| &places.0[at].term).collect();
    let is_free = |letter: &&str| {
        !definition.syntax.keywords.contains(*letter) && !names.contains(&&Term::name(letter))
    };
    let Some(free) = USUAL.iter().position(is_free) else { return Vec::new() };
    let is_odd =
        |name: &str| !matches!(name.as_bytes(), [b'a'..=b'z']) || USUAL[free..].contains(&name);
    let odd = names.iter().filter(|name| name.as_name().is_some_and(is_odd));
    odd.map(|name| places.renamed(name, &Term::name(USUAL[free]))).collect()
}

/// Some places on the way through the largest parts, so that a long chain can be halved.
fn deep_places(definition: &Definition, places: &mut Places) -> Vec<usize> {
    let mut path = vec![0];
    loop {
        let start = places.0.len();
        places.open(&definition.syntax, path[path.len() - 1]);
        match (start..places.0.len()).max_by_key(|&at| places.0[at].term.size()) {
            Some(largest) => path.push(largest),
            None => break,
        }
    }
    let distances = (1..8).map(|halvings| path.len() >> halvings).filter(|&far| far > 4);
    distances.flat_map(|far| [path[far], path[path.len() - far]]).collect()
}

/// The simplest program with a text that `shows` the fault, asking at most `tries` times.
pub fn shrink(
    definition: &Definition,
    program: &Term,
    mut tries: usize,
    mut shows: impl FnMut(&Term) -> bool,
) -> Term {
    let mut best = program.clone();
    while let Some(next) = simpler(definition, &best).take(tries).find(|candidate| {
        tries -= 1;
        shows(candidate) && definition.print_program(candidate, Alphabet::Unicode).is_some()
    }) {
        best = next;
    }
    best
}
