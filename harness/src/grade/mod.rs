//! A whole class: from a download to grades, feedback and a gradebook.
//!
//! Each file's judgement is kept in the output folder, under the hash of all that decided it.
//! Every other output is put together from those, the late policy and the exceptions, by `grade`
//! and by `merge` alike.

mod adjust;
mod announce;
mod changes;
mod earlier;
mod exceptions;
mod feedback;
mod folder;
pub mod gradebook;
mod hand_back;
mod identify;
mod index;
mod judge;
mod judgement;
mod late_summary;
mod lateness;
mod merge;
mod publish;
mod request;
mod results;
pub mod safety;
mod score_table;
mod selection;
mod shard;
mod student;
mod summary;
mod threads;

use anyhow::{Result, ensure};
use itertools::Itertools;
use reductio_class::{Class, Student};

pub use merge::merge;
pub use request::Request;
pub use safety::Risk;
pub use shard::Shard;

use crate::common::console::print;
use crate::common::prose::printable;
use crate::judge::Parallelism;
use crate::languages::Confinement;
use adjust::Adjuster;
use earlier::Earlier;
use exceptions::{Exceptions, ExceptionsFile};
use folder::OutputFolder;
use identify::Directory;
use judge::{Judge, PreparedExercise};
use results::{Results, Setup, Tool};
use threads::Threads;

/// Whatever can be refused is refused before the output folder is touched.
pub fn grade(request: &Request) -> Result<()> {
    let Request { course, out, shard, .. } = *request;
    let policy = course.settings.late.as_ref();
    let exceptions = Exceptions::read(ExceptionsFile::find(request.exceptions, &[out])?, policy)?;
    ensure!(
        shard.is_none() || request.gradebook.gradebook.is_none() || exceptions.file.is_some(),
        "--shard cannot be used with --gradebook, except to check exceptions; give it to `merge`"
    );
    let own_folders: Vec<_> = request.case_folders().chain([out.to_owned()]).collect();
    let mut class = Class::open_all(request.downloads, course.recogniser(), &own_folders)?;
    let selection::Selection { counted: exercises, uncounted } =
        selection::exercises(&class, course, request.exercises)?;
    let prepared = exercises.iter().map(|exercise| PreparedExercise::prepare(course, exercise));
    let prepared = prepared.collect::<Result<Vec<_>>>()?;
    let assignments: Vec<_> = prepared.iter().map(|prepared| prepared.assignment.clone()).collect();
    let max_score = assignments.iter().map(|assignment| assignment.max_score).sum();

    let (mut earlier, gradebook) = (Earlier::read(out), request.gradebook.read(&assignments, out)?);
    let directory =
        Directory { gradebook: gradebook.as_ref().map(|it| &it.book), earlier: &earlier };
    let misnamed = exceptions.hand_over(&mut class, &directory)?;
    let afresh = request.regraded(&mut class, &directory)?;
    let (adjuster, gradebook) =
        Adjuster::new(policy, max_score, &exceptions, class.namings(), gradebook, &earlier)?;
    exceptions.choose(&mut class, &adjuster.decisions)?;

    let compiler = course.compiler(Confinement::Required);
    selection::find_toolchains(&class, &exercises, &compiler)?;
    let setup = Setup {
        safety: safety::assess(&compiler, request.secrets(&exceptions), request.risk)?,
        tool: Tool::this(&compiler)?,
        settings_sha256: judge::settings_sha256(&course.settings)?,
        exercises: assignments,
        layout: class.layout(),
        late: policy.cloned(),
        downloads: class.downloads.iter().map(|download| download.layout).collect(),
        namesakes: announce::namesakes(&class),
    };
    let modules: Vec<_> = exercises.iter().map(|exercise| exercise.module()).collect();
    let share = shard.map(|shard| selection::share(&class, shard, &modules));
    let mut students: Vec<_> = class.students.iter().zip(afresh).collect();
    students.retain(|(student, _)| shard.is_none_or(|shard| shard.holds(&student.label)));
    // `merge` makes these rows.
    let absent = if shard.is_some() { Vec::new() } else { adjuster.absent(max_score) };

    let folder = OutputFolder::claim(out)?;
    exceptions.file.iter().try_for_each(|file| file.remember(&folder))?;
    let found = announce::class(&class, &setup, shard.map(|shard| (shard, students.len())));
    print(&printable(&(found + &exceptions.describe(&adjuster.decisions))))?;
    let named = students.iter().map(|it| it.0).chain(&misnamed);
    let named = named.map(|it| (&*it.label, &it.person, it.layout)).collect_vec();
    let stems =
        students.iter().map(|(it, _)| &it.file_stem).chain(absent.iter().map(|it| &it.file_stem));
    earlier.drop_all_but(&folder, &named, stems.map(String::as_str))?;
    absent.iter().try_for_each(|grade| feedback::write(&folder, grade))?;

    let count = safety::most_at_once().min(students.len());
    let parallelism = if count > 1 { Parallelism::OneThread } else { Parallelism::Cores };
    let mut judge = Judge::new(&compiler, &folder, &setup, parallelism);
    let threads = Threads { count, class: &class, folder: &folder, adjuster: &adjuster, max_score };
    let mut grades = absent;
    // Those who are judged afresh go first, since others may have the very same file.
    for afresh in [true, false] {
        let these: Vec<&Student> =
            students.iter().filter(|it| it.1 == afresh).map(|it| it.0).collect();
        judge.afresh = afresh;
        let fill = |row, hand_in: &_| student::grade(&judge, &prepared, &uncounted, row, hand_in);
        grades.extend(threads.grade(&these, fill)?);
    }
    print(&(announce::judged(judge.judged(), &grades) + &score_table::table(&folder, &grades)?))?;
    let results = Results { setup, shard: share, students: grades };
    publish::publish(&folder, results, gradebook.filter(|_| shard.is_none()).as_ref(), &earlier)
}
