//! The libraries that answers are compiled against.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Result, ensure};

use super::toolchain::Toolchain;
use super::{generated, module, rustc};
use crate::common::files::Files;
use crate::exercise::Exercise;
use crate::languages::kits::Recipe;
use crate::languages::tool::{self, Finish};

const SOURCES: &str = "exercises/kit/src";
const LIBRARY: &str = "libkit.rlib";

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
    build_once(toolchain, &shipped_sources(), rustc::kit_flags(None), true)
}

pub fn build_for(exercise: &Exercise, toolchain: &Toolchain, shipped: &Path) -> Result<Kit> {
    let Some(sources) = generated_sources([exercise].into_iter()) else {
        return Ok(Kit { library: shipped.to_owned(), base: None });
    };
    let library = build_once(toolchain, &sources, rustc::kit_flags(Some(shipped)), false)?;
    Ok(Kit { library, base: Some(shipped.to_owned()) })
}

fn build_once(
    toolchain: &Toolchain,
    sources: &Files,
    flags: Vec<OsString>,
    is_slow: bool,
) -> Result<PathBuf> {
    let texts = toolchain.tuning().into_iter().chain([&*toolchain.version]).map(str::as_bytes);
    let key: Vec<_> = texts.chain(flags.iter().map(|flag| flag.as_encoded_bytes())).collect();
    let folder =
        Recipe { sources, key: &key, products: &[LIBRARY], is_slow }.build_once(|scratch| {
            let launch = rustc::launch(toolchain, scratch, flags.clone(), None);
            let (finish, stderr) = tool::run(&launch, Duration::from_secs(3600))?;
            ensure!(finish == Finish::Success, "rustc could not build the kit\n{stderr}");
            Ok(())
        })?;
    Ok(folder.join(LIBRARY))
}
