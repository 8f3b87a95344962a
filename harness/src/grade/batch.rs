//! From each student's files to their scores and notes.

use std::sync::Arc;

use anyhow::Result;
use reductio_class::{Absence, Chosen, Class, HandIn, Student};
use sha2::{Digest, Sha256};

use super::folder::OutputFolder;
use super::judge::{Judge, PreparedExercise};
use super::judgement::Judgement;
use super::results::{Alternative, ExerciseGrade, Grade, Status};
use super::threads::Threads;
use super::{selection, summary};
use crate::common::recover::without_panic;
use crate::exercise::Exercise;
use crate::languages::Submission;

pub struct Batch<'a> {
    pub class: &'a Class,
    pub prepared: &'a [PreparedExercise],
    pub uncounted: &'a [Arc<Exercise>],
    pub judge: &'a Judge<'a>,
    pub folder: &'a OutputFolder,
}

impl Batch<'_> {
    /// In no particular order.
    pub fn grade(&self, students: &[&Student], threads: usize) -> Result<Vec<Grade>> {
        let max_score = self.prepared.iter().map(|prepared| prepared.assignment.max_score).sum();
        let threads = Threads { count: threads, class: self.class, folder: self.folder, max_score };
        threads.grade(students, |ungraded, hand_in| self.grade_one(ungraded, hand_in))
    }

    fn grade_one(&self, ungraded: Grade, hand_in: &HandIn) -> Result<Grade> {
        let modules: Vec<_> = self.prepared.iter().map(|it| it.suite.exercise.module()).collect();
        let (mut notes, mut exercises) = (hand_in.notes(&modules), Vec::new());
        let files = hand_in.files(&modules).into_iter().zip(hand_in.alternatives(&modules));
        for (prepared, (file, (alternatives, doubts))) in self.prepared.iter().zip(files) {
            let mut result =
                ExerciseGrade { doubts: doubts.to_vec(), ..self.grade_exercise(prepared, &file)? };
            self.compare(prepared, alternatives, &mut result);
            notes.extend(summary::other_scores(&result));
            if let Err(Absence::Missing(why)) = file {
                notes.push(why);
            }
            exercises.push(result);
        }
        let uncounted = selection::worked_on(hand_in, self.uncounted).into_iter();
        let uncounted: Vec<_> = uncounted.map(|exercise| exercise.name.to_owned()).collect();
        notes.extend(uncounted.iter().map(|name| format!("the work on {name} was not counted")));
        let (status, score) =
            (Status::overall(&exercises), Some(exercises.iter().map(|it| it.outcome.score).sum()));
        Ok(Grade { status, score, notes, uncounted, exercises, ..ungraded })
    }

    /// A fault over a file that is not graded does not cost the student the grade.
    fn compare(
        &self,
        prepared: &PreparedExercise,
        alternatives: &[Chosen],
        result: &mut ExerciseGrade,
    ) {
        for alternative in alternatives {
            let (submission, file) = (
                Submission::found(prepared.file_name.clone(), &Ok(alternative)),
                &alternative.path,
            );
            match without_panic(|| self.judge.judge_uncounted(prepared, &submission)) {
                Ok((judgement, Judgement { outcome, .. })) => result
                    .alternatives
                    .push(Alternative { file: file.clone(), score: outcome.score, judgement }),
                Err(fault) => result.doubts.push(format!("cannot judge {file}: {fault:#}")),
            }
        }
    }

    fn grade_exercise(
        &self,
        prepared: &PreparedExercise,
        file: &Result<&Chosen, Absence>,
    ) -> Result<ExerciseGrade> {
        let submission = Submission::found(prepared.file_name.clone(), file);
        let (key, judgement) = self.judge.judge(prepared, &submission)?;
        let status = match file {
            Ok(_) if judgement.compiles => Status::Graded,
            Ok(_) => Status::CompileError,
            Err(Absence::Missing(_)) => Status::Missing,
            Err(Absence::Unreadable(_)) => Status::Unreadable,
        };
        let file = file.as_ref().ok();
        Ok(ExerciseGrade {
            name: prepared.assignment.name.clone(),
            status,
            file: file.map(|file| file.path.clone()),
            sha256: file.map(|file| format!("{:x}", Sha256::digest(&file.bytes))),
            outcome: judgement.outcome,
            judgement: key,
            alternatives: Vec::new(),
            doubts: Vec::new(),
            report: None,
        })
    }
}
