//! Three recursive functions in continuation-passing style.

use kit::cps_basics::*;

pub fn sum(n: Int, k: Cont) -> Answer {
    if n <= 1 {
        // SumBase
        k.call(Int::from(1))
    } else {
        // SumStep
        call_sum(&n - 1, cont(move |x| k.call(x + n)))
    }
}

pub fn fact(n: Int, k: Cont) -> Answer {
    if n == 0 {
        // FactBase
        k.call(Int::from(1))
    } else {
        // FactStep
        call_fact(&n - 1, cont(move |m| k.call(n * m)))
    }
}

pub fn fib(n: Int, k: Cont) -> Answer {
    if n <= 1 {
        // FibBase
        k.call(n)
    } else {
        // FibStep
        call_fib(&n - 1, cont(move |a| call_fib(n - 2, cont(move |b| k.call(a + b)))))
    }
}
