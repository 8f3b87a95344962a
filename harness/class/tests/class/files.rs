use crate::support::*;

/// What is graded of one student's files, and the notes on it.
fn choose(files: &Files) -> (String, Vec<String>) {
    let root = folder(&[("ada.zip", &zip(files)), ("bob/", b"")]);
    let class = open(root.path());
    let notes = class.hand_in(&class.students[0]).unwrap().notes(&["kfae".into()]);
    let plain = |text: &String| text.replace("ada.zip/", "");
    (plain(&outcome(&class, &class.students[0])), notes.iter().map(plain).collect())
}

#[test]
fn the_file_is_found_under_any_of_its_usual_names() {
    for name in [
        "a/b/c/KFAE.RS",
        "kfae (1).rs",
        "kfae-2.rs",
        "Kfae - Copy.rs",
        "ada_kfae.rs",
        "kfae.rs.txt",
    ] {
        let (chosen, notes) = choose(&[(name, b"does not compile"), ("build.rs", b"")]);
        assert_eq!((&*chosen, notes), (name, vec![format!("graded {name} as kfae.rs")]));
    }
    assert_eq!(choose(&answers(&["src/kfae.rs"])), ("src/kfae.rs".into(), vec![]));
}

#[test]
fn duplicates_are_chosen_by_the_rule_and_reported() {
    let uuid = "kfae-0b1f6c3e-8d2a-4e5f-9a7b-1c2d3e4f5a6b.rs";
    let pairs = [
        ("kfae (10).rs", "kfae (9).rs"),
        (uuid, "kfae-7.rs"),
        ("kfae.rs", "old/kfae (2).rs"),
        ("kfae.rs", "kfae copy.rs"),
        ("kfae.rs", "KFAE.rs"),
        ("src/kfae.rs", "backup/kfae.rs"),
        ("src/kfae.rs", "kfae.rs"),
        ("a/b/kfae.rs", "kfae_old.rs"),
        ("kfae_final.rs", "main.rs"),
        ("a/kfae.rs", "b/kfae.rs"),
    ];
    for (winner, loser) in pairs {
        let note = format!("graded {winner}, and not {loser}");
        assert_eq!(choose(&answers(&[loser, winner])), (winner.into(), vec![note]));
    }
    let untouched = SKELETON.replace('\n', "\r\n");
    assert_eq!(
        choose(&[("src/kfae.rs", untouched.as_bytes()), ("x/mine.rs", ANSWER)]).0,
        "x/mine.rs"
    );
    assert_eq!(choose(&[("kfae (1).rs", b""), ("kfae.rs", ANSWER)]).0, "kfae.rs");
}

#[test]
fn litter_and_build_output_are_skipped() {
    let paths =
        ["__MACOSX/kfae.rs", "._kfae.rs", ".git/kfae.rs", "a/target/kfae.rs", ".history/kfae_1.rs"];
    assert_eq!(choose(&answers(&paths)).0, "missing: there is no kfae.rs, nor any other file");
}

#[test]
fn another_exercises_file_is_not_taken() {
    assert_eq!(choose(&[("control.rs", b"")]).0, "missing: there is no kfae.rs, only control.rs");
    assert_eq!(
        choose(&[("hw.rs", b"pub fn eval() {}")]).0,
        "missing: there is no kfae.rs, only hw.rs"
    );
    assert_eq!(choose(&[("hw.rs", b"no clue")]).0, "hw.rs");
}

#[test]
fn files_are_recognised_by_name_import_or_function() {
    let modules = |files: &Files| {
        let root = folder(&[("ada.zip", &zip(files)), ("bob/", b"")]);
        let class = open(root.path());
        let hand_in = class.hand_in(&class.students[0]).unwrap();
        hand_in.modules().map(|(module, edited)| format!("{module} {edited}")).collect::<Vec<_>>()
    };
    assert_eq!(modules(&[("cps-exceptions.rs", b"")]), ["cps_exceptions true"]);
    assert_eq!(modules(&[("a.rs", b"use kit::control::*; // fn reduce")]), ["control true"]);
    assert_eq!(modules(&[("a.rs", b"pub fn\nreduce(")]), ["kfae true"]);
    assert_eq!(modules(&[("kfae.rs", SKELETON.as_bytes())]), ["kfae false"]);
    assert_eq!(modules(&[("a.rs", b"pub fn translate() {}")]), [""; 0]);
    let kit = ["k/lib.rs", "k/digest.rs", "k/wire.rs", "k/worker/mod.rs", "k/control.rs"];
    assert_eq!(modules(&kit.map(|path| (path, &b""[..]))), [""; 0]);
}
