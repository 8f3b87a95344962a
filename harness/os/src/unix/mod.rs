//! What Linux and macOS share: process groups, signals and file modes.

mod files;
mod group;
mod interrupt;

pub(crate) use files::{create_private_folder, make_executable, reopen_folders};
pub(crate) use group::{Group, await_end, exit_of};
pub(crate) use interrupt::on_interrupt;
