//! Judges a file, unless the output folder already holds its judgement.

use std::collections::HashMap;
use std::fs::File;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};
use std::{env, io, mem};

use anyhow::{Context, Result};
use reductio_class::{Absence, Chosen};
use sha2::{Digest, Sha256};

use super::folder::OutputFolder;
use super::judgement::Judgement;
use super::results::{Assignment, Setup, Tool};
use crate::common::hash::fingerprint;
use crate::course::Course;
use crate::course::settings::Settings;
use crate::exercise::Exercise;
use crate::judge::{Depth, Options, Parallelism, PreparedSuite};
use crate::languages::{Compiler, Submission};

/// An exercise, ready to judge.
pub struct PreparedExercise {
    pub suite: PreparedSuite,
    pub assignment: Assignment,
}

pub struct Judge<'a> {
    compiler: &'a Compiler,
    folder: &'a OutputFolder,
    /// The hash of what decides every judgement alike.
    conditions: String,
    parallelism: Parallelism,
    /// A lock for each key, so that students with one file wait for one judgement.
    turns: Mutex<HashMap<String, Arc<Mutex<Turn>>>>,
    judged: AtomicUsize,
    /// Whether the judgements of earlier runs are passed over.
    pub afresh: bool,
}

#[derive(Default)]
struct Turn {
    /// By this run.
    is_made: bool,
    is_uncounted: bool,
}

impl<'a> Judge<'a> {
    pub fn new(
        compiler: &'a Compiler,
        folder: &'a OutputFolder,
        setup: &Setup,
        parallelism: Parallelism,
    ) -> Self {
        let Setup { tool, settings_sha256, safety, .. } = setup;
        let unsafety = safety.missing_protections.iter().chain(&safety.exposed);
        let conditions = fingerprint([&tool.sha256, settings_sha256].into_iter().chain(unsafety));
        Judge {
            compiler,
            folder,
            conditions,
            parallelism,
            turns: Mutex::default(),
            judged: 0.into(),
            afresh: false,
        }
    }

    /// The judgement and its key. An `Err` is the machine's fault, and nothing is kept of it.
    pub fn judge(
        &self,
        prepared: &PreparedExercise,
        submission: &Submission,
    ) -> Result<(String, Judgement)> {
        let (key, judgement) = self.judge_uncounted(prepared, submission)?;
        let turn = self.turn(&key);
        let is_new =
            mem::take(&mut turn.lock().unwrap_or_else(PoisonError::into_inner).is_uncounted);
        self.judged.fetch_add(is_new.into(), Relaxed);
        Ok((key, judgement))
    }

    /// The same, for a file that is judged only to be compared with the graded one.
    pub fn judge_uncounted(
        &self,
        prepared: &PreparedExercise,
        submission: &Submission,
    ) -> Result<(String, Judgement)> {
        // Only its own toolchain counts, so a late answer in a new language changes no other key.
        let toolchain = self.compiler.toolchain_for(&prepared.suite.exercise, submission)?;
        let conditions = [&*self.conditions, toolchain.as_ref().map_or("", |it| it.version())];
        let key = key(&conditions.concat(), &prepared.assignment, submission);
        let turn = self.turn(&key);
        let mut turn = turn.lock().unwrap_or_else(PoisonError::into_inner);
        // One that a power cut has damaged is made again.
        if (turn.is_made || !self.afresh)
            && let Ok(kept) = self.folder.judgement(&key)
        {
            return Ok((key, kept));
        }
        let built = self.compiler.build(&prepared.suite.exercise, submission)?;
        let options = Options { depth: Depth::Traces, parallelism: self.parallelism };
        let judgement = Judgement::of(prepared.suite.judge(&submission.name, &built, options)?)?;
        self.folder.keep_judgement(&key, &judgement)?;
        *turn = Turn { is_made: true, is_uncounted: submission.content.is_ok() };
        Ok((key, judgement))
    }

    /// One that is missing is named as in the class's language.
    pub fn submission(
        &self,
        prepared: &PreparedExercise,
        file: &Result<&Chosen, Absence>,
    ) -> Submission {
        let exercise = &prepared.suite.exercise;
        Submission::found(self.compiler.usual_language(exercise).file_name(exercise), file)
    }

    /// How many of the graded files were judged anew.
    pub fn judged(&self) -> usize {
        self.judged.load(Relaxed)
    }

    fn turn(&self, key: &str) -> Arc<Mutex<Turn>> {
        let mut turns = self.turns.lock().unwrap_or_else(PoisonError::into_inner);
        turns.entry(key.to_owned()).or_default().clone()
    }
}

/// The hash of all that decides a judgement.
fn key(
    conditions: &str,
    assignment: &Assignment,
    Submission { name, content }: &Submission,
) -> String {
    let (bytes, absence) = match content {
        Ok(bytes) => (&bytes[..], ""),
        Err(why) => (&[][..], why.as_str()),
    };
    let Assignment { definition_sha256, cases_sha256, .. } = assignment;
    let texts = [conditions, definition_sha256, cases_sha256, name, absence];
    fingerprint(texts.map(str::as_bytes).into_iter().chain([bytes]))
}

impl PreparedExercise {
    pub fn prepare(course: &Course, exercise: &Arc<Exercise>) -> Result<PreparedExercise> {
        let suite = course.suite(exercise)?;
        let files = course.group_files(exercise)?;
        let texts = files.iter().flat_map(|file| [&file.group, &file.source.text]);
        let assignment = Assignment {
            name: exercise.name.to_owned(),
            max_score: suite.cases.iter().map(|case| case.points).sum(),
            definition_sha256: exercise.definition_sha256(),
            cases_sha256: fingerprint(texts),
        };
        let suite = PreparedSuite::prepare(suite, &course.settings)?;
        Ok(PreparedExercise { suite, assignment })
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
            compiler: compiler.versions(),
        })
    }
}

/// Of the values, so a comment or a layout changes nothing. Nor does the choice of exercises,
/// or where their rules files lie.
pub fn settings_sha256(settings: &Settings) -> Result<String> {
    Ok(fingerprint([serde_json::to_vec(&Settings {
        exercises: None,
        rules: Vec::new(),
        ..settings.clone()
    })?]))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_changed_rule_changes_the_key() {
        let course = Course::named(&Default::default()).unwrap();
        let key_with = |text: Option<&str>| {
            let mut exercise = crate::exercise::shipped().remove(0);
            text.inspect(|&text| exercise.rules[0].text = text.into());
            let prepared = PreparedExercise::prepare(&course, &Arc::new(exercise)).unwrap();
            key("", &prepared.assignment, &Submission::of_text("answer", ""))
        };
        assert_eq!(key_with(None), key_with(None));
        assert_ne!(key_with(None), key_with(Some("another rule")));
    }
}
