//! Landlock: which files a child can open.

use std::io;
use std::path::Path;

use landlock::{
    ABI, Access, AccessFs, AccessNet, CompatLevel, Compatible, Ruleset, RulesetAttr,
    RulesetCreatedAttr, RulesetError, RulesetStatus, Scope, make_bitflags, path_beneath_rules,
};

use crate::error::Context;
use crate::launch::{Policy, Role};

/// An older kernel enforces the part that it knows.
const NEWEST: ABI = ABI::V9;

pub(super) fn available() -> bool {
    strict().handle_access(AccessFs::from_all(ABI::V1)).and_then(Ruleset::create).is_ok()
}

pub(super) fn scopes_signals() -> bool {
    let ruleset = strict().scope(Scope::Signal);
    ruleset.and_then(Ruleset::create).is_ok()
}

pub(super) fn restrict(program: &Path, policy: &Policy) -> io::Result<()> {
    match enforce(program, policy) {
        Ok(RulesetStatus::NotEnforced) => Err(io::Error::other("the kernel did not enforce it")),
        Ok(_) => Ok(()),
        Err(error) => Err(io::Error::other(error)),
    }
    .context(|| "cannot apply Landlock")
}

fn strict() -> Ruleset {
    Ruleset::default().set_compatibility(CompatLevel::HardRequirement)
}

fn enforce(program: &Path, policy: &Policy) -> Result<RulesetStatus, RulesetError> {
    let read = AccessFs::from_read(NEWEST);
    // No links, devices or pipes: the harness handles what it finds in these folders.
    let write = make_bitflags!(AccessFs::{
        ReadFile | ReadDir | WriteFile | Truncate | MakeReg | MakeDir | RemoveFile | RemoveDir | Refer
    });
    let program = program.is_file().then_some(program);
    // glibc finds the main thread's stack there, and Rust needs that to report an overflow.
    let own_maps = (policy.role == Role::Worker).then_some("/proc/self/maps");
    let status = Ruleset::default()
        .handle_access(AccessFs::from_all(NEWEST))?
        .handle_access(AccessNet::from_all(NEWEST))?
        .scope(Scope::from_all(NEWEST))?
        .create()?
        .add_rules(path_beneath_rules(program, read))?
        .add_rules(path_beneath_rules(own_maps, AccessFs::ReadFile))?
        .add_rules(path_beneath_rules(&policy.read, read))?
        .add_rules(path_beneath_rules(&policy.write, write))?
        .add_rules(path_beneath_rules(["/dev/null"], write))?
        .restrict_self()?;
    Ok(status.ruleset)
}
