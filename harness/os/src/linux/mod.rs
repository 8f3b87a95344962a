//! Confinement on Linux.
//!
//! The harness does not fork. It runs its own executable again as a launcher (`spawn`), and sends
//! it a plan (`channel`). The launcher (`launcher`) gives up its privileges, file access (`files`),
//! resources (`limits`) and system calls (`syscalls`), and then becomes the child. When root has
//! no Landlock, a user id with no rights (`stand_in`) takes its place.

mod channel;
mod clock;
mod files;
mod launcher;
mod limits;
mod paths;
mod sleep;
mod spawn;
mod stand_in;
mod support;
mod syscall_lists;
mod syscalls;
mod tether;

pub(crate) use clock::cpu_time;
pub(crate) use launcher::run_launcher_if_asked;
pub(crate) use paths::{exposed, reachable, system_read_paths};
pub(crate) use sleep::is_asleep;
pub(crate) use spawn::spawn;
pub(crate) use support::provides;
pub(crate) use tether::Tether;
