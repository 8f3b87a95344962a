//! Files that have a text file's name and something else inside.

use crate::Problem;

const SAVE_AS_TEXT: &str = "save the text itself as a plain text file";
const UNPACK: &str = "unpack it, or save the text itself as a plain text file";

/// How a file begins, what it then is, and what to do.
const FORMATS: &[(&[u8], &str, &str)] = &[
    (b"%PDF-", "a PDF document", SAVE_AS_TEXT),
    (b"{\\rtf", "an RTF (rich text) document", SAVE_AS_TEXT),
    (b"PK\x03\x04", "a zip archive or an Office file (.docx, .xlsx)", UNPACK),
    (b"PK\x05\x06", "an empty zip archive", SAVE_AS_TEXT),
    (b"\xd0\xcf\x11\xe0", "an Office or Hangul file (.doc, .xls, .hwp)", SAVE_AS_TEXT),
    (b"\x1f\x8b", "a gzip archive", UNPACK),
    (b"7z\xbc\xaf", "a 7-Zip archive", UNPACK),
    (b"Rar!\x1a", "a RAR archive", UNPACK),
    (b"\x89PNG", "a PNG image", SAVE_AS_TEXT),
    (b"\xff\xd8\xff", "a JPEG image", SAVE_AS_TEXT),
    (b"GIF87a", "a GIF image", SAVE_AS_TEXT),
    (b"GIF89a", "a GIF image", SAVE_AS_TEXT),
    (b"\x7fELF", "a Linux executable", "use the source file"),
    (b"MZ\x90\0", "a Windows executable", "use the source file"),
    (b"MZx\0", "a Windows executable", "use the source file"),
    (b"\xcf\xfa\xed\xfe", "a macOS executable", "use the source file"),
    (b"\xca\xfe\xba\xbe", "a macOS executable or a Java class", "use the source file"),
    (b"\0\x05\x16\x07", "macOS metadata (AppleDouble)", "use the file whose name lacks the `._`"),
    (b"version https://git-lfs.", "a Git LFS pointer", "run `git lfs pull` to get the real file"),
    (b"<!DOCTYPE html", "a web page", "download the raw file instead"),
    (b"<!doctype html", "a web page", "download the raw file instead"),
];

pub(crate) fn refuse_known_format(bytes: &[u8]) -> Result<(), Problem> {
    let start = bytes.trim_ascii_start();
    match FORMATS.iter().find(|(magic, ..)| start.starts_with(magic)) {
        Some((_, what, advice)) => Err(Problem::of_file(format!("this file is {what}; {advice}"))),
        None => Ok(()),
    }
}

/// Any bytes are text in some code page, so control bytes are what gives binary data away.
pub(crate) fn refuse_binary(bytes: &[u8]) -> Result<(), Problem> {
    let controls = bytes.iter().filter(|byte| matches!(byte, 0x00..=0x08 | 0x0e..=0x19));
    if controls.count() * 50 > bytes.len() {
        return Err(Problem::of_file(format!("this file is binary data; {SAVE_AS_TEXT}")));
    }
    Ok(())
}

pub(crate) fn refuse_nul(content: &str) -> Result<(), Problem> {
    match content.split_once('\0') {
        Some((before, _)) => Err(Problem::after(
            before,
            "found a NUL byte, so this file is binary, damaged or partly UTF-16; \
             save the text again as UTF-8",
        )),
        None => Ok(()),
    }
}
