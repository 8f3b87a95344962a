//! Which entries of a column to mark, beside the other run's.

use similar::{Algorithm, DiffOp, DiffTag, capture_diff_slices};

use crate::report::Column;

/// The places of the entries that `other` lacks. If the columns differ only below what is drawn,
/// it is the place after the last entry.
pub fn unlike(column: &Column, other: &Column) -> Vec<usize> {
    if column.digest == other.digest {
        return Vec::new();
    }
    let (ours, theirs) = (in_view(column, other), in_view(other, column));
    if ours.is_empty() && theirs.is_empty() { vec![column.entries.len()] } else { ours }
}

fn in_view(column: &Column, other: &Column) -> Vec<usize> {
    let digests =
        |column: &Column| column.entries.iter().map(|entry| entry.digest).collect::<Vec<_>>();
    let mut changes = capture_diff_slices(Algorithm::Myers, &digests(column), &digests(other));
    // The lowest entries may only have been pushed out of view in the other column.
    if other.more > 0 && matches!(changes.last(), Some(DiffOp::Delete { .. })) {
        changes.pop();
    }
    changes.retain(|change| change.tag() != DiffTag::Equal);
    changes.iter().flat_map(DiffOp::old_range).collect()
}
