//! Three recursive functions in continuation-passing style.
//!
//! Replace each `todo!` with its rule. Hand a result to `k` with `k.call(…)`, and
//! recurse with `call_sum`, `call_fact` and `call_fib`. The handout gives the rules
//! and a worked example.

// Delete this line when you are done, and the compiler will point out leftovers.
#![allow(unused_variables)]

use kit::cps_basics::*;

pub fn sum(n: Int, k: Cont) -> Answer {
    if n <= 1 {
        // sum(n, k) = k(1)
        todo!("SumBase")
    } else {
        // sum(n, k) = sum(n − 1, x ↦ k(x + n))
        todo!("SumStep")
    }
}

pub fn fact(n: Int, k: Cont) -> Answer {
    if n == 0 {
        // 0! = 1
        todo!("FactBase")
    } else {
        // n! = n * (n − 1)!
        todo!("FactStep")
    }
}

pub fn fib(n: Int, k: Cont) -> Answer {
    if n <= 1 {
        // fib(0) = 0 and fib(1) = 1
        todo!("FibBase")
    } else {
        // fib(n) = fib(n − 1) + fib(n − 2)
        todo!("FibStep")
    }
}
