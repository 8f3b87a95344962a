//! macOS and Windows, where a policy is not enforced and every protection is reported missing.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, io};

use crate::child::Child;
use crate::launch::{Launch, Policy, Role};
use crate::protection::Protection;
use crate::system;

pub fn run_launcher_if_asked() {}

pub(crate) fn provides(_: Protection) -> bool {
    false
}

pub fn system_read_paths(_: Role) -> Vec<PathBuf> {
    Vec::new()
}

pub fn exposed(_: &Policy, _: &Path) -> bool {
    true
}

pub fn stay_root_if_needed(_: &[Policy]) -> Vec<PathBuf> {
    Vec::new()
}

pub(crate) fn spawn(launch: &Launch) -> io::Result<Child> {
    let toolchain = match launch.policy.as_ref().map(|policy| policy.role) {
        Some(Role::Worker) => &[],
        Some(Role::Compiler) | None => system::TOOLCHAIN_VARIABLES,
    };
    let inherited = system::SYSTEM_VARIABLES.iter().chain(toolchain);
    let mut command = Command::new(&launch.program);
    command
        .args(&launch.args)
        .env_clear()
        .envs(inherited.filter_map(|name| Some((name, env::var_os(name)?))))
        .envs(launch.env.iter().cloned())
        .current_dir(&launch.cwd)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let (process, group) = system::spawn(&mut command)?;
    Ok(Child::adopt(process, group))
}
