//! `reductio watch`

use std::io::{IsTerminal, stdout};
use std::path::PathBuf;
use std::sync::Mutex;
use std::thread;
use std::time::Duration;

use anyhow::Result;

use super::check::Selection;
use super::{Jobs, Status};
use crate::cli::changes::{Changes, Notice};
use crate::common::console::print;
use crate::common::prose::printable;
use crate::course::{Course, WORKSPACE_FILE};
use crate::judge::Depth;
use crate::languages::{Compiler, Confinement, Submission};
use crate::render::human;
use crate::render::human::page::{DIM, paint};

/// After this long with no save, the time is used to warm the compiler up.
const LULL: Duration = Duration::from_secs(1);

/// Check again on every save
#[derive(clap::Args)]
#[command(after_help = "\
After the first run, only the exercise that you saved is checked. Ctrl-C stops it.

Examples:
  reductio watch
  reductio watch kfae --case scope
  reductio watch --file kfae.rs")]
pub struct Args {
    #[command(flatten)]
    selection: Selection,
    /// Look for saves four times a second, and ask for no file events
    #[arg(long)]
    poll: bool,
    #[command(flatten)]
    jobs: Jobs,
}

pub fn run(Args { selection, poll, jobs }: Args) -> Result<Status> {
    jobs.apply()?;
    let course = Course::here(&selection.course)?;
    let (mut files, mut compiler) = (Vec::new(), course.compiler(Confinement::Preferred));
    for exercise in selection.exercises(&course)? {
        let found = Submission::read(&selection.file_of(&exercise, &course)?)?;
        // The kit is built now, so that no save interrupts it.
        compiler.prepare(&exercise, &found.name)?;
        files.push((exercise.name.clone(), PathBuf::from(found.name)));
    }
    let roots = (files.iter().map(|(_, path)| path.clone()))
        .chain(course.folders.iter().filter_map(|folder| folder.path().cloned()))
        .chain(selection.course.course.clone())
        .chain(course.catalogue.all().iter().filter_map(|it| Some(it.file.as_ref()?.path.clone())))
        .chain(course.workspace.map(|root| root.join(WORKSPACE_FILE)));
    let mut changes =
        Changes::watch(roots.collect(), if poll { Notice::Polling } else { Notice::Events });
    let mut current = selection.clone();
    loop {
        let changed = check_until_saved(&current, &mut compiler, &mut changes)?;
        let saved = files.iter().filter(|(_, path)| changed.contains(path));
        let saved: Vec<_> = saved.map(|(name, _)| name.to_string()).collect();
        if !saved.is_empty() {
            current.exercises = saved;
        }
    }
}

/// Checks and reports, unless a save comes first. Gives the files that were saved.
fn check_until_saved(
    selection: &Selection,
    compiler: &mut Compiler,
    changes: &mut Changes,
) -> Result<Vec<PathBuf>> {
    let is_outdated = Mutex::new(false);
    let outdated = || is_outdated.lock().expect("no one panics while holding it");
    thread::scope(|scope| {
        let checking = scope.spawn(|| {
            let text = report(selection, compiler);
            match (text, outdated()) {
                (_, is_outdated) if *is_outdated => Ok(()),
                (Ok(text), _) => show(&text),
                (Err(error), _) => {
                    // The toolchain may be mended before the next save.
                    compiler.forget_toolchains();
                    show(&format!("error: {}\n", printable(&format!("{error:#}"))))
                }
            }?;
            thread::park_timeout(LULL);
            while !*outdated() && compiler.warm_up() {}
            Ok(())
        });
        let changed = changes.next();
        *outdated() = true;
        checking.thread().unpark();
        let _halt = reductio_os::halt_children();
        checking.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)).map(|()| changed)
    })
}

/// `kept` serves until the settings change, since it may have a compiler running.
fn report(selection: &Selection, kept: &mut Compiler) -> Result<String> {
    let course = Course::here(&selection.course)?;
    let compiler = course.compiler(Confinement::Preferred);
    if compiler.options != kept.options {
        *kept = compiler;
    }
    let report = selection.check_with(&course, kept, Depth::Findings)?;
    Ok(human::render(&report, &selection.view(&course)))
}

fn show(report: &str) -> Result<()> {
    const CLEAR: &str = "\x1b[H\x1b[2J";
    let start = if stdout().is_terminal() { CLEAR } else { "" };
    let waiting = paint(DIM, "Waiting for a save. Ctrl-C stops.");
    print(&format!("{start}{report}\n{waiting}\n\n"))
}
