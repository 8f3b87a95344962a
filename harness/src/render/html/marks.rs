//! Which entries of a pile to mark, beside the other run's.

use similar::{Algorithm, DiffOp, DiffTag, capture_diff_slices};

use crate::kinds::Pile;

/// The places of the entries that `other` lacks. If the piles differ only below what is drawn,
/// it is the place after the last entry.
pub fn unlike(pile: &Pile, other: &Pile) -> Vec<usize> {
    if pile.digest == other.digest {
        return Vec::new();
    }
    let (ours, theirs) = (in_view(pile, other), in_view(other, pile));
    if ours.is_empty() && theirs.is_empty() { vec![pile.entries.len()] } else { ours }
}

fn in_view(pile: &Pile, other: &Pile) -> Vec<usize> {
    let digests = |pile: &Pile| pile.entries.iter().map(|entry| entry.digest).collect::<Vec<_>>();
    let mut changes = capture_diff_slices(Algorithm::Myers, &digests(pile), &digests(other));
    // The lowest entries may only have been pushed out of view in the other pile.
    if other.more > 0 && matches!(changes.last(), Some(DiffOp::Delete { .. })) {
        changes.pop();
    }
    changes.retain(|change| change.tag() != DiffTag::Equal);
    changes.iter().flat_map(DiffOp::old_range).collect()
}
