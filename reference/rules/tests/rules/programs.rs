//! Programs and their results, in each file's notation.

use crate::support::{load, outcome};

/// Each line is a program, ` ⟹ ` and its outcome.
#[track_caller]
fn check(file: &str, lines: &str) {
    let semantics = load(file);
    for line in lines.lines() {
        let (program, expected) = line.split_once(" ⟹ ").unwrap();
        assert_eq!(outcome(&semantics, program), expected, "{file}: {program}");
    }
}

#[test]
fn machines_with_continuations() {
    for file in ["kfae", "cose212/kfae"] {
        check(
            file,
            "1 + 2 * -3 // a comment ⟹ -5
            2 * { vcc k; 3 + k(5) } ⟹ 10
            val f = x => /* twice */ x + x; f(f(4294967296) * 4294967296) ⟹ 73786976294838206464
            vcc k; k ⟹ <continuation>
            1 + x => x + 2 ⟹ error: invalid operation
            value ⟹ error: free identifier: value",
        );
    }
    check("fae-cps", "val add = x => y => x + y; add(1)(2) ⟹ 3\n1(2) ⟹ error: not a function");
    check("cek", "let k = λx. \\y. x in k 1 2 + 3 ⟹ 4\n1 + λx. x ⟹ error: not a number");
    check(
        "cesk",
        "let c = 0 in let tick = λd. c := c + d in tick 2; tick 3; c ⟹ 5\nx := 1 ⟹ error: unbound variable: x",
    );
}

#[test]
fn small_steps_with_premises() {
    check(
        "imp",
        "n := 5; r := 1; while 0 < n do { r := r * n; n := n-1 } ⟹ [n ↦ 0, r ↦ 120]
        if not 1 < 0 and true then a := 1 -1 else a := 2; b := a - -1 ⟹ [a ↦ 0, b ↦ 1]
        skip ⟹ ∅
        x := y ⟹ error: unset variable: y",
    );
    check(
        "lambda",
        "(λx. λy. x) (\\z. z z) λw. w ⟹ λz. z z\n(λx. λy. x) λz. y ⟹ λy1. λz. y\nx y ⟹ error: stuck",
    );
    check("values", "(λf. f 1) λx. x + x ⟹ 2\nλf. (λx. x) f ⟹ λf. (λx. x) f");
    check(
        "arith",
        "if iszero pred succ 0 then succ succ 0 else 0 ⟹ succ succ 0\niszero 0 ⟹ true\nsucc true ⟹ error: wrong",
    );
    check(
        "typed",
        "let r = ref 5 in (r := !r -1; !r) ⟹ 4 : Nat
        (λf:Nat->Nat. f (-2)) λx:Nat. 1-x ⟹ 3 : Nat
        {1, λp:Nat × Ref Nat. p.1}.2 ⟹ λp:Nat × Ref Nat. p.1 : Nat × Ref Nat → Nat
        !1 ⟹ error: ill typed",
    );
}

#[test]
fn machines_with_lists() {
    check(
        "secd",
        "push 9 :: close(x, load x :: push -2 :: div :: []) :: push 7 :: ap :: [] ⟹ -3 :: 9 :: []
        push 1 :: push 0 :: div :: [] ⟹ error: division by zero
        sub :: [] ⟹ Stuck",
    );
    check("krivine", "(λλ1) (λ0 0) λ0 ⟹ λ0 0");
}

#[test]
fn big_steps() {
    check(
        "bfae",
        "val b = Box(1); b.set(b.get + 1); val c = b; c.get * 5 ⟹ 10
        val f = x => Box(x); f(1); f(2) ⟹ <box>
        1.get ⟹ error: not a box
        (x => x) + y ⟹ error: invalid operation",
    );
    check(
        "tfae",
        "val f = (x: Number) => x; f(1) ⟹ 1: Number\n(f: Number => Number) => f ⟹ <function>: (Number => Number) => Number => Number\n1(2) ⟹ error: ",
    );
    check(
        "scheme",
        "(letrec ([f (lambda (n) (if (zero? n) 1 (* n (f (- n 1)))))]) (f 21)) ⟹ 51090942171709440000
        (let* ([a -1] [b (- a -3)]) b) ⟹ 2
        (with-handler #f (* 2 (raise 1))) ⟹ #f
        (* 2 (raise (lambda (x) x))) ⟹ raised #<procedure>",
    );
    check(
        "while",
        "a := 12; b := 18; while b do t := b; b := a % b; a := t od ⟹ [a ↦ 6, b ↦ 0, t ↦ 6]
        a := -7 % 2; b := |a - |a|| + 1; c := -b²; d := 0 ? 1 : a ? 2 : 3 ⟹ [a ↦ -1, b ↦ 3, c ↦ -9, d ↦ 2]
        if 1 then begin if 0 then a := 1 end else a := 2 ⟹ ∅
        abort ⟹ error: aborted",
    );
}
