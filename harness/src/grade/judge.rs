//! Judges a file, unless the output folder already holds its judgement.

use std::collections::HashMap;
use std::fs::File;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};
use std::{env, io, mem};

use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};
use serde_json::value::{RawValue, to_raw_value};
use sha2::{Digest, Sha256};

use super::folder::Folder;
use super::results::{Assignment, Outcome, Setup, Tool};
use crate::build::{Compiler, Submission};
use crate::course::Course;
use crate::exam::{Depth, Exam, Marking, Spread};
use crate::hash::fingerprint;
use crate::kinds::try_to_explain;
use crate::registry::Exercise;
use crate::render::human::View;
use crate::render::json::ExerciseSummary;
use crate::render::{self, html, human};
use crate::report::{ExerciseReport, Report, RuleStatus};
use crate::settings::Settings;
use crate::suite::Suite;

const NOT_SHOWN: &str = "A bug in reductio keeps this report from being shown. The score stands.\n";

/// All that is kept of one file's report. It says nothing of whose the file is.
#[derive(Serialize, Deserialize)]
pub struct Judgement {
    pub compiles: bool,
    pub outcome: Outcome,
    /// An [`ExerciseSummary`].
    pub report: Box<RawValue>,
    /// The report as plain text.
    pub feedback: String,
    /// The report as a section of a page.
    pub page: String,
}

/// An exercise, ready to judge.
pub struct Paper {
    pub exam: Exam,
    pub assignment: Assignment,
}

pub struct Judge<'a> {
    compiler: &'a Compiler,
    folder: &'a Folder,
    /// The hash of what decides every judgement alike.
    conditions: String,
    spread: Spread,
    /// A lock for each key, so that students with one file wait for one judgement. It holds
    /// whether this run has made that judgement, and has not counted it yet.
    turns: Mutex<HashMap<String, Arc<Mutex<bool>>>>,
    judged: AtomicUsize,
}

impl<'a> Judge<'a> {
    pub fn new(compiler: &'a Compiler, folder: &'a Folder, setup: &Setup, spread: Spread) -> Self {
        let Setup { tool, settings_sha256, safety, .. } = setup;
        let unsafety = safety.missing_protections.iter().chain(&safety.exposed);
        let conditions =
            fingerprint([&tool.sha256, &tool.rustc, settings_sha256].into_iter().chain(unsafety));
        Judge { compiler, folder, conditions, spread, turns: Mutex::default(), judged: 0.into() }
    }

    /// The judgement and its key. An `Err` is the machine's fault, and nothing is kept of it.
    pub fn judge(&self, paper: &Paper, submission: &Submission) -> Result<(String, Judgement)> {
        let (key, judgement) = self.judge_uncounted(paper, submission)?;
        let turn = self.turn(&key);
        let is_new = mem::take(&mut *turn.lock().unwrap_or_else(PoisonError::into_inner));
        self.judged.fetch_add(is_new.into(), Relaxed);
        Ok((key, judgement))
    }

    /// The same, for a file that is judged only to be compared with the graded one.
    pub fn judge_uncounted(
        &self,
        paper: &Paper,
        submission: &Submission,
    ) -> Result<(String, Judgement)> {
        let key = self.key(&paper.assignment, submission);
        let turn = self.turn(&key);
        let mut is_new = turn.lock().unwrap_or_else(PoisonError::into_inner);
        // One that a power cut has damaged is made again.
        if let Ok(kept) = self.folder.judgement(&key) {
            return Ok((key, kept));
        }
        let built = self.compiler.build(paper.exam.exercise, submission)?;
        let marking = Marking { depth: Depth::Films, spread: self.spread };
        let judgement = Judgement::of(paper.exam.mark(&submission.name, &built, marking)?)?;
        self.folder.keep_judgement(&key, &judgement)?;
        *is_new = submission.content.is_ok();
        Ok((key, judgement))
    }

    /// How many of the graded files were judged anew.
    pub fn judged(&self) -> usize {
        self.judged.load(Relaxed)
    }

    fn turn(&self, key: &str) -> Arc<Mutex<bool>> {
        let mut turns = self.turns.lock().unwrap_or_else(PoisonError::into_inner);
        turns.entry(key.to_owned()).or_default().clone()
    }

    fn key(&self, assignment: &Assignment, Submission { name, content }: &Submission) -> String {
        let (bytes, absence) = match content {
            Ok(bytes) => (&bytes[..], ""),
            Err(why) => (&[][..], why.as_str()),
        };
        let texts = [&*self.conditions, &assignment.name, &assignment.cases_sha256, name, absence];
        fingerprint(texts.map(str::as_bytes).into_iter().chain([bytes]))
    }
}

impl Judgement {
    fn of(report: ExerciseReport) -> Result<Judgement> {
        let summary = ExerciseSummary::of(&report);
        let rules = |status: RuleStatus| {
            let rules = summary.rules.iter().filter(|rule| rule.status == status);
            rules.map(|rule| rule.name.clone()).collect()
        };
        let mut misconceptions: Vec<_> =
            summary.findings.iter().filter_map(|finding| finding.misconception.clone()).collect();
        misconceptions.sort();
        misconceptions.dedup();
        let (wrong_rules, todo_rules) = (rules(RuleStatus::Wrong), rules(RuleStatus::Todo));
        let (compiles, json) = (report.problem.is_none(), to_raw_value(&summary)?);
        let outcome = Outcome { score: summary.score, wrong_rules, todo_rules, misconceptions };
        // The verdicts stand even if they cannot be shown.
        let shown = |render: Option<String>| render.unwrap_or_else(|| NOT_SHOWN.to_owned());
        let view = View::default();
        let page = shown(try_to_explain(|| Ok(html::section(&report, &view))));
        let report = Report { exercises: vec![report] };
        let feedback = shown(try_to_explain(|| Ok(render::plain(&human::render(&report, &view)))));
        Ok(Judgement { compiles, outcome, report: json, feedback, page })
    }
}

impl Paper {
    pub fn prepare(course: &Course, exercise: &'static Exercise) -> Result<Paper> {
        let Suite { cases, unchecked, .. } = course.suite(exercise)?;
        let files = course.group_files(exercise)?;
        let texts = files.iter().flat_map(|file| [&file.group, &file.source.text]);
        let assignment = Assignment {
            name: exercise.name.to_owned(),
            max_score: cases.iter().map(|case| case.points).sum(),
            cases_sha256: fingerprint(texts),
        };
        let exam = Exam::prepare(Suite { exercise, cases, unchecked }, &course.settings)?;
        Ok(Paper { exam, assignment })
    }
}

impl Tool {
    pub fn this(compiler: &Compiler) -> Result<Tool> {
        let mut hasher = Sha256::new();
        let program = env::current_exe().and_then(File::open);
        let hashed = program.and_then(|mut program| io::copy(&mut program, &mut hasher));
        hashed.context("cannot read the reductio program, to record its hash")?;
        Ok(Tool {
            version: env!("CARGO_PKG_VERSION").to_owned(),
            sha256: format!("{:x}", hasher.finalize()),
            rustc: compiler.version().to_owned(),
        })
    }
}

/// Of the values, so a comment or a layout changes nothing. Nor does the choice of exercises.
pub fn settings_sha256(settings: &Settings) -> Result<String> {
    Ok(fingerprint([serde_json::to_vec(&Settings { exercises: None, ..settings.clone() })?]))
}
