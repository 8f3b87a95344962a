//! `reductio hint`

use std::fs;

use anyhow::Result;

use super::Status;
use super::check::Selection;
use crate::common::console::print;
use crate::course::Course;
use crate::course::workspace::handout_path;
use crate::judge::Depth;
use crate::render::human;
use crate::render::human::page::Page;
use crate::report::ExerciseReport;

/// Get help with the next rule that is wrong or unwritten
#[derive(clap::Args)]
#[command(after_help = "\
With no exercise named, it helps with the unfinished one that you saved last.")]
pub struct Args {
    #[command(flatten)]
    selection: Selection,
}

pub fn run(Args { selection }: Args) -> Result<Status> {
    let course = Course::here(&selection.course)?;
    let report = selection.check(&course, Depth::Findings)?;
    let last_saved = |report: &&ExerciseReport| {
        let saved = fs::metadata(&report.file).and_then(|facts| facts.modified());
        saved.ok().filter(|_| !report.is_untouched())
    };
    // Reversed, since the last of equals wins and the earliest exercise should.
    let unfinished = report.exercises.iter().rev().filter(|report| !report.passes());
    let (mut page, view) = (Page::for_stdout(), selection.view(&course));
    match unfinished.max_by_key(last_saved) {
        None => page.line("Every case passes, so there is nothing to hint at."),
        Some(report) => {
            match report.findings.first() {
                Some(finding) => human::finding::in_full(&mut page, finding, report, &view),
                None => human::details(&mut page, report, &view),
            }
            if let Some(root) = &course.workspace {
                page.row("handout", &root.join(handout_path(&report.name)).display().to_string());
            }
        }
    }
    print(&page.text)?;
    Ok(Status::Passed)
}
