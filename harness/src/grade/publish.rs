//! The files for the instructor, written once everyone has a row.

use std::io::Write;

use anyhow::{Result, ensure};
use reductio_class::list;

use super::folder::{FEEDBACK, GRADEBOOK, GRADES, INDEX, OutputFolder, RESULTS, SUMMARY};
use super::gradebook::{self, Gradebook};
use super::results::{ExerciseGrade, Grade, Results, SCHEMA, Setup};
use super::summary::Summary;
use super::{feedback, index};
use crate::common::console::print;
use crate::common::files::stream_atomically;
use crate::common::prose::{count, printable};

/// How many names a line of the terminal's summary has.
const MOST_NAMES: usize = 4;
/// How many gradebook cells that were blank the terminal lists.
const MOST_BLANKS: usize = 20;

/// Writes the files and prints the summary. Fails at the end if someone has no grade.
pub fn publish(
    folder: &OutputFolder,
    mut results: Results,
    gradebook: Option<&Gradebook>,
) -> Result<()> {
    results.students.sort_by(|a, b| a.student.cmp(&b.student));
    let filled = gradebook.map(|gradebook| gradebook.fill(&results)).transpose()?;
    match &filled {
        Some(filled) => folder.write(GRADEBOOK, &filled.bytes)?,
        // An earlier run's would hold grades that are out of date.
        None => folder.remove(GRADEBOOK)?,
    }
    folder.write(GRADES, &grades_csv(&results))?;
    let summary = Summary::of(&results);
    let text = |most_names, most_blanks| {
        let mut text = String::new();
        summary.write(&mut text, most_names)?;
        filled.iter().try_for_each(|it| gradebook::describe(&mut text, it, most_blanks))?;
        anyhow::Ok(printable(&text).into_owned())
    };
    folder.write(SUMMARY, text(usize::MAX, usize::MAX)?.as_bytes())?;
    folder.write(INDEX, index::page(folder, &results, &summary)?.as_bytes())?;
    stream_atomically(&folder.join(RESULTS), |out| write_json(out, folder, &results))?;

    let ungraded = results.students.iter().filter(|grade| grade.score.is_none());
    let ungraded: Vec<_> = ungraded.map(|grade| &grade.student).collect();
    // What is kept for an ungraded student is unknown, and may still be good.
    if ungraded.is_empty() {
        folder.remove_judgements_except(results.students.iter().flat_map(Grade::judgements))?;
    }
    let noted = results.students.iter().filter(|grade| !grade.notes.is_empty()).count();
    let notes = if noted > 0 {
        format!(" (with notes on {})", count(noted, "student"))
    } else {
        String::new()
    };
    print(&format!(
        "{}\nGrades    {}{notes}\nFeedback  {}\nOverview  {}\n",
        text(MOST_NAMES, MOST_BLANKS)?,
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

fn grades_csv(Results { setup, students, .. }: &Results) -> Vec<u8> {
    let first = ["student", "id", "score", "max_score", "status", "late"];
    let exercises = setup.exercises.iter().map(|exercise| &*exercise.name);
    let header = first.into_iter().chain(exercises).chain(["feedback", "notes"]).map(String::from);
    let rows = students.iter().map(|grade| row(setup, grade));
    reductio_class::spreadsheet([header.collect()].into_iter().chain(rows))
}

fn row(setup: &Setup, grade: &Grade) -> Vec<String> {
    let mut row = vec![
        grade.student.clone(),
        grade.person.id.clone().unwrap_or_default(),
        grade.score.map(|score| score.to_string()).unwrap_or_default(),
        grade.max_score.to_string(),
        grade.status.to_string(),
        if grade.late { "late" } else { "" }.to_owned(),
    ];
    let score = |at| grade.exercises.get(at).map(|it: &ExerciseGrade| it.outcome.score.to_string());
    row.extend((0..setup.exercises.len()).map(|at| score(at).unwrap_or_default()));
    row.push(grade.score.map(|_| feedback::path(grade)).unwrap_or_default());
    row.push(grade.notes.join(" | "));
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
