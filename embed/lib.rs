//! The course's files, embedded so that an installed binary needs no checkout.

use std::borrow::Cow;

pub struct File {
    /// As in the repository, with `/` between the parts.
    pub path: &'static str,
    stored: Stored,
}

enum Stored {
    Plain(&'static str),
    /// Students run the binary too, and should not find answers in it with `grep`.
    Deflated(&'static [u8]),
}

static FILES: &[File] = include!(concat!(env!("OUT_DIR"), "/files.rs"));

/// Panics if there is no such file, which only a change to the repository can cause.
pub fn text(path: &str) -> String {
    let file = FILES.iter().find(|file| file.path == path);
    file.unwrap_or_else(|| panic!("{path} is not embedded")).text().into_owned()
}

/// The files at any depth below `folder`, each with its path from there.
pub fn below(folder: &str) -> impl Iterator<Item = (&'static str, &'static File)> {
    FILES
        .iter()
        .filter_map(move |file| Some((file.path.strip_prefix(folder)?.strip_prefix('/')?, file)))
}

impl File {
    pub fn text(&self) -> Cow<'static, str> {
        match self.stored {
            Stored::Plain(text) => Cow::Borrowed(text),
            Stored::Deflated(packed) => {
                let bytes = miniz_oxide::inflate::decompress_to_vec(packed);
                String::from_utf8_lossy(&bytes.expect("the build script packed it"))
                    .into_owned()
                    .into()
            }
        }
    }
}
