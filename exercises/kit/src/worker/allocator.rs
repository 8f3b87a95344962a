//! The worker's allocator. It counts what is held, and keeps small blocks in
//! free lists: nearly every step makes and drops a node, and the system's
//! allocator took half of a run's time.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::UnsafeCell;
use std::ptr::{copy_nonoverlapping, null_mut};
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::{Acquire, Release};

use super::{memory, os};

/// The size and alignment of a small block are multiples of this.
const GRAIN: usize = 16;
const LARGEST_SMALL: usize = 128;
/// Small blocks are cut from chunks of one huge page each.
const CHUNK: usize = 2 << 20;

#[global_allocator]
static ALLOCATOR: Pooling = Pooling {
    is_busy: AtomicBool::new(false),
    pool: UnsafeCell::new(Pool { free: [null_mut(); SIZES], uncut: null_mut(), uncut_bytes: 0 }),
};

const SIZES: usize = LARGEST_SMALL / GRAIN + 1;

/// On some platforms `Mutex` and `thread_local!` allocate, so this has its own lock.
struct Pooling {
    is_busy: AtomicBool,
    pool: UnsafeCell<Pool>,
}

struct Pool {
    /// By size in grains. A free block begins with the address of the next.
    free: [*mut u8; SIZES],
    uncut: *mut u8,
    uncut_bytes: usize,
}

// SAFETY: the pool is only reached through `with_pool`, which admits one thread at a time.
unsafe impl Sync for Pooling {}

impl Pooling {
    #[inline]
    fn with_pool<T>(&self, work: impl FnOnce(&mut Pool) -> T) -> T {
        while self.is_busy.swap(true, Acquire) {
            std::thread::yield_now();
        }
        // SAFETY: this thread set the flag, so no other reference to the pool exists.
        let result = work(unsafe { &mut *self.pool.get() });
        self.is_busy.store(false, Release);
        result
    }
}

impl Pool {
    #[inline]
    fn take(&mut self, grains: usize) -> *mut u8 {
        let block = self.free[grains];
        if block.is_null() {
            return self.cut(grains * GRAIN);
        }
        // SAFETY: `dealloc` wrote an address there, and nothing else uses a free block.
        self.free[grains] = unsafe { block.cast::<*mut u8>().read() };
        block
    }

    #[inline(never)]
    fn cut(&mut self, bytes: usize) -> *mut u8 {
        if self.uncut_bytes < bytes {
            // SAFETY: the size is a power of two, so it is a valid alignment and is not zero.
            let chunk = unsafe { System.alloc(Layout::from_size_align_unchecked(CHUNK, CHUNK)) };
            if chunk.is_null() {
                return chunk;
            }
            os::prefer_huge_pages(chunk, CHUNK);
            (self.uncut, self.uncut_bytes) = (chunk, CHUNK);
        }
        let block = self.uncut;
        (self.uncut, self.uncut_bytes) = (block.wrapping_add(bytes), self.uncut_bytes - bytes);
        block
    }
}

#[inline]
fn is_small(layout: Layout) -> bool {
    layout.size() <= LARGEST_SMALL && layout.align() <= GRAIN
}

#[inline]
fn grains(layout: Layout) -> usize {
    layout.size().div_ceil(GRAIN)
}

#[inline]
fn cost(layout: Layout) -> i64 {
    (grains(layout) as i64).saturating_mul(GRAIN as i64)
}

// SAFETY: a block's layout decides whether it is the pool's or the system's, and is the same
// when it is freed. A pool's block is at least as large and as aligned as its layout.
unsafe impl GlobalAlloc for Pooling {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        memory::take(cost(layout));
        if is_small(layout) {
            return self.with_pool(|pool| pool.take(grains(layout)));
        }
        // SAFETY: the caller keeps `alloc`'s contract.
        unsafe { System.alloc(layout) }
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        memory::take(-cost(layout));
        if !is_small(layout) {
            // SAFETY: the caller keeps `dealloc`'s contract, and `System` made the block.
            return unsafe { System.dealloc(block, layout) };
        }
        self.with_pool(|pool| {
            let next = std::mem::replace(&mut pool.free[grains(layout)], block);
            // SAFETY: the block is no longer in use, and a grain has room for an address.
            unsafe { block.cast::<*mut u8>().write(next) }
        })
    }

    unsafe fn realloc(&self, block: *mut u8, old: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller keeps `realloc`'s contract, so the new layout is valid, and the old
        // block is live until it has been copied to the new one.
        unsafe {
            let new = Layout::from_size_align_unchecked(size, old.align());
            if !is_small(old) && !is_small(new) {
                memory::take(cost(new) - cost(old));
                return System.realloc(block, old, size);
            }
            let moved = self.alloc(new);
            if !moved.is_null() {
                copy_nonoverlapping(block, moved, old.size().min(size));
                self.dealloc(block, old);
            }
            moved
        }
    }
}
