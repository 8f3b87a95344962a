use kit::kfae::grader::{Notation, source_with_span};
use kit::kfae::{Expr, Form};
use kit::notation::Alphabet;
use proptest::prelude::*;

use crate::support::{any_expr, parse, seeded};

/// The tree in prefix form, written without the kit's printer.
fn tree(expr: &Expr) -> String {
    match expr.form() {
        Form::Num(n) => n.to_string(),
        Form::Id(x) => x.to_string(),
        Form::Add(a, b) => format!("(+ {} {})", tree(&a), tree(&b)),
        Form::Mul(a, b) => format!("(* {} {})", tree(&a), tree(&b)),
        Form::App(f, a) => format!("(@ {} {})", tree(&f), tree(&a)),
        Form::Fun(x, body) => format!("(fun {x} {})", tree(&body)),
        Form::Vcc(x, body) => format!("(vcc {x} {})", tree(&body)),
    }
}

#[test]
fn programs_group_as_the_grammar_says() {
    for (text, expected) in [
        ("1 + 2 + 3", "(+ (+ 1 2) 3)"),
        ("1 * 2 * 3", "(* (* 1 2) 3)"),
        ("f(1)(2)", "(@ (@ f 1) 2)"),
        ("1 + 2 * f(3) * 4 + 5", "(+ (+ 1 (* (* 2 (@ f 3)) 4)) 5)"),
        ("{1 + 2} * (3)", "(* (+ 1 2) 3)"),
        ("2 * val y = 4; y + 1", "(* 2 (@ (fun y (+ y 1)) 4))"),
        ("1 + x => x * 2 + 3", "(+ 1 (fun x (+ (* x 2) 3)))"),
        ("2 * vcc k; k(1) + 3", "(* 2 (vcc k (+ (@ k 1) 3)))"),
        ("val x = val y = 1; y; x", "(@ (fun x x) (@ (fun y y) 1))"),
        ("val x = vcc k; k; x", "(@ (fun x x) (vcc k k))"),
        ("λx.λ y . x(y)", "(fun x (fun y (@ x y)))"),
        ("-1+-007*-0", "(+ -1 (* -7 0))"),
        ("value + vcc1 + return + _", "(+ (+ (+ value vcc1) return) _)"),
        ("1 /* a * / λ */ +\r\n\t// b\n2 // c", "(+ 1 2)"),
        ("x /**/ => x", "(fun x x)"),
    ] {
        assert_eq!(tree(&parse(text)), expected, "{text}");
    }
}

#[test]
fn errors_point_at_their_place() {
    for (marked, message) in [
        ("^", "expected an expression, found the end of the program"),
        ("1 + ^", "expected an expression, found the end of the program"),
        ("1 + ^* 2", "expected an expression, found `*`"),
        ("f(^)", "expected an expression, found `)`"),
        ("^- 1", "expected an expression, found `-`"),
        ("λx.^한", "expected an expression, found `한`"),
        ("1 + ^\u{1b}", "expected an expression, found `\\u{1b}`"),
        ("1 ^2", "expected `+`, `*`, `(` or the end of the program, found `2`"),
        ("1^x", "expected `+`, `*`, `(` or the end of the program, found `x`"),
        ("(1)^)", "expected `+`, `*`, `(` or the end of the program, found `)`"),
        ("{ 1 ^)", "expected `+`, `*`, `(` or `}`, found `)`"),
        ("f(1^, 2)", "expected `+`, `*`, `(` or `)`, found `,`"),
        ("val x = 1 ^x", "expected `+`, `*`, `(` or `;`, found `x`"),
        ("1 + ^(2 * (3)", "this bracket is never closed with `)`"),
        ("^{ f(1)", "this bracket is never closed with `}`"),
        ("3 ^- 1", "there is no subtraction here; write `a + -1 * b`"),
        ("val ^val = 1; 2", "`val` is a keyword and cannot be a name"),
        ("λ^vcc.1", "`vcc` is a keyword and cannot be a name"),
        ("vcc ^1; 2", "expected a name, found `1`"),
        ("vcc k ^k", "expected `;`, found `k`"),
        ("val x ^1", "expected `=`, found `1`"),
        ("λx ^=> x", "expected `.`, found `=`"),
        ("1 ^/*/ 2", "this comment is never closed with `*/`"),
    ] {
        let error = marked.replace('^', "").parse::<Expr>().unwrap_err();
        assert_eq!((Some(error.offset), &*error.message), (marked.find('^'), message), "{marked}");
    }
}

#[test]
fn printing_adds_only_the_brackets_that_help() {
    for text in [
        "1 + 2 * 3 + (4 + 5)",
        "2 * { vcc k; 3 + k(5) }",
        "val f = x => x; f(y => y)(-1)",
        "val x = { vcc k; k }; (y => y) + x",
    ] {
        assert_eq!(parse(text).to_string(), text);
    }
}

#[test]
fn a_part_is_found_by_identity_and_not_by_its_text() {
    let program = parse("(1 + 2) * (1 + 2)");
    let Form::Mul(left, right) = program.form() else { panic!("it is a product") };
    assert_eq!(source_with_span(&program, &left).1, Some(1..6));
    assert_eq!(source_with_span(&program, &right).1, Some(11..16));
    assert_eq!(source_with_span(&program, &parse("1 + 2")).1, None);
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn printed_source_parses_to_the_same_tree(expr in any_expr()) {
        prop_assert_eq!(tree(&parse(&expr.to_string())), tree(&expr));
    }

    #[test]
    fn small_expressions_in_states_parse_back(expr in any_expr()) {
        prop_assume!(expr.size() <= 32);
        for alphabet in [Alphabet::Unicode, Alphabet::Ascii] {
            prop_assert_eq!(tree(&parse(&Notation::new(alphabet).expr(&expr))), tree(&expr));
        }
    }

    #[test]
    fn expressions_are_equal_just_when_their_trees_are(a in any_expr(), b in any_expr()) {
        prop_assert_eq!(a == b, tree(&a) == tree(&b));
        prop_assert_eq!(parse(&a.to_string()), a);
    }
}
