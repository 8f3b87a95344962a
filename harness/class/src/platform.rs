//! The kinds of download.

use std::fmt;

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Layout {
    /// A folder, a zip or a file for each student.
    #[default]
    Plain,
    Canvas,
    Moodle,
    Blackboard,
    Brightspace,
    Autolab,
    Gradescope,
    /// Clones from Classroom 50 or GitHub Classroom.
    Classroom,
}

impl fmt::Display for Layout {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Layout::Plain => "a folder, zip or file each",
            Layout::Canvas => "a Canvas download",
            Layout::Moodle => "a Moodle download",
            Layout::Blackboard => "a Blackboard download",
            Layout::Brightspace => "a Brightspace download",
            Layout::Autolab => "an Autolab download",
            Layout::Gradescope => "a Gradescope export",
            Layout::Classroom => "classroom clones",
        })
    }
}
