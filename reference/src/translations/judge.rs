//! Judges the answers to a task's questions.

use kit::flow::Expr;
use kit::flow::grader::{Translated, size_limit};

use super::subterm::Subterm;
use super::{Ask, Flaw, Stage, Strictness, Style, Task, behaviour};

impl Task {
    /// Asks for the terms of the [request](Task::request). If an answer binds names that
    /// did not come from `fresh`, it then asks for the program in those names.
    pub fn judge(&self, strictness: Strictness, ask: Ask) -> Result<(), Flaw> {
        let questions = self.questions();
        let asked = self.translation.asked(&questions, strictness);
        let answers = asked.iter().map(|question| ask(&question.term).ok_or(Flaw::NoOutput));
        let answers: Vec<_> = answers.collect::<Result<_, _>>()?;
        let answered: Vec<_> = asked.iter().zip(&answers).collect();
        self.check(&answered, strictness)?;
        let clash = self.clash(&answered, strictness, ask);
        clash.map_or(Ok(()), |clash| Err(Flaw::Clash(Box::new(clash.flaw))))
    }

    /// Reads all the answers, and then runs them. The last goes first, since a flaw is
    /// clearest in the program as it was written.
    pub(super) fn check(
        &self,
        answered: &[(&Subterm, &Translated)],
        strictness: Strictness,
    ) -> Result<(), Flaw> {
        answered
            .iter()
            .rev()
            .try_for_each(|(question, answer)| self.read(question, answer, strictness))?;
        if self.translation.is_prescribed(strictness) {
            return Ok(());
        }
        answered
            .iter()
            .rev()
            .try_for_each(|(question, answer)| self.run_answer(question, answer, strictness))
    }

    /// The flaw that shows at `stage`, or that keeps an output from being run.
    pub(super) fn flaw_at(
        &self,
        stage: Stage,
        question: &Subterm,
        answer: Option<&Translated>,
    ) -> Option<Flaw> {
        match (stage, answer) {
            (Stage::Translating, None) => Some(Flaw::NoOutput),
            // Building a term that is far too large is the usual way to run out of time.
            (Stage::Translating, Some(answer)) => output(question, answer).err(),
            (Stage::Reading, Some(answer)) => self.read(question, answer, Strictness::Form).err(),
            (Stage::Running, Some(answer)) => self
                .read(question, answer, Strictness::Behaviour)
                .and_then(|()| self.run_answer(question, answer, Strictness::Form))
                .err(),
            _ => None,
        }
    }

    fn read(
        &self,
        question: &Subterm,
        answer: &Translated,
        strictness: Strictness,
    ) -> Result<(), Flaw> {
        let (source, output) = (&question.term, output(question, answer)?);
        if !self.translation.is_prescribed(strictness) {
            self.translation.check_language(source, output)?;
        }
        match strictness {
            Strictness::Form => self.translation.check_form(source, output),
            Strictness::Behaviour => Ok(()),
        }
    }

    fn run_answer(
        &self,
        question: &Subterm,
        answer: &Translated,
        strictness: Strictness,
    ) -> Result<(), Flaw> {
        let output = output(question, answer)?;
        let linked = self.translation.link(question, output);
        let is_counted = self.translation.style == Style::OnePass && strictness == Strictness::Form;
        behaviour::check(&self.run, question, output, &linked, is_counted.then_some(self.calls))
    }
}

fn output<'a>(question: &Subterm, answer: &'a Translated) -> Result<&'a Expr, Flaw> {
    match answer {
        Translated::Term(output, _) => Ok(output),
        &Translated::TooLarge(size) => {
            Err(Flaw::TooLarge { size, limit: size_limit(&question.term) })
        }
    }
}
