//! Root's substitute for Landlock: children run as a user who owns nothing but their folders.

use std::fs::{self, Permissions};
use std::io;
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, lchown};
use std::path::{Path, PathBuf};

use rustix::process::{Gid, Uid, geteuid};
use rustix::thread::{
    CapabilitySet, capabilities, set_thread_groups, set_thread_res_gid, set_thread_res_uid,
};
use walkdir::WalkDir;

use super::paths::resolve;
use crate::error::Context;
use crate::launch::{Launch, Policy};
use crate::live;

/// The user and the group. Distributions assign no id this high, yet containers still map it.
/// `nobody` would not do, because services run as `nobody`.
const ID: u32 = 65_432;

const READ: u32 = 0o4;
const ENTER: u32 = 0o1;

pub(super) fn available() -> bool {
    let needed = CapabilitySet::SETUID
        | CapabilitySet::SETGID
        | CapabilitySet::CHOWN
        | CapabilitySet::KILL
        | CapabilitySet::DAC_OVERRIDE;
    geteuid().is_root() && capabilities(None).is_ok_and(|held| held.effective.contains(needed))
}

/// Whether a process's entries in `/proc` are closed to other users. gVisor leaves them open.
pub(super) fn is_kept_from_proc() -> bool {
    fs::metadata("/proc/self/environ").is_ok_and(|found| found.mode() & READ == 0)
}

/// Makes the launcher that user. It has one thread, so the thread's ids are the process's.
pub(super) fn switch_to(group_id: u32) -> io::Result<()> {
    let (user, group) = (Uid::from_raw(ID), Gid::from_raw(group_id));
    set_thread_groups(&[Gid::from_raw(ID)])
        .and_then(|()| set_thread_res_gid(group, group, group))
        .and_then(|()| set_thread_res_uid(user, user, user))
        .context(|| format!("cannot become user {ID}"))
}

/// Lets the user into the scratch folders that a launch mentions, and gives it those it may write.
pub(super) fn hand_over(launch: &Launch, policy: &Policy) -> io::Result<()> {
    let failed = |path: &Path| format!("cannot hand {} to user {ID}", path.display());
    let granted = policy.read.iter().chain(&policy.write);
    for folder in scratches_holding(granted.chain([&launch.program, &launch.cwd])) {
        admit(&folder).context(|| failed(&folder))?;
    }
    for folder in policy.write.iter().filter(|path| path.is_dir()) {
        give_tree(folder).context(|| failed(folder))?;
    }
    Ok(())
}

/// Whether file modes let the user read a resolved path, once `policy` has been handed over.
/// A folder counts if it can be entered, since the names in it can be guessed.
pub(super) fn can_read(path: &Path, policy: &Policy) -> bool {
    let admitted = scratches_holding(policy.read.iter().chain(&policy.write));
    path.ancestors().all(|step| {
        let Ok(found) = fs::metadata(step) else {
            return true;
        };
        let rights = match (found.uid(), found.gid()) {
            (ID, _) => found.mode() >> 6,
            (_, ID) => found.mode() >> 3,
            _ => found.mode(),
        };
        let needed = if found.is_dir() { ENTER } else { READ };
        rights & needed != 0 || admitted.iter().any(|folder| folder == step)
    })
}

fn scratches_holding<'a>(paths: impl Iterator<Item = &'a PathBuf>) -> Vec<PathBuf> {
    let paths: Vec<_> = paths.map(|path| resolve(path)).collect();
    let folders = live::lock().folders.clone();
    let folders = folders.iter().map(|folder| resolve(folder));
    folders.filter(|folder| paths.iter().any(|path| path.starts_with(folder))).collect()
}

fn admit(folder: &Path) -> io::Result<()> {
    if fs::metadata(folder)?.gid() != ID {
        fs::set_permissions(folder, Permissions::from_mode(0o750))?;
        chown(folder, None, Some(ID))?;
    }
    Ok(())
}

fn give_tree(root: &Path) -> io::Result<()> {
    for entry in WalkDir::new(root) {
        let given = entry.map_err(io::Error::from).and_then(|entry| {
            let found = entry.metadata()?;
            // A file with a second name lives outside the folder too, and stays root's.
            if found.is_dir() || found.nlink() == 1 {
                lchown(entry.path(), Some(ID), Some(ID))?;
            }
            Ok(())
        });
        match given {
            // Another child is at work in the same folder.
            Err(error) if error.kind() == io::ErrorKind::NotFound => {}
            other => other?,
        }
    }
    Ok(())
}
