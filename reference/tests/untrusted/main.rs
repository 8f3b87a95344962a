//! A quick, seeded stand-in for the fuzzer: valid inputs, slightly damaged.

mod accepts;
mod valid;

use kit::bounce::Start;
use kit::cps_basics::grader::Basics;
use kit::exceptions::grader::Exceptions;
use kit::fae_cps::grader::Fae;
use kit::worker::Reply;
use reference::Random;
use reference::interpreters::{Interpreter, reference, run};

const ROUNDS: usize = 20_000;

fn mutate(bytes: &mut Vec<u8>, donor: &[u8], random: &mut Random) {
    let at = random.below(bytes.len() + 1);
    let end = bytes.len().min(at + random.below(4));
    let new = match random.below(4) {
        0 => vec![],
        1 => vec![random.below(256) as u8],
        2 => vec![0xff; random.below(12)],
        _ => donor.iter().skip(random.below(donor.len())).take(random.below(12)).copied().collect(),
    };
    bytes.splice(at..end, new);
}

fn fuzz(valid: &[Vec<u8>], accepts: impl Fn(&[u8]) -> bool) {
    assert!(valid.iter().all(|bytes| accepts(bytes)));
    let mut random = Random::new(212, "mutations");
    let mutant = |_| {
        let mut bytes = random.pick(valid).clone();
        for _ in 0..=random.below(3) {
            mutate(&mut bytes, &random.pick(valid)[..], &mut random);
        }
        bytes
    };
    let mutants = (0..ROUNDS).map(mutant).filter(|bytes| !valid.contains(bytes));
    let accepted = mutants.filter(|bytes| accepts(bytes)).count();
    assert!((50..ROUNDS / 2).contains(&accepted), "{accepted} mutants were accepted");
}

#[test]
fn damaged_programs() {
    fuzz(&valid::kfae_programs(), accepts::kfae_program);
    fuzz(&valid::calls(), accepts::interpreter_program::<Basics>);
    fuzz(&valid::flow_programs(), |bytes| {
        accepts::flow_program(bytes) && accepts::interpreter_program::<Exceptions>(bytes)
    });
}

#[test]
fn damaged_kfae_states() {
    fuzz(&valid::kfae_states(), accepts::kfae_state);
}

#[test]
fn damaged_interpreter_states() {
    fn of<L: Interpreter>(program: &str) {
        let accepts = |bytes: &[u8]| accepts::interpreter_state::<L>(bytes, program);
        fuzz(&valid::interpreter_states::<L>(), accepts);
    }
    of::<Basics>("fib(3)");
    of::<Fae>("(x => x)(1)");
    of::<Exceptions>("try raise(1) catch (x) x");
}

#[test]
fn a_bound_name_cannot_reach_the_terminal() {
    fn of<L: Interpreter>(program: &str, steps: u64) {
        let mut trampoline = reference::<L>(Start::whole(program.parse().unwrap()));
        run(&mut trampoline, steps);
        let mut bytes = trampoline.state().encode();
        assert!(bytes.contains(&b'Q'));
        bytes.iter_mut().filter(|byte| **byte == b'Q').for_each(|byte| *byte = 0x1b);
        assert!(accepts::interpreter_state::<L>(&bytes, program));
    }
    of::<Exceptions>("val Q = 1; 2", 1);
    of::<Fae>("(Q => 1)(2)", 3);
}

/// Its maker would be written by the rule, and `fib`'s subtracts from the worker's number.
#[test]
fn a_call_cannot_be_a_detour() {
    let mut trampoline = reference::<Basics>(Start::whole("fib(2)".parse().unwrap()));
    run(&mut trampoline, 1);
    let mut state = trampoline.state();
    assert!(accepts::interpreter_state::<Basics>(&state.encode(), "fib(2)"));
    state.maker.as_mut().unwrap().detour = true;
    assert!(!accepts::interpreter_state::<Basics>(&state.encode(), "fib(2)"));
}

#[test]
fn damaged_terms() {
    fuzz(&valid::flow_terms(), accepts::flow_term);
    fuzz(&valid::translations(), accepts::translation);
}

#[test]
fn damaged_replies() {
    let frames: Vec<_> = valid::replies().iter().map(accepts::without_length).collect();
    let decoded: Option<Vec<_>> = frames.iter().map(|frame| Reply::decode(frame)).collect();
    assert_eq!(decoded, Some(valid::replies()));
    fuzz(&frames, accepts::reply);
}
