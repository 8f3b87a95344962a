//! Gives every student a row, several students at a time.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::{panic, thread};

use anyhow::{Context, Result, ensure};
use indicatif::{ProgressBar, ProgressStyle};
use reductio_class::{Absence, Chosen, Class, HandIn, Student};
use sha2::{Digest, Sha256};

use super::feedback;
use super::folder::Folder;
use super::judge::{Judge, Paper};
use super::results::{Answer, Grade, Status};
use crate::build::Submission;
use crate::commands::Jobs;
use crate::prose::printable;

/// After this many faults with no success between them, the machine is not worth trying again.
const MOST_FAULTS_IN_A_ROW: usize = 10;

pub struct Batch<'a> {
    pub class: &'a Class,
    pub papers: &'a [Paper],
    pub judge: &'a Judge<'a>,
    pub folder: &'a Folder,
}

/// What the lanes share as they work.
struct Progress {
    next: AtomicUsize,
    faults_in_a_row: AtomicUsize,
    bar: ProgressBar,
}

impl Batch<'_> {
    /// In no particular order.
    ///
    /// A lane is a plain thread that finishes one student before it starts another. A rayon
    /// thread that waits takes up other work, and would pile up compilers and workers.
    pub fn grade(&self, students: &[&Student], lanes: usize) -> Result<Vec<Grade>> {
        let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} students, {eta} left")?;
        let bar = ProgressBar::new(students.len() as u64).with_style(style);
        bar.tick();
        let progress = Progress { next: 0.into(), faults_in_a_row: 0.into(), bar };
        let lane = || -> Vec<Grade> {
            let mine = std::iter::from_fn(|| students.get(progress.next.fetch_add(1, Relaxed)));
            mine.map(|student| self.row(student, &progress)).collect()
        };
        let grades = thread::scope(|scope| {
            let start =
                |_| thread::Builder::new().stack_size(Jobs::STACK_BYTES).spawn_scoped(scope, lane);
            let lanes = (0..lanes).map(start).collect::<Result<Vec<_>, _>>();
            let lanes = lanes.context("cannot start threads")?.into_iter();
            Ok(lanes
                .flat_map(|it| it.join().unwrap_or_else(|it| panic::resume_unwind(it)))
                .collect())
        });
        progress.bar.finish_and_clear();
        grades
    }

    fn row(&self, student: &Student, progress: &Progress) -> Grade {
        let ungraded = Grade {
            student: student.label.clone(),
            person: student.person.clone(),
            late: student.late,
            status: Status::Error,
            score: None,
            max_score: self.papers.iter().map(|paper| paper.assignment.max_score).sum(),
            file_stem: student.file_stem.clone(),
            notes: Vec::new(),
            exercises: Vec::new(),
        };
        let graded = self.class.hand_in(student).map_err(Into::into).and_then(|hand_in| {
            progress.unless_broken(student, || self.grade_one(ungraded.clone(), &hand_in))
        });
        progress.bar.inc(1);
        graded.unwrap_or_else(|fault| {
            // If this fails too, the row still says that there is no grade.
            _ = feedback::write(self.folder, &ungraded);
            Grade { notes: vec![format!("{fault:#}")], ..ungraded }
        })
    }

    fn grade_one(&self, ungraded: Grade, hand_in: &HandIn) -> Result<Grade> {
        let modules: Vec<_> = self.papers.iter().map(|it| it.exam.exercise.module()).collect();
        let files = hand_in.files(&modules);
        let answers = self.papers.iter().zip(&files).map(|(paper, file)| self.answer(paper, file));
        let exercises = answers.collect::<Result<Vec<_>>>()?;
        let mut notes = hand_in.notes(&modules);
        for file in files {
            if let Err(Absence::Missing(why)) = file {
                notes.push(why);
            }
        }
        let (status, score) =
            (Status::overall(&exercises), exercises.iter().map(|it| it.outcome.score).sum());
        let grade = Grade { status, score: Some(score), notes, exercises, ..ungraded };
        feedback::write(self.folder, &grade)?;
        Ok(grade)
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
            report: None,
        })
    }
}

impl Progress {
    /// Reports the first fault of a series at once, since a full disk may keep it from any file.
    fn unless_broken(
        &self,
        student: &Student,
        grade: impl FnOnce() -> Result<Grade>,
    ) -> Result<Grade> {
        let is_broken = self.faults_in_a_row.load(Relaxed) >= MOST_FAULTS_IN_A_ROW;
        ensure!(
            !is_broken,
            "not tried, after {MOST_FAULTS_IN_A_ROW} faults of the machine in a row"
        );
        grade().inspect(|_| self.faults_in_a_row.store(0, Relaxed)).inspect_err(|fault| {
            if self.faults_in_a_row.fetch_add(1, Relaxed) == 0 {
                let warning = format!("warning: cannot grade {}: {fault:#}", student.label);
                self.bar.suspend(|| anstream::eprintln!("{}", printable(&warning)));
            }
        })
    }
}
