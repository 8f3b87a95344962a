//! Maps, substitution, and equality up to bound names and addresses.

use std::collections::BTreeMap;

use reference::Random;
use rules::Term;

use crate::support::{any_term, load, parse, term};

#[test]
fn maps_are_equal_as_maps() {
    let mut random = Random::new(1, "maps");
    let (mut map, mut model) = (Term::EMPTY_MAP, BTreeMap::new());
    for value in 0..300 {
        let key = random.below(100) as i64;
        map = map.as_map().with(Term::int(key), Term::int(value));
        model.insert(key, value);
        let entries: Vec<_> =
            model.iter().map(|(&key, &value)| (Term::int(key), Term::int(value))).collect();
        assert_eq!(map, Term::map(entries.clone()));
        assert_eq!(map.as_map().len(), model.len());
        assert!(
            map.as_map().sorted().into_iter().eq(entries.iter().map(|(key, value)| (key, value)))
        );
        assert_eq!(
            map.as_map().get(&Term::int(7)),
            model.get(&7).map(|&value| Term::int(value)).as_ref()
        );
    }
}

/// Without bound names nothing can be captured, so substituting blindly there is right.
#[test]
fn substitution_captures_nothing() {
    fn blindly(term: &Term, old: &Term, new: &Term) -> Term {
        match term.constructor() {
            _ if term == old => new.clone(),
            Some(id) => Term::new(id, term.fields().iter().map(|field| blindly(field, old, new))),
            None => term.clone(),
        }
    }
    let mut random = Random::new(1, "substitution");
    for file in ["lambda", "typed"] {
        let semantics = load(file);
        let (definition, x) = (semantics.definition(), parse(&semantics, "x"));
        let syntax = &definition.syntax;
        for _ in 0..1_000 {
            let [body, new] = [5, 2]
                .map(|depth| any_term(definition, definition.program_sort(), depth, &mut random));
            let result = syntax.substitute(&body, &new, &Term::name("x"), x.constructor().unwrap());
            // Binders are numbered by their size, so both sides are numbered again.
            let expected = blindly(&syntax.nameless(&body), &x, &new);
            assert_eq!(syntax.nameless(&result), syntax.nameless(&expected));
        }
    }
}

#[test]
fn bound_names_do_not_matter() {
    let semantics = load("lambda");
    let same = |a, b| {
        semantics
            .definition()
            .syntax
            .equivalent(&[parse(&semantics, a)], &[parse(&semantics, b)])
            .unwrap()
    };
    assert!(same("λx. λy. x y z", "λy. λx. y x z"));
    assert!(same("λx. λx. x", "λa. λb. b"));
    assert!(!same("λx. λy. x", "λx. λx. x"));
    assert!(!same("λx. y", "λx. z"));
    assert!(!same("λx. y", "λy. y"));
}

#[test]
fn addresses_may_be_renamed_one_to_one() {
    let semantics = load("bfae");
    let definition = semantics.definition();
    let outputs =
        |(value, store)| [term(definition, "Value", value), term(definition, "Mem", store)];
    let same = |a, b| definition.syntax.equivalent(&outputs(a), &outputs(b)).unwrap();
    assert!(same(("@0", "[@0 ↦ @1, @1 ↦ 5]"), ("@9", "[@9 ↦ @2, @2 ↦ 5]")));
    assert!(!same(("@0", "[@0 ↦ 1, @1 ↦ 2]"), ("@1", "[@0 ↦ 1, @1 ↦ 2]")));
    assert!(!same(("@0", "[@0 ↦ @0, @1 ↦ @1]"), ("@0", "[@0 ↦ @1, @1 ↦ @0]")));
    assert!(!same(("⟨λx.x, [a ↦ @0, b ↦ @1]⟩", "∅"), ("⟨λx.x, [a ↦ @0, b ↦ @0]⟩", "∅")));
    // Nothing refers to these cells.
    let shared = ("0", "[@0 ↦ 1, @1 ↦ 1, @2 ↦ @0, @3 ↦ @0, @4 ↦ @1]");
    assert!(same(shared, ("0", "[@0 ↦ @3, @1 ↦ @4, @2 ↦ @4, @3 ↦ 1, @4 ↦ 1]")));
    assert!(!same(shared, ("0", "[@0 ↦ @4, @1 ↦ @4, @2 ↦ @4, @3 ↦ 1, @4 ↦ 1]")));
    assert!(!same(("0", "[@0 ↦ 1, @1 ↦ 2]"), ("0", "[@0 ↦ 1, @1 ↦ 3]")));
}
