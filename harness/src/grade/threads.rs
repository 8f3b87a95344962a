//! Gives every student a row, several at a time. A fault over one student is that one's `error`.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::{panic, thread};

use anyhow::{Context, Result, ensure};
use indicatif::{ProgressBar, ProgressStyle};
use reductio_class::{Class, HandIn, Student};

use super::adjust::Adjuster;
use super::feedback;
use super::folder::OutputFolder;
use super::results::Grade;
use crate::common::STACK_BYTES;
use crate::common::points::Points;
use crate::common::prose::printable;
use crate::common::recover::without_panic;

/// After this many faults with no success between them, the machine is not worth trying again.
const MOST_FAULTS_IN_A_ROW: usize = 10;

/// These are plain threads, and each finishes one student before it starts another. A rayon thread
/// that waits takes up other work, and would pile up compilers and workers.
pub struct Threads<'a> {
    pub count: usize,
    pub class: &'a Class,
    pub folder: &'a OutputFolder,
    pub adjuster: &'a Adjuster,
    pub max_score: Points,
}

/// What the threads share as they work.
struct Progress {
    next: AtomicUsize,
    faults_in_a_row: AtomicUsize,
    bar: ProgressBar,
}

impl Threads<'_> {
    /// In no particular order. `fill` completes a row that has no raw score yet.
    pub fn grade(
        &self,
        students: &[&Student],
        fill: impl Fn(Grade, &HandIn) -> Result<Grade> + Sync,
    ) -> Result<Vec<Grade>> {
        if students.is_empty() {
            return Ok(Vec::new());
        }
        let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} students, {eta} left")?;
        let bar = ProgressBar::new(students.len() as u64).with_style(style);
        bar.tick();
        let progress = Progress { next: 0.into(), faults_in_a_row: 0.into(), bar };
        let work = || -> Vec<Grade> {
            let mine = std::iter::from_fn(|| students.get(progress.next.fetch_add(1, Relaxed)));
            mine.map(|student| self.row(student, &progress, &fill)).collect()
        };
        let grades = thread::scope(|scope| {
            let start =
                |_| thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work);
            let threads = (0..self.count).map(start).collect::<Result<Vec<_>, _>>();
            let threads = threads.context("cannot start threads")?.into_iter();
            Ok(threads
                .flat_map(|it| it.join().unwrap_or_else(|it| panic::resume_unwind(it)))
                .collect())
        });
        progress.bar.finish_and_clear();
        grades
    }

    fn row(
        &self,
        student: &Student,
        progress: &Progress,
        fill: impl Fn(Grade, &HandIn) -> Result<Grade>,
    ) -> Grade {
        let ungraded = Grade::ungraded(student, self.max_score);
        // A panic says nothing of the machine, so it is not counted among its faults.
        let graded = without_panic(|| {
            let hand_in = self.class.hand_in(student)?;
            progress.unless_broken(student, || {
                let grade = self.adjuster.adjust(fill(ungraded.clone(), &hand_in)?);
                feedback::write(self.folder, &grade).map(|()| grade)
            })
        });
        progress.bar.inc(1);
        graded.unwrap_or_else(|fault| {
            let row = self.adjuster.adjust(ungraded);
            // If this fails too, the row still says that there is no grade.
            _ = feedback::write(self.folder, &row);
            Grade { notes: vec![format!("{fault:#}")], ..row }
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

#[cfg(test)]
mod tests {
    use rayon::prelude::*;

    use super::*;
    use crate::grade::results::Status;

    #[test]
    fn a_panic_is_one_students_error_and_the_others_are_graded() {
        let (download, out) = (tempfile::tempdir().unwrap(), tempfile::tempdir().unwrap());
        let panicking = (0..=MOST_FAULTS_IN_A_ROW).map(|number| format!("bob{number}"));
        for name in panicking.chain(["ada", "cy", "di"].map(String::from)) {
            std::fs::create_dir(download.path().join(name)).unwrap();
        }
        let class = Class::open(
            download.path(),
            crate::course::Course::named(&Default::default()).unwrap().recogniser(),
            &[],
        )
        .unwrap();
        let (students, folder) =
            (Vec::from_iter(&class.students), OutputFolder::claim(out.path()).unwrap());
        let fill = |row: Grade, _: &HandIn| {
            assert!(!row.student.starts_with("bob"), "in the thread");
            (0..2).into_par_iter().for_each(|_| assert!(row.student != "cy", "in the pool"));
            Ok(Grade { status: Status::Graded, raw_score: Some(Points::ONE), ..row })
        };
        for count in [1, 3] {
            let threads = Threads {
                count,
                class: &class,
                folder: &folder,
                adjuster: &Adjuster::default(),
                max_score: Points::ONE,
            };
            let rows = threads.grade(&students, fill).unwrap();
            assert_eq!(rows.len(), students.len());
            for row in rows {
                let is_fine = matches!(&*row.student, "ada" | "di");
                assert_eq!(row.status, if is_fine { Status::Graded } else { Status::Error });
                assert_eq!(row.score.is_some(), is_fine);
                assert_eq!(folder.join(feedback::path(&row)).is_file(), is_fine);
                assert_eq!(row.notes.concat().contains("of the student: in the "), !is_fine);
            }
        }
    }
}
