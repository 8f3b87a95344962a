//! The main job: from files and suites to a report.

use anyhow::Result;
use rayon::prelude::*;

use crate::build::{Compiler, Confinement, Submission};
use crate::exam::{Depth, Exam, Marking, Spread};
use crate::report::Report;
use crate::settings::Settings;
use crate::suite::Suite;

/// Checks each submission against the suite that it is paired with.
pub fn check(
    work: Vec<(Suite, Submission)>,
    settings: &Settings,
    confinement: Confinement,
    depth: Depth,
) -> Result<Report> {
    let compiler = Compiler::new(settings, confinement)?;
    let check_one = |(suite, submission): (Suite, Submission)| {
        let exercise = suite.exercise;
        // The reference runs while the compiler does.
        let (built, exam) = rayon::join(
            || compiler.build(exercise, &submission),
            || Exam::prepare(suite, settings),
        );
        exam?.mark(&submission.name, &built?, Marking { depth, spread: Spread::Cores })
    };
    let exercises: Vec<_> = work.into_par_iter().with_max_len(1).map(check_one).collect();
    Ok(Report { exercises: exercises.into_iter().collect::<Result<_>>()? })
}
