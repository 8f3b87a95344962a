//! Resource limits.

use std::io;

use rustix::process::{Resource, Rlimit, getrlimit, setrlimit};

use crate::error::Context;
use crate::launch::Policy;
use crate::leeway::Leeway;

const OPEN_FILES: u64 = 256;
/// Fixed, so that the depth at which a stack overflows does not depend on the grader's shell.
const STACK_BYTES: u64 = 8 << 20;

pub(super) fn apply(policy: &Policy) -> io::Result<()> {
    restore_limit_signals();
    if let Some(seconds) = policy.cpu_seconds {
        let seconds = seconds.saturating_mul(Leeway::here().factor.into());
        // The soft limit sends SIGXCPU, which names the cause; the hard one sends only SIGKILL.
        limit(Resource::Cpu, seconds, seconds.saturating_add(1))?;
    }
    let file_bytes = match policy.write.as_slice() {
        [] => 0,
        _ => policy.file_bytes,
    };
    for (resource, amount) in [
        (Resource::Core, 0),
        (Resource::Fsize, file_bytes),
        (Resource::Nofile, OPEN_FILES),
        (Resource::Stack, STACK_BYTES),
        (Resource::As, policy.memory_bytes),
    ] {
        limit(resource, amount, amount)?;
    }
    Ok(())
}

/// A tighter hard limit on the harness itself wins, since it cannot be raised.
fn limit(resource: Resource, soft: u64, hard: u64) -> io::Result<()> {
    let ceiling = getrlimit(resource).maximum.unwrap_or(u64::MAX);
    let limits = Rlimit { current: Some(soft.min(ceiling)), maximum: Some(hard.min(ceiling)) };
    setrlimit(resource, limits).context(|| format!("cannot set the {resource:?} limit"))
}

/// An ignored signal stays ignored across `exec`, and Python, for one, ignores SIGXFSZ.
#[allow(unsafe_code)]
fn restore_limit_signals() {
    for signal in [libc::SIGXCPU, libc::SIGXFSZ] {
        // SAFETY: the default action runs no code of ours.
        unsafe { libc::signal(signal, libc::SIG_DFL) };
    }
}
