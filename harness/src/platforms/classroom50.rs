//! Classroom 50, whose bundle anyone can download.

use std::io::Write;
use std::path::Path;
use std::time::SystemTime;
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use chrono::{DateTime, SecondsFormat, Utc};
use flate2::{Compression, write::GzEncoder};
use serde::Serialize;

use super::bundle::{self, Bundle, Contents, HiddenCases};
use super::{RiskFlag, actions, template};
use crate::common::files::{refuse_to_replace, write_atomically};
use crate::common::points::Points;
use crate::common::prose::count;
use crate::course::suite::Case;
use crate::render::markdown;
use crate::report::{CaseKind, CaseReport, NotGraded};

/// The runner downloads no more than this, compressed.
const BUNDLE_BYTES: usize = 10 << 20;
/// Set aside for `tar`'s headers, and for another compressor's taste.
const MARGIN_BYTES: usize = 200 << 10;
/// GitHub refuses the notes of a release beyond 125,000 characters, and the runner adds some.
const BODY_BYTES: usize = 120_000;

#[derive(Serialize)]
struct Results {
    schema: &'static str,
    classroom: String,
    assignment: String,
    assignment_type: String,
    owner: String,
    submission: String,
    commit: String,
    release: String,
    review: String,
    /// The schema requires it. The runner then puts the commit's date in its place.
    datetime: String,
    score: u64,
    #[serde(rename = "max-score")]
    max_score: u64,
    tests: Vec<Test>,
}

#[derive(Serialize)]
#[serde(rename_all = "kebab-case")]
struct Test {
    test_name: String,
    passed: bool,
    score: u64,
    max_score: u64,
}

/// Writes the bundle as the new folder `out`.
pub fn write(
    contents: Contents,
    out: &Path,
    choice: HiddenCases,
    risk_flag: RiskFlag,
) -> Result<()> {
    // An earlier bundle's hidden cases must not linger in this one.
    if !fs::read_dir(out).is_ok_and(|mut entries| entries.next().is_none()) {
        refuse_to_replace(out)?;
    }
    let shim = template("classroom50/autograder.py", &[("FLAGS", risk_flag.flags())]);
    let bundle =
        Bundle::new(contents, vec![("autograder.py", shim)], choice, require_whole_points)?;
    require_fit(&bundle)?;
    for entry in &bundle.entries {
        let path = out.join(&entry.path);
        write_atomically(&path, &entry.bytes)?;
        if entry.is_executable {
            reductio_os::make_executable(&path)?;
        }
    }
    let hidden = count(bundle.hidden, "hidden case");
    match choice {
        _ if bundle.hidden == 0 => {}
        HiddenCases::Included => anstream::eprintln!(
            "warning: the bundle holds {hidden}, and Classroom 50 publishes it: \
             any student can download and read it"
        ),
        HiddenCases::LeftOut => anstream::eprintln!(
            "note: left out {hidden}, since the bundle is public; `reductio grade` scores all cases"
        ),
    }
    Ok(())
}

fn require_whole_points(case: &Case) -> Result<()> {
    whole(case.points).map(drop).map_err(|error| {
        let help = "help: change its or its group's `points`, or the exercise's weight in the course's settings";
        anyhow::anyhow!("{}\n{help}", case.error(error))
    })
}

fn whole(points: Points) -> Result<u64> {
    points
        .whole()
        .with_context(|| format!("Classroom 50 takes whole points only, and not {points}"))
}

fn require_fit(bundle: &Bundle) -> Result<()> {
    let room = BUNDLE_BYTES - MARGIN_BYTES;
    if bundle.entries.iter().map(|entry| entry.bytes.len()).sum::<usize>() <= room {
        return Ok(());
    }
    let mut packed = GzEncoder::new(Vec::new(), Compression::default());
    bundle.entries.iter().try_for_each(|entry| packed.write_all(&entry.bytes))?;
    let size = packed.finish()?.len();
    ensure!(
        size <= room,
        "the bundle would take {:.1} MiB compressed, and Classroom 50 downloads at most {} MiB\n\
         help: use a release build of reductio, and write long programs as repetitions",
        (size + MARGIN_BYTES) as f64 / f64::from(1 << 20),
        BUNDLE_BYTES >> 20
    );
    Ok(())
}

/// What `autograder.py` calls, in the student's checkout.
pub fn run(bundle: &Path, risk_flag: RiskFlag) -> Result<()> {
    let run = || {
        let report = actions::check(&bundle::course(bundle)?, risk_flag)?;
        let body = markdown::render(&report, &actions::view(), BODY_BYTES);
        let cases = report.exercises.iter().flat_map(|exercise| &exercise.cases);
        let scored = cases.filter(|case| case.kind != CaseKind::Own);
        write_outcome(&body, scored.map(Test::of).collect::<Result<_>>()?)
    };
    actions::step(run, |why| {
        // With no test at all, the status would be green.
        let test =
            Test { test_name: NotGraded::TITLE.into(), passed: false, score: 0, max_score: 0 };
        write_outcome(&markdown::not_graded(why, BODY_BYTES), vec![test])
    })
}

fn write_outcome(body: &str, tests: Vec<Test>) -> Result<()> {
    write_in_checkout("release-body.md", body.as_bytes())?;
    write_in_checkout("result.json", &serde_json::to_vec_pretty(&Results::of(tests)?)?)
}

/// A link that the student committed under this name is replaced, and not written through.
fn write_in_checkout(name: &str, bytes: &[u8]) -> Result<()> {
    let path = Path::new(name);
    if path.is_symlink() {
        fs::remove_file(path).with_context(|| format!("cannot remove the link {name}"))?;
    }
    write_atomically(path, bytes)
}

impl Results {
    fn of(tests: Vec<Test>) -> Result<Results> {
        let given = |name: &str| env::var(name).ok().filter(|value| !value.is_empty());
        let required = |name: &str| given(name).with_context(|| format!("{name} is not set"));
        let now = DateTime::<Utc>::from(SystemTime::now());
        Ok(Results {
            schema: "classroom50/result/v1",
            classroom: required("CLASSROOM")?,
            assignment: required("ASSIGNMENT")?,
            // Older runners set neither this nor `OWNER`, and every runner overwrites both.
            assignment_type: given("ASSIGNMENT_TYPE").unwrap_or("individual".to_owned()),
            owner: required("OWNER").or_else(|_| required("USERNAME"))?,
            submission: required("SUBMISSION_TAG")?,
            commit: required("COMMIT_URL")?,
            release: required("RELEASE_URL")?,
            review: required("REVIEW_URL").or_else(|_| required("COMMIT_URL"))?,
            datetime: now.to_rfc3339_opts(SecondsFormat::Secs, true),
            score: tests.iter().map(|test| test.score).sum(),
            max_score: tests.iter().map(|test| test.max_score).sum(),
            tests,
        })
    }
}

impl Test {
    fn of(case: &CaseReport) -> Result<Test> {
        let (score, max_score) = (whole(case.score())?, whole(case.max_score)?);
        Ok(Test { test_name: case.id.clone(), passed: case.passes(), score, max_score })
    }
}
