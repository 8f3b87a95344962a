//! Counts in `i64`, clones freely, prints as it goes, and names each continuation.

use kit::cps_basics::*;

fn small(n: &Int) -> i64 {
    n.to_i64().expect("an argument is at most 1,000,000")
}

pub fn sum(n: Int, k: Cont) -> Answer {
    let n = small(&n);
    if n < 2 {
        return k.call(1.into());
    }
    let add_n = cont(move |mut total| {
        total += n;
        return k.call(total);
    });
    return call_sum((n - 1).into(), add_n);
}

pub fn fact(n: Int, k: Cont) -> Answer {
    println!("fact({n:?}, {k:?})");
    // Made before the test, so in the base case it is never used.
    let (factor, outer) = (n.clone(), k.clone());
    let multiply = cont(move |m| outer.call(m.clone() * factor.clone()));
    match small(&n) {
        0 => k.call(Int::from(1)),
        _ => call_fact(n.clone() - Int::from(1), multiply),
    }
}

/// Calls `fib` on each of `arguments`, last first, and adds the results to `total`.
fn add_fibs(mut arguments: Vec<i64>, total: Int, k: Cont) -> Answer {
    match arguments.pop() {
        Some(n) => call_fib(n.into(), cont(move |result| add_fibs(arguments, total + result, k))),
        None => k.call(total),
    }
}

pub fn fib(n: Int, k: Cont) -> Answer {
    match small(&n) {
        0 => k.call(Int::from(0)),
        1 => k.call(Int::from(1)),
        n => add_fibs(vec![n - 2, n - 1], Int::from(0), k),
    }
}
