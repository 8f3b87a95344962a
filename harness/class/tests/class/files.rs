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
        ("hw/kfae.rs", "hw copy/kfae.rs"),
        ("src/kfae.rs", "src/kfae 2.rs"),
        ("src/kfae.rs", "kfae (2).rs"),
        ("src/kfae.rs", "src 2/kfae.rs"),
        ("kfae_v10.rs", "kfae_v9.rs"),
        ("kfae_final.rs", "kfae_v2.rs"),
        ("kfae.rs", "v1/kfae.rs"),
        ("work/kfae.rs", "old/kfae.rs"),
        ("2/kfae.rs", "1/kfae (3).rs"),
        ("10/kfae.rs", "2/kfae.rs"),
        ("2/hw/main.rs", "1/src/kfae.rs"),
        ("v10/kfae.rs", "V9/kfae.rs"),
        ("v1.10/kfae.rs", "v1.9/kfae.rs"),
        ("v2 fixed/kfae.rs", "v1/kfae.rs"),
        ("hw/Attempt_2/kfae.rs", "hw/attempt 1/kfae.rs"),
        ("version 3/kfae.rs", "try2/kfae.rs"),
        ("hw1 (1)/kfae.rs", "hw1/kfae.rs"),
        ("hw1_final/kfae.rs", "hw1_v2/kfae.rs"),
        ("2026-10-05/kfae.rs", "2026-09-30/kfae.rs"),
    ];
    for (winner, loser) in pairs {
        let note = format!("graded {winner}, and not {loser}");
        assert_eq!(choose(&answers(&[loser, winner])), (winner.into(), vec![note]));
    }
    assert_eq!(
        choose(&[("src/kfae.rs", SKELETON.as_bytes()), ("x/mine.rs", ANSWER)]).0,
        "x/mine.rs"
    );
    assert_eq!(choose(&[("kfae (1).rs", b""), ("kfae.rs", ANSWER)]).0, "kfae.rs");
}

#[test]
fn a_workspaces_own_file_is_graded_whatever_lies_beside_it() {
    let others =
        ["src/kfae 2.rs", "src/KFAE.rs", "kfae.rs", "v2/kfae.rs", "v2/src/kfae.rs", "src/main.rs"];
    for own in [ANSWER, SKELETON.as_bytes(), b""] {
        for (mark, other) in ["reductio.toml", "Cargo.toml"].into_iter().cycle().zip(others) {
            let (mark, other) = (format!("hw/{mark}"), format!("hw/{other}"));
            let files = [(&*mark, &b""[..]), ("hw/src/kfae.rs", own), (&other, ANSWER)];
            assert_eq!(choose(&files).0, "hw/src/kfae.rs", "beside {other}");
        }
    }
    let loose = answers(&["hw/reductio.toml", "hw/src/kfae.rs", "kfae.rs"]);
    assert_eq!(choose(&loose).0, "hw/src/kfae.rs");
    let two = answers(&["1/Cargo.toml", "1/src/kfae.rs", "2/Cargo.toml", "2/src/kfae.rs"]);
    assert_eq!(choose(&two).0, "2/src/kfae.rs");
}

#[test]
fn an_upload_to_a_platform_is_searched_in_the_same_way() {
    let root = folder(&answers(&["reductio.toml", "src/kfae.rs", "src/kfae 2.rs", "2/kfae.rs"]));
    let hand_in = reductio_class::HandIn::of_folder(root.path(), &exercises()).unwrap();
    assert_eq!(hand_in.files(&["kfae".into()]).remove(0).unwrap().path, "src/kfae.rs");
}

#[test]
fn one_students_versions_are_not_a_class() {
    check(&answers(&["mira/1/kfae.rs", "mira/2/kfae.rs"]), &["mira: 2/kfae.rs"]);
    check(&answers(&["mira/v9/kfae.rs", "mira/v10/kfae.rs"]), &["mira: v10/kfae.rs"]);
    check(&answers(&["hw/4711/kfae.rs", "hw/4712/kfae.rs"]), &["4711: kfae.rs", "4712: kfae.rs"]);
}

#[test]
fn a_few_different_alternatives_are_kept_and_the_rest_are_named() {
    let paths: Vec<_> = (1..=8).map(|version| format!("ada/{version}/kfae.rs")).collect();
    let texts = ["a", "b", "c", "d", "e", "f", "f", "g"];
    let mut files: Vec<_> =
        paths.iter().zip(texts).map(|(it, text)| (&**it, text.as_bytes())).collect();
    files.extend([("ada/tests/all.rs", &b"use kit::kfae::*;"[..]), ("bob/", b"")]);
    let root = folder(&files);
    let class = open(root.path());
    let hand_in = class.hand_in(&class.students[0]).unwrap();
    let (alternatives, doubts) = hand_in.alternatives(&["kfae".into()]).remove(0);
    let alternatives: Vec<_> = alternatives.iter().map(|alternative| &*alternative.path).collect();
    assert_eq!(alternatives, ["7/kfae.rs", "5/kfae.rs", "4/kfae.rs", "3/kfae.rs"]);
    assert_eq!(doubts, ["too many versions to compare: 2/kfae.rs and 1 more got no score"]);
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
    assert_eq!(modules(&[("a.rs", b"use kit::control::*;")]), ["control true"]);
    assert_eq!(modules(&[("a.rs", b"pub fn reduce(")]), ["kfae true"]);
    assert_eq!(modules(&[("kfae.rs", SKELETON.as_bytes())]), ["kfae false"]);
    assert_eq!(modules(&[("a.rs", b"pub fn translate() {}")]), [""; 0]);
    let kit = ["k/lib.rs", "k/digest.rs", "k/wire.rs", "k/worker/mod.rs", "k/control.rs"];
    assert_eq!(modules(&kit.map(|path| (path, &b""[..]))), [""; 0]);
}

#[test]
fn a_class_may_mix_languages() {
    let mut recogniser = exercises();
    recogniser.languages.push(Box::new(Toy(".ml")));
    let root = folder(&answers(&["ada/kfae.rs", "bob/src/kfae.ml", "cy.ml", "di/kfae.py"]));
    let class = reductio_class::Class::open(root.path(), recogniser, &[]).unwrap();
    let di = "di: missing: there is no kfae.ml, only kfae.py";
    assert_eq!(roster(&class), ["ada: kfae.rs", "bob: src/kfae.ml", "cy: cy.ml", di]);
}
