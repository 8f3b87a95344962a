//! What must hold of any text at all. The seeded tests and the fuzzers share this.

use rules::{Alphabet, Definition, Detail, Fault, Limits, Semantics};

macro_rules! files {
    ($($name:literal: $path:literal,)*) => { &[$(($name, include_str!($path))),*] };
}

pub const FILES: &[(&str, &str)] = files! {
    "kfae": "../../../../exercises/examples/kfae/kfae.toml",
    "imp": "../../../../exercises/examples/imp/imp.toml",
    "lambda": "../../../../exercises/examples/lambda/lambda.toml",
    "cek": "../../../../exercises/examples/cek/cek.toml",
    "cesk": "../../../../exercises/examples/cesk/cesk.toml",
    "bfae": "../../../../exercises/examples/cose212/bfae/bfae.toml",
    "fae-cps": "../../../../exercises/examples/cose212/fae-cps/fae-cps.toml",
    "cose212/kfae": "../../../../exercises/examples/cose212/kfae/kfae.toml",
    "tfae": "../../../../exercises/examples/cose212/tfae/tfae.toml",
    "arith": "../files/arith.toml",
    "krivine": "../files/krivine.toml",
    "scheme": "../files/scheme.toml",
    "secd": "../files/secd.toml",
    "typed": "../files/typed.toml",
    "values": "../files/values.toml",
    "while": "../files/while.toml",
    "callcc": "../files/callcc.toml",
    "natural": "../files/natural.toml",
    "stack": "../files/stack.toml",
};

/// A file is refused at places in it, or can be run.
pub fn file(text: &str) {
    match rules::check(text) {
        Err(faults) => {
            assert!(!faults.is_empty());
            faults.iter().for_each(|fault| points_into(text, fault));
        }
        Ok(definition) => {
            assert!(definition.clauses.iter().all(|clause| clause.is_bound()));
            let semantics = Semantics::new(definition);
            ["1 + 2", "x", "(λx. x) 1", "x := 1"].iter().for_each(|text| program(&semantics, text));
        }
    }
}

/// A program is refused at a place in it, or runs, and any text for it parses to the same.
pub fn program(semantics: &Semantics, text: &str) {
    let definition: &Definition = semantics.definition();
    let program = match definition.parse_program(text) {
        Ok(program) => program,
        Err(fault) => return points_into(text, &fault),
    };
    if let Some(printed) = definition.print_program(&program, Alphabet::Unicode) {
        assert_eq!(definition.parse_program(&printed).as_ref(), Ok(&program));
    }
    let ending = semantics.runner(Limits { steps: 300, depth: 100, digits: 100 }).run(&program);
    if let Some(machine) = &definition.run.machine {
        let shown = definition
            .printer(Alphabet::Ascii, Detail::Abridged)
            .fill(&machine.state, &ending.state);
        assert!(shown.len() < 100_000);
    }
}

fn points_into(text: &str, fault: &Fault) {
    assert!(text.get(fault.span.clone()).is_some(), "{fault:?}");
}
