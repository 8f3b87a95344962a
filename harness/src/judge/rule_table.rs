//! The status of each rule. It explains a score, and never changes one.

use std::time::Duration;

use anyhow::Result;

use super::allowance::brief_allowance;
use super::attempts::Attempt;
use super::{PreparedSuite, batch};
use crate::exercise::{Check, Fault, Probe, ReferenceRun};
use crate::report::{CaseKind, RuleId, RuleReport, RuleStatus, Verdict};
use crate::worker::{Audience, Executable};

/// What probes that hang may cost. The rules that are left stay unchecked.
const BUDGET: Duration = Duration::from_secs(2);
const MAX_PROGRAM_BYTES: usize = 2_000;

/// A fault of a rule at which no case fails.
pub struct LoneFault<'a> {
    pub reference: &'a dyn ReferenceRun,
    pub fault: Fault,
}

pub fn fill<'a>(
    suite: &'a PreparedSuite,
    executable: &Executable,
    attempts: &[Attempt],
    table: &mut [RuleReport],
) -> Result<Vec<LoneFault<'a>>> {
    let mut is_settled = !attempts.is_empty();
    for attempt in attempts {
        match attempt.fault() {
            None if attempt.prepared.case.check == Check::States => {
                let used =
                    attempt.prepared.programs.iter().flat_map(|program| &program.expected().rules);
                used.for_each(|&rule| _ = raise(table, rule, RuleStatus::Ok));
                continue;
            }
            None => {}
            Some(fault) => _ = blame(table, fault),
        }
        is_settled = false;
    }
    if is_settled { Ok(Vec::new()) } else { probe(suite, executable, table) }
}

fn probe<'a>(
    suite: &'a PreparedSuite,
    executable: &Executable,
    table: &mut [RuleReport],
) -> Result<Vec<LoneFault<'a>>> {
    let probes = suite.probes.get_or_init(|| probes(suite));
    let mut worker = executable.worker(Audience::Student);
    let mut lone = Vec::<LoneFault>::new();
    for index in 0..table.len() {
        let (rule, status) = (RuleId(index), table[index].status);
        let of_rule = probes.iter().filter(|probe| probe.rule == rule);
        let references: Vec<_> = of_rule.map(|probe| &*probe.reference).collect();
        if references.is_empty() || status == RuleStatus::Wrong || worker.wasted() >= BUDGET {
            continue;
        }
        worker.allowance = brief_allowance(&references, executable);
        let ran = batch::run(&references, Check::States, &mut worker, None)?;
        for (&reference, runs) in references.iter().zip(ran.runs) {
            match reference.judge(runs, Check::States, &mut worker)? {
                None => _ = raise(table, rule, RuleStatus::Ok),
                Some(fault) if blame(table, &fault) => {
                    lone.retain(|earlier| earlier.fault.rule != fault.rule);
                    lone.push(LoneFault { reference, fault });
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

fn probes(suite: &PreparedSuite) -> Vec<Probe> {
    let shown = suite.cases.iter().filter(|prepared| prepared.case.kind != CaseKind::Hidden);
    let programs = shown.flat_map(|prepared| &prepared.programs).map(|program| &*program.text);
    suite
        .exercise
        .kind
        .probes(&programs.filter(|text| text.len() <= MAX_PROGRAM_BYTES).collect::<Vec<_>>())
}

/// Whether that was news.
fn blame(table: &mut [RuleReport], fault: &Fault) -> bool {
    let status = if fault.verdict == Verdict::Todo { RuleStatus::Todo } else { RuleStatus::Wrong };
    fault.rule.is_some_and(|rule| raise(table, rule, status))
}

/// Whether that was news.
fn raise(table: &mut [RuleReport], RuleId(rule): RuleId, status: RuleStatus) -> bool {
    let is_news = table[rule].status < status;
    table[rule].status = table[rule].status.max(status);
    is_news
}
