//! The instructor's word on whose some work is, and on which of a student's files to grade.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use itertools::Itertools;

use crate::download::Download;
use crate::hand_in::HandIn;
use crate::names::{list, tidy};
use crate::part::Part;
use crate::platform::Layout;
use crate::student::Student;
use crate::tree;

const MOST_LISTED: usize = 8;

/// A file, a zip or a folder that is nobody's yet.
pub struct Work {
    parts: Vec<Part>,
    /// Whoever it was taken from, if they have nothing else.
    pub former: Option<Student>,
    /// What two names of it have in common.
    pub source: PathBuf,
}

impl Work {
    /// `name` is a path from `folder`, or else a student or an entry of a download.
    pub fn take(students: &mut Vec<Student>, name: &str, folder: &Path) -> Result<Work, String> {
        let on_disk = folder.join(name.replace('\\', "/")).canonicalize().ok();
        let wanted = steps(name);
        let is_meant = |label: &str, part: &Part| match &on_disk {
            Some(path) => part.paths_on_disk().any(|it| it.starts_with(path)),
            None => label == tidy(name) || steps(&part.long_name()).ends_with(&wanted),
        };
        let holds = |student: &Student| student.parts.iter().any(|it| is_meant(&student.label, it));
        let holders = students.iter().positions(holds).collect_vec();
        let (mut parts, mut former) = (Vec::new(), None);
        match (&holders[..], &on_disk) {
            (&[at], _) => {
                let Student { label, parts: all, .. } = &mut students[at];
                parts.extend(all.extract_if(.., |part| is_meant(label, part)));
                former = all.is_empty().then(|| students.remove(at));
            }
            ([], None) => {
                let folder = if folder == "" { Path::new(".") } else { folder }.display();
                return Err(format!(
                    "there is no `{name}`, in the folder {folder} or in a download"
                ));
            }
            ([], Some(path)) => {
                let is_around =
                    |part: &Part| part.entry.path().is_some_and(|it| path.starts_with(it));
                if let Some(owner) = students.iter().find(|it| it.parts.iter().any(is_around)) {
                    let owner = &owner.label;
                    return Err(format!(
                        "`{name}` is only a part of the work of {owner}; name all of it"
                    ));
                }
            }
            (several, _) => {
                let labels = several.iter().map(|&at| &students[at].label).collect_vec();
                return Err(format!("`{name}` is the work of {}", list(&labels, MOST_LISTED)));
            }
        }
        let Some(path) = on_disk else {
            return Ok(Work { source: parts[0].long_name().into(), parts, former });
        };
        // What the platform says of it still holds. Anything else is read as one student's.
        if parts.iter().all(|part| part.handed_in.is_unknown()) {
            let entry = tree::root(&path, &[]).map_err(|error| error.to_string())?;
            let above = wanted.iter().rev().nth(usize::from(!entry.is_folder()));
            let name = above.map_or("added", String::as_str).to_owned();
            let download = Download { name, layout: Layout::Plain, size: 1, path: path.clone() };
            parts = vec![Part { download: Some(Arc::new(download)), ..Part::of(entry) }];
        }
        Ok(Work { parts, former, source: path })
    }

    /// It becomes their latest attempt.
    pub fn give_to(self, student: &mut Student) {
        let first = student.parts.iter().map(|part| part.round + 1).max();
        student.parts.extend(self.parts.into_iter().map(|part| Part {
            round: part.round + first.unwrap_or(0),
            names_its_download: first.is_some(),
            ..part
        }));
    }
}

impl HandIn {
    /// The module and the path of each answer that `name` is, or holds if it is a folder or a zip.
    pub fn answers_named(&self, name: &str) -> Result<Vec<(String, String)>, String> {
        let wanted = steps(name);
        let all = self.answers().collect_vec();
        let those = |test: &dyn Fn(&[String]) -> bool| {
            all.iter().copied().filter(|(_, path)| test(&steps(path))).collect_vec()
        };
        let mut found = those(&|path| path == wanted);
        if found.is_empty() && !wanted.is_empty() {
            found = those(&|path| path.windows(wanted.len()).any(|it| it == wanted));
        }
        let paths =
            |files: &[(&str, &str)]| list(&files.iter().map(|it| it.1).collect_vec(), MOST_LISTED);
        match (&all[..], &found[..]) {
            ([], _) => Err("there is no answer to choose".to_owned()),
            (_, []) => Err(format!("`{name}` is none of these: {}", paths(&all))),
            _ if !found.iter().map(|it| it.0).all_unique() => {
                Err(format!("`{name}` fits several: {}", paths(&found)))
            }
            _ => Ok(found.into_iter().map(|(module, path)| (module.into(), path.into())).collect()),
        }
    }
}

fn steps(path: &str) -> Vec<String> {
    path.split(['/', '\\']).filter(|step| !matches!(*step, "" | "." | "..")).map(tidy).collect()
}
