//! Files as people save them: the one path from bytes to text, and back.
//!
//! Student sources, cases, settings, programs and gradebooks all pass through [`decode`], so
//! nothing else needs to know about byte-order marks, code pages or line ends.

mod comments;
mod find;
mod form;
mod legacy;
mod lookalike;
mod not_text;
mod problem;
mod wide;

pub use find::{Found, find_file, has_extension};
pub use form::Form;
pub use legacy::guess_code_page;
pub use lookalike::lookalike;
pub use problem::{Place, Problem};

use form::Charset;
use wide::Wide;

/// What a file holds, which decides where a guessed code page is harmless.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Syntax {
    /// A guess is accepted anywhere: at worst it garbles what the student prints.
    Answer,
    /// A guess is accepted in `#` comments only.
    Toml,
    /// A guess is accepted in `//` and `/* */` comments only.
    Program,
    /// A guess is accepted anywhere: cells are written back as they came.
    Table,
}

/// A decoded file.
#[derive(Clone, Debug)]
pub struct Text {
    /// The text, with no byte-order mark and with every line end as LF.
    pub content: String,
    /// How it was saved.
    pub form: Form,
}

/// Decodes a file, or says why it is not text or cannot be read without a risky guess.
pub fn decode(bytes: &[u8], syntax: Syntax) -> Result<Text, Problem> {
    not_text::refuse_known_format(bytes)?;
    let (saved, charset) = if let Some(wide) = Wide::detect(bytes) {
        (wide.decode(bytes)?, Charset::Wide(wide))
    } else if let Ok(utf8) = str::from_utf8(bytes) {
        (utf8.to_owned(), Charset::Utf8)
    } else {
        not_text::refuse_binary(bytes)?;
        let (saved, legacy) = legacy::decode(bytes, syntax)?;
        (saved, Charset::Legacy(legacy))
    };
    let text = Form::strip(&saved, charset);
    not_text::refuse_nul(&text.content)?;
    Ok(text)
}
