//! The kit's only platform-specific code.
//!
//! The harness talks to a worker through its standard input and output. Before
//! any of the student's code runs, both are moved aside: prints then go to
//! standard error, and reads see the end of the input.

#![allow(unsafe_code)]

use std::fs::File;
use std::io::{self, stderr, stdin, stdout};

/// The streams of requests and of replies.
#[cfg(unix)]
pub(super) fn take_standard_streams() -> io::Result<(File, File)> {
    use std::ffi::c_int;
    use std::os::fd::{AsFd, AsRawFd};

    unsafe extern "C" {
        fn dup2(from: c_int, to: c_int) -> c_int;
    }

    let requests = stdin().as_fd().try_clone_to_owned()?;
    let replies = stdout().as_fd().try_clone_to_owned()?;
    let nothing = File::open("/dev/null")?;
    for (from, to) in [(nothing.as_raw_fd(), 0), (stderr().as_raw_fd(), 1)] {
        // SAFETY: both descriptors are open, and 0 and 1 stay open for `std` to use.
        if unsafe { dup2(from, to) } < 0 {
            return Err(io::Error::last_os_error());
        }
    }
    Ok((requests.into(), replies.into()))
}

/// The streams of requests and of replies.
#[cfg(windows)]
pub(super) fn take_standard_streams() -> io::Result<(File, File)> {
    use std::os::windows::io::{AsHandle, AsRawHandle, IntoRawHandle, RawHandle};

    const INPUT: u32 = -10i32 as u32;
    const OUTPUT: u32 = -11i32 as u32;

    #[link(name = "kernel32")]
    unsafe extern "system" {
        fn SetStdHandle(which: u32, handle: RawHandle) -> i32;
    }

    let requests = stdin().as_handle().try_clone_to_owned()?;
    let replies = stdout().as_handle().try_clone_to_owned()?;
    let nothing = File::open("NUL")?.into_raw_handle();
    for (which, handle) in [(INPUT, nothing), (OUTPUT, stderr().as_raw_handle())] {
        // SAFETY: both handles are open and are never closed.
        if unsafe { SetStdHandle(which, handle) } == 0 {
            return Err(io::Error::last_os_error());
        }
    }
    Ok((requests.into(), replies.into()))
}

/// Deep programs otherwise spend more time in page faults than in steps.
#[cfg(all(feature = "worker", target_os = "linux"))]
pub(super) fn prefer_huge_pages(start: *mut u8, bytes: usize) {
    const MADV_HUGEPAGE: std::ffi::c_int = 14;

    unsafe extern "C" {
        fn madvise(start: *mut u8, bytes: usize, advice: std::ffi::c_int) -> std::ffi::c_int;
    }

    // SAFETY: this advice changes no contents, and the kernel checks the range.
    unsafe { madvise(start, bytes, MADV_HUGEPAGE) };
}

#[cfg(all(feature = "worker", not(target_os = "linux")))]
pub(super) fn prefer_huge_pages(_start: *mut u8, _bytes: usize) {}
