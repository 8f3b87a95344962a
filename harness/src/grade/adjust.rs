//! From the raw score to the final one. Nothing here is part of a judgement, so a change of the
//! late policy or of the exceptions costs no compile, and `merge` can make it too.

use std::collections::HashMap;

use anyhow::Result;
use itertools::Itertools;
use reductio_class::{HandedIn, Naming, Student, Time};

use super::earlier::Earlier;
use super::exceptions::{Action, Decisions, Exceptions, Line};
use super::gradebook::{Gradebook, Matched};
use super::identify::Directory;
use super::lateness::{Deadline, Evidence};
use super::results::{Adjustment, ByHand, Grade, Lateness, Status};
use crate::common::amount::Amount;
use crate::common::points::Points;
use crate::course::late::{LatePolicy, shown};

#[derive(Default)]
pub struct Adjuster {
    policy: Option<LatePolicy>,
    pub decisions: Decisions,
    /// What the gradebook says, by label.
    times: HashMap<String, Time>,
}

impl Adjuster {
    /// Finds out whom each exception and each row of the gradebook is about. That may rename
    /// students of `class`.
    pub fn new(
        policy: Option<&LatePolicy>,
        max_score: Points,
        exceptions: &Exceptions,
        mut class: Vec<Naming>,
        gradebook: Option<Gradebook>,
        earlier: &Earlier,
    ) -> Result<(Adjuster, Option<Matched>)> {
        let directory = Directory { gradebook: gradebook.as_ref().map(|it| &it.book), earlier };
        let mut decisions = exceptions.decide(&mut class, &directory, max_score)?;
        let everyone = class
            .iter_mut()
            .map(Naming::again)
            .chain(decisions.absent.iter_mut().map(Student::naming));
        let gradebook = gradebook.map(|it| it.find_rows(everyone.collect())).transpose()?;
        let times = gradebook.as_ref().map(Matched::times).unwrap_or_default();
        Ok((Adjuster { policy: policy.cloned(), decisions, times }, gradebook))
    }

    /// Whatever was adjusted in `grade` before is replaced.
    pub fn adjust(&self, mut grade: Grade) -> Grade {
        let lines = self.decisions.lines.get(&grade.student).map_or(&[][..], Vec::as_slice);
        let of_max = |amount: Amount| amount.of(grade.max_score);
        if grade.status == Status::Excused {
            grade.status =
                grade.raw_score.map_or(Status::Error, |_| Status::overall(&grade.exercises));
        }
        let is_final = lines.iter().any(|line| line.action.is_final());
        let mut adjustment = self.lateness(&grade, lines).filter(|_| !is_final).unwrap_or_default();
        if adjustment.lateness != Some(Lateness::Open) {
            adjustment.penalty = adjustment.penalty.or(grade.raw_score.map(|_| Points::ZERO));
        }
        let mut score =
            grade.raw_score.map(|raw| raw.minus(adjustment.penalty.unwrap_or_default()));
        let (mut added, mut subtracted) = (Vec::new(), Vec::new());
        for line in lines {
            match line.action {
                Action::Score(amount) => {
                    (score, adjustment.by_hand) = (Some(of_max(amount)), Some(ByHand::Score))
                }
                Action::Excused => (score, grade.status) = (None, Status::Excused),
                Action::Add(amount) => added.push(of_max(amount)),
                Action::Subtract(amount) => subtracted.push(of_max(amount)),
                _ => {}
            }
            adjustment.explanation.push(explain(line, adjustment.days_late > Some(0)));
        }
        if !added.is_empty() || !subtracted.is_empty() {
            let total = |score| added.into_iter().chain([score]).sum::<Points>();
            score = score.map(|score| total(score).minus(subtracted.into_iter().sum()));
            adjustment.by_hand = Some(ByHand::Add);
        }
        Grade { score, adjustment, ..grade }
    }

    /// The rows of those whom only an exception gives a grade.
    pub fn absent(&self, max_score: Points) -> Vec<Grade> {
        let row = |student: &Student| Grade {
            status: Status::Missing,
            raw_score: Some(Points::ZERO),
            ..Grade::ungraded(student, max_score)
        };
        self.decisions.absent.iter().map(|student| self.adjust(row(student))).collect()
    }

    /// `None` if there is no policy, or no file.
    fn lateness(&self, grade: &Grade, lines: &[Line]) -> Option<Adjustment> {
        let (policy, raw_score) = (self.policy.as_ref()?, grade.raw_score?);
        let (mut extension, mut stated) = (None, None);
        for line in lines {
            match &line.action {
                Action::Extension(until) => extension = Some(until),
                Action::HandedIn(moment) => stated = Some(moment),
                _ => {}
            }
        }
        let evidence = |handed_in: &HandedIn| match (stated, self.times.get(&grade.student)) {
            (Some(moment), _) => Evidence::Moments(vec![moment.clone()]),
            (None, Some(&time)) if handed_in.in_worksheet => {
                Evidence::of(&HandedIn::at([time]), policy)
            }
            _ => Evidence::of(handed_in, policy),
        };
        let graded = grade.exercises.iter().filter(|result| result.file.is_some());
        let files = graded.map(|result| evidence(&result.handed_in)).collect_vec();
        let deadline = Deadline { policy, extension, max_score: grade.max_score };
        let mut adjustment = (!files.is_empty()).then(|| deadline.assess(&files, raw_score))?;
        if adjustment.penalty != Some(Points::ZERO)
            && !adjustment.explanation.is_empty()
            && stated.is_none()
        {
            let others = grade.exercises.iter().flat_map(|result| &result.alternatives);
            let is_on_time = |it: &HandedIn| {
                deadline.assess(&[evidence(it)], raw_score).lateness == Some(Lateness::OnTime)
            };
            let on_time = others.filter(|other| is_on_time(&other.handed_in));
            adjustment.explanation.extend(
                on_time.map(|it| format!("{} was on time, and would score {}", it.file, it.score)),
            );
        }
        Some(adjustment)
    }
}

/// For a student who `is_late`, an earlier sentence gives the time.
fn explain(Line { action, reason, .. }: &Line, is_late: bool) -> String {
    let what = match action {
        Action::Extension(until) => format!("extension until {}", shown(until)),
        Action::HandedIn(_) if is_late => "the time was entered by hand".to_owned(),
        Action::HandedIn(moment) => format!("counted as handed in {}", shown(moment)),
        Action::Score(amount) => format!("score set to {amount}"),
        Action::Add(amount) => format!("{amount} added"),
        Action::Subtract(amount) => format!("{amount} taken off"),
        Action::Excused => "excused".to_owned(),
        Action::Choose(file) => format!("{file} chosen by hand"),
        Action::File(file) => format!("{file} taken as handed in"),
    };
    if reason.is_empty() { what } else { format!("{what} ({reason})") }
}
