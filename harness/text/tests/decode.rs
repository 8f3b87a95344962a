use encoding_rs::{EUC_KR, Encoding, SHIFT_JIS, WINDOWS_1252};
use reductio_text::{Place, Problem, Syntax, decode};

const SYNTAXES: [Syntax; 4] = [Syntax::Answer, Syntax::Toml, Syntax::Program, Syntax::Table];

#[track_caller]
fn check(bytes: &[u8], syntax: Syntax, expected: &str) {
    let text = decode(bytes, syntax).unwrap();
    assert_eq!(text.content, expected);
    assert_eq!(text.form.encode(&text.content).unwrap(), bytes);
}

#[track_caller]
fn check_refused(bytes: &[u8], syntax: Syntax, place: Option<(usize, usize)>, cause: &str) {
    let problem = decode(bytes, syntax).unwrap_err();
    assert_eq!(problem.place, place.map(|(line, column)| Place { line, column }), "{problem}");
    assert!(problem.message.contains(cause), "{problem}");
}

fn legacy(encoding: &'static Encoding, text: &str) -> Vec<u8> {
    encoding.encode(text).0.into_owned()
}

fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}

fn utf32(text: &str, order: fn(u32) -> [u8; 4]) -> Vec<u8> {
    text.chars().map(u32::from).flat_map(order).collect()
}

fn edited(bytes: &[u8], syntax: Syntax, from: &str, to: &str) -> Result<Vec<u8>, Problem> {
    let text = decode(bytes, syntax).unwrap();
    text.form.encode(&text.content.replace(from, to))
}

#[test]
fn every_unicode_form_and_line_end_gives_the_clean_text() {
    for clean in ["1", "let κ = 1; // 가나다 🦀\n\nκ\n"] {
        for end in ["\n", "\r\n", "\r"] {
            let plain = clean.replace('\n', end);
            let marked = format!("\u{feff}{plain}");
            let forms = [
                plain.clone().into_bytes(),
                marked.clone().into_bytes(),
                format!("\u{feff}{marked}").into_bytes(),
                utf16(&plain, u16::to_le_bytes),
                utf16(&plain, u16::to_be_bytes),
                utf16(&marked, u16::to_le_bytes),
                utf16(&marked, u16::to_be_bytes),
                utf32(&marked, u32::to_le_bytes),
                utf32(&marked, u32::to_be_bytes),
            ];
            for (bytes, syntax) in forms.iter().flat_map(|form| SYNTAXES.map(|s| (form, s))) {
                check(bytes, syntax, clean);
            }
        }
    }
    check(b"", Syntax::Answer, "");
}

#[test]
fn legacy_comments_are_read() {
    // The second byte of 똠 is the letter `c`.
    for (encoding, words) in
        [(WINDOWS_1252, "café “déjà” Ärger"), (EUC_KR, "똠방각하 계속을 저장한다")]
    {
        for (syntax, text) in [
            (Syntax::Answer, format!("/* {words}*/ fn f() {{}} // {words}\n")),
            (Syntax::Program, format!("/*{words}*/ 1 + 2 // {words}\n")),
            (Syntax::Toml, format!("a = \"\\\"\" # {words}\nb = '\\' # {words}\n")),
            (Syntax::Toml, format!("a = \"\"\"x\"\"\"\" # {words}")),
        ] {
            check(&legacy(encoding, &text), syntax, &text);
        }
    }
}

#[test]
fn legacy_rust_literals_are_read() {
    for (encoding, text) in [
        (WINDOWS_1252, "println!(\"é\\\"\"); 'é'"),
        (EUC_KR, "println!(\"값\"); '홍'"),
        (SHIFT_JIS, "println!(\"これは継続の表\");"),
    ] {
        check(&legacy(encoding, text), Syntax::Answer, text);
    }
}

#[test]
fn legacy_bytes_pasted_into_a_utf8_file_leave_the_rest_alone() {
    for (encoding, pasted) in [(WINDOWS_1252, "café"), (EUC_KR, "계속")] {
        for mark in ["", "\u{feff}"] {
            let start = format!("hint = \"⟨κ⟩ {pasted}\" # ");
            let bytes = [mark.as_bytes(), start.as_bytes(), &legacy(encoding, pasted)].concat();
            check(&bytes, Syntax::Toml, &format!("{start}{pasted}"));
        }
    }
}

#[test]
fn a_cp949_name_that_is_also_valid_utf8_is_read_like_its_neighbours() {
    let table = "김가람,1\n홍,2\n이나래,3\n";
    assert!(str::from_utf8(&legacy(EUC_KR, "홍")).is_ok());
    check(&legacy(EUC_KR, table), Syntax::Table, table);
}

#[test]
fn legacy_bytes_that_matter_are_refused_with_their_place() {
    check_refused(b"# ok \xe9\r\nhint = \"# caf\xe9\"", Syntax::Toml, Some((2, 14)), "`é`");
    check_refused(b"a = '''\n# caf\xe9\n'''", Syntax::Toml, Some((2, 6)), "not UTF-8");
    check_refused(b"/* a */ 2 \xd7 3", Syntax::Program, Some((1, 11)), "not UTF-8");
    check_refused(&legacy(EUC_KR, "val 값 = 1; 2"), Syntax::Program, Some((1, 5)), "CP949");
}

#[test]
fn other_formats_are_named() {
    for (bytes, cause) in [
        (&b"%PDF-1.7\n"[..], "PDF"),
        (b"PK\x03\x04\x14\0", "zip"),
        (b"{\\rtf1\\ansi fn main}", "RTF"),
        (b"\x89PNG\r\n", "image"),
        (b"\x7fELF\x02", "executable"),
        (b"version https://git-lfs.github.com/spec/v1\n", "Git LFS"),
        (b"\0\x05\x16\x07\0\x02", "AppleDouble"),
        (b"\n\n<!DOCTYPE html>", "web page"),
        (b"\x01\x02\x99\x03\x80", "binary"),
    ] {
        check_refused(bytes, Syntax::Answer, None, cause);
    }
}

#[test]
fn damaged_files_are_refused_with_their_place() {
    check_refused(b"\xff\xfea\0\n\0b", Syntax::Answer, Some((2, 1)), "middle of a character");
    check_refused(b"\xff\xfea\0\0\xd8b\0", Syntax::Answer, Some((1, 2)), "invalid character");
    let appended = [&b"fn reduce() {} // done\n"[..], &utf16("// and more\n", u16::to_le_bytes)];
    check_refused(&appended.concat(), Syntax::Answer, Some((2, 2)), "partly UTF-16");
}

#[test]
fn an_edit_changes_nothing_else() {
    let blessed = edited(b"v = 1 # caf\xe9\r\n", Syntax::Toml, "v = 1", "u = 0\nv = 2");
    assert_eq!(blessed.unwrap(), b"u = 0\r\nv = 2 # caf\xe9\r\n");
    let filled = edited(b"\"a\nb\",1\r\nc,3\r\n", Syntax::Table, "1", "2");
    assert_eq!(filled.unwrap(), b"\"a\nb\",2\r\nc,3\r\n");
}

#[test]
fn a_character_that_the_code_page_lacks_is_not_written() {
    let problem = edited(b"# caf\xe9\nv = 1", Syntax::Toml, "1", "'κ'").unwrap_err();
    let expected =
        "line 2, column 6: `κ` cannot be written in windows-1252; save the file as UTF-8";
    assert_eq!(problem.to_string(), expected);
}

#[test]
fn whatever_is_accepted_is_written_back_byte_for_byte() {
    let pieces: Vec<&[u8]> =
        b"\n \r # // /* */ \" ''' \\ a 7 \0 \xef\xbb\xbf \xff\xfe \xce\xba \xb0\xa1"
            .split(|&byte| byte == b' ')
            .collect();
    let mut random = fastrand::Rng::with_seed(1);
    let mut accepted = 0;
    for _ in 0..5000 {
        let mut bytes = Vec::new();
        for _ in 0..random.usize(..12) {
            match random.u8(..4) {
                0 => bytes.push(random.u8(..)),
                _ => bytes.extend(*random.choice(&pieces).unwrap()),
            }
        }
        for text in SYNTAXES.iter().filter_map(|&syntax| decode(&bytes, syntax).ok()) {
            assert!(!text.content.contains('\r') && !text.content.starts_with('\u{feff}'));
            assert_eq!(text.form.encode(&text.content).as_ref(), Ok(&bytes));
            accepted += 1;
        }
    }
    assert!(accepted > 5000, "only {accepted} inputs were accepted");
}
