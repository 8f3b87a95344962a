//! Parsing and printing.

use reference::Random;
use rules::{Alphabet, Detail, Limits};

use crate::accepts::FILES;
use crate::support::{any_term, load, parse, render, term};

#[test]
fn any_program_prints_as_text_that_parses_to_it() {
    let mut random = Random::new(1, "notation");
    for (name, _) in FILES {
        let semantics = load(name);
        let definition = semantics.definition();
        for round in 0..80 {
            let program = any_term(definition, definition.program_sort(), round % 5, &mut random);
            let alphabet = [Alphabet::Unicode, Alphabet::Ascii][round % 2];
            let plain = definition
                .printer(alphabet, Detail::Whole)
                .term(&program, definition.program_sort());
            let text = definition
                .print_program(&program, alphabet)
                .unwrap_or_else(|| panic!("{name}: {plain}"));
            assert_eq!(parse(&semantics, &text), program);
            // Only these two have text that levels do not settle.
            assert!(text == plain || ["while", "typed"].contains(name), "{name}: {plain}");
        }
    }
}

#[test]
fn only_the_brackets_needed_are_printed() {
    for (file, text, printed) in [
        ("kfae", "(1 + (x => (x + 2)))", "1 + x => x + 2"),
        ("kfae", "{1 + x => x} + 2", "1 + (x => x) + 2"),
        ("kfae", "(1 + 2) + (3 + (4 * 5))", "1 + 2 + (3 + 4 * 5)"),
        ("kfae", "val x = 1; λy.x", "(x => y => x)(1)"),
        ("lambda", "((f x) (λy. (y y)))", "f x λy. y y"),
        (
            "imp",
            "{ {a := 1; b := 2}; while true do {skip} }",
            "{a := 1; b := 2}; while true do skip",
        ),
        ("typed", "f (-1) - (-1)", "f (-1) - -1"),
        ("while", "a := -(1) - (-1)", "a := - 1 - -1"),
        (
            "while",
            "if a then begin if (b) then abort else abort end",
            "if a then begin if b then abort else abort end",
        ),
    ] {
        let semantics = load(file);
        let program = parse(&semantics, text);
        assert_eq!(
            semantics.definition().print_program(&program, Alphabet::Unicode).unwrap(),
            printed
        );
    }
}

#[test]
fn a_program_is_refused_at_its_fault() {
    let refusals = [
        ("kfae", "1 + * 2"),
        ("kfae", "(1 + 2"),
        ("kfae", "val vcc = 1; 2"),
        ("kfae", "2 × 3"),
        ("kfae", "x ⇒ x"),
        ("kfae", "1 /* open"),
        ("kfae", ""),
        ("imp", "while true od skip"),
        ("typed", "!@0"),
        ("while", "z := 0; if a then if b then abort else x := 1"),
    ];
    let shown = refusals.map(|(file, text)| {
        render(text, &[load(file).definition().parse_program(text).unwrap_err()])
    });
    insta::assert_snapshot!(shown.join("\n\n"));
}

#[test]
fn states_name_their_large_parts() {
    let semantics = load("kfae");
    let definition = semantics.definition();
    let machine = definition.run.machine.as_ref().unwrap();
    let mut state = machine.start(&parse(&semantics, "val a = 1; val b = 2; 3 * vcc k; k(a + b)"));
    let mut runner = semantics.runner(Limits::default());
    (0..12).for_each(|_| _ = runner.step(&mut state).unwrap());
    let mut lines = Vec::new();
    for alphabet in [Alphabet::Unicode, Alphabet::Ascii] {
        let mut printer = definition.printer(alphabet, Detail::Abridged);
        lines.push(printer.fill(&machine.state, &state));
        lines.extend(
            printer.definitions(8).iter().map(|named| format!("  {} = {}", named.name, named.text)),
        );
        let whole = definition
            .printer(alphabet, Detail::Whole)
            .term(&state[0], definition.functions[0].inputs[0].sort);
        assert_eq!(term(definition, "Cont", &whole), state[0]);
    }
    insta::assert_snapshot!(lines.join("\n"));
}
