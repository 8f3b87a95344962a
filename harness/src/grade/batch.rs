//! From each student's files to their scores and notes.

use std::sync::Arc;

use anyhow::Result;
use reductio_class::{Absence, Chosen, Class, HandIn, Student};
use sha2::{Digest, Sha256};

use super::folder::Folder;
use super::judge::{GradedExercise, Judge};
use super::judgement::Judgement;
use super::results::{ExerciseGrade, Grade, Rival, Status};
use super::threads::Threads;
use super::{selection, summary};
use crate::common::recover::without_panic;
use crate::exercise::Exercise;
use crate::languages::Submission;

pub struct Batch<'a> {
    pub class: &'a Class,
    pub graded: &'a [GradedExercise],
    pub strays: &'a [Arc<Exercise>],
    pub judge: &'a Judge<'a>,
    pub folder: &'a Folder,
}

impl Batch<'_> {
    /// In no particular order.
    pub fn grade(&self, students: &[&Student], threads: usize) -> Result<Vec<Grade>> {
        let max_score = self.graded.iter().map(|graded| graded.assignment.max_score).sum();
        let threads = Threads { count: threads, class: self.class, folder: self.folder, max_score };
        threads.grade(students, |ungraded, hand_in| self.grade_one(ungraded, hand_in))
    }

    fn grade_one(&self, ungraded: Grade, hand_in: &HandIn) -> Result<Grade> {
        let modules: Vec<_> = self.graded.iter().map(|it| it.suite.exercise.module()).collect();
        let (mut notes, mut exercises) = (hand_in.notes(&modules), Vec::new());
        let files = hand_in.files(&modules).into_iter().zip(hand_in.rivals(&modules));
        for (graded, (file, (rivals, doubts))) in self.graded.iter().zip(files) {
            let mut answer =
                ExerciseGrade { doubts: doubts.to_vec(), ..self.answer(graded, &file)? };
            self.compare(graded, rivals, &mut answer);
            notes.extend(summary::other_scores(&answer));
            if let Err(Absence::Missing(why)) = file {
                notes.push(why);
            }
            exercises.push(answer);
        }
        let strays = selection::worked_on(hand_in, self.strays).into_iter();
        let strays: Vec<_> = strays.map(|exercise| exercise.name.to_owned()).collect();
        notes.extend(strays.iter().map(|name| format!("the work on {name} was not counted")));
        let (status, score) =
            (Status::overall(&exercises), Some(exercises.iter().map(|it| it.outcome.score).sum()));
        Ok(Grade { status, score, notes, strays, exercises, ..ungraded })
    }

    /// A fault over a file that is not graded does not cost the student the grade.
    fn compare(&self, graded: &GradedExercise, rivals: &[Chosen], answer: &mut ExerciseGrade) {
        for rival in rivals {
            let (submission, file) =
                (Submission::found(graded.file_name.clone(), &Ok(rival)), &rival.path);
            match without_panic(|| self.judge.judge_uncounted(graded, &submission)) {
                Ok((judgement, Judgement { outcome, .. })) => answer.rivals.push(Rival {
                    file: file.clone(),
                    score: outcome.score,
                    judgement,
                }),
                Err(fault) => answer.doubts.push(format!("cannot judge {file}: {fault:#}")),
            }
        }
    }

    fn answer(
        &self,
        graded: &GradedExercise,
        file: &Result<&Chosen, Absence>,
    ) -> Result<ExerciseGrade> {
        let submission = Submission::found(graded.file_name.clone(), file);
        let (key, judgement) = self.judge.judge(graded, &submission)?;
        let status = match file {
            Ok(_) if judgement.compiles => Status::Graded,
            Ok(_) => Status::CompileError,
            Err(Absence::Missing(_)) => Status::Missing,
            Err(Absence::Unreadable(_)) => Status::Unreadable,
        };
        let file = file.as_ref().ok();
        Ok(ExerciseGrade {
            name: graded.assignment.name.clone(),
            status,
            file: file.map(|file| file.path.clone()),
            sha256: file.map(|file| format!("{:x}", Sha256::digest(&file.bytes))),
            outcome: judgement.outcome,
            judgement: key,
            rivals: Vec::new(),
            doubts: Vec::new(),
            report: None,
        })
    }
}
