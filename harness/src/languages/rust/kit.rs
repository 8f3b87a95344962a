//! Builds the kit once for each compiler, and caches it.

use std::env;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use reductio_os::Scratch;

use super::rustc::{self, Finish, KIT_FLAGS};
use super::toolchain::Toolchain;
use crate::common::files::write_atomically;
use crate::common::hash::fingerprint;

pub const SOURCES: &str = "exercises/kit/src";
const LIBRARY: &str = "libkit.rlib";
/// Holds the library's length. It is written last, so it marks a finished build.
const RECEIPT: &str = "length";

pub fn cache_folder() -> Result<PathBuf> {
    let chosen = env::var_os("REDUCTIO_CACHE").filter(|path| !path.is_empty()).map(PathBuf::from);
    let folder = chosen.or(dirs::cache_dir().map(|cache| cache.join("reductio")));
    let folder = folder.context("there is no cache folder; set REDUCTIO_CACHE to one")?;
    Ok(std::path::absolute(folder)?)
}

/// The path of the compiled kit.
pub fn build_once(cache: &Path, toolchain: &Toolchain) -> Result<PathBuf> {
    let sources =
        reductio_course::below(SOURCES).flat_map(|(path, file)| [path.into(), file.text()]);
    let flags = KIT_FLAGS.iter().copied().chain(toolchain.tuning());
    let recipe = flags.chain([toolchain.version.as_str()]).map(Into::into);
    let parts: Vec<std::borrow::Cow<str>> = sources.chain(recipe).collect();
    let key = fingerprint(parts.iter().map(|part| part.as_bytes()));
    let folder = cache.join(format!("kit-{}", &key[..16]));
    if !is_built(&folder) {
        let lock = fs::create_dir_all(&folder).and_then(|()| File::create(folder.join("lock")));
        let lock = lock.with_context(|| {
            format!("cannot write in {}; set REDUCTIO_CACHE to another folder", cache.display())
        })?;
        // Where a disk has no locks, runs may build side by side; each installs a whole file.
        let _ = lock.lock();
        if !is_built(&folder) {
            build(&folder, toolchain)?;
        }
    }
    Ok(folder.join(LIBRARY))
}

fn is_built(folder: &Path) -> bool {
    let length = fs::metadata(folder.join(LIBRARY)).map(|facts| facts.len().to_string());
    length.is_ok_and(|length| fs::read_to_string(folder.join(RECEIPT)).is_ok_and(|r| r == length))
}

fn build(folder: &Path, toolchain: &Toolchain) -> Result<()> {
    let message = "Building the kit for this compiler; this is needed only once";
    let spinner = indicatif::ProgressBar::new_spinner().with_message(message);
    if spinner.is_hidden() {
        anstream::eprintln!("{message}");
    }
    spinner.enable_steady_tick(Duration::from_millis(100));
    let scratch = Scratch::new_in(folder)?;
    for (path, file) in reductio_course::below(SOURCES) {
        write_atomically(&scratch.path().join("kit").join(path), file.text().as_bytes())?;
    }
    let outcome =
        rustc::run(&rustc::kit_launch(toolchain, scratch.path()), Duration::from_secs(3600));
    spinner.finish_and_clear();
    let (finish, stderr) = outcome?;
    ensure!(finish == Finish::Success, "rustc could not build the kit\n{stderr}");
    let install = || -> std::io::Result<u64> {
        let built = scratch.path().join(LIBRARY);
        File::options().write(true).open(&built)?.sync_all()?;
        fs::rename(built, folder.join(LIBRARY))?;
        Ok(fs::metadata(folder.join(LIBRARY))?.len())
    };
    let length = install().with_context(|| format!("cannot write in {}", folder.display()))?;
    write_atomically(&folder.join(RECEIPT), length.to_string().as_bytes())
}
