//! Arithmetic in CPS too, through continuations that only forward.

use kit::cps_basics::*;

fn forward(k: Cont) -> Cont {
    cont(move |v| k.call(v))
}

fn plus(a: Int, k: Cont) -> Cont {
    cont(move |b| forward(k).call(a + b))
}

fn times(a: Int, b: Int, k: Cont) -> Answer {
    k.call(b * a)
}

pub fn sum(n: Int, k: Cont) -> Answer {
    if n > 1 {
        let rest = plus(n.clone(), k);
        return call_sum(n - 1, forward(forward(rest)));
    }
    forward(k).call(Int::from(1))
}

pub fn fact(n: Int, k: Cont) -> Answer {
    let k = forward(k);
    match n.to_i64() {
        Some(..=0) => k.call(Int::from(1)),
        _ => call_fact(n.clone() - 1, cont(move |m| times(n, m, forward(k)))),
    }
}

pub fn fib(n: Int, k: Cont) -> Answer {
    if n == 0 || n == 1 {
        return k.call(n);
    }
    let (first, second) = (&n - 1, &n - 2);
    call_fib(first, cont(move |a| call_fib(second, plus(a, k))))
}
