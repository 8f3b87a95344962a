//! `println!` and its relatives, as a student's file sees them in a worker.
//!
//! Once a run has printed all that will be kept, they stop formatting. So a
//! forgotten `dbg!` cannot make a right answer too slow for a deep case.

use std::fmt::Arguments;
use std::io::Write;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::END_OF_OUTPUT;

static BYTES_LEFT: AtomicU64 = AtomicU64::new(0);

pub(super) fn allow(bytes: u64) {
    BYTES_LEFT.store(bytes, Relaxed);
}

pub(super) fn finish() {
    let _ = std::io::stdout().flush();
    let _ = std::io::stderr().write_all(&[END_OF_OUTPUT]);
}

#[inline(never)]
pub fn print(text: Arguments, end: &str) {
    let left = BYTES_LEFT.load(Relaxed);
    if left > 0 {
        let text = format!("{text}{end}");
        allow(left.saturating_sub(text.len().max(1) as u64));
        let _ = std::io::stderr().write_all(text.as_bytes());
    }
}

#[cfg(feature = "worker")]
mod macros {
    #[macro_export]
    macro_rules! print {
        ($($text:tt)*) => { $crate::worker::prints::print(::std::format_args!($($text)*), "") };
    }

    #[macro_export]
    macro_rules! println {
        () => { $crate::print!("\n") };
        ($($text:tt)*) => { $crate::worker::prints::print(::std::format_args!($($text)*), "\n") };
    }

    #[macro_export]
    macro_rules! eprint {
        ($($text:tt)*) => { $crate::print!($($text)*) };
    }

    #[macro_export]
    macro_rules! eprintln {
        ($($text:tt)*) => { $crate::println!($($text)*) };
    }

    #[macro_export]
    macro_rules! dbg {
        () => { $crate::println!("[line {}]", ::std::line!()) };
        ($value:expr $(,)?) => {
            match $value {
                value => {
                    let source = ::std::stringify!($value);
                    $crate::println!("[line {}] {} = {:?}", ::std::line!(), source, &value);
                    value
                }
            }
        };
        ($($value:expr),+ $(,)?) => { ($($crate::dbg!($value)),+,) };
    }
}
