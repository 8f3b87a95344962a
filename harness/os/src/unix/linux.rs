//! What Linux tells of a running child.

use std::time::Duration;
use std::{fs, mem};

use super::group::Group;

#[allow(unsafe_code)]
pub(crate) fn cpu_time(group: &Group) -> Option<Duration> {
    // SAFETY: all zeroes is a valid `timespec`, and each call writes only to the local it is given.
    let time = unsafe {
        let (mut clock, mut time) = (0, mem::zeroed::<libc::timespec>());
        let read = libc::clock_getcpuclockid(group.leader.as_raw_pid(), &mut clock) == 0
            && libc::clock_gettime(clock, &mut time) == 0;
        read.then_some(time)?
    };
    Some(Duration::new(time.tv_sec.try_into().ok()?, time.tv_nsec.try_into().ok()?))
}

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
