//! Confinement on Linux.
//!
//! The harness does not fork. It runs its own executable again as a launcher (`spawn`), and sends
//! it a plan (`channel`). The launcher (`launcher`) gives up its privileges, file access (`files`),
//! resources (`limits`) and system calls (`syscalls`), and then becomes the child. When root has
//! no Landlock, a user id with no rights (`other_user`) takes its place.

mod channel;
mod files;
mod launcher;
mod limits;
mod other_user;
mod paths;
mod spawn;
mod support;
mod syscall_lists;
mod syscalls;

pub use launcher::run_launcher_if_asked;
pub use paths::system_read_paths;
pub(crate) use spawn::spawn;
pub(crate) use support::provides;
pub use support::{exposed, stay_root_if_needed};
