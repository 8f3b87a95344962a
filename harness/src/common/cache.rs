//! What is kept between runs. All of it can be made again.

use std::path::PathBuf;
use std::sync::LazyLock;
use std::{env, fs};

use anyhow::{Context, Result};
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::files::write_atomically;
use super::hash::fingerprint;

pub fn folder() -> Result<PathBuf> {
    let chosen = env::var_os("REDUCTIO_CACHE").filter(|path| !path.is_empty()).map(PathBuf::from);
    let folder = chosen.or(dirs::cache_dir().map(|cache| cache.join("reductio")));
    let folder = folder.context("there is no cache folder; set REDUCTIO_CACHE to one")?;
    Ok(std::path::absolute(folder)?)
}

/// What `make` gives, which must depend only on `key` and on this build of reductio.
pub fn remember<T: Serialize + DeserializeOwned>(key: &[&str], make: impl FnOnce() -> T) -> T {
    static BUILD: LazyLock<Option<String>> = LazyLock::new(|| {
        let facts = env::current_exe().and_then(fs::metadata).ok()?;
        Some(format!("{} {} {:?}", env!("CARGO_PKG_VERSION"), facts.len(), facts.modified().ok()?))
    });
    let Some((build, folder)) = BUILD.as_deref().zip(folder().ok()) else { return make() };
    let name = fingerprint(key.iter().chain([&build]));
    let path = folder.join("derived").join(&name[..32]);
    // The first line is a hash of the rest, so that a damaged file is made again.
    let kept = fs::read_to_string(&path).ok().and_then(|text| {
        let (hash, json) = text.split_once('\n')?;
        serde_json::from_str(json).ok().filter(|_| hash == fingerprint([&name, json]))
    });
    kept.unwrap_or_else(|| {
        let made = make();
        let json = serde_json::to_string(&made).expect("every key is text");
        // Without the file the next run is only slower.
        _ = write_atomically(&path, format!("{}\n{json}", fingerprint([&name, &json])).as_bytes());
        made
    })
}
