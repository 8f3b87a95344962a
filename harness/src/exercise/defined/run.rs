//! Judges a student's run of one program against the rules.

use std::cell::RefCell;
use std::ops::Range;

use anyhow::Result;
use kit::worker::Ending;
use rules::{Answer, Blame, Limit, Question, Reply, Wrong};

use super::follow::{Follower, MachineRun};
use super::reference::DefinedRun;
use super::student::{self, Student};
use super::{derivation, explain, show};
use crate::common::recover::try_to_explain;
use crate::exercise::kind::at_another_pace;
use crate::exercise::{Check, Expected, Fault, ReferenceRun, describe};
use crate::report::{Alphabet, Explanation, Line, Numbering, Trace, Verdict};
use crate::worker::{COST_OF_TERMS, Run, StateReader, Stop, Task, Worker};

const ENDLESS: rules::Stop = rules::Stop::Limit(Limit::Steps);

impl ReferenceRun for DefinedRun {
    fn expected(&self) -> &Expected {
        &self.expected
    }

    fn why_unfit(&self) -> Option<String> {
        match &self.expected.ending {
            Ending::Value(_) | Ending::Error { .. } => None,
            Ending::OutOfSteps if self.machine.is_some() => None,
            Ending::OutOfSteps => Some("its derivation does not end, so no answer is due".into()),
            Ending::Stuck => Some(self.file.stuck()),
            ending => Some(describe(ending)),
        }
    }

    fn work(&self) -> u64 {
        (self.spent + self.expected.nodes).saturating_mul(COST_OF_TERMS)
    }

    fn tasks(&self, check: Check) -> Vec<Task<'_>> {
        let mut tasks: Vec<_> = self.goals.iter().map(|(_, start)| start.job().into()).collect();
        if let Some(machine) = &self.machine {
            let steps = match (&machine.end, check) {
                (Err(stop), _) if *stop == ENDLESS => machine.steps,
                (_, Check::Result) => at_another_pace(machine.steps),
                (end, Check::States) => machine.steps + u64::from(end.is_err()),
            };
            let follow =
                move || Box::new(Follower::new(&self.file, machine, check)) as Box<dyn StateReader>;
            tasks.push(Task { job: machine.job(steps), reader: Some(Box::new(follow)) });
        }
        tasks
    }

    fn judge(&self, runs: Vec<Run>, check: Check, worker: &mut Worker) -> Result<Option<Fault>> {
        let (definition, mut runs) = (self.file.definition(), runs.into_iter());
        for ((question, start), run) in self.goals.iter().zip(&mut runs) {
            let (reply, stop) = student::reply(definition, question.function, start, run);
            if !question.accepts(definition, &reply) {
                let wrong = Wrong { question: question.clone(), reply, step: None };
                return Ok(Some(self.blamed(self.fault(stop), Some(wrong), worker)));
            }
        }
        let Some(machine) = &self.machine else { return Ok(None) };
        let run = runs.next().expect("only a run that died is the last, and that is wrong");
        if self.passes(machine, &run, check) {
            return Ok(None);
        }
        let mut fault = self.fault(run.stop.clone());
        if check == Check::Result {
            return self.judge_further(machine, fault, worker);
        }
        let is_wrong_state = run.received > run.accepted;
        if is_wrong_state {
            (fault.verdict, fault.rule) = (Verdict::WrongState, None);
        }
        let is_moving = matches!(run.stop, Stop::Died { at_last_mark: false, .. });
        let has_a_step =
            run.accepted < machine.steps || machine.end.as_ref().is_err_and(|it| *it != ENDLESS);
        fault.step = (has_a_step && (is_wrong_state || !is_moving)).then_some(run.accepted + 1);
        if fault.rule.is_some() {
            return Ok(Some(fault));
        }
        let wrong = try_to_explain(|| self.wrong_step(&fault, worker)).flatten();
        Ok(Some(self.blamed(fault, wrong, worker)))
    }

    fn explain(&self, fault: &Fault, worker: &mut Worker) -> Result<Explanation> {
        explain::explain(self, fault, worker)
    }

    fn states(&self, most: usize) -> Option<Vec<String>> {
        show::spelled_out(self, most)
    }

    fn lines(&self, alphabet: Alphabet, each: &mut dyn FnMut(Line) -> Result<()>) -> Result<()> {
        match &self.machine {
            Some(machine) => show::lines(&self.file, machine, alphabet, each),
            None => derivation::lines(self, alphabet, each),
        }
    }

    fn trace(
        &self,
        steps: Range<u64>,
        alphabet: Alphabet,
        numbering: &Numbering,
        mut yours: Option<&mut Worker>,
    ) -> Result<Trace> {
        let mut printer = self.file.definition().printer(alphabet, rules::Detail::Abridged);
        printer.numbering().clone_from(numbering);
        let wrong = yours.as_deref_mut().map(|worker| self.wrong_goal(None, worker)).transpose()?;
        match (&self.machine, wrong.flatten()) {
            (Some(machine), None) => show::trace(self, machine, steps, printer, yours),
            (_, wrong) => derivation::trace(self, wrong, printer, yours),
        }
    }
}

impl DefinedRun {
    /// The first goal that the student has wrong. `known` is how an earlier call ended.
    pub fn wrong_goal(&self, known: Option<&Stop>, worker: &mut Worker) -> Result<Option<Wrong>> {
        let mut student = Student::new(self.file.definition(), worker, known);
        let wrong = self.goals.iter().find_map(|(question, _)| {
            let reply = student.ask(question.function, &question.inputs);
            let is_wrong = !question.accepts(self.file.definition(), &reply);
            is_wrong.then(|| Wrong { question: question.clone(), reply, step: None })
        });
        student.finish(wrong)
    }

    /// Runs the student's machine again as far as the fault, to fetch the states around it.
    pub fn wrong_step(&self, fault: &Fault, worker: &mut Worker) -> Result<Option<Wrong>> {
        let Some((machine, step)) = self.machine.as_ref().zip(fault.step) else { return Ok(None) };
        let follower = RefCell::new(Follower::new(&self.file, machine, Check::States));
        let steps = step - u64::from(fault.verdict != Verdict::WrongState);
        if steps > 0 {
            machine.replay(steps, worker, &|state| follower.borrow_mut().read(state))?;
        }
        let mut follower = follower.into_inner();
        let reply = match follower.wrong.take() {
            // Code that acts differently the second time has no step to blame.
            _ if follower.accepted() != step - 1 => return Ok(None),
            Some(Ok(state)) => Reply::Outputs(state),
            Some(Err(stop)) => Reply::Stopped(stop.describe()),
            None => student::reply_of_stop(self.file.definition(), machine.function, &fault.stop),
        };
        Ok(Some(Wrong { question: follower.question(), reply, step: Some(step - 1) }))
    }

    /// Mutants explain only answers, so a stop needs no search for them.
    pub fn blame(&self, wrong: &Wrong, student: &mut Student) -> Blame {
        match wrong.reply {
            Reply::Stub | Reply::Stopped(_) => rules::locate(&self.file.semantics, wrong, student),
            _ => self.file.probes().blame(wrong, student),
        }
    }

    fn fault(&self, stop: Stop) -> Fault {
        Fault::of_stop(stop, |label| self.file.rule_named(label))
    }

    fn blamed(&self, mut fault: Fault, wrong: Option<Wrong>, worker: &mut Worker) -> Fault {
        let Some(wrong) = wrong.filter(|_| fault.rule.is_none()) else { return fault };
        let blame = try_to_explain(|| {
            let mut student = Student::after(self.file.definition(), worker, &fault);
            let blame = match wrong.reply {
                Reply::Stub | Reply::Stopped(_) => self.blame(&wrong, &mut student),
                _ => self.file.probes().blame_rule(&wrong, &mut student),
            };
            student.finish(blame)
        });
        // An unwritten rule that the student's code never called is not why it is wrong.
        let rule = |blame: Blame| {
            if blame.reply == Reply::Stub && wrong.reply != Reply::Stub {
                blame.named
            } else {
                blame.rule
            }
        };
        fault.rule = blame.and_then(rule).and_then(|rule| self.file.rule_id(rule));
        fault
    }

    fn passes(&self, machine: &MachineRun, run: &Run, check: Check) -> bool {
        let Stop::Ended(end) = &run.stop else { return false };
        let ends_right = match &machine.end {
            Ok(_) => matches!(end.ending, Ending::Value(_)),
            Err(stop) if *stop == ENDLESS => end.ending == Ending::OutOfSteps,
            Err(stop) => {
                let (function, definition) = (machine.function, self.file.definition());
                let due = Question { function, inputs: Vec::new(), expected: Err(stop.clone()) };
                due.accepts(definition, &student::reply_of_stop(definition, function, &run.stop))
            }
        };
        ends_right
            && match check {
                Check::States => run.accepted == machine.steps && run.received == machine.steps,
                Check::Result => machine.end.is_err() || machine.steps == 0 || run.accepted == 1,
            }
    }

    /// A machine that takes larger steps may end a run that the reference had to cut short.
    fn judge_further(
        &self,
        machine: &MachineRun,
        fault: Fault,
        worker: &mut Worker,
    ) -> Result<Option<Fault>> {
        let was_cut = machine.end == Err(ENDLESS) && fault.verdict.is_wrong_answer();
        let longer = self.program.as_ref().filter(|_| was_cut);
        let longer =
            longer.map(|it| DefinedRun::of_program(&self.file, it, at_another_pace(self.budget)));
        match longer.filter(|longer| longer.expected.ending != Ending::OutOfSteps) {
            Some(longer) => {
                longer.judge(worker.run(&longer.tasks(Check::Result))?.runs, Check::Result, worker)
            }
            None => Ok(Some(fault)),
        }
    }
}
