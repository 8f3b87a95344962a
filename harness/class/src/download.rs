//! One of the folders or zips that a class is read from.

use std::path::PathBuf;

use crate::platform::Layout;

/// What the instructor named, or a section within that.
#[derive(Debug, PartialEq, Eq)]
pub struct Download {
    /// What reports call it.
    pub name: String,
    pub layout: Layout,
    /// How many students it has.
    pub size: usize,
    /// Of what the instructor named, with no link in it.
    pub(crate) path: PathBuf,
}
