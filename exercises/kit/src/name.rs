use std::cmp::Ordering;
use std::fmt;

use crate::digest::{Digest, equal_by_digest};
use crate::shared::Shared;

/// A variable's name. Cloning one is cheap.
#[derive(Clone)]
pub struct Name(Shared<Spelling>);

struct Spelling {
    digest: Digest,
    text: Box<str>,
}

impl Name {
    /// The name as it is written.
    pub fn as_str(&self) -> &str {
        &self.0.node().text
    }

    pub(crate) fn address_if_shared(&self) -> Option<usize> {
        self.0.address_if_shared()
    }
}

impl From<&str> for Name {
    fn from(text: &str) -> Name {
        Name(Shared::new(Spelling { digest: Digest::of(text), text: text.into() }))
    }
}

equal_by_digest!(Name: |name| name.0.node().digest);

impl Ord for Name {
    fn cmp(&self, other: &Name) -> Ordering {
        self.as_str().cmp(other.as_str())
    }
}

impl PartialOrd for Name {
    fn partial_cmp(&self, other: &Name) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl fmt::Debug for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
