//! From a student's file, in any language, to a worker that is ready to run.

use std::sync::{Arc, Mutex, PoisonError};

use anyhow::{Result, bail};
use reductio_os::Policy;

use super::toolchain::{Cause, Order, Toolchain};
use super::{ALL, Forbidden, Language, Submission, outline, words};
use crate::common::source::Source;
use crate::exercise::Exercise;
use crate::report::{Problem, Verdict};
use crate::worker::{Executable, Limits, Reuse};

/// What a worker runs, or the fault of the student's that prevents one.
pub type Built = Result<Executable, Problem>;

#[derive(PartialEq)]
pub struct BuildOptions {
    /// The course's language, if it allows only one.
    pub language: Option<&'static dyn Language>,
    pub confinement: Confinement,
    pub limits: Limits,
    pub forbidden: Vec<Forbidden>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Confinement {
    /// For one's own code: a toolchain that does not work confined runs unconfined.
    Preferred,
    /// For other people's code: every protection that the machine has is used.
    Required,
}

pub struct Compiler {
    pub options: BuildOptions,
    /// For each language. It is looked for when first needed, so that nobody installs the others.
    toolchains: Vec<Mutex<Option<Arc<dyn Toolchain>>>>,
}

impl Compiler {
    pub fn new(options: BuildOptions) -> Compiler {
        Compiler { options, toolchains: ALL.iter().map(|_| Mutex::default()).collect() }
    }

    /// The one that the file's name says, or else the course's.
    pub fn language_of(&self, file: &str) -> &'static dyn Language {
        super::of_file(file).or(self.options.language).unwrap_or(ALL[0])
    }

    /// The course's, or else the first whose toolchain has been needed.
    pub fn usual_language(&self, exercise: &Exercise) -> &'static dyn Language {
        let is_found = |kept: &Mutex<Option<_>>| kept.lock().is_ok_and(|kept| kept.is_some());
        let found = ALL.iter().zip(&self.toolchains).filter(|(_, kept)| is_found(kept));
        let mut candidates = self.options.language.into_iter().chain(found.map(|(it, _)| *it));
        candidates.find(|language| language.has(exercise)).unwrap_or(ALL[0])
    }

    pub fn toolchain(&self, language: &'static dyn Language) -> Result<Arc<dyn Toolchain>> {
        let place = ALL.iter().position(|it| *it == language).expect("all are listed");
        let mut kept = self.toolchains[place].lock().unwrap_or_else(PoisonError::into_inner);
        Ok(match &*kept {
            Some(toolchain) => toolchain.clone(),
            None => kept.insert(language.toolchain(self.options.limits)?.into()).clone(),
        })
    }

    /// Finds the toolchain for one's own `file`. One that can be no answer is an error.
    pub fn prepare(&self, exercise: &Exercise, file: &str) -> Result<()> {
        let language = self.language_of(file);
        self.refusal(language, exercise).map_or(Ok(()), |why| bail!(why))?;
        self.toolchain(language).map(drop)
    }

    /// The toolchain that [`Compiler::build`] would use. A file that is not compiled needs none.
    pub fn toolchain_for(
        &self,
        exercise: &Exercise,
        submission: &Submission,
    ) -> Result<Option<Arc<dyn Toolchain>>> {
        let language = self.language_of(&submission.name);
        let is_compiled = submission.content.is_ok() && self.refusal(language, exercise).is_none();
        is_compiled.then(|| self.toolchain(language)).transpose()
    }

    /// See [`Toolchain::warm_up`].
    pub fn warm_up(&self) -> bool {
        self.found().any(|toolchain| toolchain.warm_up())
    }

    pub fn forget_toolchains(&mut self) {
        self.toolchains.fill_with(Mutex::default);
    }

    /// Those of the toolchains found so far, in one line.
    pub fn versions(&self) -> String {
        self.found().map(|it| it.version().to_owned()).collect::<Vec<_>>().join("; ")
    }

    /// Those of the toolchains found so far.
    pub fn policies(&self) -> Vec<Policy> {
        self.found().map(|toolchain| toolchain.policy()).collect()
    }

    /// An `Err` is the machine's fault, and never a reason to mark the student down.
    pub fn build(&self, exercise: &Exercise, submission: &Submission) -> Result<Built> {
        let language = self.language_of(&submission.name);
        if let Some(message) = self.refusal(language, exercise) {
            return Ok(Err(Problem {
                verdict: Verdict::Missing,
                message,
                annotations: Vec::new(),
            }));
        }
        let source = match submission.decode() {
            Ok(source) => source,
            Err(problem) => return Ok(Err(problem)),
        };
        let words = language.words(&source.text);
        let is_stateless =
            words.as_ref().is_ok_and(|words| !language.may_keep_state(&source.text, words));
        let reuse = if is_stateless { Reuse::Allowed } else { Reuse::Never };
        let order = Order { exercise, source: &source, reuse, is_confined: true };
        let toolchain = &*self.toolchain(language)?;
        let confined = build(language, toolchain, order);
        let built = match self.options.confinement {
            Confinement::Required => confined?,
            Confinement::Preferred => confined
                .or_else(|_| build(language, toolchain, Order { is_confined: false, ..order }))?,
        };
        let built = built.map_err(|mut problem| {
            outline::name_rules(language, exercise, &source.text, &mut problem);
            problem
        });
        // The compiler's own errors come first, since they say more of a file that does not lex.
        let violation = words::violation(&source, &words, &self.options.forbidden);
        let stated = exercise.kind.stated().filter(|_| language != ALL[0]);
        Ok(built.and_then(|mut executable| {
            executable.adapter = stated.map(|stated| stated.adapter);
            violation.map_or(Ok(executable), Err)
        }))
    }

    /// Why a file in `language` is no answer to `exercise`.
    fn refusal(&self, language: &'static dyn Language, exercise: &Exercise) -> Option<String> {
        super::refusal_in_course(language, self.options.language, exercise)
    }

    fn found(&self) -> impl Iterator<Item = Arc<dyn Toolchain>> {
        let each = self.toolchains.iter();
        each.filter_map(|kept| kept.lock().unwrap_or_else(PoisonError::into_inner).clone())
    }
}

fn build(language: &dyn Language, toolchain: &dyn Toolchain, order: Order) -> Result<Built> {
    let mut is_retry = false;
    loop {
        let failure = match toolchain.attempt(order)? {
            Ok(executable) => return Ok(Ok(executable)),
            Err(failure) => failure,
        };
        if failure.cause != Cause::File {
            try_skeleton(language, toolchain, order)?;
        }
        if failure.cause != Cause::Unknown || is_retry {
            return Ok(Err(failure.problem));
        }
        is_retry = true;
    }
}

/// The skeleton is known to be good, so if it fails the machine is at fault.
fn try_skeleton(language: &dyn Language, toolchain: &dyn Toolchain, order: Order) -> Result<()> {
    let source =
        &Source::new(language.file_name(order.exercise), language.skeleton(order.exercise));
    if let Err(failure) = toolchain.attempt(Order { source, reuse: Reuse::Never, ..order })? {
        bail!(
            "this machine cannot build and run a correct file, so nothing was judged\n{}\nhelp: {}",
            failure.problem.message.trim_end(),
            toolchain.help(),
        );
    }
    Ok(())
}
