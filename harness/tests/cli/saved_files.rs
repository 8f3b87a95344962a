//! Files as people save them give the clean file's result, or a message that names the cause.

use crate::support::*;

/// Turns a file's text into bytes. `comment` starts a comment in its syntax.
type Saver = fn(text: &str, comment: &str) -> Vec<u8>;

const SAVERS: [Saver; 5] = [
    |text, _| format!("\u{feff}{}", text.replace('\n', "\r\n")).into(),
    |text, _| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
    |text, _| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
    // "café" in Windows-1252, then "과제" in CP949.
    |text, comment| [text.as_bytes(), comment.as_bytes(), b" caf\xe9\n"].concat(),
    |text, comment| [text.as_bytes(), comment.as_bytes(), b" \xb0\xfa\xc1\xa6\n"].concat(),
];

#[test]
fn every_kind_of_file_is_read_however_it_was_saved() {
    let source: String = sample("stack-kept").chars().filter(char::is_ascii).collect();
    let results = |save: Saver| {
        let folder = Folder::new();
        folder.write("KFAE.RS", save(&source, "//")).write("p.kfae", save("1 +\n2\n", "//"));
        folder.write(
            "cases/kfae/g.TOML",
            save(&cases_of(&["1 + 2", "2 * { vcc k; 3 + k(5) }"]), "#"),
        );
        folder.write(
            "course.toml",
            save("cases = [\"cases\"]\nshipped_cases = false\nweights.kfae = 3\n", "#"),
        );
        let check = folder.run(&["check", "--file", "kfae.rs", "--course", "course.toml"]);
        check.exits(1).prints("3/6 points").stdout + &folder.run(&["run", "p.kfae"]).exits(0).stdout
    };
    let clean = results(|text, _| text.into());
    SAVERS.into_iter().for_each(|save| assert_eq!(results(save), clean));
}

#[test]
fn a_file_that_cannot_be_what_was_meant_says_why() {
    let (folder, cases) = (Folder::new(), cases_of(&["1"]));
    let pasted =
        |old, new| folder.check(&edited(&solution("kfae"), old, new), &cases, &[]).exits(1);
    pasted("n1 * n2", "n1 × n2").prints("kfae.rs:").prints("help: ").prints("`*`");
    pasted("k.pop();", "k.pop()；").prints("kfae.rs:6:").prints("`;`");
    folder.check("%PDF-1.7\n", &cases, &[]).exits(1).prints("PDF");
    folder.write("other/kfae.rs.txt", solution("kfae"));
    folder.run(&["check", "--file", "other/kfae.rs"]).exits(1).prints("kfae.rs.txt; rename it");
}
