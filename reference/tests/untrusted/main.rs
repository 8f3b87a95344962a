//! A quick, seeded stand-in for the fuzzer: valid inputs, slightly damaged.

mod accepts;

use kit::bounce::Start;
use kit::cps_basics::grader::Basics;
use kit::digest::Digest;
use kit::exceptions::grader::Exceptions;
use kit::fae_cps::grader::Fae;
use kit::kfae::grader::State;
use kit::limit::Limit;
use kit::worker::{End, Ending, Reply};
use reference::Dice;
use reference::interpreters::{Interpreter, reference, run};
use reference::kfae::{Dialect, generate};
use reference::solutions::kfae::reduce;

const ROUNDS: usize = 20_000;

fn mutate(bytes: &mut Vec<u8>, donor: &[u8], dice: &mut Dice) {
    let at = dice.below(bytes.len() + 1);
    let end = bytes.len().min(at + dice.below(4));
    let new = match dice.below(4) {
        0 => vec![],
        1 => vec![dice.below(256) as u8],
        2 => vec![0xff; dice.below(12)],
        _ => donor.iter().skip(dice.below(donor.len())).take(dice.below(12)).copied().collect(),
    };
    bytes.splice(at..end, new);
}

fn fuzz(valid: &[Vec<u8>], accepts: impl Fn(&[u8]) -> bool) {
    assert!(valid.iter().all(|bytes| accepts(bytes)));
    let mut dice = Dice::new(212, "mutations");
    let mutant = |_| {
        let mut bytes = dice.pick(valid).clone();
        for _ in 0..=dice.below(3) {
            mutate(&mut bytes, &dice.pick(valid)[..], &mut dice);
        }
        bytes
    };
    let mutants = (0..ROUNDS).map(mutant).filter(|bytes| !valid.contains(bytes));
    let accepted = mutants.filter(|bytes| accepts(bytes)).count();
    assert!((50..ROUNDS / 2).contains(&accepted), "{accepted} mutants were accepted");
}

fn kfae_programs(count: usize) -> impl Iterator<Item = kit::kfae::Expr> {
    let mut dice = Dice::new(212, "tests");
    (0..count).map(move |_| generate(&mut dice, 30, Dialect::Kfae))
}

fn programs<L: Interpreter>() -> impl Iterator<Item = L::Call> {
    let mut dice = Dice::new(212, "tests");
    (0..20).map(move |_| L::generate(&mut dice, 20))
}

#[test]
fn damaged_programs() {
    let mut valid: Vec<_> = kfae_programs(30).map(|e| e.to_string().into()).collect();
    valid.push("λx./* λ */ -123456789012345678901234567890 // end".into());
    fuzz(&valid, accepts::kfae_program);

    let calls = ["sum(-3)", "fact( 12 ) // end", "fib(4, x => (x + 1) * /* ) */ 5)"];
    fuzz(&calls.map(Vec::from), accepts::interpreter_program::<Basics>);

    let valid: Vec<_> = programs::<Exceptions>().map(|e| Exceptions::source(&e).into()).collect();
    fuzz(&valid, |bytes| {
        accepts::flow_program(bytes) && accepts::interpreter_program::<Exceptions>(bytes)
    });
}

#[test]
fn damaged_kfae_states() {
    let step = |state: &State| {
        let next = || reduce(state.k.clone(), state.s.clone()).ok();
        (!state.k.is_empty()).then(next)?.map(|(k, s)| State { k, s })
    };
    let states = |program| std::iter::successors(Some(State::start(program)), step);
    let states = kfae_programs(20).flat_map(|program| states(program).take(40).step_by(8));
    fuzz(&states.map(|state| state.encode()).collect::<Vec<_>>(), accepts::kfae_state);
}

#[test]
fn damaged_interpreter_states() {
    fn of<L: Interpreter>(program: &str) {
        let mut valid = Vec::new();
        for mut trampoline in programs::<L>().map(|call| reference::<L>(Start::whole(call))) {
            for _ in 0..5 {
                valid.push(trampoline.state().encode());
                run(&mut trampoline, 3);
            }
        }
        fuzz(&valid, |bytes| accepts::interpreter_state::<L>(bytes, program));
    }
    of::<Basics>("fib(3)");
    of::<Fae>("(x => x)(1)");
    of::<Exceptions>("try raise(1) catch (x) x");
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
    let valid = programs::<Exceptions>().map(|e| kit::flow::grader::encode(e.flow()));
    fuzz(&valid.collect::<Vec<_>>(), accepts::flow_term);
}

#[test]
fn damaged_replies() {
    let endings = [
        Ending::Value("42".to_owned()),
        Ending::error("free identifier", &"free identifier: x"),
        Ending::Stuck,
        Ending::OutOfSteps,
        Ending::TooLarge(Limit::Digits),
        Ending::TooLarge(Limit::Depth),
        Ending::Panic { message: "not yet implemented: λ".to_owned(), line: Some(300) },
    ];
    let ends = endings.map(|ending| Reply::End(End { steps: 1 << 40, chain: Digest(7), ending }));
    let others = [Reply::Ready, Reply::Marks(vec![Digest(u64::MAX); 3]), Reply::State(vec![1; 9])];
    let mut valid = Vec::new();
    for reply in ends.into_iter().chain(others) {
        valid.push(accepts::without_length(&reply));
        assert_eq!(Reply::decode(&valid[valid.len() - 1]), Some(reply));
    }
    fuzz(&valid, accepts::reply);
}
