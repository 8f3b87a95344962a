//! Drives a `translate` function: each step translates one term.

use super::Expr;
use super::encode::{read_exprs, write_exprs};
use super::fresh::{binds_only_fresh_names, translate_afresh};
use crate::digest::{Digest, Digested};
use crate::wire::{Reader, Writer};
use crate::worker::{self, Ending, Subject};

/// A translation recurses on its term, and one written with closures on all of it.
pub const TRANSLATION_STACK: usize = 64 << 20;

/// The worker's `main`.
pub fn serve(translate: fn(Expr) -> Expr) {
    worker::serve(TRANSLATION_STACK, move |start| {
        let terms = read_exprs(&mut Reader(start))?.into_iter();
        Some(Translator { translate, terms, last: None })
    });
}

/// What a worker starts from in order to translate `terms`.
pub fn encode_terms(terms: &[&Expr]) -> Vec<u8> {
    let mut out = Writer::default();
    write_exprs(terms, &mut out);
    out.0
}

/// The most nodes that the translation of `source` may have. Every method whose
/// output is linear stays well below it.
pub fn size_limit(source: &Expr) -> u64 {
    source.size().saturating_mul(64).saturating_add(1000)
}

/// What a worker says of one term.
pub enum Translated {
    Term(Expr, Naming),
    /// Only the size of a term beyond the limit is sent.
    TooLarge(u64),
}

/// Where the names that an output adds came from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Naming {
    /// All from `fresh`, so none can be one of the program's.
    Fresh,
    /// The student's code chose some, and the grader has to try whether they can clash.
    Own,
}

impl Translated {
    /// `output` is what the last translation on this thread gave.
    pub fn new(source: &Expr, output: Expr) -> Translated {
        match output.size() {
            size if size > size_limit(source) => Translated::TooLarge(size),
            _ if binds_only_fresh_names(source, &output) => Translated::Term(output, Naming::Fresh),
            _ => Translated::Term(output, Naming::Own),
        }
    }

    /// The output, unless it was too large to send.
    pub fn into_term(self) -> Option<Expr> {
        if let Translated::Term(output, _) = self { Some(output) } else { None }
    }

    fn encode(&self) -> Vec<u8> {
        let mut out = Writer::default();
        out.flag(matches!(self, Translated::Term(..)));
        match self {
            Translated::Term(output, naming) => {
                out.flag(*naming == Naming::Fresh);
                write_exprs(&[output], &mut out);
            }
            Translated::TooLarge(size) => out.number(*size),
        }
        out.0
    }

    /// The bytes are not trusted: they cost memory only in proportion to `source`.
    pub fn decode(source: &Expr, bytes: &[u8]) -> Option<Translated> {
        let mut input = Reader(bytes);
        if !input.flag()? {
            return Some(Translated::TooLarge(input.number()?));
        }
        let naming = if input.flag()? { Naming::Fresh } else { Naming::Own };
        // Long names and numbers take bytes that nodes do not count.
        let excess = (bytes.len() as u64).saturating_sub(size_limit(source).saturating_mul(16));
        if excess > 0 && excess > 4 * encode_terms(&[source]).len() as u64 {
            return Some(Translated::TooLarge(bytes.len() as u64));
        }
        Some(match super::encode::decode(input.0)? {
            output if output.size() > size_limit(source) => Translated::TooLarge(output.size()),
            output => Translated::Term(output, naming),
        })
    }
}

struct Translator {
    translate: fn(Expr) -> Expr,
    terms: std::vec::IntoIter<Expr>,
    last: Option<Translated>,
}

impl Subject for Translator {
    fn ending(&self) -> Option<Ending> {
        self.terms.as_slice().is_empty().then(|| Ending::Value(String::new()))
    }

    fn step(&mut self) -> Result<Digest, Ending> {
        let source = self.terms.next().ok_or(Ending::Stuck)?;
        self.last = None;
        let output = translate_afresh(self.translate, source.clone());
        let digest = output.digest();
        self.last = Some(Translated::new(&source, output));
        Ok(digest)
    }

    fn encode(&self) -> Vec<u8> {
        self.last.as_ref().map(Translated::encode).unwrap_or_default()
    }
}
