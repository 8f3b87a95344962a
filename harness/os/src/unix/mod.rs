//! Process groups, signals and file modes on Linux and macOS.

mod files;
mod group;
mod interrupt;
#[cfg(target_os = "linux")]
pub(crate) mod kill_on_exit;
#[cfg(target_os = "linux")]
mod linux;
#[cfg(target_os = "macos")]
mod macos;
#[cfg(target_os = "linux")]
pub(crate) mod own_group;

pub(crate) use files::{create_private_folder, make_executable, reopen_folders};
pub(crate) use group::{Group, await_end, exit_of};
pub(crate) use interrupt::on_interrupt;
#[cfg(target_os = "linux")]
pub(crate) use linux::{cpu_time, is_asleep};
#[cfg(target_os = "macos")]
pub(crate) use macos::{SYSTEM_VARIABLES, TOOLCHAIN_VARIABLES, cpu_time, is_asleep, spawn};
