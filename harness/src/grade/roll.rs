//! What is learnt from the whole class before anyone is graded.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use reductio_class::{Class, Student};

use super::shard::{Shard, Share};
use crate::course::Course;
use crate::hash::fingerprint;
use crate::registry::{self, Exercise};

/// The folders in `skip` are the instructor's own.
pub fn open(path: &Path, skip: &[PathBuf]) -> Result<Class> {
    Ok(Class::open(path, known_exercises(), skip)?)
}

/// What it takes to recognise each exercise's file.
pub fn known_exercises() -> Vec<reductio_class::Exercise> {
    let known = registry::all().map(|exercise| reductio_class::Exercise {
        module: exercise.module(),
        functions: exercise.functions,
        skeleton: exercise.skeleton().into_owned(),
    });
    known.collect()
}

/// Those that are named, or else those that anyone has worked on.
pub fn exercises(
    class: &Class,
    course: &Course,
    names: &[String],
) -> Result<Vec<&'static Exercise>> {
    let mut exercises = course.exercises(names)?;
    if !names.is_empty() || course.settings.exercises.is_some() {
        return Ok(exercises);
    }
    // Whether anyone's file differs from the skeleton, by module.
    let mut edited = HashMap::<String, bool>::new();
    // Files that cannot be read are reported when their student's turn comes.
    for hand_in in class.students.iter().filter_map(|student| class.hand_in(student).ok()) {
        for (module, is_edited) in hand_in.modules() {
            *edited.entry(module.to_owned()).or_default() |= is_edited;
        }
    }
    // Cases for one exercise alone say which is meant.
    if exercises.len() > 1 || exercises.len() == registry::all().count() {
        exercises.retain(|exercise| edited.contains_key(&exercise.module()));
    }
    // A whole workspace holds every skeleton.
    let is_edited = |exercise: &&Exercise| edited.get(&exercise.module()) == Some(&true);
    if exercises.iter().any(is_edited) {
        exercises.retain(is_edited);
    }
    ensure!(
        !exercises.is_empty(),
        "no file's name or content says which exercise it is for; name one with --exercise"
    );
    Ok(exercises)
}

/// Reads everyone's files, so that `merge` can tell that all shards saw one class.
pub fn share(class: &Class, shard: Shard, modules: &[String]) -> Share {
    let student = |student: &Student| {
        let (label, id) = (&student.label, &student.person.id);
        let mut parts = vec![format!("{label}\n{id:?}\n{}", student.late)];
        if let Ok(hand_in) = class.hand_in(student) {
            let files = hand_in.files(modules).into_iter().flatten();
            parts.extend(files.map(|file| fingerprint([file.path.as_bytes(), &file.bytes])));
        }
        fingerprint(parts)
    };
    let class_sha256 = fingerprint(class.students.iter().map(student));
    Share { shard, class_size: class.students.len(), class_sha256 }
}
