//! From a student's file to a worker that is ready to run.

use std::panic::resume_unwind;
use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{fs, slice, thread};

use anyhow::Result;
use reductio_os::{Policy, Scratch};

use super::compiler::{self, Compiler};
use super::worker::{self, Jvm, RUNTIME};
use super::{definition, kit, tokens};
use crate::common::files::Files;
use crate::languages::kits::Recipe;
use crate::languages::tool::{self, Finish, stamp};
use crate::languages::toolchain::{BuildFailure, Cause, Order, Toolchain};
use crate::report::{Problem, Verdict};
use crate::worker::{Executable, Limits};

const JAR: &str = "classes.jar";
const ARCHIVE: &str = "classes.jsa";
const REHEARSAL_TIME: Duration = Duration::from_secs(60);

pub struct ScalaToolchain {
    compiler: Compiler,
    jvm: Jvm,
    archive: PathBuf,
}

impl ScalaToolchain {
    pub fn new(limits: Limits) -> Result<ScalaToolchain> {
        let compiler = Compiler::find(limits)?;
        let sources = kit::runtime("terms").into_iter().chain(kit::runtime("worker")).collect();
        let runtime = build_jar(&compiler, &sources, &[])?;
        let library = compiler.library().to_vec();
        let jvm = Jvm { java: compiler.java().clone(), runtime, library, limits };
        Ok(ScalaToolchain { archive: build_archive(&jvm)?, compiler, jvm })
    }
}

impl Toolchain for ScalaToolchain {
    fn version(&self) -> &str {
        self.compiler.version()
    }

    fn policy(&self) -> Policy {
        let mut policy = self.compiler.policy(Vec::new());
        policy.read.extend([self.jvm.runtime.clone(), self.archive.clone()]);
        policy
    }

    fn attempt(&self, order: Order) -> Result<Result<Executable, BuildFailure>> {
        let (definition, runtime) = (definition(order.exercise), self.jvm.runtime.clone());
        let kit =
            build_jar(&self.compiler, &kit::for_grading(definition), slice::from_ref(&runtime))?;
        let scratch = Scratch::new()?;
        let jar = scratch.path().join(JAR);
        let answer = compiler::Answer {
            source: order.source,
            package: definition.package.as_deref().unwrap_or_default(),
            driver: &kit::driver(definition),
            kit: &[runtime, kit.clone()],
        };
        let words = tokens::words(&order.source.text);
        let is_reloaded = words.map_or(true, |words| worker::may_change_its_objects(&words));
        let grader = kit::grader_name(definition);
        let classes = worker::Classes { kit: &kit, grader, answer: &jar, is_reloaded };
        let launch = self.jvm.worker(&self.archive, classes, order.is_confined)?;
        // A worker reads the jar only for its first case, so it starts while the file is compiled.
        let (limits, reuse) = (self.jvm.limits, order.reuse);
        let (compiled, started) = thread::scope(|scope| {
            let starting =
                scope.spawn(|| Executable::start(launch, scratch, reuse, &RUNTIME, limits));
            (self.compiler.compile(&answer, &jar, order.is_confined), starting.join())
        });
        Ok(match started.unwrap_or_else(|panic| resume_unwind(panic))? {
            Ok(mut executable) => compiled?.map(|compiled| {
                (executable.warnings, executable.notes) = (compiled.warnings, compiled.notes);
                executable
            }),
            Err(why) => {
                let message = format!("error: Java cannot start: it {why}");
                let (verdict, annotations) = (Verdict::CompileError, Vec::new());
                let problem = Problem { verdict, message, annotations };
                Err(BuildFailure { problem, cause: Cause::Unknown })
            }
        })
    }

    fn warm_up(&self) -> bool {
        self.compiler.warm_up()
    }

    fn help(&self) -> String {
        let cache = self.jvm.runtime.ancestors().nth(2).unwrap_or(&self.jvm.runtime);
        format!("check for a full disk or a shortage of memory, or delete {}", cache.display())
    }
}

fn build_jar(compiler: &Compiler, sources: &Files, class_path: &[PathBuf]) -> Result<PathBuf> {
    let paths = class_path.iter().map(|jar| jar.as_os_str().as_encoded_bytes());
    let key: Vec<_> = paths.chain([compiler.identity().as_bytes()]).collect();
    let recipe = Recipe { sources, key: &key, products: &[JAR], is_slow: class_path.is_empty() };
    let build = |folder: &Path| compiler.build_library(sources, class_path, &folder.join(JAR));
    Ok(recipe.build_once(build)?.join(JAR))
}

/// It is empty if this Java makes none.
fn build_archive(jvm: &Jvm) -> Result<PathBuf> {
    // An archive is good only for jars with the same place and time.
    let key = stamp(&jvm.runtime);
    let (sources, key) = (&Files::new(), &[key.as_bytes()]);
    let build = |folder: &Path| {
        let (made, archive) = (folder.join("made.jsa"), folder.join(ARCHIVE));
        let (finish, _) = tool::run(&jvm.rehearsal(&made)?, REHEARSAL_TIME)?;
        // Java makes its own file read-only.
        let bytes = fs::read(made).ok().filter(|_| finish == Finish::Success);
        Ok(fs::write(archive, bytes.unwrap_or_default())?)
    };
    Ok(Recipe { sources, key, products: &[ARCHIVE], is_slow: false }
        .build_once(build)?
        .join(ARCHIVE))
}
