//! Builds each kit once for each compiler, and caches it.

use std::ffi::OsString;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use indicatif::ProgressBar;
use reductio_os::Scratch;

use super::rustc::{self, Finish};
use super::toolchain::Toolchain;
use super::{generated, module};
use crate::common::cache;
use crate::common::files::{Files, write_atomically};
use crate::common::hash::fingerprint;
use crate::exercise::Exercise;

const SOURCES: &str = "exercises/kit/src";
const LIBRARY: &str = "libkit.rlib";
/// Holds the library's length. It is written last, so it marks a finished build.
const RECEIPT: &str = "length";

/// The libraries that an answer is compiled against.
pub struct Kit {
    /// The one that it knows as `kit`.
    pub library: PathBuf,
    /// The shipped kit, if `library` is generated and builds on it.
    pub base: Option<PathBuf>,
}

pub fn shipped_sources() -> Files {
    reductio_course::below(SOURCES).map(|(path, file)| (path.into(), file.text().into())).collect()
}

/// A crate with a module for each exercise that comes from a rules file, if any does.
pub fn generated_sources<'a>(exercises: impl Iterator<Item = &'a Exercise>) -> Option<Files> {
    let defined: Vec<_> =
        exercises.filter_map(|it| Some((module(it), it.file.as_ref()?))).collect();
    let names: Vec<_> = defined.iter().map(|(name, _)| &**name).collect();
    let modules = defined
        .iter()
        .map(|(name, file)| (format!("{name}.rs"), generated::module(file.definition())));
    let root = ("lib.rs".to_owned(), generated::library(&names));
    (!names.is_empty()).then(|| modules.chain([root]).collect())
}

/// The path of the compiled shipped kit.
pub fn build_shipped(toolchain: &Toolchain) -> Result<PathBuf> {
    let message = "Building the kit for this compiler; this is needed only once";
    build_once(toolchain, &shipped_sources(), &rustc::kit_flags(None), Some(message))
}

pub fn build_for(exercise: &Exercise, toolchain: &Toolchain, shipped: &Path) -> Result<Kit> {
    let Some(sources) = generated_sources([exercise].into_iter()) else {
        return Ok(Kit { library: shipped.to_owned(), base: None });
    };
    let library = build_once(toolchain, &sources, &rustc::kit_flags(Some(shipped)), None)?;
    Ok(Kit { library, base: Some(shipped.to_owned()) })
}

fn build_once(
    toolchain: &Toolchain,
    sources: &Files,
    flags: &[OsString],
    message: Option<&'static str>,
) -> Result<PathBuf> {
    let texts = sources.iter().flat_map(|(path, text)| [&**path, text]);
    let texts = texts.chain(toolchain.tuning()).chain([&*toolchain.version]).map(str::as_bytes);
    let key = fingerprint(texts.chain(flags.iter().map(|flag| flag.as_encoded_bytes())));
    let cache = cache::folder()?;
    let folder = cache.join(format!("kit-{}", &key[..16]));
    if !is_built(&folder) {
        let lock = fs::create_dir_all(&folder).and_then(|()| File::create(folder.join("lock")));
        let lock = lock.with_context(|| {
            format!("cannot write in {}; set REDUCTIO_CACHE to another folder", cache.display())
        })?;
        // Where a disk has no locks, runs may build side by side; each installs a whole file.
        let _ = lock.lock();
        if !is_built(&folder) {
            let spinner = message.map(spinner);
            let built = build(&folder, toolchain, sources, flags);
            spinner.inspect(|spinner| spinner.finish_and_clear());
            built?;
        }
    }
    Ok(folder.join(LIBRARY))
}

fn is_built(folder: &Path) -> bool {
    let length = fs::metadata(folder.join(LIBRARY)).map(|facts| facts.len().to_string());
    length.is_ok_and(|length| fs::read_to_string(folder.join(RECEIPT)).is_ok_and(|r| r == length))
}

fn spinner(message: &'static str) -> ProgressBar {
    let spinner = ProgressBar::new_spinner().with_message(message);
    if spinner.is_hidden() {
        anstream::eprintln!("{message}");
    }
    spinner.enable_steady_tick(Duration::from_millis(100));
    spinner
}

fn build(folder: &Path, toolchain: &Toolchain, sources: &Files, flags: &[OsString]) -> Result<()> {
    let scratch = Scratch::new_in(folder)?;
    for (path, text) in sources {
        write_atomically(&scratch.path().join("kit").join(path), text.as_bytes())?;
    }
    let launch = rustc::launch(toolchain, scratch.path(), flags.to_vec(), None);
    let (finish, stderr) = rustc::run(&launch, Duration::from_secs(3600))?;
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
