//! Sorts, their constructors and their notation.

pub(crate) mod characters;
mod notation;
mod pattern;

use std::collections::BTreeSet;
use std::ops::Index;

use crate::fault::Span;
use crate::term::ConstructorId;
pub(crate) use notation::CLOSED;
pub use notation::{Notation, Part, Piece};
pub use pattern::{Pattern, Variable, VariableId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct SortId(pub u32);

impl SortId {
    pub const INT: SortId = SortId(0);
    pub const NAME: SortId = SortId(1);
    pub const ADDR: SortId = SortId(2);
}

/// Index it with a [`SortId`] or a [`ConstructorId`].
#[derive(Clone, Debug, Default)]
pub struct Syntax {
    /// The three built in, then those of `[syntax]`, `[lists]` and `[maps]`.
    pub sorts: Vec<Sort>,
    pub constructors: Vec<Constructor>,
    pub sugar: Vec<Sugar>,
    /// The words and symbols of the programs' notation. None of them is a `Name`.
    pub keywords: BTreeSet<String>,
}

#[derive(Clone, Debug)]
pub struct Sort {
    pub name: String,
    pub span: Span,
    pub metavariables: Vec<String>,
    pub kind: SortKind,
    /// Whether it is the programs' sort, or can be a part of it.
    pub in_programs: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum SortKind {
    Int,
    Name,
    Addr,
    Constructors(Vec<ConstructorId>),
    /// `cons` has two fields, the first item and the rest.
    List {
        of: SortId,
        empty: ConstructorId,
        cons: ConstructorId,
    },
    Map {
        from: SortId,
        to: SortId,
    },
}

#[derive(Clone, Debug)]
pub struct Constructor {
    pub name: String,
    pub span: Span,
    pub sort: SortId,
    pub fields: Vec<Field>,
    pub notation: Notation,
    /// The spellings under `or`.
    pub others: Vec<Notation>,
    pub prints: Option<String>,
    pub binders: Vec<Binder>,
}

/// A metavariable of a notation: a constructor's field, or a function's input or output.
#[derive(Clone, Debug)]
pub struct Field {
    pub sort: SortId,
    /// As the notation has it, such as `e₁`.
    pub metavariable: String,
    /// From `fields`.
    pub name: Option<String>,
}

/// The name in the field numbered `name` is bound in the field numbered `scope`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Binder {
    pub name: usize,
    pub scope: usize,
}

#[derive(Clone, Debug)]
pub struct Sugar {
    pub sort: SortId,
    pub notation: Notation,
    pub fields: Vec<Field>,
    /// Its variables are the `fields`.
    pub means: Pattern,
    /// The meaning as the file has it.
    pub meaning: String,
}

impl Syntax {
    pub fn sort_ids(&self) -> impl Iterator<Item = SortId> + use<> {
        (0..self.sorts.len() as u32).map(SortId)
    }

    pub fn constructor_ids(&self) -> impl Iterator<Item = ConstructorId> + use<> {
        (0..self.constructors.len() as u32).map(ConstructorId)
    }

    pub fn sort_named(&self, name: &str) -> Option<SortId> {
        self.sort_ids().find(|&sort| self[sort].name == name)
    }

    /// A list has two, and a map or a built-in sort has none.
    pub fn constructors_of(&self, sort: SortId) -> Vec<ConstructorId> {
        match &self[sort].kind {
            SortKind::Constructors(constructors) => constructors.clone(),
            SortKind::List { empty, cons, .. } => vec![*empty, *cons],
            _ => Vec::new(),
        }
    }

    /// The constructor that makes a name into a term of `sort`, which substitution replaces.
    pub fn variable_of(&self, sort: SortId) -> Option<ConstructorId> {
        let holds_a_name = |id: &ConstructorId| matches!(&self[*id].fields[..], [only] if only.sort == SortId::NAME);
        let candidates = self.constructors_of(sort).into_iter().filter(holds_a_name);
        candidates.min_by_key(|&id| self[id].notation.pieces.len())
    }

    /// The first sugar that only puts brackets around a term of `sort`.
    pub fn brackets(&self, sort: SortId) -> Option<&Notation> {
        let only_groups = |sugar: &&Sugar| {
            let pieces = &sugar.notation.pieces[..];
            matches!(pieces, [Piece::Literal { .. }, .., Piece::Literal { .. }])
                && (sugar.sort, sugar.fields.len()) == (sort, 1)
                && matches!(sugar.means, Pattern::Variable(_))
        };
        self.sugar.iter().find(only_groups).map(|sugar| &sugar.notation)
    }

    pub fn has_binders(&self) -> bool {
        self.constructors.iter().any(|constructor| !constructor.binders.is_empty())
    }

    /// The sort and the length in bytes of the metavariable that `text` starts with.
    pub(crate) fn metavariable(&self, text: &str) -> Option<(SortId, usize)> {
        let stems = self
            .sort_ids()
            .flat_map(|id| self[id].metavariables.iter().map(move |stem| (id, stem)));
        let found = stems.filter_map(|(sort, stem)| {
            let length = stem.len() + characters::suffix_length(text.strip_prefix(stem.as_str())?);
            let (word, rest) = text.split_at(length);
            (!characters::joins(word, rest)).then_some((sort, stem.len(), length))
        });
        found.max_by_key(|&(_, stem, _)| stem).map(|(sort, _, length)| (sort, length))
    }
}

impl Index<SortId> for Syntax {
    type Output = Sort;

    fn index(&self, id: SortId) -> &Sort {
        &self.sorts[id.0 as usize]
    }
}

impl Index<ConstructorId> for Syntax {
    type Output = Constructor;

    fn index(&self, id: ConstructorId) -> &Constructor {
        &self.constructors[id.0 as usize]
    }
}
