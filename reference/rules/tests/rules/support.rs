use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use reference::Random;
use rules::{
    Answer, Definition, Fault, Limits, Question, Reply, Semantics, SortId, SortKind, Stop, Term,
    Wrong, goals,
};

use crate::accepts::FILES;

pub fn source(name: &str) -> &'static str {
    FILES.iter().find(|(other, _)| *other == name).expect("there is such a file").1
}

pub fn load(name: &str) -> Semantics {
    load_text(source(name))
}

pub fn load_text(text: &str) -> Semantics {
    Semantics::new(rules::check(text).unwrap_or_else(|faults| panic!("{}", render(text, &faults))))
}

pub fn parse(semantics: &Semantics, text: &str) -> Term {
    semantics
        .definition()
        .parse_program(text)
        .unwrap_or_else(|fault| panic!("{}", render(text, &[fault])))
}

pub fn term(definition: &Definition, sort: &str, text: &str) -> Term {
    let sort = definition.syntax.sort_named(sort).unwrap();
    definition.parse_term(text, sort).unwrap_or_else(|fault| panic!("{}", render(text, &[fault])))
}

/// A program's result, or else why it has none.
pub fn outcome(semantics: &Semantics, text: &str) -> String {
    let definition = semantics.definition();
    match semantics.runner(Limits::default()).run(&parse(semantics, text)).result {
        Ok(values) => definition.print_result(&values),
        Err(stop) => {
            stop.message(definition).map_or(format!("{stop:?}"), |words| format!("error: {words}"))
        }
    }
}

pub fn render(text: &str, faults: &[Fault]) -> String {
    let pictures = faults.iter().map(|fault| {
        let snippet =
            Snippet::source(text).annotation(AnnotationKind::Primary.span(fault.span.clone()));
        let help = fault.help.as_ref().map(|help| Level::HELP.message(help));
        Renderer::plain()
            .render(&[Level::ERROR.primary_title(&fault.message).element(snippet).elements(help)])
    });
    pictures.collect::<Vec<_>>().join("\n")
}

/// Any term of a sort of programs, with no regard for scope or types.
pub fn any_term(definition: &Definition, sort: SortId, depth: usize, random: &mut Random) -> Term {
    let syntax = &definition.syntax;
    match syntax[sort].kind {
        SortKind::Int => Term::int(random.below(7) as i64 - 3),
        SortKind::Name => Term::name(["x", "y", "f"][random.below(3)]),
        _ => {
            let mut choices = syntax.constructors_of(sort);
            choices.retain(|&id| syntax[id].fields.iter().all(|field| field.sort != SortId::ADDR));
            let cost = |id: &rules::ConstructorId| {
                syntax[*id].fields.iter().filter(|field| field.sort > SortId::ADDR).count()
            };
            let least = choices.iter().map(cost).min().unwrap();
            choices.retain(|id| depth > 0 || cost(id) == least);
            let id = *random.pick(&choices);
            Term::new(
                id,
                syntax[id]
                    .fields
                    .iter()
                    .map(|field| any_term(definition, field.sort, depth.saturating_sub(1), random)),
            )
        }
    }
}

/// The first wrong goal or step of `answer` on a fair program. A machine is followed for at most
/// `steps` steps, from the answer's own states, so its choice of addresses and names stands.
/// Judging also ends, with nothing found, where the rules meet `limits`.
pub fn first_wrong(
    semantics: &Semantics,
    program: &Term,
    limits: Limits,
    steps: u64,
    answer: &mut dyn Answer,
) -> Option<Wrong> {
    let definition = semantics.definition();
    let mut runner = semantics.runner(limits);
    let (goals, runs_machine) = goals(&mut runner, definition, program);
    for question in goals.into_iter().filter(|goal| !definition[goal.function].given) {
        if matches!(question.expected, Err(Stop::Limit(_))) {
            return None;
        }
        let reply = answer.ask(question.function, &question.inputs);
        if !question.accepts(definition, &reply) {
            return Some(Wrong { question, reply, step: None });
        }
    }
    let machine = definition.run.machine.as_ref().filter(|_| runs_machine)?;
    let mut state = machine.start(program);
    for step in 0..steps {
        if runner.done(&state) != Ok(None) {
            break;
        }
        let question = Question::new(&mut runner, machine.function, state);
        if matches!(question.expected, Err(Stop::Limit(_))) {
            break;
        }
        match answer.ask(question.function, &question.inputs) {
            reply if !question.accepts(definition, &reply) => {
                return Some(Wrong { question, reply, step: Some(step) });
            }
            Reply::Outputs(next) => state = next,
            _ => break,
        }
    }
    None
}
