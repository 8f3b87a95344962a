//! What `grade` was asked to do.

use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use reductio_class::Class;

use super::exceptions::Exceptions;
use super::gradebook;
use super::identify::{Directory, Who};
use super::safety::{Risk, Secret};
use super::shard::Shard;
use crate::common::prose::printable;
use crate::course::Course;

pub struct Request<'a> {
    /// The latest is last.
    pub downloads: &'a [PathBuf],
    pub out: &'a Path,
    pub course: &'a Course,
    /// If there are none, the settings or the submissions choose.
    pub exercises: &'a [String],
    pub gradebook: &'a gradebook::Options,
    pub exceptions: Option<&'a Path>,
    /// Whom to judge afresh.
    pub regrade: &'a [String],
    pub shard: Option<Shard>,
    pub risk: Risk,
}

impl Request<'_> {
    pub(super) fn case_folders(&self) -> impl Iterator<Item = PathBuf> {
        self.course.folders.iter().filter_map(|folder| folder.path().cloned())
    }

    /// For each student, whether `--regrade` names them.
    pub(super) fn regraded(&self, class: &mut Class, directory: &Directory) -> Result<Vec<bool>> {
        let (all, names): (Vec<_>, Vec<_>) =
            self.regrade.iter().map(String::as_str).partition(|&it| it == "all");
        let mut afresh = vec![!all.is_empty(); class.students.len()];
        for (name, who) in names.iter().zip(directory.identify(&names, &mut class.namings())) {
            match who {
                Ok(Who::Student(at)) => afresh[at] = true,
                Ok(Who::Absent { .. }) => bail!("--regrade: `{name}` is in none of the downloads"),
                Err(why) => bail!("--regrade: {}", printable(&why.to_string())),
            }
        }
        Ok(afresh)
    }

    pub(super) fn secrets(&self, exceptions: &Exceptions) -> Vec<Secret> {
        // Hidden cases can be derived from the settings' seed.
        let settings = &self.course.settings;
        let seed =
            settings.hidden_seed.and(settings.source.as_ref()).map(|it| PathBuf::from(&it.name));
        let cases = self.case_folders().chain(seed).map(|path| ("cases", path));
        let gradebook = self.gradebook.gradebook.clone().map(|path| ("gradebook", path));
        let exceptions = exceptions.file.as_ref().map(|file| ("exceptions", file.path.clone()));
        let downloads = self.downloads.iter().map(|path| ("submissions", path.clone()));
        let all = cases
            .chain(gradebook)
            .chain(exceptions)
            .chain(downloads)
            .chain([("results", self.out.into())]);
        all.map(|(what, path)| Secret { what, path }).collect()
    }
}
