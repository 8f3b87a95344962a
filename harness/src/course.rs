//! Which settings and which cases a command works with.

use std::env;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use reductio_class::Catalogue;

use crate::build::RustFiles;
use crate::registry::{self, Exercise};
use crate::settings::Settings;
use crate::suite::{CaseFolder, GroupFile, Suite};

/// The file that marks a workspace.
pub const WORKSPACE_FILE: &str = "reductio.toml";
pub const WORKSPACE_CASES: &str = "cases";

#[derive(Clone, Default, clap::Args)]
pub struct CourseArgs {
    /// Use the cases in DIR/<exercise>/ in place of the usual ones; may be repeated
    #[arg(long, value_name = "DIR")]
    pub cases: Vec<PathBuf>,
    /// Read the course's settings from FILE
    #[arg(long, value_name = "FILE")]
    pub course: Option<PathBuf>,
}

pub struct Course {
    pub settings: Settings,
    pub folders: Vec<CaseFolder>,
    /// The student's workspace, as a path from the current folder.
    pub workspace: Option<PathBuf>,
}

impl Course {
    /// Only what `args` name counts, wherever the command is run.
    pub fn named(args: &CourseArgs) -> Result<Course> {
        let mut settings = Settings::read_or_default(args.course.as_deref())?;
        let folders = if !args.cases.is_empty() {
            settings.handout = None;
            args.cases.iter().cloned().map(CaseFolder::OnDisk).collect()
        } else if let (Some(_), Some(file)) = (&settings.handout, &args.course) {
            vec![CaseFolder::OnDisk(file.with_file_name(WORKSPACE_CASES))]
        } else {
            let shipped = settings.shipped_cases.then_some(CaseFolder::Shipped);
            shipped
                .into_iter()
                .chain(settings.cases.iter().cloned().map(CaseFolder::OnDisk))
                .collect()
        };
        let folders: Vec<CaseFolder> = folders;
        folders.iter().try_for_each(CaseFolder::validate)?;
        Ok(Course { settings, folders, workspace: None })
    }

    /// Like [`Course::named`], but the enclosing workspace fills in what `args` leave open.
    pub fn here(args: &CourseArgs) -> Result<Course> {
        let workspace = find_workspace()?;
        let course =
            args.course.clone().or(workspace.as_ref().map(|root| root.join(WORKSPACE_FILE)));
        Ok(Course {
            workspace,
            ..Course::named(&CourseArgs { course, cases: args.cases.clone() })?
        })
    }

    /// Those of `names`, or else those that the settings choose and that have cases.
    pub fn exercises(&self, names: &[String]) -> Result<Vec<&'static Exercise>> {
        let named: Vec<_> = names.iter().map(|name| registry::find(name)).collect::<Result<_>>()?;
        if !named.is_empty() {
            return Ok(registry::all().filter(|exercise| named.contains(exercise)).collect());
        }
        let has_cases =
            |exercise: &&Exercise| self.folders.iter().any(|folder| folder.has(exercise));
        let exercises = match self.settings.chosen_exercises() {
            // A chosen exercise with no cases is an error, unless other cases were asked for.
            Some(chosen) if !self.is_replaced() => chosen,
            Some(chosen) => chosen.into_iter().filter(has_cases).collect(),
            None => registry::all().filter(has_cases).collect(),
        };
        ensure!(!exercises.is_empty(), "there are no cases for any exercise of this course");
        Ok(exercises)
    }

    fn is_replaced(&self) -> bool {
        let is_named = |path: &PathBuf| self.settings.cases.contains(path);
        self.settings.handout.is_none()
            && self.folders.iter().any(|folder| folder.path().is_some_and(|path| !is_named(path)))
    }

    pub fn group_files(&self, exercise: &Exercise) -> Result<Vec<GroupFile>> {
        let each = self.folders.iter().map(|folder| folder.group_files(exercise));
        Ok(each.collect::<Result<Vec<_>>>()?.into_iter().flatten().collect())
    }

    pub fn suite(&self, exercise: &'static Exercise) -> Result<Suite> {
        let suite = Suite::read(exercise, self.group_files(exercise)?, &self.settings)?;
        if suite.cases.is_empty() {
            let places: Vec<_> =
                self.folders.iter().map(|folder| folder.describe(exercise)).collect();
            bail!("there is no case for {} in {}", exercise.name, places.join(" or "));
        }
        Ok(suite)
    }

    /// The suites of `exercises`, narrowed to the cases that `pattern` matches.
    pub fn suites(
        &self,
        exercises: &[&'static Exercise],
        pattern: Option<&str>,
    ) -> Result<Vec<Suite>> {
        let mut suites: Vec<_> =
            exercises.iter().map(|one| self.suite(one)).collect::<Result<_>>()?;
        if let Some(pattern) = pattern {
            suites.iter_mut().for_each(|suite| suite.narrow(|case| case.matches(pattern)));
            suites.retain(|suite| !suite.cases.is_empty());
            ensure!(!suites.is_empty(), "no case matches `{pattern}`");
        }
        Ok(suites)
    }

    pub fn workspace(&self) -> Result<&Path> {
        self.workspace.as_deref().context(
            "this folder is not in a workspace\n\
             help: `reductio init` makes one; `reductio check --file FILE` needs none",
        )
    }

    /// Where the workspace keeps the student's file.
    pub fn student_file(&self, exercise: &Exercise) -> Result<PathBuf> {
        Ok(self.workspace()?.join("src").join(exercise.file_name()))
    }
}

/// What it takes to tell which exercise a file answers.
pub fn catalogue() -> Catalogue {
    Catalogue {
        modules: registry::all().map(Exercise::module).collect(),
        workspace_file: WORKSPACE_FILE,
        languages: vec![Box::new(RustFiles::of_all_exercises())],
    }
}

fn find_workspace() -> Result<Option<PathBuf>> {
    let here = env::current_dir().context("cannot tell the current folder")?;
    let is_workspace = |folder: &Path| folder.join(WORKSPACE_FILE).is_file();
    let levels = here.ancestors().position(is_workspace);
    Ok(levels.map(|levels| std::iter::repeat_n("..", levels).collect()))
}
