//! Which paths a child needs.

use std::env::consts::ARCH;
use std::path::{self, Path, PathBuf};

use crate::launch::Role;

/// The loader's folders, and its index of libraries.
const LOADER: &[&str] = &["/lib64", "/usr/lib64", "/etc/ld.so.cache", "/dev/null"];
const LIBRARIES: &[&str] = &["/lib", "/usr/lib"];
/// `cc` and the linkers; their start files and plug-ins are among the libraries.
const TOOLS: &[&str] = &["/bin", "/usr/bin", "/usr/libexec/gcc", "/dev/urandom"];

/// What a dynamically linked worker, or `rustc` with the system's `cc`, needs beyond the sysroot.
pub fn system_read_paths(role: Role) -> Vec<PathBuf> {
    let mut paths: Vec<_> = LOADER.iter().map(PathBuf::from).collect();
    for libraries in LIBRARIES.iter().map(Path::new) {
        // Debian and Ubuntu keep shared libraries apart from the rest of /usr/lib.
        let shared = libraries.join(format!("{ARCH}-linux-gnu"));
        paths.push(match role {
            Role::Worker if shared.join("libc.so.6").exists() => shared,
            _ => libraries.to_owned(),
        });
    }
    if role == Role::Compiler {
        paths.extend(TOOLS.iter().map(PathBuf::from));
    }
    let existing = paths.iter().filter_map(|path| path.canonicalize().ok());
    let mut paths: Vec<_> = existing.collect();
    paths.sort();
    paths.dedup();
    paths
}

/// An absolute path without links, as far as it exists.
pub(super) fn resolve(path: &Path) -> PathBuf {
    let path = path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let resolved = path.ancestors().find_map(|ancestor| {
        let mut resolved = ancestor.canonicalize().ok()?;
        resolved.extend(path.strip_prefix(ancestor).ok()?);
        Some(resolved)
    });
    resolved.unwrap_or(path)
}
