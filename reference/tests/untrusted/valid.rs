//! Inputs that must be accepted. The tests damage them, and the fuzzer starts from them.

use kit::bounce::Start;
use kit::digest::Digest;
use kit::exceptions::grader::Exceptions;
use kit::flow::grader::encode;
use kit::kfae::grader::State;
use kit::limit::Limit;
use kit::worker::{End, Ending, Reply};
use reference::Random;
use reference::interpreters::{Interpreter, reference, run};
use reference::kfae::{Dialect, generate};
use reference::solutions::kfae::reduce;

pub fn kfae_programs() -> Vec<Vec<u8>> {
    let written = "λx./* λ */ -123456789012345678901234567890 // end";
    generated_kfae(30).map(|program| program.to_string().into()).chain([written.into()]).collect()
}

/// The programs of `cps-basics`.
pub fn calls() -> Vec<Vec<u8>> {
    ["sum(-3)", "fact( 12 ) // end", "fib(4, x => (x + 1) * /* ) */ 5)"].map(Vec::from).into()
}

pub fn flow_programs() -> Vec<Vec<u8>> {
    generated::<Exceptions>().map(|program| Exceptions::source(&program).into()).collect()
}

pub fn flow_terms() -> Vec<Vec<u8>> {
    generated::<Exceptions>().map(|program| encode(program.flow())).collect()
}

/// Two flags say that a term follows, and that its names are fresh.
pub fn translations() -> Vec<Vec<u8>> {
    flow_terms().iter().map(|term| [&[1, 1], &term[..]].concat()).collect()
}

pub fn kfae_states() -> Vec<Vec<u8>> {
    let step = |state: &State| {
        let next = || reduce(state.k.clone(), state.s.clone()).ok();
        (!state.k.is_empty()).then(next)?.map(|(k, s)| State { k, s })
    };
    let states = |program| std::iter::successors(Some(State::start(program)), step);
    let some = generated_kfae(20).flat_map(|program| states(program).take(40).step_by(8));
    some.map(|state| state.encode()).collect()
}

pub fn interpreter_states<L: Interpreter>() -> Vec<Vec<u8>> {
    let mut states = Vec::new();
    for mut trampoline in generated::<L>().map(|call| reference::<L>(Start::whole(call))) {
        for _ in 0..5 {
            states.push(trampoline.state().encode());
            run(&mut trampoline, 3);
        }
    }
    states
}

pub fn replies() -> Vec<Reply> {
    let endings = [
        Ending::Value("42".to_owned()),
        Ending::error("free identifier", &"free identifier: x"),
        Ending::Stuck,
        Ending::OutOfSteps,
        Ending::TooLarge(Limit::Digits),
        Ending::TooLarge(Limit::Depth),
        Ending::Panic { message: "λ".to_owned(), line: Some(300) },
        Ending::Stub { rule: "λ".to_owned(), line: None },
    ];
    let ends = endings.map(|ending| Reply::End(End { steps: 1 << 40, chain: Digest(7), ending }));
    let others = [Reply::Ready, Reply::Marks(vec![Digest(u64::MAX); 3]), Reply::State(vec![1; 9])];
    ends.into_iter().chain(others).collect()
}

fn generated_kfae(count: usize) -> impl Iterator<Item = kit::kfae::Expr> {
    let mut random = Random::new(212, "tests");
    (0..count).map(move |_| generate(&mut random, 30, Dialect::Kfae))
}

fn generated<L: Interpreter>() -> impl Iterator<Item = L::Call> {
    let mut random = Random::new(212, "tests");
    (0..20).map(move |_| L::generate(&mut random, 20))
}
