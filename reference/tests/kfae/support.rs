use kit::kfae::grader::State;
use kit::kfae::{Error, Expr, Form, Int, Name, Value};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use reference::Random;
use reference::kfae::{Dialect, generate};
use reference::solutions::kfae::reduce;

pub fn seeded(cases: u32) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(212);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

pub fn parse(text: &str) -> Expr {
    text.parse().unwrap_or_else(|error| panic!("{error}"))
}

pub fn number(n: i64) -> Value {
    Value::Num(Int::from(n))
}

/// Any syntax tree, with no regard for scope or types.
pub fn any_expr() -> impl Strategy<Value = Expr> {
    let name = || prop::sample::select(&["x", "y", "_", "value", "vcc1"][..]).prop_map(Name::from);
    let digits = (any::<i128>(), 0..128u32).prop_map(|(n, shift)| (n >> shift).to_string());
    let number = digits.prop_map(|digits| Form::Num(digits.parse().unwrap()));
    let leaf = prop_oneof![number, name().prop_map(Form::Id)].prop_map(Expr::from);
    leaf.prop_recursive(6, 40, 2, move |part| {
        let two = || (part.clone(), part.clone());
        prop_oneof![
            two().prop_map(|(a, b)| Form::Add(a, b)),
            two().prop_map(|(a, b)| Form::Mul(a, b)),
            two().prop_map(|(f, a)| Form::App(f, a)),
            (name(), part.clone()).prop_map(|(x, body)| Form::Fun(x, body)),
            (name(), part.clone()).prop_map(|(x, body)| Form::Vcc(x, body)),
        ]
        .prop_map(Expr::from)
    })
}

/// Programs like those of the generated case.
pub fn generated(count: usize, dialect: Dialect) -> impl Iterator<Item = Expr> {
    let mut random = Random::new(212, "tests");
    (0..count).map(move |_| generate(&mut random, 30, dialect))
}

/// The next state, or `None` if this one is final.
pub fn step(state: &State) -> Option<Result<State, Error>> {
    let next = || reduce(state.k.clone(), state.s.clone()).map(|(k, s)| State { k, s });
    (!state.k.is_empty()).then(next)
}

/// Every state of a run, from the first.
pub fn states(program: &Expr) -> impl Iterator<Item = State> + use<> {
    std::iter::successors(Some(State::start(program.clone())), |state| step(state)?.ok())
}

pub fn state_after(steps: usize, program: &str) -> State {
    states(&parse(program)).nth(steps).expect("the run is long enough")
}
