//! The name under which a platform takes a file back for a student.

use serde::{Deserialize, Serialize};

use crate::names::{is_digits, strip_ending};
use crate::part::{Part, Sent};
use crate::person::Person;
use crate::platform::Layout;
use crate::recogniser::Recogniser;

/// It comes from the student's own entry in a download, and never moves to another student.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum ReturnAddress {
    /// Canvas reads the user and one of their uploads from a file's name, and passes over a file
    /// where those do not belong together. It shows the file under that upload's name.
    Canvas { file: String },
    /// Moodle reads only `number` from the folder's name, as a participant's or as a group's.
    Moodle {
        folder: String,
        number: String,
        /// Its name, if the class has several from Moodle.
        download: Option<String>,
    },
}

impl ReturnAddress {
    pub(crate) fn of(
        layout: Layout,
        person: &Person,
        parts: &[Part],
        recogniser: &Recogniser,
    ) -> Option<Self> {
        let (name, number) = (&person.name, person.id.clone()?);
        match layout {
            Layout::Canvas => {
                Some(ReturnAddress::Canvas { file: canvas_file(person, parts, recogniser)? })
            }
            // Every release reads this spelling. A `_` in the name would move the number.
            Layout::Moodle => Some(ReturnAddress::Moodle {
                folder: format!(
                    "{}_{number}_assignsubmission_file_",
                    name.replace(['_', '\\'], " ")
                ),
                number,
                download: None,
            }),
            _ => None,
        }
    }
}

/// A text entry has no upload, and a quiz takes nothing back.
fn canvas_file(person: &Person, parts: &[Part], recogniser: &Recogniser) -> Option<String> {
    let (name, id) = (&person.name, person.id.as_ref()?);
    let is_source = |part: &Part| recogniser.source(&part.entry.name).is_some();
    let is_zip = |part: &Part| strip_ending(&part.entry.name, ".zip").is_some();
    let uploads = parts.iter().filter_map(|part| match part.sent {
        Sent::Upload(upload) => Some((part, upload)),
        _ => None,
    });
    let (part, _) =
        uploads.max_by_key(|&(part, upload)| (is_source(part), is_zip(part), upload))?;
    let mut file = part.whole_name.replace('\\', "_");
    let rest = file.strip_prefix(name)?.to_owned();
    if rest.starts_with(&format!("{id}_question_")) {
        return None;
    }
    // Canvas takes the first two numbers for the ids, even if one is part of the name.
    if name.split('_').any(is_digits) && !name.starts_with("anon_") && !person.is_in_doubt() {
        file = format!("{}-{rest}", name.replace('_', "-"));
    }
    // It passes over what looks like a link, and goes by the ending to show a file.
    let is_like_a_link = file.rsplit('_').next().is_some_and(|last| last.starts_with("link"));
    match (is_zip(part), is_like_a_link || !is_source(part) && !is_zip(part)) {
        (true, true) => file += "_feedback.zip",
        (false, true) => file += "_feedback.txt",
        (_, false) => {}
    }
    Some(file)
}
