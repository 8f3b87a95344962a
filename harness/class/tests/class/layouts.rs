use reductio_class::{Class, Layout, OUTPUT_MARKER};

use crate::support::*;

#[test]
fn a_folder_a_zip_or_a_file_for_each_student() {
    let bob = zip(&answers(&["hw1/src/kfae.rs", "__MACOSX/hw1/src/._kfae.rs"]));
    let files: &Files = &[
        ("ada/kfae.rs", ANSWER),
        ("bob.ZIP", &bob),
        ("cy.rs", ANSWER),
        ("di/", b""),
        ("ed.tar.gz", b""),
        ("README.md", b""),
        ("__MACOSX/ada/._kfae.rs", b""),
    ];
    check(
        files,
        &[
            "ada: kfae.rs",
            "bob: bob.ZIP/hw1/src/kfae.rs",
            "cy: cy.rs",
            "di: missing: there is no kfae.rs, nor any other file",
            "ed: unreadable: no kfae.rs was read: ed.tar.gz is not a zip, and other archives are not opened",
        ],
    );
    assert_eq!(open(folder(files).path()).ignored, ["README.md"]);
}

#[test]
fn among_single_files_a_document_is_a_student_too() {
    let mut files =
        answers(&["ada_kfae.rs", "kfae-bob.rs", "README.txt", "ada_report.pdf", "cy.pdf"]);
    files.push(("ada_control.rs", b""));
    check(
        &files,
        &["ada: ada_kfae.rs", "bob: kfae-bob.rs", "cy: missing: there is no kfae.rs, only cy.pdf"],
    );
}

#[test]
fn wrapping_is_removed_but_a_lone_student_is_not() {
    let both = ["ada: kfae.rs", "bob: kfae.rs"];
    check(&answers(&["a/b/ada/kfae.rs", "a/b/bob/kfae.rs", "a/notes.md"]), &both);
    check(&[("all.zip", &zip(&answers(&["ada/kfae.rs", "bob/kfae.rs"])))], &both);
    check(&answers(&["hw/ada.rs", "hw/bob.rs"]), &["ada: ada.rs", "bob: bob.rs"]);
    check(
        &answers(&["hw/ada/kfae.rs", "hw/bob/kfae.rs", "hw/kfae.rs"]),
        &[both[0], both[1], "kfae: kfae.rs"],
    );
    check(&answers(&["ada/kfae.rs", "ada/kfae (1).rs"]), &["ada: kfae (1).rs"]);
    check(&answers(&["ada/src/kfae.rs", "ada/tests/x.rs"]), &["ada: src/kfae.rs"]);
    check(&answers(&["ada/hw1/kfae.rs"]), &["ada: hw1/kfae.rs"]);
    assert_eq!(roster_of_zip(&zip(&answers(&["download/ada/kfae.rs"]))), ["ada: kfae.rs"]);
}

#[test]
fn one_workspace_or_one_file_is_a_class_of_one() {
    let root = folder(&answers(&["ada/Cargo.toml", "ada/src/kfae.rs", "ada/docs/x", "bob.rs"]));
    assert_eq!(roster(&open(&root.path().join("ada"))), ["ada: src/kfae.rs"]);
    assert_eq!(roster(&open(&root.path().join("bob.rs"))), ["bob: bob.rs"]);
}

#[test]
fn canvas() {
    let project = zip(&answers(&["src/kfae.rs"]));
    let mut files = answers(&[
        "lovelaceada_4711_900123_kfae.rs",
        "lovelaceada_4711_900124_kfae-2.rs",
        "hoppergrace_LATE_4712_900456_interp.rs",
        "김민수_1_2_kfae.rs",
        "김민수_3_4_kfae.rs",
        "LATE_anon_x7Qp2_900790_kfae.rs",
        "de_morgan_77_text.html",
    ]);
    files.push(("turingalan_9_10_hw_1_2_final.zip", &project));
    check(
        &files,
        &[
            "anon_x7Qp2 [x7Qp2] late: kfae.rs",
            "de_morgan [77]: missing: there is no kfae.rs, only text.html",
            "hoppergrace [4712] late: interp.rs",
            "lovelaceada [4711]: kfae-2.rs",
            "turingalan [9]: hw_1_2_final.zip/src/kfae.rs",
            "김민수 (1) [1]: kfae.rs",
            "김민수 (3) [3]: kfae.rs",
        ],
    );
    assert_eq!(open(folder(&files).path()).layout(), Layout::Canvas);
}

#[test]
fn numbers_in_plain_names_do_not_make_canvas() {
    let files = answers(&["hw_2026_01_ada.rs", "hw_2026_02_bob.rs", "x_1_2_cy.rs"]);
    let class = open(folder(&files).path());
    assert_eq!((class.layout(), class.students.len()), (Layout::Plain, 3));
}

#[test]
fn moodle() {
    let files = answers(&[
        "Ada Lovelace_5512_assignsubmission_file/kfae.rs",
        "Ada Lovelace_5512_assignsubmission_onlinetext/onlinetext.html",
        "Bob Ng_5513_assignsubmission_file_/src/kfae.rs",
        "Cy Oz_5514_assignsubmission_file_kfae.rs",
        "Default group_assignsubmission_file/kfae.rs",
    ]);
    check(
        &files,
        &[
            "Ada Lovelace [5512]: kfae.rs",
            "Bob Ng [5513]: src/kfae.rs",
            "Cy Oz [5514]: kfae.rs",
            "Default group: kfae.rs",
        ],
    );
    check(&files[..1], &["Ada Lovelace [5512]: kfae.rs"]);
}

#[test]
fn blackboard_and_brightspace_give_the_latest_attempt() {
    let blackboard = [
        "HW_1_a_l_attempt_2026-10-05-09-00-00_kfae (3).rs",
        "HW_1_a_l_attempt_2026-10-06-08-00-00_kfae.rs",
        "HW_1_a_l_attempt_2026-10-06-08-00-00.txt",
        "HW_1_007_attempt_2026-10-05-09-00-00_kfae.rs",
    ];
    let expected =
        [format!("007 [007]: {}", blackboard[3]), format!("a_l [a_l]: {}", blackboard[1])];
    check(&answers(&blackboard), &[&expected[0], &expected[1]]);
    let brightspace = answers(&[
        "1-5 - Ada L - Oct 5, 2026 1230 PM/kfae.rs",
        "1-5 - Ada L - Oct 5, 2026 105 PM/kfae.rs",
        "1-5 - Ada L - Sep 30, 2026 1159 PM/kfae.rs",
        "index.html",
    ]);
    check(&brightspace, &["Ada L [1-5]: 1-5 - Ada L - Oct 5, 2026 105 PM/kfae.rs"]);
}

#[test]
fn gradescope() {
    let metadata = "---\nsubmission_1:\n  :submitters:\n  - :name: Ada L\n    :sid: '007'\n    \
        :email: ada@example.edu\n  - :name: \"Bob \\u00e9\"\n    :sid:\n  :results:\n    \
        output: |\n      :submitters:\n      - :name: Nobody\n\n...\nsubmission_2:\n  \
        :submitters:\n  - :name: Cy\n    :sid: '9'\n";
    let mut files =
        answers(&["x/submission_1/kfae.rs", "x/submission_2/kfae.rs", "x/submission_3/kfae.rs"]);
    files.push(("x/submission_metadata.yml", metadata.as_bytes()));
    check(
        &files,
        &[
            "Ada L [007]: submission_1/kfae.rs",
            "Bob é: submission_1/kfae.rs",
            "Cy [9]: submission_2/kfae.rs",
            "submission_3: submission_3/kfae.rs",
        ],
    );
}

#[test]
fn classroom_clones_lose_their_prefix() {
    let mut files =
        answers(&["pl-hw1-ada-l/src/kfae.rs", "pl-hw1-l/src/kfae.rs", "pl-hw1-l/.git/kfae.rs"]);
    files.push((
        "scores.csv",
        b"username,first_name,last_name,email\nada-l,Ada,L,\nl,,,\nl,,,\nzed,,,\n",
    ));
    check(
        &files,
        &[
            "ada-l [ada-l]: src/kfae.rs",
            "l [l]: src/kfae.rs",
            "zed [zed]: missing: there is no kfae.rs, nor any other file",
        ],
    );
    check(&answers(&["hw-1-submissions/hw-1-ada-l/kfae.rs"]), &["ada-l [ada-l]: kfae.rs"]);
}

#[test]
fn the_instructors_folders_are_nobodys() {
    let marker = format!("earlier/{OUTPUT_MARKER}");
    let root = folder(&answers(&[
        "ada/kfae.rs",
        "bob/kfae.rs",
        "cases/x.toml",
        "out/1/x",
        "out/2/",
        &marker,
    ]));
    let skip = ["cases", "out/1", "ada/out"].map(|path| root.path().join(path));
    let class = Class::open(root.path(), exercises(), &skip).unwrap();
    assert_eq!(roster(&class), ["ada: kfae.rs", "bob: kfae.rs"]);
}

#[test]
fn a_download_with_nobody_in_it_is_an_error() {
    let root = folder(&[("notes.md", b"")]);
    let error =
        |name| Class::open(&root.path().join(name), exercises(), &[]).err().unwrap().to_string();
    assert!(error("").starts_with("there is no submission in"));
    assert!(error("absent").starts_with("cannot read"));
    assert_eq!(error("notes.md"), "notes.md is cut off, damaged or not a zip");
}

#[test]
fn autolab_gives_the_highest_version() {
    let entries = [
        "a_b@x.edu_9_kfae.rs",
        "a_b@x.edu_10_kfae.rs",
        "2_cy@x.edu_my_kfae.rs",
        "11_cy@x.edu_my_kfae.rs",
        "di@x.edu_di@x.edu_1_kfae.rs",
        "77@x.edu_1_2_kfae.rs",
    ];
    let chosen = [("77", 5), ("a_b", 1), ("cy", 3), ("di", 4)];
    let rows = chosen.map(|(name, at)| format!("{name}@x.edu [{name}@x.edu]: {}", entries[at]));
    check(&answers(&entries), &rows.each_ref().map(String::as_str));
    check(&answers(&["ada@x.edu_kfae.rs"]), &["ada@x.edu: ada@x.edu_kfae.rs"]);
}
