//! The report as scripts read it. Every key here is a promise to them.

use serde::{Deserialize, Serialize};

use crate::common::points::Points;
use crate::report::{
    CaseKind, CaseReport, ExerciseReport, Finding, NotGraded, Report, RuleStatus, Unchecked,
    Verdict,
};

pub const SCHEMA: u32 = 1;

#[derive(Serialize)]
pub struct Summary {
    pub schema: u32,
    pub score: Points,
    pub max_score: Points,
    pub exercises: Vec<ExerciseSummary>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ExerciseSummary {
    pub name: String,
    pub file: String,
    pub score: Points,
    pub max_score: Points,
    /// Why nothing ran.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub message: Option<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<String>,
    pub cases: Vec<CaseSummary>,
    pub rules: Vec<RuleSummary>,
    pub findings: Vec<FindingSummary>,
    pub unchecked: Unchecked,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct CaseSummary {
    pub id: String,
    pub verdict: Verdict,
    pub score: Points,
    pub max_score: Points,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub hidden: bool,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub own: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub divergence: Option<DivergenceSummary>,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub output: String,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct DivergenceSummary {
    pub step: Option<u64>,
    pub rule: Option<String>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct RuleSummary {
    pub name: String,
    pub status: RuleStatus,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct FindingSummary {
    pub verdict: Verdict,
    pub rule: Option<String>,
    pub cases: usize,
    pub case: Option<String>,
    pub line: Option<u32>,
    pub expected: Option<String>,
    pub yours: Option<String>,
    pub misconception: Option<String>,
    pub hint: Option<String>,
    pub smallest: Option<String>,
}

pub fn render(report: &Report) -> String {
    let exercises = report.exercises.iter().map(ExerciseSummary::of).collect();
    let (score, max_score) = (report.score(), report.max_score());
    let summary = Summary { schema: SCHEMA, score, max_score, exercises };
    serde_json::to_string(&summary).expect("every key is text") + "\n"
}

/// It has no `score`, not even `null`, so that a script which wants one fails.
pub fn not_graded(why: &NotGraded) -> String {
    #[derive(Serialize)]
    struct Fault<'a> {
        schema: u32,
        graded: bool,
        error: &'a str,
    }
    let fault = Fault { schema: SCHEMA, graded: false, error: &why.cause };
    serde_json::to_string(&fault).expect("every key is text") + "\n"
}

impl ExerciseSummary {
    pub fn of(report: &ExerciseReport) -> ExerciseSummary {
        let rules = report.rules.iter();
        ExerciseSummary {
            name: report.name.to_owned(),
            file: report.file.clone(),
            score: report.score(),
            max_score: report.max_score(),
            message: report.problem.as_ref().map(|problem| problem.message.clone()),
            notes: report.notes.clone(),
            cases: report.cases.iter().map(CaseSummary::of).collect(),
            rules: rules
                .map(|row| RuleSummary { name: row.rule.name.to_string(), status: row.status })
                .collect(),
            findings: report.findings.iter().map(FindingSummary::of).collect(),
            unchecked: report.unchecked,
        }
    }
}

impl CaseSummary {
    fn of(case: &CaseReport) -> CaseSummary {
        CaseSummary {
            id: case.id.clone(),
            verdict: case.verdict,
            score: case.score(),
            max_score: case.max_score,
            hidden: case.kind == CaseKind::Hidden,
            own: case.kind == CaseKind::Own,
            divergence: case.divergence.as_ref().map(|at| DivergenceSummary {
                step: at.step,
                rule: at.rule.as_ref().map(|rule| rule.name.to_string()),
            }),
            output: case.output.clone(),
        }
    }
}

impl FindingSummary {
    fn of(finding: &Finding) -> FindingSummary {
        let (contrast, known) =
            (finding.explanation.contrast.as_ref(), finding.explanation.misconception.as_ref());
        FindingSummary {
            verdict: finding.verdict,
            rule: finding.rule.as_ref().map(|rule| rule.name.to_string()),
            cases: finding.cases,
            case: finding.example.as_ref().map(|example| example.id.clone()),
            line: finding.line,
            expected: contrast.map(|contrast| contrast.expected.clone()),
            yours: contrast.map(|contrast| contrast.yours.clone()),
            misconception: known.map(|known| known.name.to_owned()),
            hint: known.map(|known| known.hint.to_owned()),
            smallest: finding.smallest.as_ref().map(|smallest| smallest.program.clone()),
        }
    }
}
