//! Builds each kit once for each compiler, and caches it.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result};
use indicatif::ProgressBar;
use reductio_os::Scratch;

use crate::common::cache;
use crate::common::files::{Files, write_atomically};
use crate::common::hash::fingerprint;

/// Holds the products' lengths. It is written last, so it marks a finished build.
const RECEIPT: &str = "length";

pub struct Recipe<'a> {
    pub sources: &'a Files,
    /// All else that decides the products, such as the compiler's version and flags.
    pub key: &'a [&'a [u8]],
    /// The names of the files that are kept.
    pub products: &'a [&'a str],
    /// Whether it takes long enough to be announced.
    pub is_slow: bool,
}

impl Recipe<'_> {
    /// The folder that holds the products. Unless they are cached, `build` must make them in a
    /// scratch folder, which has the sources in its `kit/`.
    pub fn build_once(&self, build: impl FnOnce(&Path) -> Result<()>) -> Result<PathBuf> {
        let texts = self.sources.iter().flat_map(|(path, text)| [path.as_bytes(), text.as_bytes()]);
        let key = fingerprint(texts.chain(self.key.iter().copied()));
        let cache = cache::folder()?;
        let folder = cache.join(format!("kit-{}", &key[..16]));
        if !self.is_built(&folder) {
            let lock = fs::create_dir_all(&folder).and_then(|()| File::create(folder.join("lock")));
            let lock = lock.with_context(|| {
                format!("cannot write in {}; set REDUCTIO_CACHE to another folder", cache.display())
            })?;
            // Where a disk has no locks, runs may build side by side; each installs whole files.
            let _ = lock.lock();
            if !self.is_built(&folder) {
                let spinner = self.is_slow.then(spinner);
                let built = self.build(&folder, build);
                spinner.inspect(|spinner| spinner.finish_and_clear());
                built?;
            }
        }
        Ok(folder)
    }

    fn is_built(&self, folder: &Path) -> bool {
        let receipt = fs::read_to_string(folder.join(RECEIPT));
        self.lengths(folder).is_ok_and(|lengths| receipt.is_ok_and(|receipt| receipt == lengths))
    }

    fn lengths(&self, folder: &Path) -> std::io::Result<String> {
        let length = |name: &&str| Ok(fs::metadata(folder.join(name))?.len().to_string());
        Ok(self.products.iter().map(length).collect::<std::io::Result<Vec<_>>>()?.join(" "))
    }

    fn build(&self, folder: &Path, build: impl FnOnce(&Path) -> Result<()>) -> Result<()> {
        let scratch = Scratch::new_in(folder)?;
        for (path, text) in self.sources {
            write_atomically(&scratch.path().join("kit").join(path), text.as_bytes())?;
        }
        build(scratch.path())?;
        let install = |name: &&str| {
            let built = scratch.path().join(name);
            File::options().write(true).open(&built)?.sync_all()?;
            fs::rename(built, folder.join(name))
        };
        let lengths =
            self.products.iter().try_for_each(install).and_then(|()| self.lengths(folder));
        let lengths = lengths.with_context(|| format!("cannot write in {}", folder.display()))?;
        write_atomically(&folder.join(RECEIPT), lengths.as_bytes())
    }
}

fn spinner() -> ProgressBar {
    let message = "Building the kit for this compiler; this is needed only once";
    let spinner = ProgressBar::new_spinner().with_message(message);
    if spinner.is_hidden() {
        anstream::eprintln!("{message}");
    }
    spinner.enable_steady_tick(Duration::from_millis(100));
    spinner
}
