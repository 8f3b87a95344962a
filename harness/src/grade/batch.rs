//! From each student's files to their scores and notes.

use anyhow::Result;
use reductio_class::{Absence, Chosen, Class, HandIn, Student};
use sha2::{Digest, Sha256};

use super::folder::Folder;
use super::judge::{Judge, Judgement, Paper};
use super::lanes::{Lanes, without_panic};
use super::results::{Answer, Grade, Rival, Status};
use super::{roll, summary};
use crate::build::Submission;
use crate::registry::Exercise;

pub struct Batch<'a> {
    pub class: &'a Class,
    pub papers: &'a [Paper],
    pub strays: &'a [&'static Exercise],
    pub judge: &'a Judge<'a>,
    pub folder: &'a Folder,
}

impl Batch<'_> {
    /// In no particular order.
    pub fn grade(&self, students: &[&Student], lanes: usize) -> Result<Vec<Grade>> {
        let max_score = self.papers.iter().map(|paper| paper.assignment.max_score).sum();
        let lanes = Lanes { count: lanes, class: self.class, folder: self.folder, max_score };
        lanes.grade(students, |ungraded, hand_in| self.grade_one(ungraded, hand_in))
    }

    fn grade_one(&self, ungraded: Grade, hand_in: &HandIn) -> Result<Grade> {
        let modules: Vec<_> = self.papers.iter().map(|it| it.exam.exercise.module()).collect();
        let (mut notes, mut exercises) = (hand_in.notes(&modules), Vec::new());
        let files = hand_in.files(&modules).into_iter().zip(hand_in.rivals(&modules));
        for (paper, (file, (rivals, doubts))) in self.papers.iter().zip(files) {
            let mut answer = Answer { doubts: doubts.to_vec(), ..self.answer(paper, &file)? };
            self.compare(paper, rivals, &mut answer);
            notes.extend(summary::other_scores(&answer));
            if let Err(Absence::Missing(why)) = file {
                notes.push(why);
            }
            exercises.push(answer);
        }
        let strays = roll::worked_on(hand_in, self.strays).into_iter();
        let strays: Vec<_> = strays.map(|exercise| exercise.name.to_owned()).collect();
        notes.extend(strays.iter().map(|name| format!("the work on {name} was not counted")));
        let (status, score) =
            (Status::overall(&exercises), Some(exercises.iter().map(|it| it.outcome.score).sum()));
        Ok(Grade { status, score, notes, strays, exercises, ..ungraded })
    }

    /// A fault over a file that is not graded does not cost the student the grade.
    fn compare(&self, paper: &Paper, rivals: &[Chosen], answer: &mut Answer) {
        for rival in rivals {
            let (submission, file) =
                (Submission::found(paper.exam.exercise, &Ok(rival)), &rival.path);
            match without_panic(|| self.judge.judge_uncounted(paper, &submission)) {
                Ok((judgement, Judgement { outcome, .. })) => answer.rivals.push(Rival {
                    file: file.clone(),
                    score: outcome.score,
                    judgement,
                }),
                Err(fault) => answer.doubts.push(format!("cannot judge {file}: {fault:#}")),
            }
        }
    }

    fn answer(&self, paper: &Paper, file: &Result<&Chosen, Absence>) -> Result<Answer> {
        let submission = Submission::found(paper.exam.exercise, file);
        let (key, judgement) = self.judge.judge(paper, &submission)?;
        let status = match file {
            Ok(_) if judgement.compiles => Status::Graded,
            Ok(_) => Status::CompileError,
            Err(Absence::Missing(_)) => Status::Missing,
            Err(Absence::Unreadable(_)) => Status::Unreadable,
        };
        let file = file.as_ref().ok();
        Ok(Answer {
            name: paper.assignment.name.clone(),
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
