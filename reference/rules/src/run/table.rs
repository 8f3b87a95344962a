//! A function's clauses, indexed by the constructors in their patterns.

use std::sync::{Arc, OnceLock};

use super::in_place::Plain;
use super::slots::Build;
use crate::definition::{Clause, ClauseId, Conclusion, FunctionId};
use crate::syntax::Pattern;
use crate::term::{ConstructorId, Term};

/// How many branches an index may have. Past that, the clauses are just tried in turn.
const MAX_BRANCHES: usize = 2_000;
const MAX_TESTS: usize = 6;

pub(super) struct Table {
    pub function: FunctionId,
    clauses: Vec<Arc<Compiled>>,
    /// Made at its first use, since most mutants of a file are never run.
    index: OnceLock<Index>,
}

pub(super) struct Compiled {
    pub clause: Clause,
    pub outputs: Vec<Build>,
    pub plain: Option<Plain>,
}

/// The number of an input, then that of a field at each level below it.
type Path = Vec<usize>;

#[repr(u8)]
enum Index {
    /// The clauses that may still apply, in order.
    Clauses(Vec<Arc<Compiled>>),
    Test {
        path: Path,
        branches: Vec<(ConstructorId, Index)>,
        otherwise: Box<Index>,
    },
}

impl Table {
    pub fn new<'a>(function: FunctionId, clauses: impl Iterator<Item = &'a Clause>) -> Table {
        Table::of(function, clauses.map(compile).collect())
    }

    /// The same table with `new` where the first of `old` was.
    pub fn replace(&self, old: &[ClauseId], new: &[Clause]) -> Table {
        let mut clauses = self.clauses.clone();
        let place = clauses.partition_point(|compiled| compiled.clause.id < old[0]);
        clauses.retain(|compiled| !old.contains(&compiled.clause.id));
        let place = place.min(clauses.len());
        clauses.splice(place..place, new.iter().map(compile));
        Table::of(self.function, clauses)
    }

    /// Some of the clauses, with all that match `inputs` among them.
    #[inline]
    pub fn candidates(&self, inputs: &[Term]) -> &[Arc<Compiled>] {
        let mut index =
            self.index.get_or_init(|| index(self.clauses.clone(), &[], &mut { MAX_BRANCHES }));
        loop {
            match index {
                Index::Clauses(clauses) => return clauses,
                Index::Test { path, branches, otherwise } => {
                    let (mut parts, mut part) = (inputs, None);
                    for &field in path {
                        part = parts.get(field);
                        parts = part.map_or(&[], Term::children);
                    }
                    let found = part.and_then(Term::constructor);
                    index = branches
                        .iter()
                        .find(|(id, _)| Some(*id) == found)
                        .map_or(otherwise, |(_, branch)| branch);
                }
            }
        }
    }

    fn of(function: FunctionId, clauses: Vec<Arc<Compiled>>) -> Table {
        Table { function, clauses, index: OnceLock::new() }
    }
}

fn compile(clause: &Clause) -> Arc<Compiled> {
    let outputs = match &clause.conclusion {
        Conclusion::Outputs(outputs) => Build::all(outputs),
        Conclusion::Error(..) => Vec::new(),
    };
    Arc::new(Compiled { clause: clause.clone(), outputs, plain: Plain::of(clause) })
}

fn index(clauses: Vec<Arc<Compiled>>, tested: &[Path], room: &mut usize) -> Index {
    let at = |compiled: &Compiled, path: &Path| {
        let part =
            path[1..].iter().fold(
                compiled.clause.inputs.get(path[0]),
                |part, &field| match part? {
                    Pattern::Constructor(_, fields) => fields.get(field),
                    _ => None,
                },
            );
        if let Some(Pattern::Constructor(id, _)) = part { Some(*id) } else { None }
    };
    let tells_apart =
        |path: &Path| clauses.iter().any(|other| at(other, path) != at(&clauses[0], path));
    let mut paths = clauses.iter().flat_map(|compiled| paths(&compiled.clause.inputs, &[]));
    let has_room = *room > 0 && tested.len() < MAX_TESTS;
    let Some(path) =
        has_room.then(|| paths.find(|path| !tested.contains(path) && tells_apart(path))).flatten()
    else {
        return Index::Clauses(clauses);
    };
    let mut ids: Vec<ConstructorId> =
        clauses.iter().filter_map(|compiled| at(compiled, &path)).collect();
    ids.sort();
    ids.dedup();
    *room = room.saturating_sub(ids.len());
    let tested = [tested, std::slice::from_ref(&path)].concat();
    let mut branch = |id: Option<ConstructorId>| {
        let fits =
            |compiled: &&Arc<Compiled>| at(compiled, &path).is_none_or(|own| Some(own) == id);
        index(clauses.iter().filter(fits).cloned().collect(), &tested, room)
    };
    let branches = ids.into_iter().map(|id| (id, branch(Some(id)))).collect();
    let otherwise = Box::new(branch(None));
    Index::Test { path, branches, otherwise }
}

/// The places of the constructors in `patterns`, outer ones first.
fn paths(patterns: &[Pattern], above: &[usize]) -> Vec<Path> {
    let mut found = Vec::new();
    for (field, pattern) in patterns.iter().enumerate() {
        if let Pattern::Constructor(_, fields) = pattern {
            let path = [above, &[field]].concat();
            found.push(path.clone());
            found.extend(paths(fields, &path));
        }
    }
    found
}
