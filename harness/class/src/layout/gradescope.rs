//! Gradescope's export: `submission_<id>/` folders, and a YAML file that says whose they are.

use std::collections::BTreeMap;
use std::io;

use reductio_text::Syntax;
use saphyr_parser::{Event, Parser, ScalarStyle, ScanError};

use super::roster::{Claim, Roster, gather};
use crate::date::timestamp;
use crate::names::tidy;
use crate::part::{Part, Sent};
use crate::person::Person;
use crate::platform::Layout;
use crate::student::Student;
use crate::time::{HandedIn, Time};
use crate::tree::{Entry, Node};

const METADATA: &str = "submission_metadata.yml";

pub fn roster(entries: &[Entry]) -> io::Result<Option<Roster>> {
    let metadata = entries.iter().find(|entry| entry.name == METADATA);
    let Some(Entry { node: Node::File(file), .. }) = metadata else { return Ok(None) };
    let unreadable = |why: String| io::Error::other(format!("{METADATA}: {why}"));
    let bytes = file.read(128 << 20).map_err(|fault| fault.fatal(METADATA))?;
    let text =
        reductio_text::decode(&bytes, Syntax::Table).map_err(|it| unreadable(it.to_string()))?;
    let mut records = records(&text.content).map_err(|it| unreadable(it.to_string()))?;

    let (mut claims, mut students, mut ignored) = (Vec::new(), Vec::new(), Vec::new());
    for entry in entries.iter().filter(|entry| entry.name != METADATA) {
        if !entry.is_folder() {
            ignored.push(entry.name.clone());
            continue;
        }
        let attempt = entry.name.trim_start_matches("submission_").parse().unwrap_or(0);
        let Record { mut people, time } = records.remove(&entry.name).unwrap_or_default();
        let (sent, handed_in) = (Sent::Attempt(attempt), HandedIn::at(time));
        let part = Part { sent, handed_in, ..Part::of(entry.clone()) };
        people.resize_with(people.len().max(1), Person::default);
        for mut person in people {
            if person.name.is_empty() {
                person.name = entry.name.clone();
            }
            // A name alone does not show that two submissions are one student's.
            if person.id.is_none() && person.aliases.is_empty() {
                students.push(Student::new(person, vec![part.clone()]));
            } else {
                claims.push(Claim { person, part: part.clone() });
            }
        }
    }
    students.extend(gather(claims));
    for (folder, Record { people, .. }) in records {
        for person in people.into_iter().filter(|person| !person.name.is_empty()) {
            if students.iter().all(|student| student.person != person) {
                let lost = Some(format!("{METADATA} lists {folder}, which is not in the download"));
                students.push(Student { lost, ..Student::new(person, Vec::new()) });
            }
        }
    }
    Ok(Some(Roster { layout: Layout::Gradescope, students, ignored, sections: Vec::new() }))
}

/// What the metadata says of one folder.
#[derive(Default)]
struct Record {
    people: Vec<Person>,
    time: Option<Time>,
}

/// A collection that the parser is inside.
enum Open {
    List,
    /// With the key whose value is being read.
    Map(Option<String>),
}

/// By folder. Events are read one by one, as the file embeds every test's output.
fn records(yaml: &str) -> Result<BTreeMap<String, Record>, ScanError> {
    let mut folders = BTreeMap::<_, Record>::new();
    let (mut open, mut person) = (Vec::new(), Person::default());
    for event in Parser::new_from_str(yaml) {
        let finished = match event?.0 {
            Event::MappingStart(..) => {
                open.push(Open::Map(None));
                continue;
            }
            Event::SequenceStart(..) => {
                open.push(Open::List);
                continue;
            }
            Event::MappingEnd | Event::SequenceEnd => {
                open.pop();
                if let Some(folder) = submitters_of(&open) {
                    folders
                        .entry(folder.clone())
                        .or_default()
                        .people
                        .push(std::mem::take(&mut person));
                }
                String::new()
            }
            Event::Scalar(value, ScalarStyle::Plain, ..) if matches!(&*value, "~" | "null") => {
                String::new()
            }
            Event::Scalar(value, ..) => value.into_owned(),
            Event::Alias(_) => String::new(),
            _ => continue,
        };
        if let Some(folder) = time_of(&open).filter(|_| !finished.is_empty()) {
            folders.entry(folder.clone()).or_default().time = timestamp(&finished);
        }
        let Some((Open::Map(key), above)) = open.split_last_mut() else { continue };
        match key.take() {
            None => *key = Some(finished),
            Some(_) if submitters_of(above).is_none() || finished.is_empty() => {}
            Some(key) if key == ":name" => person.name = tidy(&finished),
            Some(key) if key == ":sid" => person.id = Some(tidy(&finished)),
            Some(key) if key == ":email" => person.aliases.push(tidy(&finished)),
            Some(_) => {}
        }
    }
    Ok(folders)
}

/// The folder, if the parser is at its time. Rails may write that as a map with the key `utc`.
fn time_of(open: &[Open]) -> Option<&String> {
    let [Open::Map(Some(folder)), Open::Map(Some(key)), rest @ ..] = open else { return None };
    let is_time = matches!(rest, [Open::Map(Some(key))] if key == "utc") || rest.is_empty();
    (key == ":created_at" && is_time).then_some(folder)
}

/// The folder, if the parser is directly inside its list of submitters.
fn submitters_of(open: &[Open]) -> Option<&String> {
    match open {
        [Open::Map(Some(folder)), Open::Map(Some(key)), Open::List] if key == ":submitters" => {
            Some(folder)
        }
        _ => None,
    }
}
