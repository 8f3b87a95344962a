//! `reductio watch`

mod changes;
mod terminal;

use std::path::PathBuf;
use std::sync::Mutex;
use std::thread;
use std::time::Duration;

use anyhow::Result;
use changes::{Changes, Notice};
use terminal::Terminal;

use super::check::Selection;
use super::{Jobs, Status};
use crate::common::console::print;
use crate::common::prose::printable;
use crate::common::recover::without_panic;
use crate::course::{Course, WORKSPACE_FILE};
use crate::judge::Depth;
use crate::languages::{Compiler, Confinement, Submission};
use crate::render::human;
use crate::render::human::page::{DIM, paint};
use crate::render::human::screen::Checked;

/// After this long with no save, the time is used to warm the compiler up.
const LULL: Duration = Duration::from_secs(1);

/// Check again on every save
#[derive(clap::Args)]
#[command(after_help = "\
After the first run, only the exercise that you saved is checked. In a terminal it shows one
failure at a time: n and p go to the next and the previous, ↓ and ↑ scroll, a shows all, and q or
Ctrl-C stops.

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
    let terminal = Terminal::take();
    loop {
        let changed = check_until_saved(&current, &mut compiler, &mut changes, terminal.as_ref())?;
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
    terminal: Option<&Terminal>,
) -> Result<Vec<PathBuf>> {
    terminal.inspect(|terminal| terminal.update(|screen| screen.is_checking = true));
    let is_outdated = Mutex::new(false);
    let outdated = || is_outdated.lock().expect("no one panics while holding it");
    thread::scope(|scope| {
        let checking = scope.spawn(|| {
            let checked = without_panic(|| check(selection, compiler));
            match (checked, outdated()) {
                (_, is_outdated) if *is_outdated => Ok(()),
                (Ok(checked), _) => show(Ok(checked), terminal),
                (Err(error), _) => {
                    // The toolchain may be mended before the next save.
                    compiler.forget_toolchains();
                    show(Err(format!("{error:#}")), terminal)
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
fn check(selection: &Selection, kept: &mut Compiler) -> Result<Checked> {
    let course = Course::here(&selection.course)?;
    let compiler = course.compiler(Confinement::Preferred);
    if compiler.options != kept.options {
        *kept = compiler;
    }
    let report = selection.check_with(&course, kept, Depth::Findings)?;
    Ok(Checked { report, view: selection.view(&course), workspace: course.workspace })
}

fn show(outcome: Result<Checked, String>, terminal: Option<&Terminal>) -> Result<()> {
    if let Some(terminal) = terminal {
        terminal.update(|screen| screen.show(outcome));
        return Ok(());
    }
    let report = match outcome {
        Ok(Checked { report, view, .. }) => human::for_stdout(&report, &view),
        Err(error) => format!("error: {}\n", printable(&error)),
    };
    print(&format!("{report}\n{}\n\n", paint(DIM, "Waiting for a save. Ctrl-C stops.")))
}
