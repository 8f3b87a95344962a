//! One program, ready to judge any number of translations of it.

use kit::ParseError;
use kit::flow::Expr;
use kit::flow::grader::{Construct, Translated, encode_terms, read_exprs};
use kit::wire::Reader;

use super::calls::Allowance;
use super::subterm::Subterm;
use super::{Style, Translation, behaviour};
use crate::Rule;
use crate::flow::{Budget, Error, Outcome, Run, run_observed};

/// Puts one term to the student's code. `None` if that gives no term back.
pub type Ask<'a> = &'a mut dyn FnMut(&Expr) -> Option<Translated>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strictness {
    /// The output must have the form that the exercise asks for.
    Form,
    /// It need only be written in the target language and behave rightly.
    Behaviour,
}

/// A larger program is asked for once: as it is written, but for its first literal and function.
const MOST_NODES_ASKED_TWICE: u64 = 40;

/// The terms that [`Task::judge`] asks for, as a worker reads them.
pub struct Request {
    pub bytes: Vec<u8>,
    pub terms: u64,
}

/// It holds its terms as bytes, so that threads can share it.
pub struct Task {
    pub translation: &'static Translation,
    /// The source's.
    pub run: Run,
    pub nodes: u64,
    /// The rules that the translation takes.
    pub rules: Vec<&'static Rule>,
    /// A term and a context for each question. The plainest question is the last.
    questions: Vec<u8>,
    /// For each strictness, where they differ.
    requests: Vec<Request>,
    /// How many calls the source's run accounts for.
    pub(super) calls: u64,
}

impl Task {
    /// Runs `text` for at most `steps` steps.
    pub fn new(
        translation: &'static Translation,
        text: &str,
        steps: u64,
    ) -> Result<Task, ParseError> {
        let whole = Subterm::whole(translation.parse(text)?);
        let hidden = match translation.style {
            Style::OnePass | Style::TwoContinuations => whole.without_first_function(),
            Style::Direct | Style::Textbook => whole.clone(),
        };
        let hidden = match whole.term.size() <= MOST_NODES_ASKED_TWICE {
            true => hidden.without_literals(),
            false => hidden.without_first_literal(),
        };
        // It comes first, so that its answer cannot be remembered from the other.
        let mut questions = vec![hidden, whole];
        questions.dedup_by(|a, b| a.term == b.term);
        Task::of(translation, &questions, steps).map_err(|why| ParseError::new(0, why))
    }

    /// The questions are all about one program.
    pub(super) fn of(
        translation: &'static Translation,
        questions: &[Subterm],
        steps: u64,
    ) -> Result<Task, String> {
        let plain = questions.last().expect("there is a question");
        let (mut calls_a_continuation, mut calls) = (false, Allowance::default());
        let run = run_observed(&plain.program(), Budget::steps(steps), &mut |event| {
            if translation.style == Style::OnePass {
                calls.add(&event);
            }
            calls_a_continuation |= event.is_on_a_continuation()
                && matches!(event.expr.form_ref().construct(), Construct::App | Construct::Callcc);
            true
        });
        match &run.outcome {
            _ if calls_a_continuation && translation.style == Style::Textbook => {
                Err("this program calls a continuation, and here only `throw` resumes one"
                    .to_owned())
            }
            Outcome::Error(
                error @ (Error::NotAContinuation(_)
                | Error::MisplacedJump(_)
                | Error::GeneratorIsRunning),
            ) => {
                Err(format!("this program fails with `{error}`, which no translation need detect"))
            }
            Outcome::TooLarge(limit) => Err(format!("in this program {limit}")),
            _ => {
                let terms: Vec<_> = questions.iter().flat_map(|q| [&q.term, &q.context]).collect();
                let (nodes, rules) = (plain.term.size(), translation.rules_in(&plain.term));
                let request = |&strictness| {
                    let asked = translation.asked(questions, strictness);
                    let terms: Vec<_> = asked.iter().map(|question| &question.term).collect();
                    Request { bytes: encode_terms(&terms), terms: terms.len() as u64 }
                };
                let distinct = 1 + usize::from(translation.is_prescribed(Strictness::Form));
                let requests = [Strictness::Form, Strictness::Behaviour][..distinct]
                    .iter()
                    .map(request)
                    .collect();
                let questions = encode_terms(&terms);
                Ok(Task {
                    translation,
                    run,
                    nodes,
                    rules,
                    questions,
                    requests,
                    calls: calls.total(),
                })
            }
        }
    }

    /// The last is the program itself.
    pub(super) fn questions(&self) -> Vec<Subterm> {
        let terms = read_exprs(&mut Reader(&self.questions)).expect("the kit reads what it writes");
        let question = |pair: &[Expr]| Subterm { term: pair[0].clone(), context: pair[1].clone() };
        terms.chunks(2).map(question).collect()
    }

    fn plain(&self) -> Subterm {
        self.questions().pop().expect("there is a question")
    }

    /// The program as `translate` is given it.
    pub fn source(&self) -> Expr {
        self.plain().term
    }

    /// What [`Task::judge`] asks for first, in order.
    pub fn request(&self, strictness: Strictness) -> &Request {
        self.requests.get(strictness as usize).unwrap_or(&self.requests[0])
    }

    /// The program that runs `output`, the translation of the [source](Task::source).
    pub fn runnable(&self, output: &Expr) -> Expr {
        self.translation.runnable(&self.translation.joined(&self.plain(), output))
    }

    /// How far the run of a translation is followed.
    pub fn budget(&self) -> Budget {
        match self.run.outcome {
            Outcome::OutOfSteps => Budget::steps(self.run.steps),
            _ => behaviour::generous(self.run.steps + self.nodes),
        }
    }
}

impl Translation {
    pub(super) fn is_prescribed(&self, strictness: Strictness) -> bool {
        self.style == Style::Textbook && strictness == Strictness::Form
    }

    /// Those of a program's questions that are put to the student's code.
    pub(super) fn asked<'a>(
        &self,
        questions: &'a [Subterm],
        strictness: Strictness,
    ) -> &'a [Subterm] {
        let last = questions.len() - 1;
        match questions[last].term.size() {
            _ if self.is_prescribed(strictness) => &questions[last..],
            ..=MOST_NODES_ASKED_TWICE => questions,
            _ => &questions[..1],
        }
    }
}
