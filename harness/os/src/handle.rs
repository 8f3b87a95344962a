//! Watching and killing a child from another thread.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use crate::system::{self, Group};

/// Watches or kills a `Child` while another thread is blocked on its pipes or in `wait`.
#[derive(Clone, Debug)]
pub struct Handle(Arc<Mutex<State>>);

#[derive(Debug)]
enum State {
    /// The process is not reaped, so its id cannot have passed to another.
    Running {
        group: Group,
        killed: bool,
    },
    Ended {
        cpu_time: Option<Duration>,
    },
}

impl Handle {
    pub(crate) fn new(group: Group) -> Self {
        Self(Arc::new(Mutex::new(State::Running { group, killed: false })))
    }

    pub(crate) fn is(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    /// The CPU time of all the child's threads, without its descendants. After `wait`, the total.
    pub fn cpu_time(&self) -> Option<Duration> {
        match &*self.state() {
            State::Running { group, .. } => system::cpu_time(group),
            State::Ended { cpu_time } => *cpu_time,
        }
    }

    /// Whether every thread sleeps or blocks, and none is just kept waiting by the machine.
    /// Only Linux can tell.
    pub fn is_asleep(&self) -> Option<bool> {
        match &*self.state() {
            State::Running { group, .. } => system::is_asleep(group),
            State::Ended { .. } => None,
        }
    }

    /// Kills the child and its descendants. Does nothing after `wait`.
    pub fn kill(&self) {
        if let State::Running { group, killed } = &mut *self.state() {
            *killed = true;
            group.kill();
        }
    }

    /// Lets go of the process id, ahead of reaping. Tells whether `kill` was called.
    pub(crate) fn release(&self) -> bool {
        let mut state = self.state();
        let State::Running { group, killed } = &mut *state else {
            return false;
        };
        let (killed, cpu_time) = (*killed, system::cpu_time(group));
        group.kill();
        *state = State::Ended { cpu_time };
        killed
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
