//! Programs of 100,000 terms, on a small stack. The parser refuses a text whose work is not linear.

use rules::{Alphabet, Detail, Limits};

use crate::support::{load, parse};

#[track_caller]
fn check(file: &'static str, text: String, expected: &'static str) {
    let test = move || {
        let semantics = load(file);
        let definition = semantics.definition();
        let program = parse(&semantics, &text);
        assert!(program.size() >= 100_000 || text.len() > 200_000);
        let values = semantics.runner(Limits::default()).run(&program).result.unwrap();
        assert!(definition.print_result(&values).starts_with(expected));
        let print = |detail| {
            definition.printer(Alphabet::Unicode, detail).term(&program, definition.program_sort())
        };
        assert_eq!(parse(&semantics, &print(Detail::Whole)), program);
        assert!(print(Detail::Abridged).len() < 1_000);
        assert_eq!(definition.syntax.nameless(&program).size(), program.size());
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(test).unwrap().join().unwrap();
}

#[test]
fn a_long_sum() {
    check("kfae", "1 + ".repeat(35_000) + "1", "35001");
}

#[test]
fn deep_brackets() {
    check("bfae", "(1 + ".repeat(35_000) + "1" + &")".repeat(35_000), "35001");
}

#[test]
fn a_chain_of_vals() {
    check("bfae", "val x = 0;".to_owned() + &"val x = x + 1; x; ".repeat(10_000) + "x", "10000");
}

#[test]
fn commands_that_nest_to_the_right() {
    check("imp", "x := 0".to_owned() + &"; x := x + 1".repeat(13_000), "[x ↦ 13000]");
}

#[test]
fn substitution_under_many_binders() {
    check("lambda", "(λx. ".to_owned() + &"λy. ".repeat(50_000) + "x) λz. y", "λy1. λy2.");
}
