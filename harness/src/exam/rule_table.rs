//! The status of each rule. It explains a score, and never changes one.

use std::time::Duration;

use anyhow::Result;
use reference::Rule;

use super::Exam;
use super::attempts::Attempt;
use super::question::brief_allowance;
use crate::kinds::{Check, Fault, Probe, Trial};
use crate::report::{RuleReport, RuleStatus, Standing, Verdict};
use crate::worker::{Audience, Program};

/// What probes that hang may cost. The rules that are left stay unchecked.
const BUDGET: Duration = Duration::from_secs(2);
const MAX_PROGRAM_BYTES: usize = 2_000;

/// A fault of a rule at which no case fails.
pub struct LoneFault<'a> {
    pub trial: &'a dyn Trial,
    pub fault: Fault,
}

pub fn fill<'a>(
    exam: &'a Exam,
    program: &Program,
    attempts: &[Attempt],
    table: &mut [RuleReport],
) -> Result<Vec<LoneFault<'a>>> {
    let mut is_settled = !attempts.is_empty();
    for attempt in attempts {
        match attempt.fault() {
            None if attempt.item.case.check == Check::States => {
                let used =
                    attempt.item.questions.iter().flat_map(|question| &question.expected().rules);
                used.for_each(|rule| _ = raise(table, rule, RuleStatus::Ok));
                continue;
            }
            None => {}
            Some(fault) => _ = blame(table, fault),
        }
        is_settled = false;
    }
    if is_settled { Ok(Vec::new()) } else { probe(exam, program, table) }
}

fn probe<'a>(
    exam: &'a Exam,
    program: &Program,
    table: &mut [RuleReport],
) -> Result<Vec<LoneFault<'a>>> {
    let probes = exam.probes.get_or_init(|| probes(exam));
    let mut worker = program.worker(Audience::Student, brief_allowance(&[], &exam.limits));
    let mut lone = Vec::<LoneFault>::new();
    for index in 0..table.len() {
        let RuleReport { rule, status } = table[index];
        let of_rule = probes.iter().filter(|probe| probe.rule == rule);
        let trials: Vec<_> = of_rule.map(|probe| &*probe.trial).collect();
        if trials.is_empty() || status == RuleStatus::Wrong || worker.wasted() >= BUDGET {
            continue;
        }
        worker.allowance = brief_allowance(&trials, &exam.limits);
        let jobs: Vec<_> = trials.iter().map(|trial| trial.job(Check::States)).collect();
        for (&trial, run) in trials.iter().zip(worker.run(&jobs)?.runs) {
            match trial.judge(run, Check::States, &mut worker)? {
                None => _ = raise(table, rule, RuleStatus::Ok),
                Some(fault) if blame(table, &fault) => {
                    lone.retain(|earlier| earlier.fault.rule != fault.rule);
                    lone.push(LoneFault { trial, fault });
                }
                Some(_) => {}
            }
            if table[index].status == RuleStatus::Wrong {
                break;
            }
        }
    }
    Ok(lone)
}

fn probes(exam: &Exam) -> Vec<Probe> {
    let shown = exam.items.iter().filter(|item| item.case.standing != Standing::Hidden);
    let programs = shown.flat_map(|item| &item.questions).map(|question| &*question.program);
    exam.exercise
        .kind
        .probes(&programs.filter(|text| text.len() <= MAX_PROGRAM_BYTES).collect::<Vec<_>>())
}

/// Whether that was news.
fn blame(table: &mut [RuleReport], fault: &Fault) -> bool {
    let status = if fault.verdict == Verdict::Todo { RuleStatus::Todo } else { RuleStatus::Wrong };
    fault.rule.is_some_and(|rule| raise(table, rule, status))
}

/// Whether that was news.
fn raise(table: &mut [RuleReport], rule: &Rule, status: RuleStatus) -> bool {
    let row = table.iter_mut().find(|row| row.rule.name == rule.name && row.status < status);
    row.map(|row| row.status = status).is_some()
}
