//! A line for each student, for a class that fits on the screen.

use anyhow::Result;
use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use super::folder::OutputFolder;
use super::results::{ExerciseGrade, Grade, Status};
use crate::common::prose::{abridge, count, printable};
use crate::render::human::page::{BOLD, DIM, GREEN, RED, paint};
use crate::report::Verdict;

const MOST_STUDENTS: usize = 20;
const NAME_CHARS: usize = 28;
const PROGRAM_CHARS: usize = 48;

/// What a student should mend first.
#[derive(Default)]
struct Fault {
    what: String,
    program: String,
}

/// Empty for a larger class, of which the summary says more.
pub fn table(folder: &OutputFolder, students: &[Grade]) -> Result<String> {
    if !(1..=MOST_STUDENTS).contains(&students.len()) {
        return Ok(String::new());
    }
    let students = students.iter().sorted_by_key(|grade| &grade.student);
    let row = |grade: &Grade| {
        let Fault { what, program } = first_fault(folder, grade)?;
        let score = if grade.has_grade() { grade.outcome() } else { String::new() };
        let name = printable(&abridge(&grade.student, NAME_CHARS)).into_owned();
        Ok([name, score, what, program])
    };
    let mut rows = students.map(row).collect::<Result<Vec<_>>>()?;
    let titles = ["student", "score", "first fault", "smallest program that shows it"];
    let is_used = |column: usize| rows.iter().any(|row| !row[column].is_empty());
    let header = std::array::from_fn(|at| if is_used(at) { titles[at] } else { "" }.to_owned());
    rows.insert(0, header);

    let width = |column: usize| rows.iter().map(|row| row[column].width()).max().unwrap_or(0);
    let mut text = String::new();
    for (index, row) in rows.iter().enumerate() {
        let [name, score, what, program] = row;
        let styles = match index {
            0 => [DIM; 4],
            _ => [BOLD, if what.is_empty() { GREEN } else { BOLD }, RED, Default::default()],
        };
        let gap = |column: usize| " ".repeat(width(column) - row[column].width() + 2);
        let cells = [(String::new(), name), (gap(0) + &gap(1)[2..], score)].into_iter();
        let cells = cells.chain([("  ".to_owned(), what), (gap(2), program)]);
        let used = row.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1);
        for ((gap, cell), style) in cells.zip(styles).take(used) {
            text += &(gap + &paint(style, cell));
        }
        text.push('\n');
    }
    Ok(text + "\n")
}

fn first_fault(folder: &OutputFolder, grade: &Grade) -> Result<Fault> {
    if grade.raw_score.is_none() {
        return Ok(Fault::plain("not graded: the machine failed"));
    }
    if !grade.was_in_a_download() {
        return Ok(Fault::plain("is in no download"));
    }
    for result in &grade.exercises {
        let Some(mut fault) = fault_of(folder, result)? else { continue };
        if grade.exercises.len() > 1 {
            fault.what = format!("{}: {}", result.name, fault.what);
        }
        return Ok(fault);
    }
    Ok(Fault::default())
}

fn fault_of(folder: &OutputFolder, result: &ExerciseGrade) -> Result<Option<Fault>> {
    match result.status {
        Status::Graded => {}
        Status::CompileError => return Ok(Some(Fault::plain("does not compile"))),
        other => return Ok(Some(Fault::plain(format!("the file is {other}")))),
    }
    let report = folder.report(&result.judgement)?;
    let unwritten = result.outcome.todo_rules.len();
    Ok(match report.findings.first() {
        Some(finding) if finding.verdict == Verdict::Todo && unwritten > 0 => {
            Some(Fault::plain(format!("{} not written", count(unwritten, "rule"))))
        }
        Some(finding) => {
            let rule = finding.rule.as_ref().map(|rule| format!(", rule {rule}"));
            let mut words = finding.smallest.iter().flat_map(|program| program.split_whitespace());
            Some(Fault {
                what: finding.verdict.in_words() + &rule.unwrap_or_default(),
                program: abridge(&words.join(" "), PROGRAM_CHARS),
            })
        }
        None => {
            let fails = report.cases.iter().any(|case| case.verdict != Verdict::Pass);
            fails.then(|| Fault::plain("fails a hidden case"))
        }
    })
}

impl Fault {
    fn plain(what: impl Into<String>) -> Fault {
        Fault { what: what.into(), program: String::new() }
    }
}
