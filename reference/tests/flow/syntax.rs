use kit::flow::grader::{Construct, abridged, decode, encode, laid_out};
use kit::flow::{Expr, Form, Name, Op};
use reference::Random;

use crate::parse;

const EVERY_FORM: &str = "var n = -1; val g = gen { while (n < 3) { n = n + 1; \
    if (n % 2 == 0) continue else if (false) break else yield(n - 2 * n) }; true }; \
    try (rec f(a, b) => return(callcc(k => throw(k, a))))(g(), () => { vcc k₁; k₁ }) \
    catch (e) print(raise(e))";

/// Any arrangement of forms, with no regard for meaning.
fn arbitrary(random: &mut Random, shapes: &[&Expr], depth: usize) -> Expr {
    let shape = *random.pick(shapes);
    if depth == 0 && !shape.children().is_empty() {
        return arbitrary(random, shapes, 0);
    }
    shape.map_children(|_| arbitrary(random, shapes, depth - 1))
}

#[test]
fn every_arrangement_of_forms_survives_printing_and_the_wire() {
    let sample = parse(EVERY_FORM);
    assert_eq!(sample.constructs().iter().count(), Construct::ALL.len());
    let shapes: Vec<_> = sample.subterms().collect();
    let mut random = Random::new(1, "syntax");
    for round in 0..3000 {
        let expr = arbitrary(&mut random, &shapes, round % 7);
        assert_eq!(parse(&expr.to_string()), expr);
        assert_eq!(parse(&laid_out(&expr, 10 + round % 60, usize::MAX)), expr);
        assert_eq!(decode(&encode(&expr)), Some(expr));
    }
}

#[test]
fn precedence_and_reach() {
    for (bare, bracketed) in [
        ("1 + 2 * 3 % 4 - 5 < 6 == b", "(((1 + ((2 * 3) % 4)) - 5) < 6) == b"),
        ("n -1 - -2", "(n - 1) - (-2)"),
        ("2 * val y = 4; y + 1", "2 * { val y = 4; (y + 1) }"),
        ("val x = val y = 1; y; x", "val x = { val y = 1; y }; x"),
        ("val x = 1; a; b; c", "val x = 1; { a; { b; c } }"),
        ("f = x => x + 1; f(2)", "(f = (x => (x + 1))); f(2)"),
        ("while (c) x = 1; y", "(while (c) (x = 1)); y"),
        ("if (c) a else b + 1; d", "(if (c) a else (b + 1)); d"),
        ("try a catch (x) b; c", "(try a catch (x) b); c"),
        ("gen yield(1); g", "(gen yield(1)); g"),
        ("x => vcc k; a; b", "x => { vcc k; { a; b } }"),
        ("(x) => λy.(x)(y)()", "x => (y => (x(y))())"),
        ("f(a; b, /* c */ d) // e", "f({ a; b }, d)"),
    ] {
        assert_eq!(parse(bare), parse(bracketed), "{bare}");
    }
}

#[test]
fn errors_name_the_place_and_the_cause() {
    for (text, offset, message) in [
        ("if (a) b; c", 8, "expected an operator or `else`, found `;`"),
        ("if (a) b elsewhere", 9, "expected an operator or `else`, found `elsewhere`"),
        ("val gen = 1; 2", 4, "`gen` is a keyword and cannot be a name"),
        ("1 + f(2, 3", 5, "this bracket is never closed with `)`"),
        ("throw(k)", 7, "expected an operator or `,`, found `)`"),
        ("(a, 1) => a", 4, "expected a name, found `1`"),
        ("{ a; }", 5, "expected an expression, found `}`"),
        ("return 1", 7, "expected `(`, found `1`"),
    ] {
        let error = text.parse::<Expr>().unwrap_err();
        assert_eq!((error.offset, error.message.as_str()), (offset, message), "{text}");
    }
}

#[test]
fn free_variables_respect_each_binder() {
    let free = |text| parse(text).free_variables().iter().map(Name::to_string).collect::<String>();
    assert_eq!(free("val x = x; x + y + y"), "xy");
    assert_eq!(free("rec f(a, b) => f(a, b, c)"), "c");
    assert_eq!(free("try e catch (e) e(h)"), "eh");
    assert_eq!(free("{ var a = 1; a = b }; { vcc k; k }; a = k"), "bak");
}

#[test]
fn depth_costs_no_stack() {
    let deep = 100_000;
    for text in [
        format!("{}1{}", "f({".repeat(deep), "})".repeat(deep)),
        format!("{}x", "val x = 1; ".repeat(deep)),
        format!("1{}", " + 1".repeat(10 * deep)),
    ] {
        let expr = parse(&text);
        assert!(expr.free_variables().len() <= 1);
        assert!(parse(&format!("{expr:#}")) == expr);
        assert!(decode(&encode(&expr)).is_some_and(|copy| copy == expr));
        assert!(format!("{expr:?}").chars().count() <= 161);
    }
}

#[test]
fn an_exponential_term_is_small_on_the_wire_and_on_the_page() {
    let double = |half: Expr, _| Form::Prim(Op::Add, half.clone(), half).into();
    let huge = (0..200).fold(parse("x"), double);
    assert_eq!(huge.size(), u64::MAX);
    assert!(encode(&huge).len() < 2000);
    assert_eq!(abridged(&huge, 20), "… + … + (… + …)");
    assert_eq!(laid_out(&huge, 80, 1000).chars().count(), 1001);
}

#[test]
fn a_name_cannot_pass_for_syntax_or_reach_the_terminal() {
    let shown = |name: &str| Expr::from(Form::Id(name.into())).to_string();
    assert_eq!(
        [shown("return"), shown("a\x1b[2J"), shown("")],
        ["`return`", "`a\\u{1b}[2J`", "``"]
    );
}

#[test]
fn mutated_text_and_bytes_are_read_rightly_or_refused() {
    let mut random = Random::new(2, "mutations");
    let mut mutate = |original: &[u8]| {
        let mut bytes = original.to_vec();
        for _ in 0..=random.below(3) {
            let at = random.below(bytes.len());
            match random.below(4) {
                0 => bytes[at] = random.below(256) as u8,
                1 => bytes.insert(at, *random.pick(original)),
                2 => drop(bytes.remove(at)),
                _ => bytes.swap(at, random.below(original.len() - 3)),
            }
        }
        bytes
    };
    let wire = encode(&parse(EVERY_FORM));
    let (mut parsed, mut decoded) = (0, 0);
    for _ in 0..10_000 {
        let text = String::from_utf8_lossy(&mutate(EVERY_FORM.as_bytes())).into_owned();
        match text.parse::<Expr>() {
            Ok(expr) => {
                parsed += 1;
                assert_eq!(parse(&expr.to_string()), expr);
            }
            Err(error) => assert!(text.is_char_boundary(error.offset), "{text}"),
        }
        if let Some(expr) = decode(&mutate(&wire)) {
            decoded += 1;
            assert_eq!(decode(&encode(&expr)), Some(expr));
        }
    }
    assert!(parsed > 100 && decoded > 100, "{parsed} parsed, {decoded} decoded");
}
