//! From one student's files to their scores and notes.

use std::sync::Arc;

use anyhow::Result;
use reductio_class::{Absence, Chosen, HandIn};
use sha2::{Digest, Sha256};

use super::judge::{Judge, PreparedExercise};
use super::results::{Alternative, ExerciseGrade, Grade, Status};
use super::{selection, summary};
use crate::common::recover::without_panic;
use crate::exercise::Exercise;

/// Completes a row that has no raw score yet.
pub fn grade(
    judge: &Judge,
    counted: &[PreparedExercise],
    uncounted: &[Arc<Exercise>],
    ungraded: Grade,
    hand_in: &HandIn,
) -> Result<Grade> {
    let modules: Vec<_> = counted.iter().map(|it| it.suite.exercise.module()).collect();
    let (mut notes, mut exercises) = (hand_in.notes(&modules), Vec::new());
    let files = hand_in.files(&modules).into_iter().zip(hand_in.alternatives(&modules));
    for (exercise, (file, (alternatives, doubts))) in counted.iter().zip(files) {
        let mut result = grade_file(judge, exercise, &file, &mut notes)?;
        result.doubts.extend(doubts);
        for other in alternatives {
            // A fault over a file that is not graded does not cost the student the grade.
            match without_panic(|| alternative(judge, exercise, other)) {
                Ok(alternative) => result.alternatives.push(alternative),
                Err(fault) => result.doubts.push(format!("cannot judge {}: {fault:#}", other.path)),
            }
        }
        notes.extend(summary::other_scores(&result));
        if let Err(Absence::Missing(why)) = file {
            notes.push(why);
        }
        exercises.push(result);
    }
    let uncounted = selection::worked_on(hand_in, uncounted).into_iter();
    let uncounted: Vec<_> = uncounted.map(|exercise| exercise.name.to_owned()).collect();
    notes.extend(uncounted.iter().map(|name| format!("the work on {name} was not counted")));
    let raw_score = Some(exercises.iter().map(|it| it.outcome.score).sum());
    let marks =
        exercises.iter().filter(|it| it.file.is_some()).map(|it| it.handed_in.is_marked_late());
    Ok(Grade {
        status: Status::overall(&exercises),
        late: marks.max().unwrap_or(ungraded.late),
        raw_score,
        notes,
        uncounted,
        exercises,
        ..ungraded
    })
}

fn alternative(judge: &Judge, exercise: &PreparedExercise, file: &Chosen) -> Result<Alternative> {
    let submission = judge.submission(exercise, &Ok(file));
    let (key, judgement) = judge.judge_uncounted(exercise, &submission)?;
    Ok(Alternative {
        file: file.path.clone(),
        handed_in: file.handed_in.clone(),
        score: judgement.outcome.score,
        judgement: key,
    })
}

fn grade_file(
    judge: &Judge,
    exercise: &PreparedExercise,
    file: &Result<&Chosen, Absence>,
    notes: &mut Vec<String>,
) -> Result<ExerciseGrade> {
    let submission = judge.submission(exercise, file);
    let (key, judgement) = judge.judge(exercise, &submission)?;
    notes.extend(judgement.notes);
    let status = match file {
        Ok(_) if judgement.compiles => Status::Graded,
        Ok(_) => Status::CompileError,
        Err(Absence::Missing(_)) => Status::Missing,
        Err(Absence::Unreadable(_)) => Status::Unreadable,
    };
    let file = file.as_ref().ok();
    Ok(ExerciseGrade {
        name: exercise.assignment.name.clone(),
        status,
        file: file.map(|file| file.path.clone()),
        sha256: file.map(|file| format!("{:x}", Sha256::digest(&file.bytes))),
        handed_in: file.map(|file| file.handed_in.clone()).unwrap_or_default(),
        outcome: judgement.outcome,
        judgement: key,
        alternatives: Vec::new(),
        doubts: Vec::new(),
        report: None,
    })
}
