//! The zips in which Canvas and Moodle take everyone's feedback back.

use std::collections::BTreeMap;
use std::fmt::Write as _;
use std::fs;
use std::io::{Cursor, Write};

use anyhow::{Context, Result};
use itertools::Itertools;
use reductio_class::{Layout, ReturnAddress};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::feedback;
use super::folder::OutputFolder;
use super::results::{Grade, Results};
use crate::common::prose::count;

const CANVAS: &str = "canvas-feedback";
const MOODLE: &str = "moodle-feedback";

#[derive(Default)]
pub struct HandedBack {
    /// Each zip's name, with what it holds and where it goes, in words.
    zips: Vec<(String, String)>,
    /// Students, each with the reason.
    left_out: Vec<String>,
}

/// Once the feedback is written. An earlier run's zips are removed, since they are out of date.
pub fn write(folder: &OutputFolder, results: &Results) -> Result<HandedBack> {
    let grades = results.students.iter().filter(|_| results.shard.is_none());
    let mut back = HandedBack::default();
    let is_expected = |it: &Grade| matches!(it.layout, Layout::Canvas | Layout::Moodle);
    if !results.students.iter().any(|it| is_expected(it) || it.return_address.is_some()) {
        return folder.remove_zips_except(&[CANVAS, MOODLE], &[]).map(|()| back);
    }
    let addresses = grades.clone().flat_map(|grade| &grade.return_address);
    let claims = addresses.counts_by(recipient);
    let mut zips = BTreeMap::<_, Vec<_>>::new();
    for grade in grades {
        let why = match &grade.return_address {
            _ if !grade.has_grade() => continue,
            None => "has no entry that the platform takes a file back for",
            Some(address) if claims[&recipient(address)] > 1 => "has another entry's number",
            Some(address) => {
                zips.entry(recipient(address).0).or_default().push((grade, address));
                continue;
            }
        };
        back.left_out.push(format!("{} {why}", grade.student));
    }
    for ((stem, download), students) in zips {
        let name = free_name(stem, download, &back);
        let mut files = Vec::new();
        for (grade, address) in &students {
            files.extend(files_for(folder, grade, address)?);
        }
        folder.write(&name, &zip(files)?)?;
        let from = download.map(|name| format!(" from {name}")).unwrap_or_default();
        back.zips.push((name, format!("{}{from}", count(students.len(), "student"))));
    }
    let names = back.zips.iter().map(|(name, _)| &**name).collect_vec();
    folder.remove_zips_except(&[CANVAS, MOODLE], &names)?;
    Ok(back)
}

impl HandedBack {
    pub fn describe(&self, text: &mut String, most_lines: usize) -> Result<()> {
        for (at, (name, students)) in self.zips.iter().enumerate() {
            let gap = if at == 0 { "\n" } else { "" };
            writeln!(text, "{gap}Hand back: {name} has the feedback of {students}")?;
        }
        if self.zips.is_empty() && !self.left_out.is_empty() {
            writeln!(text, "\nHand back: no zip was written")?;
        }
        for student in self.left_out.iter().take(most_lines) {
            writeln!(text, "  to send by hand: {student}")?;
        }
        if let more @ 1.. = self.left_out.len().saturating_sub(most_lines) {
            writeln!(text, "  and {more} more")?;
        }
        Ok(())
    }
}

/// The zip and the download that it is for, and all that the platform reads of the address.
fn recipient(address: &ReturnAddress) -> ((&'static str, Option<&str>), &str) {
    match address {
        ReturnAddress::Canvas { file } => ((CANVAS, None), file),
        ReturnAddress::Moodle { number, download, .. } => ((MOODLE, download.as_deref()), number),
    }
}

fn free_name(stem: &str, download: Option<&str>, back: &HandedBack) -> String {
    let words =
        download.unwrap_or_default().trim_end_matches(".zip").split(|c: char| !c.is_alphanumeric());
    let stem = [stem].into_iter().chain(words.filter(|it| !it.is_empty())).join("-");
    let stem = &stem[..stem.floor_char_boundary(120)];
    let numbered = (2..).map(|number| format!("{stem} ({number}).zip"));
    let is_free =
        |name: &String| back.zips.iter().all(|it| it.0.to_lowercase() != name.to_lowercase());
    [format!("{stem}.zip")].into_iter().chain(numbered).find(is_free).unwrap_or_default()
}

fn files_for(
    folder: &OutputFolder,
    grade: &Grade,
    address: &ReturnAddress,
) -> Result<Vec<(String, Vec<u8>)>> {
    let read = |path: String| {
        let path = folder.join(path);
        fs::read(&path).with_context(|| format!("cannot read {}", path.display()))
    };
    let both = |prefix: &str| {
        anyhow::Ok(vec![
            (format!("{prefix}feedback.txt"), read(feedback::path(grade))?),
            (format!("{prefix}feedback.html"), read(feedback::page_path(grade))?),
        ])
    };
    Ok(match address {
        ReturnAddress::Moodle { folder, .. } => both(&format!("{folder}/"))?,
        // The student will open it as what they uploaded.
        ReturnAddress::Canvas { file } if file.to_lowercase().ends_with(".zip") => {
            vec![(file.clone(), zip(both("")?)?)]
        }
        ReturnAddress::Canvas { file } => vec![(file.clone(), read(feedback::path(grade))?)],
    })
}

fn zip(files: Vec<(String, Vec<u8>)>) -> Result<Vec<u8>> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        zip.start_file(name, SimpleFileOptions::default())?;
        zip.write_all(&bytes)?;
    }
    Ok(zip.finish()?.into_inner())
}
