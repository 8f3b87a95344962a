//! The fuzzers' checks, on damaged copies of good text.

use reference::Random;
use rules::Alphabet;

use crate::accepts::{self, FILES};
use crate::support::{any_term, load};

/// `text` with a short stretch deleted, or replaced by another of its own.
fn damaged(text: &str, random: &mut Random) -> String {
    let mut chars: Vec<char> = text.chars().collect();
    let [old, new] = [(); 2].map(|()| {
        let start = random.below(chars.len());
        start..chars.len().min(start + random.below(4))
    });
    let new = chars[new].to_vec();
    chars.splice(old, new);
    chars.into_iter().collect()
}

#[test]
fn damaged_files_are_refused_or_run() {
    let mut random = Random::new(1, "files");
    for (_, text) in FILES {
        (0..40).for_each(|_| accepts::file(&damaged(text, &mut random)));
    }
}

#[test]
fn damaged_programs_are_refused_or_run() {
    let mut random = Random::new(1, "programs");
    for (name, _) in FILES {
        let semantics = load(name);
        let definition = semantics.definition();
        for _ in 0..40 {
            let program = any_term(definition, definition.program_sort(), 3, &mut random);
            let text = definition.print_program(&program, Alphabet::Unicode).unwrap();
            accepts::program(&semantics, &damaged(&text, &mut random));
        }
    }
}
