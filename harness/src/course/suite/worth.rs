//! What each case of a group is worth.

use anyhow::Result;

use super::format::Group;
use super::{Case, GroupFile};
use crate::common::points::Points;
use crate::report::CaseKind;

/// Refuses points that could be read in two ways. `is_ours` tells the course's cases from a
/// student's own, and `all` are the exercise's files.
pub fn validate<'a>(
    group: &Group,
    file: &GroupFile,
    all: impl Iterator<Item = &'a GroupFile>,
    is_ours: impl Fn(&str) -> bool,
) -> Result<()> {
    let Some(points) = &group.points else { return Ok(()) };
    let mut ours = group.case.iter().filter(|case| is_ours(case.name.get_ref()));
    if let Some(case) = ours.find(|case| case.points.is_some()) {
        let message = "this case has points of its own, but its group shares its points evenly; \
                       remove one `points`, or move the case to another file";
        return Err(file.source.error(case.name.span(), message));
    }
    let mut namesakes = all.filter(|it| it.group == file.group && !std::ptr::eq(*it, file));
    let message = match namesakes.next() {
        Some(other) => {
            format!("{} is part of this group too; rename one of the files", other.source.name)
        }
        None if group.case.is_empty() => "there is no case to share these points".to_owned(),
        None => return Ok(()),
    };
    Err(file.source.error(points.span(), message))
}

/// Public cases come first, so that each has the same share in a workspace.
pub fn share(total: Points, held_back: u32, cases: &mut [Case]) {
    let mut scored: Vec<_> = cases.iter_mut().filter(|case| case.kind != CaseKind::Own).collect();
    scored.sort_by_key(|case| case.kind == CaseKind::Hidden);
    let shares = total.shares(scored.len() + held_back as usize);
    scored.into_iter().zip(shares).for_each(|(case, share)| case.points = share);
}
