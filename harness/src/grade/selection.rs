//! What is learnt from the whole class before anyone is graded. Every shard learns the same.

use std::sync::Arc;

use anyhow::{Result, anyhow, bail, ensure};
use itertools::Itertools;
use reductio_class::{Class, HandIn, Student};

use super::shard::{Shard, Share};
use crate::common::hash::fingerprint;
use crate::common::prose::count;
use crate::common::recover::without_panic;
use crate::course::Course;
use crate::exercise::Exercise;
use crate::languages::{Compiler, Submission};

/// The exercises of one run.
pub struct Selection {
    pub counted: Vec<Arc<Exercise>>,
    /// Those on which too few students worked.
    pub uncounted: Vec<Arc<Exercise>>,
}

/// Those that are named, or else those that the class as a whole has worked on.
pub fn exercises(class: &Class, course: &Course, names: &[String]) -> Result<Selection> {
    let offered = course.exercises(names)?;
    // Cases for one exercise alone say which is meant.
    if !names.is_empty() || course.settings.exercises.is_some() || offered.len() == 1 {
        return Ok(Selection { counted: offered, uncounted: Vec::new() });
    }
    let (mut work, mut skeletons) = (Vec::new(), Vec::new());
    for hand_in in class.students.iter().filter_map(|student| look_at(class, student)) {
        work.push(worked_on(&hand_in, &offered));
        skeletons.push(among(&offered, hand_in.modules().map(|(module, _)| module).collect()));
    }
    let mut work = if work.iter().all(Vec::is_empty) { skeletons } else { work };
    work.retain(|exercises| !exercises.is_empty());
    ensure!(
        !work.is_empty(),
        "no file's name or content says which exercise it is for; name one with --exercise"
    );
    by_share(&offered, &work, course)
}

/// Which of `exercises` a student has worked on.
///
/// A whole workspace holds every skeleton, so a skeleton counts only if it came alone.
pub fn worked_on(hand_in: &HandIn, exercises: &[Arc<Exercise>]) -> Vec<Arc<Exercise>> {
    let is_alone = hand_in.modules().count() == 1;
    let modules = hand_in.modules().filter(|&(_, is_edited)| is_edited || is_alone);
    among(exercises, modules.map(|(module, _)| module).collect())
}

/// Has `compiler` find the toolchain of each language in which someone has answered.
pub fn find_toolchains(
    class: &Class,
    exercises: &[Arc<Exercise>],
    compiler: &Compiler,
) -> Result<()> {
    let modules: Vec<_> = exercises.iter().map(|exercise| exercise.module()).collect();
    for student in &class.students {
        let Some(hand_in) = look_at(class, student) else { continue };
        let files = hand_in.files(&modules).into_iter().zip(hand_in.alternatives(&modules));
        for (exercise, (chosen, (others, _))) in exercises.iter().zip(files) {
            for file in chosen.into_iter().chain(others) {
                let submission = Submission::found(String::new(), &Ok(file));
                let found = compiler.toolchain_for(exercise, &submission);
                found.map_err(|error| {
                    anyhow!("{error:#}\nnote: it is needed for {} of {}", file.path, student.label)
                })?;
            }
        }
    }
    Ok(())
}

/// Reads everyone's files, so that `merge` can tell that all shards saw one class.
pub fn share(class: &Class, shard: Shard, modules: &[String]) -> Share {
    let student = |student: &Student| {
        let (label, id) = (&student.label, &student.person.id);
        let mut parts = vec![format!("{label}\n{id:?}\n{}", student.is_marked_late())];
        if let Some(hand_in) = look_at(class, student) {
            let files = hand_in.files(modules).into_iter().flatten();
            parts.extend(files.map(|file| {
                let time = format!("{:?}", file.handed_in);
                fingerprint([file.path.as_bytes(), time.as_bytes(), &file.bytes])
            }));
        }
        fingerprint(parts)
    };
    let class_sha256 = fingerprint(class.students.iter().map(student));
    Share { shard, class_size: class.students.len(), class_sha256 }
}

/// `work` holds the exercises of each student who has worked on any.
fn by_share(
    offered: &[Arc<Exercise>],
    work: &[Vec<Arc<Exercise>>],
    course: &Course,
) -> Result<Selection> {
    let size = work.len();
    let workers =
        |exercise: &Arc<Exercise>| work.iter().filter(|theirs| theirs.contains(exercise)).count();
    let begun: Vec<_> = offered.iter().filter(|it| workers(it) > 0).cloned().collect();
    let (counted, uncounted): (Vec<_>, Vec<_>) = begun.iter().cloned().partition(|exercise| {
        let is_half = workers(exercise) * 2 == size;
        workers(exercise) * 2 > size || is_half && course.settings.has_weight(exercise)
    });
    let is_rare = |exercise: &_| workers(exercise) * 4 <= size || workers(exercise) == 1;
    if !counted.is_empty() && uncounted.iter().all(is_rare) {
        return Ok(Selection { counted, uncounted });
    }
    let tally = begun.iter().map(|it| format!("{} on {}", workers(it), it.name)).join(", ");
    let flags = |exercises: &[Arc<Exercise>]| {
        exercises.iter().map(|it| format!("--exercise {}", it.name)).join(" ")
    };
    let fewest = if counted.is_empty() { &begun[..1] } else { &counted };
    bail!(
        "cannot tell which exercises to count: of {}, {}\n\
         help: name them, as in `{}` or `{}`",
        count(size, "student"),
        tally.replacen(" on ", " worked on ", 1),
        flags(fewest),
        flags(&begun),
    )
}

/// A fault is reported when that student's turn comes.
fn look_at(class: &Class, student: &Student) -> Option<HandIn> {
    without_panic(|| Ok(class.hand_in(student)?)).ok()
}

fn among(exercises: &[Arc<Exercise>], modules: Vec<&str>) -> Vec<Arc<Exercise>> {
    exercises.iter().filter(|it| modules.contains(&&*it.module())).cloned().collect()
}
