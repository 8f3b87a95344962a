//! A child's CPU clock.

use std::{mem, time::Duration};

use crate::unix::Group;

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
