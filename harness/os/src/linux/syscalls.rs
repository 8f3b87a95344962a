//! seccomp: which system calls a child can make.
//!
//! Whatever is not allowed here fails with ENOSYS. That is the answer of an older kernel, so
//! libraries fall back from calls whose arguments a filter cannot see, such as `clone3`.

use std::collections::BTreeMap;
use std::env::consts::ARCH;
use std::{io, process, thread};

use seccompiler::{
    BackendError, BpfProgram, SeccompAction, SeccompCmpArgLen, SeccompCmpOp, SeccompCondition,
    SeccompFilter, SeccompRule, sock_filter,
};

use super::syscall_lists::{BASIC, COMPILING, NAMESPACES, WRITING};
use crate::error::Context;
use crate::launch::{Policy, Role};

/// Each call is allowed if one of its rules matches, or always if it has none.
type Rules = BTreeMap<i64, Vec<SeccompRule>>;

const REFUSE: SeccompAction = SeccompAction::Errno(libc::ENOSYS.cast_unsigned());

/// Tries a filter on a thread of its own, which is all that the filter binds.
pub(super) fn available() -> bool {
    let trial = || {
        let refused = Rules::from([(libc::SYS_getpriority, Vec::new())]);
        compile(refused, SeccompAction::Allow, REFUSE).is_ok_and(|filter| apply(&filter).is_ok())
            && rustix::process::getpriority_process(None).is_err()
    };
    let thread = thread::Builder::new().spawn(trial);
    thread.is_ok_and(|thread| thread.join().unwrap_or(false))
}

/// The filter for the calling process.
pub(super) fn filter(policy: &Policy) -> io::Result<BpfProgram> {
    allowed(policy)
        .and_then(|rules| compile(rules, REFUSE, SeccompAction::Allow))
        .map_err(io::Error::other)
        .context(|| "cannot build the seccomp filter")
}

pub(super) fn apply(filter: &[sock_filter]) -> io::Result<()> {
    seccompiler::apply_filter(filter)
        .map_err(io::Error::other)
        .context(|| "cannot apply the seccomp filter")
}

fn compile(
    rules: Rules,
    otherwise: SeccompAction,
    on_match: SeccompAction,
) -> Result<BpfProgram, BackendError> {
    SeccompFilter::new(rules, otherwise, on_match, ARCH.try_into()?)?.try_into()
}

fn allowed(policy: &Policy) -> Result<Rules, BackendError> {
    let me = process::id().cast_signed();
    let descriptor_commands = [
        libc::F_DUPFD,
        libc::F_DUPFD_CLOEXEC,
        libc::F_GETFD,
        libc::F_SETFD,
        libc::F_GETFL,
        libc::F_SETFL,
    ];
    let requests =
        [libc::TCGETS, libc::FIONBIO, libc::FIOCLEX, libc::FIONREAD].map(|request| request as _);
    let thread_naming = [libc::PR_SET_NAME, libc::PR_GET_NAME];
    let mut rules = Rules::from([
        // `abort()`, and no other signal: SIGKILL would pass for a fault of the machine.
        (libc::SYS_tgkill, both(is(0, me)?, is(2, libc::SIGABRT)?)?),
        (libc::SYS_tkill, both(is(0, me)?, is(1, libc::SIGABRT)?)?),
        // Without F_SETOWN, which aims signals at other processes.
        (libc::SYS_fcntl, one_of(1, &descriptor_commands)?),
        (libc::SYS_ioctl, one_of(1, &requests)?),
        (libc::SYS_prctl, one_of(0, &thread_naming)?),
        (libc::SYS_prlimit64, one_of(0, &[0])?),
        // In Java 17, opening a file first makes one. A stream leads only to its other end.
        (libc::SYS_socketpair, both(is(0, libc::AF_UNIX)?, is(1, libc::SOCK_STREAM)?)?),
        (libc::SYS_openat, opening(2, policy)?),
        #[cfg(target_arch = "x86_64")]
        (libc::SYS_open, opening(1, policy)?),
    ]);
    let always = |calls: &'static [i64]| calls.iter().map(|&call| (call, Vec::new()));
    rules.extend(always(BASIC));
    if !policy.write.is_empty() {
        rules.extend(always(WRITING));
    }
    let cloning = match policy.role {
        Role::Worker => masked(0, NAMESPACES | libc::CLONE_THREAD, libc::CLONE_THREAD)?,
        Role::Compiler => {
            rules.extend(always(COMPILING));
            masked(0, NAMESPACES, 0)?
        }
    };
    rules.insert(libc::SYS_clone, any([cloning])?);
    Ok(rules)
}

/// Before Linux 6.2, Landlock overlooks truncation by an `open` that does not ask to write.
/// Without Landlock, a file made in `/tmp` could carry a hidden case to the next worker.
fn opening(flags: u8, policy: &Policy) -> Result<Vec<SeccompRule>, BackendError> {
    if policy.write.is_empty() {
        return any([masked(flags, libc::O_CREAT | libc::O_TRUNC, 0)?]);
    }
    any([
        masked(flags, libc::O_TRUNC, 0)?,
        masked(flags, libc::O_ACCMODE, libc::O_WRONLY)?,
        masked(flags, libc::O_ACCMODE, libc::O_RDWR)?,
    ])
}

fn one_of(argument: u8, values: &[i32]) -> Result<Vec<SeccompRule>, BackendError> {
    let rule = |&value| SeccompRule::new(vec![is(argument, value)?]);
    values.iter().map(rule).collect()
}

fn any<const N: usize>(choices: [SeccompCondition; N]) -> Result<Vec<SeccompRule>, BackendError> {
    let rule = |choice| SeccompRule::new(vec![choice]);
    choices.into_iter().map(rule).collect()
}

fn both(one: SeccompCondition, other: SeccompCondition) -> Result<Vec<SeccompRule>, BackendError> {
    Ok(vec![SeccompRule::new(vec![one, other])?])
}

fn is(argument: u8, value: i32) -> Result<SeccompCondition, BackendError> {
    masked(argument, !0, value)
}

/// Looks at the low 32 bits, which are all that the kernel reads of these arguments.
fn masked(argument: u8, mask: i32, value: i32) -> Result<SeccompCondition, BackendError> {
    let operation = SeccompCmpOp::MaskedEq(mask.cast_unsigned().into());
    let value = value.cast_unsigned().into();
    SeccompCondition::new(argument, SeccompCmpArgLen::Dword, operation, value)
}
