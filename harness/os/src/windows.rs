//! Children on Windows: a job object that kills its members when it is closed.

use std::os::windows::io::{AsHandle, AsRawHandle, OwnedHandle};
use std::path::Path;
use std::process::{self, ExitStatus};
use std::time::Duration;
use std::{fs, io};

use win32job::{ExtendedLimitInfo, Job};
use windows_sys::Win32::{
    Foundation::{
        FILETIME, STATUS_ACCESS_VIOLATION, STATUS_STACK_BUFFER_OVERRUN, STATUS_STACK_OVERFLOW,
    },
    System::Threading::{GetProcessTimes, TerminateProcess},
};

use crate::exit::{Exit, Signal};

pub(crate) const SYSTEM_VARIABLES: &[&str] = &["SystemRoot"];
/// How `rustc` finds Visual Studio, and how its linker finds the SDK.
pub(crate) const TOOLCHAIN_VARIABLES: &[&str] = &[
    "LIB",
    "LIBPATH",
    "PATH",
    "ProgramData",
    "ProgramFiles",
    "ProgramFiles(x86)",
    "SystemDrive",
    "TEMP",
    "TMP",
    "VCINSTALLDIR",
    "VSINSTALLDIR",
    "VSCMD_ARG_TGT_ARCH",
];

/// The exit code that `Group::kill` gives a child: "KILL".
const KILLED: i32 = 0x4B49_4C4C;

#[derive(Debug)]
pub(crate) struct Group {
    leader: OwnedHandle,
    job: Option<Job>,
}

impl Group {
    fn around(process: &process::Child) -> io::Result<Self> {
        let job = Job::create_with_limit_info(ExtendedLimitInfo::new().limit_kill_on_job_close())?;
        job.assign_process(process.as_raw_handle() as isize)?;
        let leader = process.as_handle().try_clone_to_owned()?;
        Ok(Self { leader, job: Some(job) })
    }

    #[allow(unsafe_code)]
    pub fn kill(&mut self) {
        // Closing the job alone would end the leader with code 0, which reads as success.
        // SAFETY: the handle is open.
        unsafe { TerminateProcess(self.leader.as_raw_handle(), KILLED.cast_unsigned()) };
        self.job = None;
    }
}

pub(crate) fn spawn(command: &mut process::Command) -> io::Result<(process::Child, Group)> {
    let mut process = command.spawn()?;
    let group = Group::around(&process).inspect_err(|_| _ = process.kill())?;
    Ok((process, group))
}

/// A handle stays good after the process ends, so there is no reaping to put off.
pub(crate) fn await_end(process: &mut process::Child) -> io::Result<()> {
    process.wait().map(drop)
}

pub(crate) fn exit_of(status: ExitStatus) -> Exit {
    match status.code().unwrap_or(KILLED) {
        KILLED => Exit::Signal(Signal::KilledByHarness),
        STATUS_STACK_BUFFER_OVERRUN | STATUS_STACK_OVERFLOW => Exit::Signal(Signal::Abort),
        STATUS_ACCESS_VIOLATION => Exit::Signal(Signal::MemoryFault),
        code => Exit::Code(code),
    }
}

#[allow(unsafe_code)]
pub(crate) fn cpu_time(group: &Group) -> Option<Duration> {
    let [mut start, mut end, mut kernel, mut user] = [FILETIME::default(); 4];
    let process = group.leader.as_raw_handle();
    // SAFETY: the handle is open, and the call writes only to the four locals.
    let read = unsafe { GetProcessTimes(process, &mut start, &mut end, &mut kernel, &mut user) };
    let ticks =
        |time: FILETIME| u64::from(time.dwHighDateTime) << 32 | u64::from(time.dwLowDateTime);
    (read != 0).then(|| Duration::from_nanos((ticks(kernel) + ticks(user)) * 100))
}

pub(crate) fn is_asleep(_: &Group) -> Option<bool> {
    None
}

pub(crate) fn on_interrupt(exit: fn(i32) -> !) -> io::Result<()> {
    ctrlc::set_handler(move || exit(130)).map_err(io::Error::other)
}

/// The folder inherits its parent's access list, and the temporary folder is the user's own.
pub(crate) fn create_private_folder(path: &Path) -> io::Result<()> {
    fs::create_dir(path)
}

/// Windows has no modes that could close a folder to its owner.
pub(crate) fn reopen_folders(_: &Path) {}

/// The name decides on Windows, so the file only has to exist.
pub(crate) fn make_executable(path: &Path) -> io::Result<()> {
    fs::metadata(path).map(drop)
}
