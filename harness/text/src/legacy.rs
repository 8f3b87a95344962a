//! Files that are wholly or partly in a legacy code page.
//!
//! The unit is the *word*: the bytes up to an ASCII space, control or punctuation mark below `@`.
//! No code page uses those as the second byte of a character, though CP949 uses letters. So each
//! word can be decoded alone, and no wrong guess can swallow a quote, `*/` or a line end.

use std::collections::{HashMap, VecDeque};

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{EUC_KR, Encoding, UTF_8, WINDOWS_1252};

use crate::form::BOM;
use crate::{Problem, Syntax, comments};

const UTF8_BOM: &[u8] = "\u{feff}".as_bytes();

/// The likeliest code page of text that is not UTF-8. It decodes `sample` without error.
pub fn guess_code_page(sample: &[u8]) -> &'static Encoding {
    if is_common_hangul(sample) {
        return EUC_KR;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, false);
    // The detector scores a letter by its neighbours, so the last word needs an end.
    detector.feed(b" ", true);
    let guess = detector.guess(None, Utf8Detection::Deny);
    if decodes(guess, sample) { guess } else { WINDOWS_1252 }
}

/// What it takes to write a legacy file back.
#[derive(Clone, Debug)]
pub(crate) struct Legacy {
    /// The encoding of words that the file did not have.
    encoding: &'static Encoding,
    /// The bytes of each occurrence of each non-ASCII word, in order.
    spellings: HashMap<String, VecDeque<Vec<u8>>>,
}

pub(crate) fn decode(bytes: &[u8], syntax: Syntax) -> Result<(String, Legacy), Problem> {
    let (code_page, encoding) = encodings(bytes);
    let mut legacy = Legacy { encoding, spellings: HashMap::new() };
    let mut text = String::new();
    let mut guessed = Vec::new();
    let body = bytes.strip_prefix(UTF8_BOM).inspect(|_| text.push(BOM)).unwrap_or(bytes);
    for word in words(body) {
        let start = text.len();
        match str::from_utf8(word) {
            Ok(utf8) if word.is_ascii() || encoding == UTF_8 => text.push_str(utf8),
            _ => {
                text.push_str(&code_page.decode_without_bom_handling(word).0);
                guessed.push(start + word.iter().take_while(|byte| byte.is_ascii()).count());
            }
        }
        if !word.is_ascii() {
            let spellings = legacy.spellings.entry(text[start..].to_owned());
            spellings.or_default().push_back(word.to_vec());
        }
    }
    match comments::first_outside(&text, syntax, &guessed) {
        None => Ok((text, legacy)),
        Some(offset) => Err(ambiguous(&text, offset, code_page)),
    }
}

impl Legacy {
    pub fn encode(&self, text: &str) -> Result<Vec<u8>, Problem> {
        let mut spellings = self.spellings.clone();
        let mut bytes = Vec::new();
        let body = text.strip_prefix(BOM).inspect(|_| bytes.extend(UTF8_BOM)).unwrap_or(text);
        let mut offset = text.len() - body.len();
        for length in words(body.as_bytes()).map(<[u8]>::len) {
            let word = &text[offset..offset + length];
            if let Some(spelling) = spellings.get_mut(word).and_then(VecDeque::pop_front) {
                bytes.extend(spelling);
            } else if let Some((index, c)) = word.char_indices().find(|&(_, c)| self.lacks(c)) {
                let name = display_name(self.encoding);
                let message = format!("`{c}` cannot be written in {name}; save the file as UTF-8");
                return Err(Problem::after(&text[..offset + index], message));
            } else {
                bytes.extend_from_slice(&self.encoding.encode(word).0);
            }
            offset += length;
        }
        Ok(bytes)
    }

    fn lacks(&self, c: char) -> bool {
        !c.is_ascii() && self.encoding.encode(c.encode_utf8(&mut [0; 4])).2
    }
}

/// The code page of the words that are not UTF-8, and the encoding of the file at large.
fn encodings(bytes: &[u8]) -> (&'static Encoding, &'static Encoding) {
    let (valid, invalid): (Vec<_>, Vec<_>) =
        words(bytes).filter(|word| !word.is_ascii()).partition(|word| str::from_utf8(word).is_ok());
    let (valid, invalid) = (valid.join(&b' '), invalid.join(&b' '));
    let code_page = guess_code_page(&invalid);
    // About one CP949 syllable in ten is also valid UTF-8. In a one-byte page that is no accident.
    let valid_by_accident =
        !code_page.is_single_byte() && valid.len() <= invalid.len() && decodes(code_page, &valid);
    let wholly_legacy = !bytes.starts_with(UTF8_BOM) && (valid.is_empty() || valid_by_accident);
    (code_page, if wholly_legacy { code_page } else { UTF_8 })
}

/// Splits into words and the single bytes between them.
fn words(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    let in_word = |byte: &u8| *byte >= b'@' || byte.is_ascii_digit();
    bytes.chunk_by(move |left, right| in_word(left) && in_word(right))
}

fn decodes(encoding: &'static Encoding, bytes: &[u8]) -> bool {
    !encoding.decode_without_bom_handling(bytes).1
}

/// A name or a short comment is too little for the detector to tell Korean from Chinese.
fn is_common_hangul(sample: &[u8]) -> bool {
    let mut runs = sample.split(u8::is_ascii).filter(|run| !run.is_empty()).peekable();
    runs.peek().is_some()
        && runs.all(|run| run.chunks(2).all(|pair| matches!(pair, [0xb0..=0xc8, 0xa1..=0xfe])))
}

fn ambiguous(text: &str, offset: usize, code_page: &'static Encoding) -> Problem {
    let (before, after) = text.split_at(offset);
    let shown: String = after.chars().take_while(|c| !c.is_ascii()).take(12).collect();
    let name = display_name(code_page);
    let message = format!(
        "this text is not UTF-8 (in {name} it would be `{shown}`), and outside a comment \
         a guess could change its meaning; save the file as UTF-8"
    );
    Problem::after(before, message)
}

fn display_name(encoding: &'static Encoding) -> &'static str {
    // The web's name for CP949 is that of its subset.
    if encoding == EUC_KR { "CP949" } else { encoding.name() }
}
