//! The files for the instructor, written once everyone has a row.

use std::io::Write;

use anyhow::{Result, ensure};
use reductio_class::list;

use super::changes::Changes;
use super::earlier::Earlier;
use super::folder::{FEEDBACK, GRADEBOOK, GRADES, INDEX, OutputFolder, RESULTS, SUMMARY};
use super::gradebook::{self, Matched};
use super::results::{Adjustment, ExerciseGrade, Grade, Results, SCHEMA, Setup};
use super::summary::{Summary, write_lines};
use super::{feedback, hand_back, index, late_summary};
use crate::common::console::print;
use crate::common::files::stream_atomically;
use crate::common::points::Points;
use crate::common::prose::{count, printable};

/// How many names a line of the terminal's summary has.
const MOST_NAMES: usize = 4;
/// How many lines a list in the terminal has.
const MOST_LINES: usize = 20;

/// Writes the files and prints the summary. Fails at the end if someone has no grade.
pub fn publish(
    folder: &OutputFolder,
    mut results: Results,
    gradebook: Option<&Matched>,
    earlier: &Earlier,
) -> Result<()> {
    results.students.sort_by(|a, b| a.student.cmp(&b.student));
    let filled = gradebook.map(|gradebook| gradebook.fill(&results)).transpose()?;
    match &filled {
        Some(filled) => folder.write(GRADEBOOK, &filled.bytes)?,
        // An earlier run's would hold grades that are out of date.
        None => folder.remove(GRADEBOOK)?,
    }
    folder.write(GRADES, &grades_csv(&results))?;
    let handed_back = hand_back::write(folder, &results)?;
    let summary = Summary::of(&results);
    let changes = Changes::since(earlier, &results);
    let text = |most_names, most_lines| {
        let mut text = String::new();
        summary.write(&mut text, most_names, most_lines)?;
        write_lines(&mut text, "Names in several downloads", &results.setup.namesakes, most_lines)?;
        late_summary::write(&mut text, &results, most_lines)?;
        filled.iter().try_for_each(|it| gradebook::describe(&mut text, it, most_lines))?;
        handed_back.describe(&mut text, most_lines)?;
        changes.write(&mut text, most_lines)?;
        anyhow::Ok(printable(&text).into_owned())
    };
    folder.write(SUMMARY, text(usize::MAX, usize::MAX)?.as_bytes())?;
    folder.write(INDEX, index::page(folder, &results, &summary)?.as_bytes())?;
    stream_atomically(&folder.join(RESULTS), |out| write_json(out, folder, &results))?;

    let ungraded = results.students.iter().filter(|grade| !grade.has_grade());
    let ungraded: Vec<_> = ungraded.map(|grade| &grade.student).collect();
    // What is kept for an ungraded student is unknown, and may still be good.
    if results.students.iter().all(|grade| grade.raw_score.is_some()) && !earlier.is_damaged {
        let grades = results.students.iter().chain(&earlier.dropped);
        folder.remove_judgements_except(grades.flat_map(Grade::judgements))?;
    }
    let noted = results.students.iter().filter(|grade| !grade.notes.is_empty()).count();
    let notes = if noted > 0 {
        format!(" (with notes on {})", count(noted, "student"))
    } else {
        String::new()
    };
    print(&format!(
        "{}{}\nGrades    {}{notes}\nFeedback  {}\nOverview  {}\n",
        text(MOST_NAMES, MOST_LINES)?,
        changes.none(),
        folder.join(GRADES).display(),
        folder.join(FEEDBACK).display(),
        folder.join(INDEX).display(),
    ))?;
    ensure!(
        ungraded.is_empty(),
        "no grade for {}: {}\nhelp: the notes in {GRADES} say why; mend that and grade again",
        count(ungraded.len(), "student"),
        list(&ungraded, MOST_NAMES),
    );
    Ok(())
}

fn grades_csv(results: &Results) -> Vec<u8> {
    let first = ["student", "id", "score", "max_score", "status", "late"];
    let exercises = results.setup.exercises.iter().map(|exercise| &*exercise.name);
    let mut header: Vec<_> =
        first.into_iter().chain(exercises).chain(["feedback", "notes"]).collect();
    if results.is_adjusted() {
        header.extend(["raw_score", "penalty", "days_late", "explanation"]);
    }
    let rows =
        results.students.iter().map(|grade| row(&results.setup, grade)[..header.len()].to_vec());
    reductio_class::spreadsheet(
        [header.iter().map(|&it| it.into()).collect()].into_iter().chain(rows),
    )
}

fn row(setup: &Setup, grade: &Grade) -> Vec<String> {
    let cell = |points: Option<Points>| points.map(|it| it.to_string()).unwrap_or_default();
    let mut row = vec![
        grade.student.clone(),
        grade.person.id.clone().unwrap_or_default(),
        cell(grade.score),
        grade.max_score.to_string(),
        grade.status.to_string(),
        if grade.late { "late" } else { "" }.to_owned(),
    ];
    let score = |at| grade.exercises.get(at).map(|it: &ExerciseGrade| it.outcome.score.to_string());
    row.extend((0..setup.exercises.len()).map(|at| score(at).unwrap_or_default()));
    row.push(if grade.has_grade() { feedback::path(grade) } else { String::new() });
    row.push(grade.notes.join(" | "));
    let Adjustment { penalty, days_late, explanation, .. } = &grade.adjustment;
    row.extend([grade.raw_score, *penalty, days_late.map(Points::from)].map(cell));
    row.push(explanation.join(" | "));
    row
}

/// A line for each student, whose reports are in memory only while it is written.
fn write_json(out: &mut dyn Write, folder: &OutputFolder, results: &Results) -> Result<()> {
    let (setup, shard) =
        (serde_json::to_string(&results.setup)?, serde_json::to_string(&results.shard)?);
    write!(out, "{{\"schema\":{SCHEMA},\n\"setup\":{setup},\n\"shard\":{shard},\n\"students\":[")?;
    for (index, mut grade) in results.students.iter().cloned().enumerate() {
        for result in &mut grade.exercises {
            result.report = Some(folder.judgement(&result.judgement)?.report);
        }
        out.write_all(if index == 0 { b"\n" } else { b",\n" })?;
        serde_json::to_writer(&mut *out, &grade)?;
    }
    Ok(out.write_all(b"\n]}\n")?)
}
