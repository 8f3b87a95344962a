//! Reading a rules file, and what is cached of it.

use std::collections::BTreeMap;
use std::fs;

use crate::support::*;

fn new_file() -> (Folder, String) {
    let folder = Folder::new();
    folder.run(&["rules", "new", "arith"]).exits(0);
    let text = folder.read("arith.toml").replace("\r\n", "\n");
    (folder, text)
}

#[test]
fn rules_new_replaces_no_file_and_refuses_a_name_that_code_cannot_have() {
    let (folder, _) = new_file();
    folder.write("arith.toml", "mine").run(&["rules", "new", "arith.toml"]).exits(2);
    assert_eq!(folder.read("arith.toml"), "mine");
    folder.run(&["rules", "new", "1 a"]).exits(2).complains("cannot be the name of an exercise");
}

#[test]
fn a_file_with_a_bom_crlf_or_utf_16_gives_the_same_workspace() {
    let (folder, text) = new_file();
    let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let utf_16 = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let made = |(bytes, name): (Vec<u8>, &str)| {
        folder.write("arith.toml", bytes).run(&["init", name, "--rules", "arith.toml"]).exits(0);
        let mut files = folder.files(name);
        files.values_mut().for_each(|text| *text = text.replace("\r\n", "\n"));
        files
    };
    let [plain, marked, wide] =
        [(text.into_bytes(), "a"), (marked.into_bytes(), "b"), (utf_16, "c")].map(made);
    assert!(plain == marked && plain == wide);
}

#[test]
fn several_faults_are_shown_at_once_and_stop_every_command() {
    let (folder, text) = new_file();
    let text = edited(&text, "n = n1 + n2", "n = n1 + n3");
    folder.write("arith.toml", edited(&text, "Unbound(x)", "Unbund(x)"));
    let faults = folder.run(&["rules", "check", "arith.toml"]).exits(2).stderr;
    let line = |part| text.lines().position(|line| line.contains(part)).unwrap() + 1;
    let places: Vec<_> =
        faults.split("arith.toml:").skip(1).flat_map(|it| it.split(':').next()).collect();
    assert_eq!(places, [line("Unbound(x)"), line("n3")].map(|it| it.to_string()), "{faults}");
    for command in [&["init", "mine"][..], &["run", "-e", "1"], &["grade", ".", "--out", "out"]] {
        Ran::of(folder.command(command).args(["--rules", "arith.toml"]))
            .exits(2)
            .complains(&faults);
    }
    assert_eq!(folder.files("").len(), 1);
}

#[test]
fn a_program_that_gets_stuck_is_the_file_s_fault() {
    let (folder, text) = new_file();
    folder.write("arith.toml", edited(&text, ", \"σ ⊢ x ⇒ Unbound(x)\"", ""));
    folder.run(&["rules", "check", "arith.toml"]).exits(2).complains("gets stuck");
    folder.run(&["init", "mine", "--rules", "arith.toml"]).exits(2).complains("gets stuck");
    assert!(!folder.path("mine").exists());
}

#[test]
fn a_damaged_cache_file_is_made_again() {
    let (folder, _) = new_file();
    let check = || {
        let mut command = folder.command(&["rules", "check", "arith.toml"]);
        Ran::of(command.env("REDUCTIO_CACHE", folder.path("cache"))).exits(0).stdout
    };
    let cached = || -> BTreeMap<_, _> {
        let files = fs::read_dir(folder.path("cache/derived")).unwrap().map(Result::unwrap);
        files.map(|file| (file.path(), fs::read(file.path()).unwrap())).collect()
    };
    let (summary, kept) = (check(), cached());
    assert!(kept.len() > 2);
    // Each is cut short, is noise, or is still well-formed but has another number.
    for (at, (path, bytes)) in kept.iter().enumerate() {
        let mut changed = bytes.clone();
        *changed.iter_mut().rfind(|byte| byte.is_ascii_digit()).unwrap() ^= 1;
        fs::write(path, [&bytes[..bytes.len() - 1], b"\xff\0", &changed][at % 3]).unwrap();
    }
    assert_eq!(check(), summary);
    assert!(cached() == kept);
}
