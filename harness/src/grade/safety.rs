//! Whether other people's code may run here.

use std::env;
use std::fmt::Write;
use std::path::PathBuf;

use anyhow::{Result, bail};
use itertools::Itertools;
use reductio_os::{Protection, missing_protections};

use super::results::Safety;
use crate::languages::Compiler;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Risk {
    Refuse,
    /// One submission has a container to itself, in which only the course's files are secret.
    RefuseInContainer,
    Accept,
}

/// Something that graded code must not read.
pub struct Secret {
    /// Its name in the results.
    pub what: &'static str,
    pub path: PathBuf,
}

/// Names whatever is unprotected, and fails unless the risk is accepted. `compiler` must have
/// found the toolchains that it will use.
pub fn assess(compiler: &Compiler, mut secrets: Vec<Secret>, risk: Risk) -> Result<Safety> {
    let policies = compiler.policies();
    let closed = reductio_os::stay_root_if_needed(&policies);
    let mut missing = missing_protections();
    if risk == Risk::RefuseInContainer {
        use Protection::{OtherSubmissions, PublicFiles, RunningPrograms};
        if missing.contains(&RunningPrograms) {
            anstream::eprintln!(
                "warning: `{}` is missing. {RunningPrograms}",
                RunningPrograms.name()
            );
        }
        missing.retain(|it| !matches!(it, RunningPrograms | PublicFiles | OtherSubmissions));
    }
    secrets.push(Secret { what: "reference", path: env::current_exe()? });
    if can_run_side_by_side() {
        secrets.push(Secret { what: "scratch", path: env::temp_dir() });
    }
    secrets.retain(|secret| policies.iter().any(|it| reductio_os::exposed(it, &secret.path)));

    let mut dangers = String::new();
    for protection in &missing {
        write!(dangers, "\n  `{}` is missing. {protection}", protection.name())?;
    }
    if !closed.is_empty() {
        write!(
            dangers,
            "\n  For `private-files`, move the toolchain and REDUCTIO_CACHE to where every user can \
             read them. These are closed to other users: {}",
            closed.iter().map(|path| path.display()).join(", ")
        )?;
    }
    // With no guard on files at all, every path would be listed.
    for Secret { what, path } in
        secrets.iter().filter(|_| !missing.contains(&Protection::PrivateFiles))
    {
        write!(dangers, "\n  Graded code can read the {what}, at {}.", path.display())?;
    }
    match risk {
        _ if dangers.is_empty() => {}
        Risk::Accept => anstream::eprintln!("warning: grading without every protection{dangers}"),
        Risk::Refuse | Risk::RefuseInContainer => bail!(
            "graded code would not be fully confined{dangers}\n\
             help: grade on Linux 5.13 or later with Landlock, which gVisor lacks, and keep your files \
             outside the system's and the compiler's folders; or accept the risk with --allow-unprotected"
        ),
    }
    let exposed = secrets.iter().map(|secret| secret.what.to_owned()).dedup().collect();
    let missing_protections = missing.iter().map(|it| it.name().to_owned()).collect();
    Ok(Safety { missing_protections, exposed })
}

/// How many submissions may be graded at once.
pub fn most_at_once() -> usize {
    if can_run_side_by_side() { rayon::current_num_threads() } else { 1 }
}

fn can_run_side_by_side() -> bool {
    !missing_protections().contains(&Protection::OtherSubmissions)
}
