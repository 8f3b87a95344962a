//! The harness's half of the protocol, on whole and on damaged bytes.

use kit::terms::record::{CONSTRUCTOR, FORGET, INT, MAP, NAME, PARTS};
use reference::Random;
use rules::wire::{Receiver, Refusal, Start};
use rules::{Definition, FunctionId, Limits, Semantics, SortId, Term};

const CESK: &str = include_str!("../../../exercises/examples/cesk/cesk.toml");
const IMP: &str = include_str!("../../../exercises/examples/imp/imp.toml");
const PLENTY: usize = 1 << 20;

fn states(definition: &Definition, program: &str) -> Vec<Vec<Term>> {
    let semantics = Semantics::new(definition.clone());
    let mut runner = semantics.runner(Limits::default());
    let program = definition.parse_program(program).unwrap();
    let mut state = definition.run.machine.as_ref().unwrap().start(&program);
    std::iter::from_fn(|| runner.step(&mut state).ok().map(|_| state.clone())).collect()
}

fn start(definition: &Definition, state: &[Term]) -> Start {
    Start::steps(definition, FunctionId(0), state, 1)
}

/// A start has the records of a state, after three bytes of its own.
fn as_reply(start: &Start) -> Vec<u8> {
    [&[FORGET], &start.job().start[3..]].concat()
}

#[test]
fn a_state_is_read_back_and_damage_is_refused_or_well_sorted() {
    let definition = rules::check(CESK).unwrap();
    let states =
        states(&definition, "let x = -1 in let f = λy. x := x + y in f 99999999999999999999; x");
    assert!(states.len() > 20);
    let (mut random, mut refused, mut read) = (Random::new(1, "damage"), 0, 0);
    for state in &states {
        let start = start(&definition, state);
        let receive = |bytes: &[u8]| Receiver::new(&definition.syntax, &start, PLENTY).state(bytes);
        let whole = as_reply(&start);
        assert_eq!(receive(&whole).as_ref(), Ok(state));
        assert!((0..whole.len()).all(|end| receive(&whole[..end]).is_err()));
        for _ in 0..200 {
            let (mut bytes, at) = (whole.clone(), random.below(whole.len()));
            match random.below(4) {
                0 => drop(bytes.remove(at)),
                1 => bytes.insert(at, random.below(256) as u8),
                _ => bytes[at] = random.below(24) as u8,
            }
            match receive(&bytes) {
                Ok(parts) => {
                    // Sending gives each term the sort of its place, which reading then checks.
                    assert_eq!(receive(&as_reply(&self::start(&definition, &parts))), Ok(parts));
                    read += 1;
                }
                Err(_) => refused += 1,
            }
        }
    }
    assert!(read > 100 && refused > 100, "{read} were read and {refused} refused");
}

#[test]
fn replies_build_on_the_table_until_it_is_emptied() {
    let definition = rules::check(IMP).unwrap();
    let syntax = &definition.syntax;
    let [command, store] = ["Command", "Store"].map(|name| syntax.sort_named(name).unwrap());
    let skip = definition.parse_program("skip").unwrap();
    // The empty store is node 0, and `skip` is node 1.
    let start = start(&definition, &[skip.clone(), Term::EMPTY_MAP]);
    let state = |entries: &[(&str, i64)]| {
        let entries = entries.iter().map(|&(name, n)| (Term::name(name), Term::int(n)));
        Ok(vec![skip.clone(), Term::map(entries)])
    };
    let (id, mut receiver) = (store.0 as u8, Receiver::new(syntax, &start, PLENTY));
    let first = [NAME, 1, b'x', INT, 1, b'7', MAP, id, 1, 1, 2, 3, PARTS, 2, 1, 4];
    assert_eq!(receiver.state(&first), state(&[("x", 7)]));
    let second = [NAME, 1, b'y', MAP, id, 5, 1, 5, 3, PARTS, 2, 1, 6];
    assert_eq!(receiver.state(&second), state(&[("x", 7), ("y", 7)]));
    assert_eq!(receiver.state(&[FORGET, PARTS, 2, 1, 6]), Err(Refusal::Damaged));

    let once = |bytes: &[u8], most| Receiver::new(syntax, &start, most).state(bytes);
    let wrong = |expected, found| Err(Refusal::WrongSort { expected, found });
    assert_eq!(once(&[PARTS, 2, 0, 1], PLENTY), wrong(command, store));
    assert_eq!(once(&[MAP, id, 0, 1, 1, 1], PLENTY), wrong(SortId::NAME, command));
    assert_eq!(once(&[CONSTRUCTOR, 99, 0], PLENTY), Err(Refusal::Damaged));
    assert_eq!(once(&first, 200), Err(Refusal::TooLarge));
    let long = [&[INT, 0x80, 0x80, 8][..], &[b'9'; 1 << 17]].concat();
    assert_eq!(once(&long, PLENTY), Err(Refusal::TooManyDigits));
}
