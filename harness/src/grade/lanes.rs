//! Works on several students at a time, so that a panic over one stops nobody else.

use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::thread;

use anyhow::{Context, Result, anyhow};

use crate::commands::Jobs;

/// Gives `finish` each item with what `work` made of it, and gathers the results in any order.
///
/// A lane is a plain thread that finishes one item before it starts another. A rayon thread that
/// waits takes up other work, and would pile up compilers and workers.
pub fn each<Item: Sync, Made, Row: Send>(
    items: &[Item],
    lanes: usize,
    work: impl Fn(&Item) -> Result<Made> + Sync,
    finish: impl Fn(&Item, Result<Made>) -> Row + Sync,
) -> Result<Vec<Row>> {
    let next = AtomicUsize::new(0);
    let lane = || -> Vec<Row> {
        let mine = std::iter::from_fn(|| items.get(next.fetch_add(1, Relaxed)));
        mine.map(|item| finish(item, without_panic(|| work(item)))).collect()
    };
    thread::scope(|scope| {
        let start =
            |_| thread::Builder::new().stack_size(Jobs::STACK_BYTES).spawn_scoped(scope, lane);
        let lanes = (0..lanes).map(start).collect::<Result<Vec<_>, _>>();
        let lanes = lanes.context("cannot start threads")?.into_iter();
        Ok(lanes.flat_map(|it| it.join().unwrap_or_else(|it| panic::resume_unwind(it))).collect())
    })
}

/// Turns a panic into an error. The panic itself has already said where it happened.
pub fn without_panic<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|payload| {
        let formatted = payload.downcast_ref::<String>().map(String::as_str);
        let message = formatted.or(payload.downcast_ref::<&str>().copied()).unwrap_or("a panic");
        Err(anyhow!("a bug in reductio, and no fault of the student: {message}"))
    })
}

#[cfg(test)]
mod tests {
    use rayon::prelude::*;

    use super::*;

    #[test]
    fn a_panic_is_one_items_error_and_the_lane_goes_on() {
        let items: Vec<_> = (0..40).collect();
        let work = |&item: &u32| {
            assert!(item % 4 != 0, "in the lane");
            (0..2).into_par_iter().for_each(|_| assert!(item % 4 != 1, "in the pool, at {item}"));
            Ok(item * 2)
        };
        let expected = |item: u32| match item % 4 {
            0 => Err("in the lane".to_owned()),
            1 => Err(format!("in the pool, at {item}")),
            _ => Ok(item * 2),
        };
        let cause = |error: anyhow::Error| error.to_string().split_once(": ").unwrap().1.to_owned();
        for lanes in [1, 3] {
            let mut rows =
                each(&items, lanes, work, |&it, made| (it, made.map_err(cause))).unwrap();
            rows.sort();
            assert_eq!(rows, items.iter().map(|&it| (it, expected(it))).collect::<Vec<_>>());
        }
    }
}
