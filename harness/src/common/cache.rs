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
    let write = |made: &T| serde_json::to_vec(made).expect("every key is text");
    remember_as(key, make, write, |bytes| serde_json::from_slice(bytes).ok())
}

/// The same for what has its own way to and from bytes.
pub fn remember_as<T>(
    key: &[&str],
    make: impl FnOnce() -> T,
    write: impl FnOnce(&T) -> Vec<u8>,
    read: impl FnOnce(&[u8]) -> Option<T>,
) -> T {
    static BUILD: LazyLock<Option<String>> = LazyLock::new(|| {
        let facts = env::current_exe().and_then(fs::metadata).ok()?;
        Some(format!("{} {} {:?}", env!("CARGO_PKG_VERSION"), facts.len(), facts.modified().ok()?))
    });
    let Some((build, folder)) = BUILD.as_deref().zip(folder().ok()) else { return make() };
    let name = fingerprint(key.iter().chain([&build]));
    let path = folder.join("derived").join(&name[..32]);
    // A file begins with a hash of the rest, so that a damaged one is made again.
    let hash = |body: &[u8]| fingerprint([name.as_bytes(), body]).into_bytes();
    let kept = fs::read(&path).ok().and_then(|bytes| {
        let (head, body) = bytes.split_at_checked(name.len())?;
        (head == hash(body)).then(|| read(body))?
    });
    kept.unwrap_or_else(|| {
        let made = make();
        let body = write(&made);
        // Without the file the next run is only slower.
        _ = write_atomically(&path, &[hash(&body), body].concat());
        made
    })
}
