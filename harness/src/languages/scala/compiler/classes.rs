//! What the compiler wrote, and the jar that is made of it.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{BufReader, Cursor, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use itertools::Itertools;
use walkdir::WalkDir;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

/// Contents by path, with `/` between the parts.
pub struct Classes(BTreeMap<String, Vec<u8>>);

impl Classes {
    pub fn read(folder: &Path) -> Result<Classes> {
        let mut files = BTreeMap::new();
        for entry in WalkDir::new(folder) {
            let entry = entry?;
            if entry.file_type().is_file() {
                let mut parts = entry.path().strip_prefix(folder)?.iter().map(|it| it.display());
                files.insert(parts.join("/"), fs::read(entry.path())?);
            }
        }
        Ok(Classes(files))
    }

    pub fn write_jar(&self, path: &Path) -> Result<()> {
        let mut jar = ZipWriter::new(Cursor::new(Vec::new()));
        let options = SimpleFileOptions::DEFAULT.compression_method(CompressionMethod::Stored);
        for (name, bytes) in &self.0 {
            jar.start_file(name, options)?;
            jar.write_all(bytes)?;
        }
        let bytes = jar.finish()?.into_inner();
        fs::write(path, bytes).with_context(|| format!("cannot write {}", path.display()))
    }

    /// A class that one of `jars` has too, or that is in a package of Scala's or Java's own.
    /// Code would be checked against this one, and then run with the other.
    pub fn clash(&self, jars: &[PathBuf]) -> Result<Option<String>> {
        let open = |jar| Ok(ZipArchive::new(BufReader::new(File::open(jar)?))?);
        let jars =
            jars.iter().map(open).collect::<Result<Vec<_>>>().context("cannot read the kit")?;
        let taken = self.0.keys().filter(|name| {
            ["scala/", "java/"].iter().any(|package| name.starts_with(package))
                || jars.iter().any(|jar| jar.index_for_name(name).is_some())
        });
        let names = taken.filter_map(|name| name.strip_suffix(".class"));
        Ok(names.min_by_key(|name| name.len()).map(|name| name.replace('/', ".")))
    }
}
