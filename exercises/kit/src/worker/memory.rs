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

#[cfg(feature = "worker")]
#[allow(unsafe_code)]
mod allocator {
    use std::alloc::{GlobalAlloc, Layout, System};

    use super::{BYTES_LEFT, OUT_OF_MEMORY_EXIT, Relaxed};

    #[global_allocator]
    static ALLOCATOR: Counting = Counting;

    struct Counting;

    /// A block costs the system's allocator about this much beyond its size.
    const OVERHEAD: i64 = 16;

    // A load and a store, since a locked add would slow every step. Threads that
    // race here only blur the count.
    #[inline]
    fn take(bytes: i64) {
        let left = BYTES_LEFT.load(Relaxed).saturating_sub(bytes);
        BYTES_LEFT.store(left, Relaxed);
        if left < 0 {
            out_of_memory();
        }
    }

    #[cold]
    fn out_of_memory() -> ! {
        super::allow(u64::MAX);
        std::process::exit(OUT_OF_MEMORY_EXIT)
    }

    // SAFETY: every call goes to `System` unchanged, and nothing here unwinds.
    unsafe impl GlobalAlloc for Counting {
        unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
            take((layout.size() as i64).saturating_add(OVERHEAD));
            // SAFETY: the caller keeps `alloc`'s contract.
            unsafe { System.alloc(layout) }
        }

        unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
            BYTES_LEFT.store(BYTES_LEFT.load(Relaxed) + layout.size() as i64 + OVERHEAD, Relaxed);
            // SAFETY: the caller keeps `dealloc`'s contract, and `System` made the block.
            unsafe { System.dealloc(block, layout) }
        }

        unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
            take(size as i64 - layout.size() as i64);
            // SAFETY: the caller keeps `realloc`'s contract, and `System` made the block.
            unsafe { System.realloc(block, layout, size) }
        }
    }
}
