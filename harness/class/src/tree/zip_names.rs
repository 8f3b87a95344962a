//! Names in a zip are UTF-8, or else in the code page of whoever made it.

use std::io::{Read, Seek};

use reductio_text::guess_code_page;
use zip::ZipArchive;

/// Every name, in the order of the zip's index.
pub fn decode(zip: &ZipArchive<impl Read + Seek>) -> Vec<String> {
    let is_legacy = |name: &&[u8]| str::from_utf8(name).is_err();
    let sample = zip.file_names_raw().filter(is_legacy).take(500).collect::<Vec<_>>().join(&b' ');
    let guess = (!sample.is_empty()).then(|| guess_code_page(&sample));
    let guess = guess.filter(|guess| !is_western_dos(&sample, guess.is_single_byte()));
    let decode = |(raw, standard): (&[u8], Result<_, _>)| match guess.filter(|_| is_legacy(&raw)) {
        Some(code_page) => code_page.decode_without_bom_handling(raw).0.into_owned(),
        None => standard.map(String::from).unwrap_or_default(),
    };
    zip.file_names_raw().zip(zip.file_names()).map(decode).collect()
}

/// Code page 437 is the format's default, but the detector does not know it.
fn is_western_dos(sample: &[u8], guess_is_single_byte: bool) -> bool {
    let words = sample.split(|byte| *byte < b'@' || *byte == b'_').filter(|word| !word.is_ascii());
    let (plain, accented): (Vec<u8>, Vec<u8>) = words.flatten().partition(|byte| byte.is_ascii());
    // In a two-byte page, at least every other byte of a word is beyond ASCII.
    accented.iter().all(|byte| matches!(byte, 0x80..=0xa5 | 0xe1))
        && (guess_is_single_byte || accented.len() < plain.len())
}
