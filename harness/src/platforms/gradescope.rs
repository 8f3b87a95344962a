//! Gradescope, where each submission has a small container to itself.

use std::io::{Cursor, Write};
use std::path::Path;

use anyhow::{Result, ensure};
use serde::Serialize;
use zip::{ZipWriter, write::SimpleFileOptions};

use super::bundle::{self, Bundle, Contents, HiddenCases};
use super::{RiskFlag, Version, template, toolchains, work};
use crate::common::console::plain;
use crate::common::files::{refuse_to_replace, write_atomically};
use crate::common::points::Points;
use crate::common::prose::{count, printable};
use crate::grade::Risk;
use crate::grade::safety::Secret;
use crate::languages::Confinement;
use crate::render::human::{self, View};
use crate::report::{CaseKind, CaseReport, ExerciseReport, Report};

/// When students see a test.
#[derive(Clone, Copy, PartialEq, Eq, Serialize, clap::ValueEnum)]
#[serde(rename_all = "snake_case")]
pub enum Visibility {
    Visible,
    AfterDueDate,
    AfterPublished,
    Hidden,
}

/// What the instructor chooses, and `run_autograder` passes on.
#[derive(Clone, Copy, clap::Args)]
pub struct Options {
    /// When students see the verdicts of hidden cases, and with them their total
    #[arg(long, value_enum, value_name = "WHEN", default_value_t = Visibility::AfterPublished)]
    hidden_visibility: Visibility,
    #[command(flatten)]
    risk_flag: RiskFlag,
}

#[derive(Serialize)]
struct Results {
    score: Points,
    output: String,
    /// By default the output is HTML, in which `Box<Expr>` would be a tag.
    output_format: Format,
    test_output_format: Format,
    test_name_format: Format,
    visibility: Visibility,
    stdout_visibility: Visibility,
    tests: Vec<Test>,
}

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum Format {
    Text,
}

#[derive(Serialize)]
struct Test {
    name: String,
    score: Points,
    max_score: Points,
    status: Status,
    output: String,
    visibility: Visibility,
}

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum Status {
    Passed,
    Failed,
}

/// Writes the zip to upload. Its `setup.sh` installs each toolchain that the course may need.
pub fn write(
    contents: Contents,
    out: &Path,
    version: Option<Version>,
    options: Options,
) -> Result<()> {
    refuse_to_replace(out)?;
    let languages = toolchains::needed(&contents.course, &contents.exercises);
    if let Some(Version { language, .. }) = version {
        let (name, title) = (language.name(), language.title());
        ensure!(
            languages.contains(&language),
            "this course needs no {title}, so leave out --{name}"
        );
    }
    let values = [
        ("VARIABLES", &*toolchains::variables(&languages)),
        ("INSTALL", &toolchains::script(&languages, version.as_ref())),
        ("FLAGS", &options.flags()),
    ];
    let scripts = ["setup.sh", "run_autograder"];
    let scripts =
        scripts.map(|name| (name, template(&format!("gradescope/{name}"), &values))).into();
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for entry in Bundle::new(contents, scripts, HiddenCases::Included, |_| Ok(()))?.entries {
        let mode = if entry.is_executable { 0o755 } else { 0o644 };
        let options = SimpleFileOptions::default().compression_level(Some(1));
        zip.start_file(entry.path, options.unix_permissions(mode))?;
        zip.write_all(&entry.bytes)?;
    }
    write_atomically(out, zip.finish()?.get_ref())
}

/// What `run_autograder` calls. `root` is `/autograder`.
pub fn run(root: &Path, options: Options) -> Result<()> {
    let [source, submission, results] = ["source", "submission", "results"].map(|it| root.join(it));
    let course = bundle::course(&source)?;
    let (submissions, notes) = work::in_upload(&submission, &course)?;
    let secrets = [("cases", source), ("results", results.clone())];
    let secrets = secrets.into_iter().map(|(what, path)| Secret { what, path }).collect();
    let risk = options.risk_flag.risk(Risk::RefuseInContainer);
    let compiler = course.compiler(Confinement::Required);
    let report = super::check(&course, &compiler, submissions, secrets, risk)?;
    let json = serde_json::to_vec_pretty(&Results::of(report, &notes, options.hidden_visibility))?;
    write_atomically(&results.join("results.json"), &json)
}

impl Options {
    fn flags(self) -> String {
        let value = clap::ValueEnum::to_possible_value(&self.hidden_visibility);
        let value = value.expect("no variant is skipped");
        format!(" --hidden-visibility {}{}", value.get_name(), self.risk_flag.flags())
    }
}

impl Results {
    fn of(report: Report, notes: &[String], hidden: Visibility) -> Results {
        let tests = report.exercises.iter().flat_map(|exercise| {
            let scored = exercise.cases.iter().filter(|case| case.kind != CaseKind::Own);
            scored.map(move |case| Test::of(case, exercise, hidden))
        });
        let (score, tests) = (report.score(), tests.collect());
        let notes: String = notes.iter().map(|note| format!("note: {note}\n")).collect();
        Results {
            score,
            output: printable(&notes).into_owned() + &overview(report, hidden),
            output_format: Format::Text,
            test_output_format: Format::Text,
            test_name_format: Format::Text,
            visibility: Visibility::Visible,
            stdout_visibility: Visibility::Hidden,
            tests,
        }
    }
}

/// Students see this at once, so it counts hidden cases only if those are visible at once too.
fn overview(mut report: Report, hidden: Visibility) -> String {
    let mut withheld = 0;
    for exercise in report.exercises.iter_mut().filter(|_| hidden != Visibility::Visible) {
        withheld += exercise.cases.extract_if(.., |case| case.kind == CaseKind::Hidden).count();
    }
    let text = plain(&human::render(&report, &View::default()));
    match withheld {
        0 => text,
        _ => format!("{text}Graded, but not counted above: {}\n", count(withheld, "hidden case")),
    }
}

impl Test {
    fn of(case: &CaseReport, report: &ExerciseReport, hidden: Visibility) -> Test {
        Test {
            name: case.id.clone(),
            score: case.score(),
            max_score: case.max_score,
            status: if case.passes() { Status::Passed } else { Status::Failed },
            output: match case.finding {
                Some(_) => plain(&human::failure(case, report, &View::default())),
                // The overview has the compiler's errors, once.
                None => case.outcome(),
            },
            visibility: if case.kind == CaseKind::Hidden { hidden } else { Visibility::Visible },
        }
    }
}
