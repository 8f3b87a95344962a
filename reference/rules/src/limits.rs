//! How large a file may be, and how far a run may go.

pub use kit::limit::MAX_DIGITS;

pub const MAX_FILE_BYTES: usize = 256 * 1024;
/// For one string or key of a file.
pub const MAX_STRING_BYTES: usize = 4_000;
/// For one table or list of a file.
pub const MAX_ENTRIES: usize = 200;
/// For the constructors of all sorts, and again for all sugar and for all clauses.
pub const MAX_ITEMS: usize = 1_000;
pub const MAX_SORTS: usize = 100;
/// For the metavariables of one notation.
pub const MAX_PARTS: usize = 16;
pub const MAX_LEVEL: u16 = 10_000;
/// For the terms in a conclusion or a condition, with its sugar expanded.
pub const MAX_PATTERN_SIZE: usize = 300;
/// For the terms in a program, with its sugar expanded.
pub const MAX_PROGRAM_SIZE: usize = 10_000_000;
/// Printing stops with `…` here, since shared parts can make a small term's text endless.
pub const MAX_PRINTED_BYTES: usize = 1 << 24;

/// The bounds of one run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    /// Each step and each subgoal costs one, and a substitution one more for every 16 terms.
    pub steps: u64,
    /// How deeply premises may nest.
    pub depth: usize,
    /// The most digits of a computed number.
    pub digits: usize,
}

impl Default for Limits {
    fn default() -> Limits {
        Limits { steps: 10_000_000, depth: 1_000_000, digits: MAX_DIGITS }
    }
}

impl Limits {
    /// For the small programs of a search.
    pub(crate) const SMALL: Limits = Limits { steps: 200, depth: 100_000, digits: 300 };

    /// Room enough for a variant of the rules, where the rules themselves spend this much.
    pub(crate) fn for_mutant(spent: u64) -> Limits {
        Limits { steps: spent.saturating_mul(4).saturating_add(200), ..Limits::SMALL }
    }
}

/// The one of the [`Limits`] that a run met.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    Steps,
    Depth,
    Digits,
}
