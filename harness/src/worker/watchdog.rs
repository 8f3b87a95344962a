//! Kills a child that uses too much CPU time, or that sleeps for too long.

use std::io;
use std::sync::mpsc::{RecvTimeoutError, Sender, channel};
use std::sync::{Arc, Mutex, MutexGuard};
use std::thread;
use std::time::Duration;

use reductio_os::{Handle, Leeway};

use super::allowance::TimeLimits;

const TICK: Duration = Duration::from_millis(5);
/// On a busy machine a child waits its turn. Waiting this many times as long as
/// it has run does not count as sleeping.
const LOAD_TOLERATED: u32 = 50;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Expiry {
    Cpu,
    Idle,
}

#[derive(Default)]
pub struct Watched {
    /// Why the child was killed, if it was.
    pub expiry: Option<Expiry>,
    pub idle: Duration,
}

pub struct Watchdog {
    child: Handle,
    watch: Arc<Mutex<Option<Watch>>>,
    /// Dropping it ends the thread.
    _alive: Sender<()>,
}

struct Watch {
    cpu_at_start: Duration,
    cpu_at_progress: Duration,
    limits: TimeLimits,
    /// Counted in ticks, so that time spent suspended does not count.
    elapsed: Duration,
    seen: Watched,
}

impl Watchdog {
    pub fn watch(child: Handle) -> io::Result<Watchdog> {
        let (alive, ended) = channel();
        let watch = Arc::new(Mutex::new(None::<Watch>));
        let watchdog = Watchdog { child: child.clone(), watch: watch.clone(), _alive: alive };
        thread::Builder::new().spawn(move || {
            while ended.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                if let Some(watch) = lock(&watch).as_mut() {
                    watch.tick(&child);
                }
            }
        })?;
        Ok(watchdog)
    }

    pub fn arm(&self, limits: TimeLimits) {
        let leeway = Leeway::here();
        let limits = TimeLimits {
            cpu: leeway.widen(limits.cpu),
            stall: leeway.widen(limits.stall),
            sleep: limits.sleep + leeway.extra,
        };
        let now = self.child.cpu_time().unwrap_or_default();
        let (elapsed, seen) = Default::default();
        *lock(&self.watch) =
            Some(Watch { cpu_at_start: now, cpu_at_progress: now, limits, elapsed, seen });
    }

    /// The child has just got further, at this reading of its CPU clock.
    pub fn note_progress(&self, cpu: Duration) {
        if let Some(watch) = lock(&self.watch).as_mut() {
            watch.cpu_at_progress = cpu;
        }
    }

    pub fn disarm(&self) -> Watched {
        lock(&self.watch).take().map(|watch| watch.seen).unwrap_or_default()
    }
}

fn lock(watch: &Mutex<Option<Watch>>) -> MutexGuard<'_, Option<Watch>> {
    watch.lock().expect("no one panics while holding it")
}

impl Watch {
    fn tick(&mut self, child: &Handle) {
        let now = child.cpu_time().unwrap_or_default();
        let used = now.saturating_sub(self.cpu_at_start);
        let is_stuck = now.saturating_sub(self.cpu_at_progress) > self.limits.stall;
        let tolerated = used * LOAD_TOLERATED;
        // Beyond that, as under `nice`, the system is asked whose fault the wait is.
        if self.elapsed < tolerated || child.is_asleep() != Some(false) {
            self.elapsed += TICK;
        }
        self.seen.idle = self.elapsed.saturating_sub(tolerated);
        let expiry = if used > self.limits.cpu || is_stuck {
            Expiry::Cpu
        } else if self.seen.idle > self.limits.sleep {
            Expiry::Idle
        } else {
            return;
        };
        self.seen.expiry.get_or_insert(expiry);
        child.kill();
    }
}
