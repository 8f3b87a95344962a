//! Terms for a continuation to answer with.

use itertools::Itertools;
use rules::{SortId, SortKind};

use crate::languages::source::Names;
use crate::languages::source::text::{tuple, variant};

/// No program is likely to compute either.
const MARKS: [u32; 2] = [740_000_321, 740_000_322];

/// Two expressions for outputs of these sorts. They differ, unless the sorts have only one value.
pub fn answers(names: &Names, sorts: &[SortId]) -> [String; 2] {
    let depths = 0..names.syntax.sorts.len() + 2;
    let all =
        depths.cartesian_product(MARKS).flat_map(|(depth, mark)| rows(names, sorts, depth, mark));
    let mut all = all.map(tuple).unique();
    let first = all.next().expect("each sort has a term");
    [first.clone(), all.next().unwrap_or(first)]
}

/// At most two, each with a term for each sort.
fn rows(names: &Names, sorts: &[SortId], depth: usize, mark: u32) -> Vec<Vec<String>> {
    let columns = sorts.iter().map(|&sort| terms(names, sort, depth, mark));
    columns.multi_cartesian_product().take(2).collect()
}

fn terms(names: &Names, sort: SortId, depth: usize, mark: u32) -> Vec<String> {
    let of = |sorts: &[SortId]| rows(names, sorts, depth - 1, mark).into_iter();
    match &names.syntax[sort].kind {
        SortKind::Int => vec![format!("BigInt({mark})")],
        SortKind::Name => vec![format!("\"answer{mark}\"")],
        SortKind::Addr => vec![mark.to_string()],
        _ if depth == 0 => Vec::new(),
        SortKind::List { of: item, .. } => {
            of(&[*item]).map(|row| variant("List", row)).chain(["Nil".to_owned()]).collect()
        }
        SortKind::Map { from, to } => {
            let full = of(&[*from, *to]).map(|row| format!("Map({})", tuple(row)));
            full.chain(["Map.empty".to_owned()]).collect()
        }
        SortKind::Constructors(constructors) => {
            // One with no fields is last, since the student's code may return it by chance.
            let ordered = constructors.iter().sorted_by_key(|&&id| names.fields(id).is_empty());
            let each = ordered.flat_map(|&id| {
                let head = format!("{}.{}", names.sort(sort), names.constructor(id));
                let fields = names.syntax[id].fields.iter().map(|field| field.sort).collect_vec();
                of(&fields).map(move |row| variant(&head, row))
            });
            each.take(2).collect()
        }
    }
}
