//! One file's report, in the forms that the output folder keeps.

use anyhow::Result;
use itertools::Itertools;
use serde::{Deserialize, Serialize};
use serde_json::value::{RawValue, to_raw_value};

use super::results::Outcome;
use crate::common::console::plain;
use crate::common::recover::try_to_explain;
use crate::render::human::View;
use crate::render::json::ExerciseSummary;
use crate::render::{html, human};
use crate::report::{ExerciseReport, Report, RuleStatus};

const NOT_SHOWN: &str = "A bug in reductio keeps this report from being shown. The score stands.\n";

/// All that is kept of one file's report. It says nothing of whose the file is.
#[derive(Serialize, Deserialize)]
pub struct Judgement {
    pub compiles: bool,
    pub outcome: Outcome,
    /// They join the student's other notes, so the texts below leave them out.
    #[serde(default)]
    pub notes: Vec<String>,
    /// An [`ExerciseSummary`].
    pub report: Box<RawValue>,
    /// The report as plain text.
    pub feedback: String,
    /// The report as a section of a page.
    pub page: String,
}

impl Judgement {
    pub fn of(mut report: ExerciseReport) -> Result<Judgement> {
        let summary = ExerciseSummary::of(&report);
        let notes = std::mem::take(&mut report.notes);
        let rules = |status: RuleStatus| {
            let rules = summary.rules.iter().filter(|rule| rule.status == status);
            rules.map(|rule| rule.name.clone()).collect()
        };
        let misconceptions = summary.findings.iter().filter_map(|it| it.misconception.clone());
        let misconceptions = misconceptions.sorted().dedup().collect();
        let (wrong_rules, todo_rules) = (rules(RuleStatus::Wrong), rules(RuleStatus::Todo));
        let (compiles, json) = (report.problem.is_none(), to_raw_value(&summary)?);
        let outcome = Outcome { score: summary.score, wrong_rules, todo_rules, misconceptions };
        // The verdicts stand even if they cannot be shown.
        let shown = |render: Option<String>| render.unwrap_or_else(|| NOT_SHOWN.to_owned());
        let view = View::default();
        let page = shown(try_to_explain(|| Ok(html::section(&report, &view))));
        let report = Report { exercises: vec![report] };
        let feedback = shown(try_to_explain(|| Ok(plain(&human::render(&report, &view)))));
        Ok(Judgement { compiles, outcome, notes, report: json, feedback, page })
    }
}
