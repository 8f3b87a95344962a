//! A whole class: from a download to grades, feedback and a gradebook.
//!
//! Each file's judgement is kept in the output folder, under the hash of all that decided it.
//! Every other output is put together from those, by `grade` and by `merge` alike.

mod feedback;
mod folder;
pub mod gradebook;
mod index;
mod judge;
mod judgement;
mod merge;
mod publish;
mod results;
pub mod safety;
mod score_table;
mod selection;
mod shard;
mod student;
mod summary;
mod threads;

use std::path::{Path, PathBuf};

use anyhow::Result;
use itertools::Itertools;
use reductio_class::{Class, Student, list};

pub use merge::merge;
pub use safety::Risk;
pub use shard::Shard;

use crate::common::console::print;
use crate::common::prose::{count, printable};
use crate::course::Course;
use crate::judge::Parallelism;
use crate::languages::Confinement;
use folder::OutputFolder;
use judge::{Judge, PreparedExercise};
use results::{Results, Setup, Tool};
use safety::Secret;
use threads::Threads;

pub struct Request<'a> {
    pub download: &'a Path,
    pub out: &'a Path,
    pub course: &'a Course,
    /// If there are none, the settings or the submissions choose.
    pub exercises: &'a [String],
    pub gradebook: &'a gradebook::Options,
    pub shard: Option<Shard>,
    pub risk: Risk,
}

/// Whatever can be refused is refused before the output folder is touched.
pub fn grade(request: &Request) -> Result<()> {
    let Request { course, out, shard, .. } = *request;
    let own_folders: Vec<_> = request.case_folders().chain([out.to_owned()]).collect();
    let mut class = Class::open(request.download, course.recogniser(), &own_folders)?;
    let selection::Selection { counted: exercises, uncounted } =
        selection::exercises(&class, course, request.exercises)?;
    let prepared = exercises.iter().map(|exercise| PreparedExercise::prepare(course, exercise));
    let prepared = prepared.collect::<Result<Vec<_>>>()?;
    let assignments: Vec<_> = prepared.iter().map(|prepared| prepared.assignment.clone()).collect();
    let namings = class.students.iter_mut().map(Student::naming).collect();
    let gradebook = request.gradebook.read(&assignments, namings, out)?;
    let compiler = course.compiler(Confinement::Required);
    selection::find_toolchains(&class, &exercises, &compiler)?;
    let setup = Setup {
        safety: safety::assess(&compiler, request.secrets(), request.risk)?,
        tool: Tool::this(&compiler)?,
        settings_sha256: judge::settings_sha256(&course.settings)?,
        exercises: assignments,
        layout: class.layout(),
    };
    let modules: Vec<_> = exercises.iter().map(|exercise| exercise.module()).collect();
    let share = shard.map(|shard| selection::share(&class, shard, &modules));
    let mut students: Vec<_> = class.students.iter().collect();
    students.retain(|student| shard.is_none_or(|shard| shard.holds(&student.label)));

    let folder = OutputFolder::claim(out)?;
    announce(&class, &setup, shard.map(|shard| (shard, students.len())))?;
    folder.remove_feedback_except(students.iter().map(|student| &*student.file_stem))?;
    let threads = safety::most_at_once().min(students.len());
    let parallelism = if threads > 1 { Parallelism::OneThread } else { Parallelism::Cores };
    let judge = Judge::new(&compiler, &folder, &setup, parallelism);
    let threads =
        Threads { count: threads, class: &class, folder: &folder, max_score: setup.max_score() };
    let fill = |row, hand_in: &_| student::grade(&judge, &prepared, &uncounted, row, hand_in);
    let students = threads.grade(&students, fill)?;
    let per_exercise = students.iter().flat_map(|grade| &grade.exercises);
    let files = per_exercise.filter(|result| result.file.is_some()).count();
    let known = match files.saturating_sub(judge.judged()) {
        0 => String::new(),
        known => format!("; {known} unchanged or identical"),
    };
    print(&format!("Judged {}{known}.\n\n", count(judge.judged(), "file")))?;
    print(&score_table::table(&folder, &students)?)?;
    publish::publish(&folder, Results { setup, shard: share, students }, gradebook.as_ref())
}

impl Request<'_> {
    fn case_folders(&self) -> impl Iterator<Item = PathBuf> {
        self.course.folders.iter().filter_map(|folder| folder.path().cloned())
    }

    fn secrets(&self) -> Vec<Secret> {
        // Hidden cases can be derived from the settings' seed.
        let settings = &self.course.settings;
        let seed =
            settings.hidden_seed.and(settings.source.as_ref()).map(|it| PathBuf::from(&it.name));
        let cases = self.case_folders().chain(seed).map(|path| ("cases", path));
        let gradebook = self.gradebook.gradebook.clone().map(|path| ("gradebook", path));
        let always = [("submissions", self.download.into()), ("results", self.out.into())];
        cases.chain(gradebook).chain(always).map(|(what, path)| Secret { what, path }).collect()
    }
}

/// Says what was recognised, since no flag has.
fn announce(class: &Class, setup: &Setup, share: Option<(Shard, usize)>) -> Result<()> {
    let names: Vec<_> = setup.exercises.iter().map(|exercise| &*exercise.name).collect();
    let size = count(class.students.len(), "student");
    let mut text = format!("Grading {} for {size} ({}).\n", names.join(", "), class.layout());
    if let Some((shard, size)) = share {
        text += &format!("Shard {shard} has {size} of them.\n");
    }
    let doubtful: Vec<_> = class.students.iter().filter(|it| it.person.is_in_doubt()).collect();
    if let Some(first) = doubtful.first() {
        let ids = first.person.readings.iter().map(|reading| &reading.id).join(" or ");
        text += &format!(
            "The file names of {} can be split in several ways: the id of {} is {ids}.\n",
            count(doubtful.len(), "student"),
            first.label,
        );
    }
    if !class.ignored.is_empty() {
        text += &format!("Ignored: {}\n", list(&class.ignored, 20));
    }
    print(&printable(&text))
}
