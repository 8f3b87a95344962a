//! `reductio reset`

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use super::Status;
use crate::common::console::print;
use crate::common::files::write_atomically;
use crate::course::Course;
use crate::course::workspace::BACKUPS;

/// Start an exercise again from its skeleton, keeping a backup of your file
#[derive(clap::Args)]
pub struct Args {
    exercise: String,
}

pub fn run(args: Args) -> Result<Status> {
    let course = Course::here(&Default::default())?;
    let exercise = course.catalogue.find(&args.exercise)?;
    let (path, skeleton) = (course.student_file(&exercise)?, course.language.skeleton(&exercise));
    let work = match fs::read(&path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        read => Some(read.with_context(|| format!("cannot read {}", path.display()))?),
    };
    let mut text = format!("{} is the skeleton again.\n", path.display());
    if let Some(work) = work.filter(|work| work != skeleton.as_bytes()) {
        let folder = course.workspace()?.join(BACKUPS);
        let backup =
            back_up(&folder, &course.language.file_name(&exercise), &work).with_context(|| {
                format!("cannot write in {}, so nothing was reset", folder.display())
            })?;
        text += &format!("Your work is kept in {}.\n", backup.display());
    }
    write_atomically(&path, skeleton.as_bytes())?;
    print(&text)?;
    Ok(Status::Passed)
}

/// Writes the first of `name.1.ext.bak`, `name.2.ext.bak`… that does not exist. The
/// ending keeps a backup from being taken for the submission.
fn back_up(folder: &Path, name: &str, work: &[u8]) -> io::Result<PathBuf> {
    fs::create_dir_all(folder)?;
    let (stem, extension) = name.rsplit_once('.').unwrap_or((name, ""));
    let mut number = 0;
    loop {
        number += 1;
        let path = folder.join(format!("{stem}.{number}.{extension}.bak"));
        match File::create_new(&path) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {}
            created => {
                let mut file = created?;
                return file.write_all(work).and_then(|()| file.sync_all()).map(|()| path);
            }
        }
    }
}
