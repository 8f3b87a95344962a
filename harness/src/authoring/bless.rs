//! Writes the reference's answers into files of cases.

use std::path::PathBuf;
use std::sync::Arc;

use anyhow::{Result, anyhow, ensure};
use kit::worker::Ending;
use rayon::prelude::*;
use toml::Spanned;
use toml_edit::Value;

use super::rewrite::{Change, List, rewrite};
use crate::common::console::print;
use crate::common::files::write_atomically;
use crate::common::prose::{abridge, count};
use crate::common::source::{Source, describe_problem};
use crate::course::Course;
use crate::course::suite::{Case, Input, Outcome, Suite};
use crate::exercise::{Check, Exercise};
use crate::judge::{MAX_PINNED_STATES, Program, fits, programs, same_state};
use crate::render::human::page::{BOLD, Page, paint};
use crate::report::CaseKind;

/// Longer runs and outputs are recorded only where the case has them already.
const SHORT_TRACE: usize = 12;
const SHORT_OUTPUT: usize = 100;

/// A file as it is to be saved.
struct Blessed {
    path: PathBuf,
    bytes: Vec<u8>,
    /// A line for each case that changes.
    news: Vec<String>,
}

pub fn bless(course: &Course, exercises: &[Arc<Exercise>]) -> Result<()> {
    let is_on_disk = |exercise: &Arc<Exercise>| {
        course.folders.iter().any(|folder| folder.path().is_some() && folder.has(exercise))
    };
    ensure!(
        exercises.iter().any(is_on_disk),
        "there are no case files to bless; name their folder with --cases DIR"
    );
    // Nothing is written until every case is known to run.
    let each = exercises.iter().map(|exercise| bless_exercise(course, exercise));
    let files: Vec<_> = each.collect::<Result<Vec<_>>>()?.into_iter().flatten().collect();
    for Blessed { path, bytes, news } in &files {
        write_atomically(path, bytes)?;
        let mut page = Page::for_stdout();
        page.line(&paint(BOLD, &path.display().to_string()));
        news.iter().for_each(|line| page.line(line));
        print(&page.text)?;
    }
    let cases = files.iter().map(|file| file.news.len()).sum();
    print(&match cases {
        0 => "nothing to change\n".to_owned(),
        _ => format!("changed {} in {}\n", count(cases, "case"), count(files.len(), "file")),
    })?;
    Ok(())
}

fn bless_exercise(course: &Course, exercise: &Arc<Exercise>) -> Result<Vec<Blessed>> {
    let files = course.group_files(exercise)?;
    let on_disk: Vec<_> =
        files.iter().filter_map(|file| Some((file.path.clone()?, file.source.clone()))).collect();
    let mut cases = Suite::read(exercise.clone(), files, &course.settings)?.cases;
    // In a workspace, the cases that were handed out are not the student's to change.
    cases.retain(|case| course.settings.handout.is_none() || case.kind == CaseKind::Own);
    let mut blessed = Vec::new();
    for (path, source) in on_disk {
        let of_file: Vec<_> =
            cases.extract_if(.., |case| Arc::ptr_eq(&case.source, &source)).collect();
        let with_changes = |mut case: Case| {
            let changes = changes(exercise, &mut case, course.settings.seed)?;
            Ok((case.name, changes))
        };
        let changes: Vec<Result<_>> = of_file.into_par_iter().map(with_changes).collect();
        let mut changes = changes.into_iter().collect::<Result<Vec<_>>>()?;
        changes.retain(|(_, changes)| !changes.is_empty());
        if !changes.is_empty() {
            blessed.push(bless_file(path, &source, &changes)?);
        }
    }
    Ok(blessed)
}

fn bless_file(path: PathBuf, source: &Source, cases: &[(String, Vec<Change>)]) -> Result<Blessed> {
    let bytes = source.form.encode(&rewrite(source, cases)?);
    let bytes = bytes.map_err(|problem| anyhow!(describe_problem(&source.name, &problem)))?;
    let line = |(name, changes): &(String, Vec<Change>)| {
        let changes: Vec<_> = changes.iter().map(describe).collect();
        paint(Default::default(), &format!("  {name}: {}", changes.join("; ")))
    };
    Ok(Blessed { path, bytes, news: cases.iter().map(line).collect() })
}

fn describe(change: &Change) -> String {
    match change {
        Change::Outcome { new, old: None } => abridge(&format!("{} = {}", new.0, new.1), 60),
        Change::Outcome { new, old: Some(old) } => {
            let [new, old] =
                [new, old].map(|(key, value)| abridge(&format!("{key} = {value}"), 60));
            format!("{new}, which was {old}")
        }
        Change::List(List { key, items, old }) => {
            let verb = if old.is_some() { "corrected" } else { "added" };
            format!("{verb} `{key}` ({})", items.len())
        }
    }
}

fn changes(exercise: &Exercise, case: &mut Case, seed: u64) -> Result<Vec<Change>> {
    if matches!(case.input, Input::Generated(_)) {
        return Ok(Vec::new());
    }
    let written = case.outcome.clone();
    // The outcome that is written may be wrong, so it must not make the run too long.
    case.outcome.take_if(|outcome| *outcome.get_ref() != Outcome::Diverges);
    let program = programs(exercise, case, seed)?.remove(0);
    let outcome = outcome(case, written.map(Spanned::into_inner), &program)?;
    Ok([outcome, prints(case, &program), states(case, &program)?].into_iter().flatten().collect())
}

fn outcome(case: &Case, written: Option<Outcome>, program: &Program) -> Result<Option<Change>> {
    let ending = &program.expected().ending;
    // `diverges = false` is not yet an outcome, and can stay beside one.
    let old = written.filter(|written| *written != Outcome::Ends || !fits(written, ending));
    if old.as_ref().is_some_and(|old| fits(old, ending)) {
        return Ok(None);
    }
    let new = match ending {
        Ending::Value(text) => Outcome::Value(text.clone()),
        Ending::Error { kind, .. } => Outcome::Error(kind.clone()),
        // A small budget proves too little to overrule the author.
        _ if old.is_some() && case.steps.is_some() => {
            return Err(case.error(format!(
                "the reference is still running after {} steps; \
                 raise `steps`, or write `diverges = true` as the outcome",
                program.steps
            )));
        }
        _ => Outcome::Diverges,
    };
    Ok(Some(Change::Outcome { new: entry(&new), old: old.as_ref().map(entry) }))
}

fn entry(outcome: &Outcome) -> (&'static str, String) {
    let (key, value) = match outcome {
        Outcome::Value(text) => ("value", literal(text)),
        Outcome::Error(kind) => ("error", kind.into()),
        Outcome::Diverges => ("diverges", true.into()),
        Outcome::Ends => ("diverges", false.into()),
    };
    (key, value.to_string())
}

/// A printed value, in quotes only where TOML needs them.
fn literal(text: &str) -> Value {
    let bare = text.parse::<i64>().map(Value::from).or(text.parse::<bool>().map(Value::from));
    bare.unwrap_or(text.into())
}

fn prints(case: &Case, program: &Program) -> Option<Change> {
    let (prints, old) = (&program.expected().prints, case.prints.as_ref().map(Spanned::get_ref));
    let is_due = old.map_or((1..=SHORT_OUTPUT).contains(&prints.len()), |old| old != prints);
    is_due.then(|| {
        let items = prints.iter().map(|text| literal(text)).collect();
        let old = old.map(|old| old.iter().zip(prints).map(|(old, new)| old == new).collect());
        Change::List(List { key: "prints", items, old })
    })
}

fn states(case: &Case, program: &Program) -> Result<Option<Change>> {
    let change = |states: Vec<String>, old| {
        let items = states.into_iter().map(Value::from).collect();
        Change::List(List { key: "states", items, old })
    };
    let Some(pinned) = &case.states else {
        let states = program.reference.states(SHORT_TRACE);
        let is_due = |states: &Vec<_>| case.check == Check::States && !states.is_empty();
        return Ok(states.filter(is_due).map(|states| change(states, None)));
    };
    let Some(states) = program.reference.states(MAX_PINNED_STATES) else {
        let message = "this run's states are too many or too long to pin; remove `states`";
        return Err(case.source.error(pinned.span(), message));
    };
    let pairs = pinned.get_ref().iter().zip(&states);
    let right: Vec<_> = pairs.map(|(old, new)| same_state(old.get_ref(), new)).collect();
    let is_due = right.contains(&false) || pinned.get_ref().len() != states.len();
    Ok(is_due.then(|| change(states, Some(right))))
}
