//! Noticing that the harness is asked to stop.

use std::{io, mem, ptr, thread};

use libc::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};
use signal_hook::iterator::Signals;

use crate::error::Context;

/// Calls `exit` on a thread of its own, with the shell's status for the signal.
pub(crate) fn on_interrupt(exit: fn(i32) -> !) -> io::Result<()> {
    let hangup = (!under_nohup()).then_some(SIGHUP);
    let mut signals = Signals::new([SIGINT, SIGQUIT, SIGTERM].into_iter().chain(hangup))
        .context(|| "cannot catch interrupts")?;
    thread::Builder::new()
        .name("interrupt".into())
        .spawn(move || {
            if let Some(signal) = signals.forever().next() {
                exit(128 + signal);
            }
        })
        .context(|| "cannot start the thread that waits for interrupts")?;
    Ok(())
}

#[allow(unsafe_code)]
fn under_nohup() -> bool {
    // SAFETY: all zeroes is a valid `sigaction`, and with no new action the call only fills it in.
    unsafe {
        let mut action: libc::sigaction = mem::zeroed();
        libc::sigaction(SIGHUP, ptr::null(), &mut action) == 0
            && action.sa_sigaction == libc::SIG_IGN
    }
}
