//! Whether a child waits of its own accord.

use std::fs;

use crate::unix::Group;

/// The other states are those of a thread that runs, waits for a core or a disk, or was stopped.
pub(crate) fn is_asleep(group: &Group) -> Option<bool> {
    let threads = fs::read_dir(format!("/proc/{}/task", group.leader.as_raw_pid())).ok()?;
    let mut states = threads.flatten().filter_map(|thread| {
        let stat = fs::read(thread.path().join("stat")).ok()?;
        // The state follows the thread's name, which is in brackets and may hold any byte.
        stat.get(stat.iter().rposition(|&byte| byte == b')')? + 2).copied()
    });
    Some(states.all(|state| matches!(state, b'S' | b'Z' | b'X')))
}
