//! A quick, seeded stand-in for the fuzzer: valid inputs, slightly damaged.

use kit::digest::Digest;
use kit::limit::Limit;
use kit::worker::{End, Ending, Reply};
use reference::Dice;
use reference::kfae::Dialect;

use crate::support::{generated, states};
use crate::untrusted;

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

fn fuzz(valid: &[Vec<u8>], accepts: fn(&[u8]) -> bool) {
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

#[test]
fn damaged_programs() {
    let mut valid: Vec<_> = generated(30, Dialect::Kfae).map(|e| e.to_string().into()).collect();
    valid.push("λx./* λ */ -123456789012345678901234567890 // end".into());
    fuzz(&valid, untrusted::program);
}

#[test]
fn damaged_states() {
    let some_states = |program| states(&program).take(40).step_by(8);
    let states = generated(20, Dialect::Kfae).flat_map(some_states);
    fuzz(&states.map(|state| state.encode()).collect::<Vec<_>>(), untrusted::state);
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
        valid.push(untrusted::without_length(&reply));
        assert_eq!(Reply::decode(&valid[valid.len() - 1]), Some(reply));
    }
    fuzz(&valid, untrusted::reply);
}
