//! What the instructor uploads: scripts, a binary and a copy of the course.

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::Arc;

use anyhow::{Result, ensure};
use serde::Serialize;

use crate::common::files::Files;
use crate::course::suite::{Case, Suite};
use crate::course::{Course, CourseArgs, WORKSPACE_FILE, workspace};
use crate::exercise::Exercise;
use crate::judge::PreparedSuite;
use crate::report::CaseKind;

const COURSE: &str = "course";
const PROGRAM: &str = "reductio";

/// What a bundle is made from.
pub struct Contents {
    pub course: Course,
    pub exercises: Vec<Arc<Exercise>>,
    pub binary: Vec<u8>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum HiddenCases {
    Included,
    LeftOut,
}

pub struct Bundle {
    pub entries: Vec<Entry>,
    /// How many hidden cases the course has, whether or not they are in the bundle.
    pub hidden: usize,
}

pub struct Entry {
    /// With `/` between the parts.
    pub path: String,
    pub bytes: Vec<u8>,
    pub is_executable: bool,
}

impl Bundle {
    /// `accept` sees each case that goes in. A broken one stops the instructor, not every student.
    pub fn new(
        Contents { course, exercises, binary }: Contents,
        scripts: Vec<(&str, String)>,
        choice: HiddenCases,
        accept: impl Fn(&Case) -> Result<()>,
    ) -> Result<Bundle> {
        let mut hidden = 0;
        for mut suite in course.suites(&exercises, None)? {
            hidden += suite.cases.iter().filter(|case| case.kind == CaseKind::Hidden).count();
            suite.narrow(|case| choice == HiddenCases::Included || case.kind != CaseKind::Hidden);
            let Suite { exercise, cases, .. } = &suite;
            ensure!(
                !cases.is_empty(),
                "every case of {} is hidden, so none is left",
                exercise.name
            );
            cases.iter().try_for_each(&accept)?;
            PreparedSuite::prepare(suite, &course.settings)?;
        }
        let files = match choice {
            HiddenCases::Included if hidden > 0 => whole_course(&course, &exercises)?,
            _ => workspace::cases_and_settings(&course, &exercises)?,
        };
        let programs = (scripts.into_iter().map(|(path, text)| (path, text.into_bytes())))
            .chain([(PROGRAM, binary)])
            .map(|(path, bytes)| Entry { path: path.to_owned(), bytes, is_executable: true });
        let files = files.into_iter().map(|(path, text)| Entry {
            path: format!("{COURSE}/{path}"),
            bytes: text.into_bytes(),
            is_executable: false,
        });
        Ok(Bundle { entries: programs.chain(files).collect(), hidden })
    }
}

/// The course of the bundle that is unpacked in `folder`.
pub fn course(folder: &Path) -> Result<Course> {
    let settings = folder.join(COURSE).join(WORKSPACE_FILE);
    Course::named(&CourseArgs::of_settings(settings))
}

/// Each case folder stays one, since two may hold groups of the same name.
fn whole_course(course: &Course, exercises: &[Arc<Exercise>]) -> Result<Files> {
    /// The keys that `Settings` reads but does not write.
    #[derive(Serialize)]
    struct Sources {
        shipped_cases: bool,
        cases: BTreeSet<String>,
    }
    let ((settings, mut files), mut cases) = (course.settings.choosing(exercises), BTreeSet::new());
    for exercise in exercises {
        for (of_origin, number) in course.group_files_by_origin(exercise)?.into_iter().zip(1..) {
            for file in of_origin {
                let folder = format!("cases-{number}");
                files.insert(
                    workspace::case_path(&folder, exercise, &file.group),
                    file.source.text.clone(),
                );
                cases.insert(folder);
            }
        }
    }
    let sources = toml::to_string(&Sources { shipped_cases: false, cases })?;
    files.insert(WORKSPACE_FILE.to_owned(), sources + &toml::to_string(&settings)?);
    Ok(files)
}
