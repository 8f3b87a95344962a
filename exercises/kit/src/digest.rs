//! Structural digests. Every shared node caches one, so comparing two states
//! costs the same however large they are.

use std::collections::{HashMap, HashSet};
use std::hash::{BuildHasherDefault, Hasher};

/// Sixty-four bits that depend on a structure and not on how it was built.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Digest(pub u64);

pub trait Digested {
    fn digest(&self) -> Digest;
}

impl Digest {
    /// Where the digests of one kind of node start.
    pub const fn of(text: &str) -> Digest {
        let bytes = text.as_bytes();
        let mut digest = Digest(0x243f_6a88_85a3_08d3).word(bytes.len() as u64);
        let mut index = 0;
        while index < bytes.len() {
            digest = digest.word(bytes[index] as u64);
            index += 1;
        }
        digest
    }

    /// Mixes in one word. This is a bijection in each argument, so a change to
    /// one leaf of a tree always changes the root.
    #[inline]
    pub const fn word(self, word: u64) -> Digest {
        let mut bits = self.0.wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29) ^ word;
        bits = (bits ^ (bits >> 32)).wrapping_mul(0xd6e8_feb8_6659_fd93);
        Digest(bits ^ (bits >> 29))
    }

    #[inline]
    pub fn then(self, part: &impl Digested) -> Digest {
        self.word(part.digest().0)
    }
}

impl Digested for Digest {
    #[inline]
    fn digest(&self) -> Digest {
        *self
    }
}

/// For keys that hash as one word, such as digests and addresses.
pub type WordMap<K, V> = HashMap<K, V, BuildHasherDefault<Digest>>;
pub type WordSet<K> = HashSet<K, BuildHasherDefault<Digest>>;

impl Hasher for Digest {
    #[inline]
    fn finish(&self) -> u64 {
        self.0
    }

    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u64(byte.into()));
    }

    #[inline]
    fn write_u64(&mut self, word: u64) {
        *self = self.word(word);
    }

    #[inline]
    fn write_usize(&mut self, word: usize) {
        self.write_u64(word as u64);
    }
}

/// Gives a type the equality of its digest, which never walks a deep structure. The first
/// form also says where that digest is.
macro_rules! equal_by_digest {
    ($type:ty: |$this:ident| $digest:expr) => {
        impl $crate::digest::Digested for $type {
            #[inline]
            fn digest(&self) -> $crate::digest::Digest {
                let $this = self;
                $digest
            }
        }

        $crate::digest::equal_by_digest!($type);
    };
    ($($type:ty),*) => {$(
        impl PartialEq for $type {
            fn eq(&self, other: &Self) -> bool {
                $crate::digest::Digested::digest(self) == $crate::digest::Digested::digest(other)
            }
        }

        impl Eq for $type {}

        impl std::hash::Hash for $type {
            #[inline]
            fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
                state.write_u64($crate::digest::Digested::digest(self).0);
            }
        }
    )*};
}
pub(crate) use equal_by_digest;
