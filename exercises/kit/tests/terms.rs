//! The run-time of generated kits, over the terms of the λ-calculus.

use std::panic::catch_unwind;

use kit::terms::Piece::{Field, Text};
use kit::terms::{Addr, Constructor, Misuse, Node, Piece, Sort, with_continuation};
use kit::{Int, Name};

const fn constructor(number: usize, notation: &'static [Piece], level: u16) -> Constructor {
    let binders: &[_] = if number == 1 { &[(0, 1)] } else { &[] };
    Constructor { number, notation, level, binders, is_variable: number == 0 }
}

static VAR: Constructor = constructor(0, &[Field(0, 0)], u16::MAX);
static ABS: Constructor = constructor(1, &[Text("λ"), Field(0, 0), Text(". "), Field(1, 0)], 0);
static APP: Constructor = constructor(2, &[Field(0, 1), Text(" "), Field(1, 2)], 1);

fn name(x: &str) -> Node {
    Name::from(x).into_node()
}

fn var(x: &str) -> Node {
    Node::new(&VAR, vec![name(x)])
}

fn abs(x: &str, body: Node) -> Node {
    Node::new(&ABS, vec![name(x), body])
}

fn app(function: Node, argument: Node) -> Node {
    Node::new(&APP, vec![function, argument])
}

#[test]
fn substitution_captures_nothing_and_equality_ignores_bound_names() {
    let term = abs("y", app(app(app(var("x"), var("y")), var("y1")), abs("x", var("x"))));
    assert_eq!(term.substitute(&name("x"), &var("y"), 0).to_string(), "λy2. y y2 y1 (λx. x)");
    assert!(abs("x", abs("y", var("x"))) == abs("y", abs("x", var("y"))));
    assert!(abs("x", abs("y", var("x"))) != abs("x", abs("y", var("y"))));
    assert!(abs("x", var("y")) != abs("y", var("y")));
}

#[test]
fn maps_are_equal_by_their_entries() {
    let set = |map: Node, at: usize| {
        map.extend(Addr(at % 3 + 1).into_node(), Int::from(at as i64).into_node())
    };
    let long = (0..100).fold(Node::empty_map(3), set);
    assert!(long == [99, 98, 97].into_iter().fold(Node::empty_map(3), set));
    assert!(long != set(long.clone(), 0));
    assert_eq!(long.to_string(), "[@1 ↦ 99, @2 ↦ 97, @3 ↦ 98]");
    assert_eq!(long.fresh(), Addr(4));
}

#[test]
fn a_deep_term_is_printed_and_dropped_on_a_small_stack() {
    let deep = (0..200_000).fold(var("x"), |term, _| app(term, var("y")));
    assert!(deep.to_string().ends_with('…'));
}

#[test]
fn a_misused_continuation_is_named() {
    let misuse = |run: fn() -> Result<u8, ()>| {
        *catch_unwind(run).unwrap_err().downcast_ref::<&str>().unwrap()
    };
    assert_eq!(with_continuation::<u8, ()>(|k| k(1)), Ok(1));
    assert_eq!(with_continuation::<u8, ()>(|_| Err(())), Err(()));
    assert_eq!(
        misuse(|| with_continuation(|k| k(1).and(Err(())))),
        Misuse::AnswerDropped.message()
    );
    let with_another_answer = || {
        let mut kept = None;
        let _ = catch_unwind(std::panic::AssertUnwindSafe(|| {
            with_continuation::<u8, ()>(|k| {
                kept = k(1).ok();
                Err(())
            })
        }));
        with_continuation(|_| kept.ok_or(()))
    };
    assert_eq!(misuse(with_another_answer), Misuse::NotCalled.message());
}

#[test]
fn division_rounds_towards_zero() {
    let sizes = [1, 7, 999_999_999, 1 << 63, 10_i128.pow(27) - 1, 10_i128.pow(27), i128::MAX];
    let numbers = || sizes.into_iter().flat_map(|size| [size, -size]);
    let int = |n: i128| n.to_string().parse::<Int>().unwrap();
    for (a, b) in numbers().flat_map(|a| numbers().map(move |b| (a, b))) {
        assert_eq!((int(a) / int(b), int(a) % int(b)), (int(a / b), int(a % b)), "{a} / {b}");
    }
}
