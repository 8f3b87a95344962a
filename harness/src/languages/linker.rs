//! Finds the C compiler through which a confined compiler links, on Linux.
//!
//! The first `cc` on `PATH` is often ccache or a script, which needs files of the user's. So the
//! compiler itself is looked for, behind any links and wrappers.

use std::env;
use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};

use reductio_os::Role;

const NAMES: [&str; 3] = ["cc", "gcc", "clang"];
const SYSTEM_FOLDER: &str = "/usr/bin";

pub struct Linker {
    /// Without links.
    pub program: PathBuf,
    /// A folder that a confined compiler can use, and in which `cc` is `program`.
    pub as_cc: Option<PathBuf>,
    /// What it reads besides the system's folders.
    pub folders: Vec<PathBuf>,
}

impl Linker {
    /// The system's, if there is one, since nothing more has to be opened for that.
    pub fn find() -> Option<Linker> {
        let system = reductio_os::system_read_paths(Role::Compiler);
        let mut elsewhere = None;
        // A wrapper may stand for a compiler that is not on `PATH`.
        let wrapped = on_path().next().into_iter().flat_map(|_| in_system_folder());
        for found in on_path().chain(wrapped) {
            let Some(program) = found.canonicalize().ok().filter(|it| is_compiler(it)) else {
                continue;
            };
            if is_within(&program, &system) {
                let is_cc = |folder: &&Path| {
                    is_within(folder, &system)
                        && folder.join("cc").canonicalize().is_ok_and(|cc| cc == program)
                };
                let homes = [found.parent(), program.parent()].into_iter().flatten();
                let as_cc = { homes }.find(is_cc).map(Path::to_owned);
                return Some(Linker { program, as_cc, folders: Vec::new() });
            }
            elsewhere = elsewhere.or_else(|| {
                Some(Linker { folders: installation(&program)?, program, as_cc: None })
            });
        }
        elsewhere
    }

    /// The folders in which a confined compiler looks for `cc`, and that for `ld`.
    pub fn search_path(linker: Option<&Linker>) -> Vec<PathBuf> {
        let system = reductio_os::system_read_paths(Role::Compiler);
        let own = linker
            .map(|it| [it.as_cc.as_deref(), it.program.parent(), Some(SYSTEM_FOLDER.as_ref())]);
        let own = own.into_iter().flatten().flatten().map(Path::to_owned);
        own.chain(path_folders().into_iter().filter(|it| is_within(it, &system))).collect()
    }

    /// What to do if nothing links. `None` if no C compiler seems to be installed.
    pub fn help(linker: Option<&Linker>) -> Option<String> {
        let found = linker.map(|it| format!("the linker in use is {}", it.program.display()));
        let unusable = || {
            Some(format!(
                "{} is a wrapper, or needs files that a confined compiler may not read; \
                 put the folder of the real gcc or clang on PATH",
                on_path().next()?.display()
            ))
        };
        let off_path = || {
            let cc = in_system_folder().next()?;
            Some(format!(
                "Rust needs a linker; {} is one, but its folder is not on PATH",
                cc.display()
            ))
        };
        found.or_else(unusable).or_else(off_path)
    }
}

fn path_folders() -> Vec<PathBuf> {
    let path = env::var_os("PATH").unwrap_or_default();
    env::split_paths(&path).filter(|folder| folder.is_absolute()).collect()
}

fn on_path() -> impl Iterator<Item = PathBuf> {
    let each = |name| path_folders().into_iter().map(move |folder| folder.join(name));
    NAMES.into_iter().flat_map(each).filter(|file| file.is_file())
}

fn in_system_folder() -> impl Iterator<Item = PathBuf> {
    NAMES.into_iter().map(|name| Path::new(SYSTEM_FOLDER).join(name)).filter(|file| file.is_file())
}

/// A program, not a script, with a name like `x86_64-linux-gnu-gcc-12` and not like `ccache`.
fn is_compiler(program: &Path) -> bool {
    let name = program.file_name().unwrap_or_default().to_string_lossy();
    let mut start = [0; 4];
    name.split('-').any(|word| NAMES.contains(&word))
        && File::open(program).and_then(|mut file| file.read_exact(&mut start)).is_ok()
        && start == *b"\x7fELF"
}

fn is_within(path: &Path, trees: &[PathBuf]) -> bool {
    path.canonicalize().is_ok_and(|path| trees.iter().any(|tree| path.starts_with(tree)))
}

/// The folders of a compiler that was installed under a prefix of its own, as by conda.
fn installation(program: &Path) -> Option<Vec<PathBuf>> {
    let prefix = program.parent()?.parent()?;
    ["lib/gcc", "lib64/gcc", "lib/clang"].iter().find(|own| prefix.join(own).is_dir())?;
    let parts = ["bin", "lib", "lib64", "libexec/gcc"].map(|part| prefix.join(part));
    // Such as `x86_64-conda-linux-gnu`, which holds `ld` and the C library.
    let targets = fs::read_dir(prefix).ok()?.flatten();
    let targets = targets.filter(|entry| entry.file_name().to_string_lossy().contains("-linux"));
    Some(parts.into_iter().chain(targets.map(|it| it.path())).filter(|it| it.is_dir()).collect())
}
