//! The two ways that `rustc` is called.

use std::env;
use std::ffi::OsString;
use std::path::Path;

use reductio_os::{Launch, Policy};

use super::toolchain::Toolchain;
use crate::languages::linker::Linker;

const KIT_FLAGS: &[&str] = &[
    "kit/lib.rs",
    "--edition=2024",
    "--crate-name=kit",
    "--crate-type=rlib",
    "--cap-lints=allow",
    "-Cembed-bitcode=no",
];

/// The checks are those of `cargo test`, whatever the optimisation.
const WORKER_FLAGS: &[&str] = &[
    "main.rs",
    "--edition=2024",
    "--crate-name=worker",
    "--error-format=json",
    "-Copt-level=0",
    "-Cdebug-assertions=on",
    "-Coverflow-checks=on",
    "-Ccodegen-units=1",
    "-Cstrip=symbols",
];

/// A generated kit builds on the shipped one, and is only thin wrappers around it.
pub fn kit_flags(shipped: Option<&Path>) -> Vec<OsString> {
    let own = match shipped {
        None => vec!["--cfg=feature=\"worker\"".into(), "-Copt-level=3".into()],
        Some(shipped) => vec![
            "-Cmetadata=generated".into(),
            "-Copt-level=1".into(),
            with_path("--extern=shipped=", shipped),
        ],
    };
    KIT_FLAGS.iter().map(OsString::from).chain(own).collect()
}

/// `base` is the library that `kit` builds on.
pub fn worker_flags(kit: &Path, base: Option<&Path>, worker: &Path) -> Vec<OsString> {
    let search = base.and_then(Path::parent).map(|folder| with_path("-Ldependency=", folder));
    let own = [with_path("--extern=kit=", kit), "-o".into(), worker.into()];
    WORKER_FLAGS.iter().map(OsString::from).chain(own).chain(search).collect()
}

fn with_path(flag: &str, path: &Path) -> OsString {
    [flag.as_ref(), path.as_os_str()].join("".as_ref())
}

pub fn launch(
    toolchain: &Toolchain,
    folder: &Path,
    mut args: Vec<OsString>,
    policy: Option<Policy>,
) -> Launch {
    args.extend(toolchain.tuning().map(OsString::from));
    let mut path = env::var_os("PATH").unwrap_or_default();
    if policy.is_some() && toolchain.is_for_linux() {
        let linker = toolchain.linker.as_ref();
        // `env!` reads this, so a confined compiler gets only the folders that it may use.
        path = env::join_paths(Linker::search_path(linker)).unwrap_or_default();
        // Naming a linker costs `rustc` its own, faster `lld`, so `cc` is left unnamed.
        let unusual = linker.filter(|linker| linker.as_cc.is_none());
        args.extend(unusual.map(|linker| with_path("-Clinker=", &linker.program)));
    }
    let mut env = vec![("PATH".into(), path), ("TMPDIR".into(), folder.into())];
    if policy.is_none() {
        // An unusual toolchain may need its variables to find the linker and libraries.
        let is_neutral = |name: &OsString| {
            !["PATH", "TMPDIR", "RUSTC_BOOTSTRAP"].iter().any(|set| name.eq_ignore_ascii_case(set))
        };
        env.extend(env::vars_os().filter(|(name, _)| is_neutral(name)));
    }
    Launch { program: toolchain.rustc.clone(), args, env, cwd: folder.to_owned(), policy }
}
