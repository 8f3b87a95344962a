//! The memory limit. Counting in the allocator gives the same verdict on every
//! platform; the operating system's own limit is only a backstop.

use std::sync::atomic::{AtomicI64, Ordering::Relaxed};

/// A worker that runs out of memory exits with this code.
pub const OUT_OF_MEMORY_EXIT: i32 = 86;

static BYTES_LEFT: AtomicI64 = AtomicI64::new(PLENTY);
const PLENTY: i64 = i64::MAX / 4;

/// Lets what runs next hold `bytes` more than is held now.
pub(super) fn allow(bytes: u64) {
    BYTES_LEFT.store(bytes.min(PLENTY as u64) as i64, Relaxed);
}

/// Counts `bytes` as held, or as given back if they are negative.
// A load and a store, since a locked add would slow every step. Threads that
// race here only blur the count.
#[cfg(feature = "worker")]
#[inline]
pub(super) fn take(bytes: i64) {
    let left = BYTES_LEFT.load(Relaxed).saturating_sub(bytes);
    BYTES_LEFT.store(left, Relaxed);
    if left < 0 {
        allow(u64::MAX);
        std::process::exit(OUT_OF_MEMORY_EXIT)
    }
}
