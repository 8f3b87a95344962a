//! One program, ready to judge any number of translations of it.

use kit::ParseError;
use kit::flow::Expr;
use kit::flow::grader::{Answer, Construct, encode_terms, read_exprs, size_limit};
use kit::wire::Reader;

use super::question::Question;
use super::{Flaw, Stage, Style, Translation, behaviour};
use crate::Rule;
use crate::flow::{Budget, Error, Outcome, Run, run_observed};

/// Puts one term to the student's code. `None` if that gives no term back.
pub type Ask<'a> = &'a mut dyn FnMut(&Expr) -> Option<Answer>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strictness {
    /// The output must have the form that the exercise asks for.
    Form,
    /// It need only be written in the target language and behave rightly.
    Behaviour,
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
}

impl Task {
    /// Runs `text` for at most `steps` steps.
    pub fn new(
        translation: &'static Translation,
        text: &str,
        steps: u64,
    ) -> Result<Task, ParseError> {
        let whole = Question::whole(translation.parse(text)?);
        let hidden = match translation.style {
            Style::OnePass | Style::TwoContinuations => whole.without_first_function(),
            Style::Direct | Style::Textbook => whole.clone(),
        };
        // It comes first, so that its answer cannot be remembered from the other.
        let mut questions = vec![hidden.without_literals(), whole];
        questions.dedup_by(|a, b| a.term == b.term);
        Task::of(translation, &questions, steps).map_err(|why| ParseError::new(0, why))
    }

    /// The questions are all about one program.
    pub(super) fn of(
        translation: &'static Translation,
        questions: &[Question],
        steps: u64,
    ) -> Result<Task, String> {
        let plain = questions.last().expect("there is a question");
        let mut calls_a_continuation = false;
        let run = run_observed(&plain.program(), Budget::steps(steps), &mut |event| {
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
                Ok(Task { translation, run, nodes, rules, questions: encode_terms(&terms) })
            }
        }
    }

    pub(super) fn questions(&self, strictness: Strictness) -> Vec<Question> {
        let terms = read_exprs(&mut Reader(&self.questions)).expect("the kit reads what it writes");
        let question = |pair: &[Expr]| Question { term: pair[0].clone(), context: pair[1].clone() };
        let mut questions: Vec<_> = terms.chunks(2).map(question).collect();
        if self.is_prescribed(strictness) {
            questions.drain(..questions.len() - 1);
        }
        questions
    }

    fn is_prescribed(&self, strictness: Strictness) -> bool {
        self.translation.style == Style::Textbook && strictness == Strictness::Form
    }

    /// What [`Task::judge`] asks for, in order. The last is the program itself.
    pub fn terms(&self, strictness: Strictness) -> Vec<Expr> {
        self.questions(strictness).into_iter().map(|question| question.term).collect()
    }

    /// The program that runs `output`, the translation of the last of the terms.
    pub fn runnable(&self, output: &Expr) -> Expr {
        let plain = self.questions(Strictness::Form).pop().expect("there is a question");
        self.translation.runnable(&self.translation.joined(&plain, output))
    }

    /// How far the run of a translation is followed.
    pub fn budget(&self) -> Budget {
        match self.run.outcome {
            Outcome::OutOfSteps => Budget::steps(self.run.steps),
            _ => behaviour::generous(self.run.steps + self.nodes),
        }
    }

    pub fn judge(&self, strictness: Strictness, ask: Ask) -> Result<(), Flaw> {
        let questions = self.questions(strictness);
        let answers = questions.iter().map(|question| ask(&question.term).ok_or(Flaw::NoOutput));
        let answers: Vec<_> = answers.collect::<Result<_, _>>()?;
        // A flaw is clearest in the program as it was written.
        let answered = || questions.iter().zip(&answers).rev();
        answered().try_for_each(|(question, answer)| self.read(question, answer, strictness))?;
        if self.is_prescribed(strictness) {
            return Ok(());
        }
        answered().try_for_each(|(question, answer)| self.run_answer(question, answer))
    }

    /// The flaw that shows at `stage`, if nothing stops the answer from getting that far.
    pub(super) fn flaw_at(
        &self,
        stage: Stage,
        question: &Question,
        answer: Option<&Answer>,
    ) -> Option<Flaw> {
        match (stage, answer) {
            (Stage::Translating, None) => Some(Flaw::NoOutput),
            // Building a term that is far too large is the usual way to run out of time.
            (Stage::Translating, Some(answer)) => output(question, answer).err(),
            (Stage::Reading, Some(answer)) => self.read(question, answer, Strictness::Form).err(),
            (Stage::Running, Some(answer)) => {
                self.read(question, answer, Strictness::Behaviour).ok()?;
                self.run_answer(question, answer).err()
            }
            _ => None,
        }
    }

    fn read(
        &self,
        question: &Question,
        answer: &Answer,
        strictness: Strictness,
    ) -> Result<(), Flaw> {
        let (source, output) = (&question.term, output(question, answer)?);
        if !self.is_prescribed(strictness) {
            self.translation.check_language(source, output)?;
        }
        match strictness {
            Strictness::Form => self.translation.check_form(source, output),
            Strictness::Behaviour => Ok(()),
        }
    }

    fn run_answer(&self, question: &Question, answer: &Answer) -> Result<(), Flaw> {
        let output = output(question, answer)?;
        behaviour::check(&self.run, question, output, &self.translation.link(question, output))
    }
}

fn output<'a>(question: &Question, answer: &'a Answer) -> Result<&'a Expr, Flaw> {
    match answer {
        Answer::Term(output) => Ok(output),
        &Answer::TooLarge(size) => Err(Flaw::TooLarge { size, limit: size_limit(&question.term) }),
    }
}
