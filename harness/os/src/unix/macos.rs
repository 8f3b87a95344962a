//! Children on macOS: a process group and its leader's CPU time.

use std::os::unix::process::CommandExt;
use std::process::{Child, Command};
use std::time::Duration;
use std::{io, mem};

use mach2::mach_time::mach_timebase_info;
use rustix::process::Pid;

use super::group::Group;

pub(crate) const SYSTEM_VARIABLES: &[&str] = &[];
pub(crate) const TOOLCHAIN_VARIABLES: &[&str] =
    &["DEVELOPER_DIR", "SDKROOT", "MACOSX_DEPLOYMENT_TARGET"];

pub(crate) fn spawn(command: &mut Command) -> io::Result<(Child, Group)> {
    let process = command.process_group(0).spawn()?;
    let leader = Pid::from_child(&process);
    Ok((process, Group { leader }))
}

#[allow(unsafe_code)]
pub(crate) fn cpu_time(group: &Group) -> Option<Duration> {
    let pid = group.leader.as_raw_pid();
    let mut tick = mach_timebase_info { numer: 0, denom: 0 };
    // SAFETY: all zeroes is a valid record, and each call writes only the record that it is given.
    let usage = unsafe {
        let mut usage: libc::rusage_info_v2 = mem::zeroed();
        let read = libc::proc_pid_rusage(pid, libc::RUSAGE_INFO_V2, (&raw mut usage).cast()) == 0
            && mach_timebase_info(&mut tick) == 0;
        read.then_some(usage)?
    };
    let ticks = usage.ri_user_time + usage.ri_system_time;
    (Duration::from_nanos(ticks) * tick.numer).checked_div(tick.denom)
}

pub(crate) fn is_asleep(_: &Group) -> Option<bool> {
    None
}
