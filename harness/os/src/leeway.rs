//! How far a CPU clock may overstate a child's work.

use std::sync::LazyLock;
use std::time::Duration;

/// What to add to a time limit on this machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Leeway {
    pub factor: u32,
    pub extra: Duration,
}

const NONE: Leeway = Leeway { factor: 1, extra: Duration::ZERO };

/// gVisor charges a whole tick to each thread that is ready to run, even if the host keeps it
/// waiting. Its system calls and page faults are slow, too.
const GVISOR: Leeway = Leeway { factor: 2, extra: Duration::from_millis(200) };
const GVISOR_TICK: Duration = Duration::from_millis(10);

impl Leeway {
    pub fn here() -> Leeway {
        // Linux itself counts nanoseconds.
        static COUNTS_TICKS: LazyLock<bool> = LazyLock::new(|| {
            let now = || cpu_time::ThreadTime::now().as_duration().as_nanos();
            cfg!(target_os = "linux")
                && [now(), now()].iter().all(|time| time.is_multiple_of(GVISOR_TICK.as_nanos()))
        });
        if *COUNTS_TICKS { GVISOR } else { NONE }
    }

    pub fn widen(self, limit: Duration) -> Duration {
        limit.saturating_mul(self.factor).saturating_add(self.extra)
    }
}
