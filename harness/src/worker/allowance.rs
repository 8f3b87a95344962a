//! What a worker may spend, on each of the ways to try a batch.

use std::time::Duration;

/// The least CPU time that every system's clock can tell from none. A run that has sent nothing
/// for this long is stuck, and not just slow.
pub const STALL: Duration = Duration::from_millis(16);
/// How long code may sleep or block in one request.
pub(super) const LONG_SLEEP: Duration = Duration::from_secs(5);
const SHORT_SLEEP: Duration = Duration::from_millis(20);

#[derive(Clone, Copy, Debug, Default)]
pub struct Allowance {
    /// For the whole batch.
    pub cpu: Duration,
    /// Far more than ordinary code needs, and far less than `cpu`.
    pub ample_cpu: Duration,
    /// What a hang adds to [`Worker::wasted`](super::Worker::wasted).
    pub charge: Duration,
    /// For each job.
    pub memory_bytes: u64,
    /// Far more than ordinary code needs.
    pub ample_memory_bytes: u64,
    /// For all the states that are sent back.
    pub state_bytes: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Try {
    /// With ample time only, so that a hang costs little.
    Quick,
    /// With the whole allowance.
    Plain,
    /// Step by step, with ample time for each step, so that a hang shows where it is.
    Close,
    /// Step by step, with ample time for all the steps together.
    Short,
    /// Step by step, with twice the time, since a busy machine runs the same code more slowly.
    Patient,
}

/// The limits of one request.
#[derive(Clone, Copy)]
pub(super) struct Caps {
    pub time: TimeLimits,
    pub memory_bytes: u64,
    pub state_bytes: usize,
    /// Whether each reply is sent at once, so that none is lost if the process dies.
    pub is_eager: bool,
}

#[derive(Clone, Copy)]
pub struct TimeLimits {
    pub cpu: Duration,
    /// CPU time with no sign of progress.
    pub stall: Duration,
    pub sleep: Duration,
}

impl TimeLimits {
    pub fn new(cpu: Duration, sleep: Duration) -> TimeLimits {
        TimeLimits { cpu, stall: cpu, sleep }
    }
}

impl Allowance {
    pub(super) fn caps(&self, way: Try) -> Caps {
        let ample = self.ample_cpu.min(self.cpu);
        let time = match way {
            Try::Quick | Try::Short => TimeLimits::new(ample, SHORT_SLEEP),
            Try::Plain => TimeLimits::new(self.cpu, LONG_SLEEP),
            Try::Close => TimeLimits { cpu: self.cpu, stall: ample, sleep: SHORT_SLEEP },
            Try::Patient => TimeLimits::new(self.cpu * 2, LONG_SLEEP),
        };
        // With little memory, endless allocation or recursion meets that limit first, whatever the load.
        let is_tight = matches!(way, Try::Close | Try::Short);
        Caps {
            time,
            memory_bytes: if is_tight { self.ample_memory_bytes } else { self.memory_bytes },
            state_bytes: self.state_bytes,
            is_eager: !matches!(way, Try::Quick | Try::Plain),
        }
    }
}
