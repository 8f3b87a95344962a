//! A course: its exercises, settings and cases, and the workspace that it hands out.

#[cfg(test)]
mod answers_tests;
pub mod catalogue;
pub mod late;
pub mod settings;
pub mod suite;
pub mod workspace;

use std::env;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, Result, bail, ensure};
use reductio_class::Recogniser;

use crate::course::catalogue::Catalogue;
use crate::course::settings::Settings;
use crate::course::suite::{CaseFolder, GroupFile, Suite};
use crate::exercise::Exercise;
use crate::languages;
use crate::languages::{BuildOptions, Compiler, Confinement, Language, Submission};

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
    /// Define an exercise by the rules in FILE; may be repeated
    #[arg(long, value_name = "FILE")]
    pub rules: Vec<PathBuf>,
}

impl CourseArgs {
    pub fn of_settings(file: PathBuf) -> CourseArgs {
        CourseArgs { course: Some(file), ..CourseArgs::default() }
    }

    /// The enclosing workspace's settings apply, unless other settings or rules are named.
    pub fn here(&self) -> Result<(CourseArgs, Option<PathBuf>)> {
        let workspace = find_workspace()?;
        let own = workspace.as_ref().filter(|_| self.rules.is_empty());
        let course = self.course.clone().or(own.map(|root| root.join(WORKSPACE_FILE)));
        Ok((CourseArgs { course, ..self.clone() }, workspace))
    }
}

#[derive(Clone)]
pub struct Course {
    pub catalogue: Catalogue,
    /// That of its workspace, and of a file whose name says none.
    pub language: &'static dyn Language,
    pub settings: Settings,
    pub folders: Vec<CaseFolder>,
    /// The student's workspace, as a path from the current folder.
    pub workspace: Option<PathBuf>,
}

impl Course {
    /// Only what `args` name counts, wherever the command is run.
    pub fn named(args: &CourseArgs) -> Result<Course> {
        let course = Course::read(args)?;
        for folder in &course.folders {
            // A workspace with no case left is told which it lacks, when they are needed.
            let has_cases = course.catalogue.all().iter().any(|exercise| folder.has(exercise));
            if has_cases || course.settings.handout.is_none() {
                folder.validate(&course.catalogue)?;
            }
        }
        Ok(course)
    }

    /// The same, but its folders of cases need not exist yet.
    pub fn read(args: &CourseArgs) -> Result<Course> {
        let mut settings =
            args.course.as_deref().map(Settings::read).transpose()?.unwrap_or_default();
        let mut catalogue = Catalogue::shipped();
        for path in settings.rules.iter().chain(&args.rules) {
            catalogue.define(path, settings.seed)?;
        }
        settings.validate(&catalogue)?;
        let defined = catalogue.defined();
        if let [only] = &settings.chosen_exercises(&catalogue).unwrap_or(defined)[..] {
            catalogue.only_defined = only.file.is_some().then(|| only.clone());
        }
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
        let language = languages::find(settings.language.as_deref())?;
        Ok(Course { catalogue, language, settings, folders, workspace: None })
    }

    /// Like [`Course::named`], but the enclosing workspace fills in what `args` leave open.
    pub fn here(args: &CourseArgs) -> Result<Course> {
        let (args, workspace) = args.here()?;
        Ok(Course { workspace, ..Course::named(&args)? })
    }

    /// Those of `names`, or else those that the settings choose, or else those that rules files
    /// define, or else all that have cases and that the course's language has.
    pub fn exercises(&self, names: &[String]) -> Result<Vec<Arc<Exercise>>> {
        let exercises = self.chosen(names)?;
        exercises.iter().try_for_each(|exercise| self.ensure_offered(exercise))?;
        Ok(exercises)
    }

    /// Refuses an exercise that the course's language lacks.
    pub fn ensure_offered(&self, exercise: &Exercise) -> Result<()> {
        languages::refusal(self.language, exercise).map_or(Ok(()), |why| bail!(why))
    }

    fn chosen(&self, names: &[String]) -> Result<Vec<Arc<Exercise>>> {
        let named = names.iter().map(|name| self.catalogue.find(name));
        let named: Vec<_> = named.collect::<Result<_>>()?;
        if !named.is_empty() {
            return Ok(self.catalogue.only(|exercise| named.iter().any(|it| **it == *exercise)));
        }
        let chosen = self.settings.chosen_exercises(&self.catalogue);
        let defined = self.catalogue.defined();
        let chosen = chosen.or((!defined.is_empty()).then_some(defined));
        // A chosen exercise with no cases is an error, unless other cases were asked for.
        let is_final = chosen.is_some() && !self.is_replaced();
        let mut exercises =
            chosen.unwrap_or_else(|| self.catalogue.only(|it| self.language.has(it)));
        exercises.retain(|it| {
            is_final || it.file.is_some() || self.folders.iter().any(|folder| folder.has(it))
        });
        ensure!(!exercises.is_empty(), "there are no cases for any exercise of this course");
        Ok(exercises)
    }

    fn is_replaced(&self) -> bool {
        let is_named = |path: &PathBuf| self.settings.cases.contains(path);
        self.settings.handout.is_none()
            && self.folders.iter().any(|folder| folder.path().is_some_and(|path| !is_named(path)))
    }

    /// The files of cases from each folder, and then those that are derived.
    pub fn group_files_by_origin(&self, exercise: &Exercise) -> Result<Vec<Vec<GroupFile>>> {
        let each = self.folders.iter().map(|folder| folder.group_files(exercise));
        let mut files = each.collect::<Result<Vec<_>>>()?;
        let Some(rules) = exercise.file.as_ref().filter(|_| self.settings.handout.is_none()) else {
            return Ok(files);
        };
        if files.iter().all(Vec::is_empty) {
            files.push(suite::derived::public(rules)?);
        }
        if let Some(seed) = self.settings.hidden_seed {
            files.push(vec![suite::derived::hidden(rules, seed)?]);
        }
        Ok(files)
    }

    pub fn group_files(&self, exercise: &Exercise) -> Result<Vec<GroupFile>> {
        Ok(self.group_files_by_origin(exercise)?.into_iter().flatten().collect())
    }

    pub fn suite(&self, exercise: &Arc<Exercise>) -> Result<Suite> {
        let suite = Suite::read(exercise.clone(), self.group_files(exercise)?, &self.settings)?;
        workspace::ensure_has_all_cases(self, &suite)?;
        if suite.cases.is_empty() {
            let places: Vec<_> =
                self.folders.iter().map(|folder| folder.describe(exercise)).collect();
            bail!("there is no case for {} in {}", exercise.name, places.join(" or "));
        }
        Ok(suite)
    }

    /// The suites of `exercises`, narrowed to the cases that `pattern` matches.
    pub fn suites(&self, exercises: &[Arc<Exercise>], pattern: Option<&str>) -> Result<Vec<Suite>> {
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
        self.ensure_offered(exercise)?;
        let root = self.workspace()?.to_owned();
        Ok(self.language.source_path(exercise).split('/').fold(root, |path, part| path.join(part)))
    }

    /// Those in which students may answer: all, unless the settings name one.
    pub fn languages(&self) -> impl Iterator<Item = &'static dyn Language> {
        let all = languages::ALL.iter().copied();
        all.filter(|it| self.settings.language.is_none() || *it == self.language)
    }

    pub fn compiler(&self, confinement: Confinement) -> Compiler {
        let (limits, forbidden) = (self.settings.limits, self.settings.forbid.clone());
        let language = self.settings.language.is_some().then_some(self.language);
        Compiler::new(BuildOptions { language, confinement, limits, forbidden })
    }

    /// What it takes to tell which exercise a file answers.
    pub fn recogniser(&self) -> Recogniser {
        let only = self.settings.language.is_some().then_some(self.language);
        let answers = |language| -> Box<dyn reductio_class::Language> {
            Box::new(languages::Answers::new(language, only, self.catalogue.all()))
        };
        let others = languages::ALL.iter().copied().filter(|it| *it != self.language);
        Recogniser {
            modules: self.catalogue.all().iter().map(|exercise| exercise.module()).collect(),
            workspace_file: WORKSPACE_FILE,
            languages: [self.language].into_iter().chain(others).map(answers).collect(),
        }
    }

    /// The exercise that `grade` would take `file` for, or else the default. A course of one
    /// rules file leaves no choice.
    pub fn exercise_of(&self, file: &Path) -> Result<Arc<Exercise>> {
        if let Some(only) = &self.catalogue.only_defined {
            return Ok(only.clone());
        }
        let name = file.file_name().unwrap_or_default().to_string_lossy();
        let bytes = Submission::read(file)?.content.unwrap_or_default();
        let folders = std::path::absolute(file)?.with_file_name("");
        let folders: Vec<_> = folders.iter().map(|it| it.to_string_lossy().into_owned()).collect();
        let module = self.recogniser().exercise_of(&folders, &name, &bytes);
        self.catalogue.find_or_default(module.as_deref())
    }
}

fn find_workspace() -> Result<Option<PathBuf>> {
    let here = env::current_dir().context("cannot tell the current folder")?;
    let is_workspace = |folder: &Path| folder.join(WORKSPACE_FILE).is_file();
    let levels = here.ancestors().position(is_workspace);
    Ok(levels.map(|levels| std::iter::repeat_n("..", levels).collect()))
}
