use std::fs;
use std::path::Path;

use reductio_text::{Found, find_file, has_extension, lookalike};

#[track_caller]
fn check(files: &[&str], expected: impl Fn(&Path) -> Found) {
    let dir = tempfile::tempdir().unwrap();
    for file in files {
        fs::write(dir.path().join(file), "").unwrap();
    }
    assert_eq!(find_file(dir.path(), "fae_cps.rs").unwrap(), expected(dir.path()));
}

#[test]
fn a_file_is_found_in_any_letter_case() {
    for name in ["fae_cps.rs", "FAE_CPS.RS"] {
        check(&["fae_cps.rs.txt", name], |dir| Found::File(dir.join(name)));
    }
}

#[test]
fn a_near_miss_is_named_but_not_taken() {
    for name in ["fae_cps.rs.txt", "fae_cps (1).rs", "fae-cps.rs", "fae_cps-2.rs", "fae_cps"] {
        check(&[name], |dir| Found::NearMiss(dir.join(name)));
    }
}

#[test]
fn another_exercise_is_no_near_miss() {
    check(&["fae.rs", "fae_cps_typed.rs", "kfae_cps.rs"], |_| Found::Nothing);
}

#[test]
fn extensions_match_in_any_letter_case() {
    assert!(has_extension(Path::new("cases/A.TOML"), "toml"));
    assert!(!has_extension(Path::new("a.toml.txt"), "toml"));
}

#[test]
fn lookalikes_say_what_to_type() {
    let semicolon = "`；` is a full-width character (U+FF1B); type `;` instead.";
    assert_eq!(lookalike('；').unwrap(), semicolon);
    for (c, advice) in [
        ('”', "type `\"`"),
        ('×', "type `*`"),
        ('−', "type `-`"),
        ('⇒', "type `=>`"),
        ('\u{a0}', "non-breaking space"),
        ('\u{200b}', "delete it"),
    ] {
        assert!(lookalike(c).unwrap().contains(advice), "{c}");
    }
    assert_eq!([';', 'κ', '가'].map(lookalike), [None, None, None]);
}
