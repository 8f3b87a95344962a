//! Gives every student a row, several students at a time.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use anyhow::{Result, ensure};
use indicatif::{ProgressBar, ProgressStyle};
use reductio_class::{Absence, Chosen, Class, HandIn, Student};
use sha2::{Digest, Sha256};

use super::folder::Folder;
use super::judge::{Judge, Judgement, Paper};
use super::results::{Answer, Grade, Rival, Status};
use super::{feedback, lanes, roll, summary};
use crate::build::Submission;
use crate::prose::printable;
use crate::registry::Exercise;

/// After this many faults with no success between them, the machine is not worth trying again.
const MOST_FAULTS_IN_A_ROW: usize = 10;

pub struct Batch<'a> {
    pub class: &'a Class,
    pub papers: &'a [Paper],
    pub strays: &'a [&'static Exercise],
    pub judge: &'a Judge<'a>,
    pub folder: &'a Folder,
}

/// What the lanes share as they work.
struct Progress {
    faults_in_a_row: AtomicUsize,
    bar: ProgressBar,
}

impl Batch<'_> {
    /// In no particular order.
    pub fn grade(&self, students: &[&Student], lanes: usize) -> Result<Vec<Grade>> {
        let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} students, {eta} left")?;
        let bar = ProgressBar::new(students.len() as u64).with_style(style);
        bar.tick();
        let progress = Progress { faults_in_a_row: 0.into(), bar };
        let grade = |student: &&Student| {
            let hand_in = self.class.hand_in(student)?;
            progress.unless_broken(student, || self.grade_one(student, &hand_in))
        };
        let row = |student: &&Student, graded: Result<Grade>| {
            progress.bar.inc(1);
            graded.unwrap_or_else(|fault| {
                let ungraded = self.ungraded(student);
                // If this fails too, the row still says that there is no grade.
                _ = feedback::write(self.folder, &ungraded);
                Grade { notes: vec![format!("{fault:#}")], ..ungraded }
            })
        };
        let grades = lanes::each(students, lanes, grade, row);
        progress.bar.finish_and_clear();
        grades
    }

    fn ungraded(&self, student: &Student) -> Grade {
        Grade {
            student: student.label.clone(),
            person: student.person.clone(),
            late: student.late,
            status: Status::Error,
            score: None,
            max_score: self.papers.iter().map(|paper| paper.assignment.max_score).sum(),
            file_stem: student.file_stem.clone(),
            notes: Vec::new(),
            strays: Vec::new(),
            exercises: Vec::new(),
        }
    }

    fn grade_one(&self, student: &Student, hand_in: &HandIn) -> Result<Grade> {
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
        let grade = Grade { status, score, notes, strays, exercises, ..self.ungraded(student) };
        feedback::write(self.folder, &grade)?;
        Ok(grade)
    }

    /// A fault over a file that is not graded does not cost the student the grade.
    fn compare(&self, paper: &Paper, rivals: &[Chosen], answer: &mut Answer) {
        for rival in rivals {
            let (submission, file) =
                (Submission::found(paper.exam.exercise, &Ok(rival)), &rival.path);
            match lanes::without_panic(|| self.judge.judge_uncounted(paper, &submission)) {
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
