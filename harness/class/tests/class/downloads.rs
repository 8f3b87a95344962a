//! Several downloads, and a folder for each section.

use reductio_class::{Class, Likeness, Register};

use crate::support::*;

/// The roster of `downloads`, which are among `files`.
fn joined(files: &[&str], downloads: &[&str]) -> Vec<String> {
    let root = folder(&answers(files));
    let paths: Vec<_> = downloads.iter().map(|name| root.path().join(name)).collect();
    let class = Class::open_all(&paths, exercises(), &[]).unwrap();
    let mark = |likeness| match likeness {
        Likeness::None => "",
        Likeness::JoinedByName => " (by name)",
        Likeness::KeptApart(_) => " (apart)",
    };
    roster(&class)
        .into_iter()
        .zip(&class.students)
        .map(|(line, it)| line + mark(it.likeness))
        .collect()
}

#[test]
fn an_id_joins_and_the_platform_says_which_is_later() {
    let files = ["a/kim_1_901_kfae.rs", "a/kim_2_902_kfae.rs", "b/lee_LATE_1_950_kfae.rs"];
    assert_eq!(
        joined(&files, &["a", "b"]),
        ["kim (1) [1] late: b/kfae.rs", "kim (2) [2]: kfae.rs"]
    );
    assert_eq!(joined(&files, &["b", "a"]), ["kim [2]: kfae.rs", "lee [1] late: kfae.rs"]);
    let files = ["a/kim_LATE_1_901_kfae.rs", "b/kim_1_901_kfae.rs"];
    assert_eq!(joined(&files, &["a", "b"]), ["kim [1]: kfae.rs"], "one upload");
    let files = ["a/A B_5_assignsubmission_file/kfae.rs", "b/A B_5_assignsubmission_file/kfae.rs"];
    assert_eq!(joined(&files, &["b", "a"]), ["A B [5]: a/kfae.rs"]);
}

#[test]
fn a_name_joins_only_if_it_can_be_nobody_elses() {
    let files = [
        "a/lovelaceada_1_901_kfae.rs",
        "a/kim_2_902_kfae.rs",
        "b/kim_3_903_kfae.rs",
        "c/Ada Lovelace/kfae.rs",
        "c/kim.rs",
    ];
    assert_eq!(joined(&files, &["a", "b"]).len(), 3);
    for order in [["a", "b", "c"], ["a", "c", "b"]] {
        let expected = [
            "kim: kim.rs (apart)",
            "kim (2) [2]: kfae.rs (apart)",
            "kim (3) [3]: kfae.rs (apart)",
            "lovelaceada [1]: c/kfae.rs (by name)",
        ];
        assert_eq!(joined(&files, &order), expected);
    }
    for pair in [
        ["a/kfae.rs", "b/kfae.rs"],
        ["a/main.rs", "b/main.rs"],
        ["a/Li An/kfae.rs", "b/An Li/kfae.rs"],
        ["a/Kim_1_assignsubmission_file/kfae.rs", "b/Kim_2_assignsubmission_file/kfae.rs"],
        ["a/Kim_1_assignsubmission_file/kfae.rs", "b/lee_1_901_kfae.rs"],
        ["a/HW_kim_attempt_2026-10-05-23-59-00_kfae.rs", "b/hw-submissions/hw-kim/kfae.rs"],
    ] {
        assert_eq!(joined(&pair, &["a", "b"]).len(), 2, "{pair:?}");
    }
}

#[test]
fn sections_keep_their_namesakes_apart() {
    let files = ["all/sec1/kim/kfae.rs", "all/Section 2/kim/kfae.rs", "late/sec1/kim/kfae.rs"];
    let apart = ["kim (Section 2): kfae.rs (apart)", "kim (sec1): kfae.rs (apart)"];
    assert_eq!(joined(&files, &["all"]), apart);
    assert_eq!(joined(&files, &["all/sec1", "all/Section 2"]), apart);
    assert_eq!(joined(&files, &["all", "late"])[1], "kim (sec1): late/sec1/kfae.rs (apart)");

    let plain = ["w/mon/ada/kfae.rs", "w/mon/bob/kfae.rs", "w/tue/cy.rs", "w/tue/ada.rs"];
    check(
        &answers(&plain),
        &["ada (mon): kfae.rs", "ada (tue): ada.rs", "bob: kfae.rs", "cy: cy.rs"],
    );
    let canvas = zip(&answers(&["ada_1_901_kfae.rs", "bob_2_902_kfae.rs"]));
    check(
        &[("mon.zip", &canvas), ("tue/cy_3_903_kfae.rs", ANSWER), ("di/kfae.rs", ANSWER)],
        &["ada [1]: kfae.rs", "bob [2]: kfae.rs", "cy [3]: kfae.rs", "di: kfae.rs"],
    );
}

#[test]
fn students_with_several_folders_are_no_sections() {
    for [a, b, c, d] in [
        ["one", "two", "one", "two"],
        ["draft", "mine", "good", "bad"],
        ["ada_a", "ada_b", "x", "y"],
    ] {
        let paths = [("ada", a), ("ada", b), ("bob", c), ("bob", d)]
            .map(|(it, below)| format!("{it}/{below}/kfae.rs"));
        assert_eq!(joined(&paths.each_ref().map(String::as_str), &[""]).len(), 2, "{paths:?}");
    }
    let data = [
        ("ada/a_1_2_in.txt", &b""[..]),
        ("ada/b_3_4_in.txt", b""),
        ("ada/hw/kfae.rs", ANSWER),
        ("bob/kfae.rs", ANSWER),
    ];
    check(&data, &["ada: hw/kfae.rs", "bob: kfae.rs"]);
    assert_eq!(joined(&["ada/hw_1_2_kfae.rs", "bob/hw_1_2_kfae.rs"], &[""]).len(), 2);
    assert_eq!(
        joined(&["sec1_ada/hw/kfae.rs", "sec1_bob/hw/kfae.rs"], &[""])[0],
        "sec1_ada: hw/kfae.rs"
    );
}

#[test]
fn an_instructor_can_name_everyone_and_nobody_by_accident() {
    let root = folder(&answers(&[
        "007/kfae.rs",
        "0042.rs",
        "42.rs",
        "kim/kfae.rs",
        "kim.rs",
        "Ada Lovelace.rs",
    ]));
    let class = open(root.path());
    let register = Register::of(class.students.iter().map(|it| (&*it.label, &it.person)));
    let find = |name| {
        register
            .find(name)
            .iter()
            .map(|&at| &*class.students[at].label)
            .collect::<Vec<_>>()
            .join("|")
    };
    for (name, found) in [
        ("7", "007"),
        ("7.0", "007"),
        ("42", "0042|42"),
        ("0042", "0042"),
        ("42 (1)", "42"),
        ("kim", "kim|kim (2)"),
        ("kim (1)", "kim"),
        ("kim (2)", "kim (2)"),
        ("LOVELACE, Ada", "Ada Lovelace"),
        ("Ada", ""),
    ] {
        assert_eq!(find(name), found, "{name}");
    }
}
