//! The main job: from files and suites to a report.

use anyhow::Result;
use rayon::prelude::*;

use super::{Depth, Options, Parallelism, PreparedSuite};
use crate::course::settings::Settings;
use crate::course::suite::Suite;
use crate::languages::{Compiler, Submission};
use crate::report::Report;

/// Checks each submission against the suite that it is paired with.
pub fn check(
    work: Vec<(Suite, Submission)>,
    settings: &Settings,
    compiler: &Compiler,
    depth: Depth,
) -> Result<Report> {
    let check_one = |(suite, submission): (Suite, Submission)| {
        let exercise = suite.exercise.clone();
        // The reference runs while the compiler does.
        let (built, suite) = rayon::join(
            || compiler.build(&exercise, &submission),
            || PreparedSuite::prepare(suite, settings),
        );
        suite?.judge(&submission.name, &built?, Options { depth, parallelism: Parallelism::Cores })
    };
    let exercises: Vec<_> = work.into_par_iter().with_max_len(1).map(check_one).collect();
    Ok(Report { exercises: exercises.into_iter().collect::<Result<_>>()? })
}
