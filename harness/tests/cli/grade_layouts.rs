//! Each kind of download, from the zip to the rows.

use crate::grade_support::{BROKEN, course, zip};
use crate::support::*;

/// Grades a zip that has `BROKEN` at `path`, beside `others`.
#[track_caller]
fn check(path: &str, others: &[(&str, &[u8])], kind: &str, row: &str) {
    let folder = course();
    folder.write("class", zip(&[&[(path, BROKEN.as_bytes())], others].concat()));
    folder.grade("out", &[]).exits(0).prints(kind);
    let rows = folder.columns("out", &["student", "id", "status"]);
    assert_eq!(rows[0], format!("{row} compile-error"), "{rows:?}");
}

#[test]
fn each_layout_is_recognised_without_a_flag() {
    let plain = "a folder, zip or file each";
    let litter: [(&str, &[u8]); 3] = [
        ("__MACOSX/hw/ada/._kfae.rs", b""),
        ("hw/ada/target/kfae.rs", b""),
        ("hw/bob/.git/kfae.rs", b""),
    ];
    check("hw/ada/a/b/Kfae-2.RS", &litter, "2 students", "ada ");
    check("007.rs", &[("bob_kfae.rs", b"")], plain, "007 ");
    check("Ada L. - kfae.rs", &[("bob kfae.rs", b"")], plain, "Ada L. ");
    check("doejane_4711_900_kfae-1.rs", &[], "Canvas", "doejane 4711");
    check("김민수_5512_assignsubmission_file/kfae.rs", &[], "Moodle", "김민수 5512");
    check("HW1_ada_attempt_2026-10-05-23-59-00_kfae.rs", &[], "Blackboard", "ada ada");
    check("102-556 - Ada L - Oct 5, 2026 1159 PM/kfae.rs", &[], "Brightspace", "Ada L 102-556");
    let metadata = b"submission_17:\n  :submitters:\n  - :name: Ada L\n    :sid: '007'\n";
    check(
        "submission_17/kfae.rs",
        &[("submission_metadata.yml", metadata)],
        "Gradescope",
        "Ada L 007",
    );
    check("hw1-submissions/hw1-ada/src/kfae.rs", &[], "classroom clones", "ada ada");
}

#[test]
fn a_moodle_download_fills_in_its_worksheet() {
    let folder = course();
    let file = sample("stack-kept");
    let mut download =
        zip(&[("J~rgen M~ller_5512_assignsubmission_file/kfae.rs", file.as_bytes())]);
    // As an old Windows tool writes `ü`, in both of the zip's lists of names.
    for (old, new) in [(b"J~rg", b"J\x81rg"), (b"M~ll", b"M\x81ll")] {
        while let Some(at) = download.windows(4).position(|part| part == old) {
            download[at..at + 4].copy_from_slice(new);
        }
    }
    let sheet = |grade: &str| {
        format!("Identifier,Full name,Grade,Maximum Grade\nParticipant 5512,J M,{grade},30.00\n")
    };
    folder.write("class", download).write("sheet.csv", sheet(""));
    folder.grade("out", &["--gradebook", "sheet.csv"]).exits(0);
    assert_eq!(folder.grades("out"), ["Jürgen Müller 1 graded"]);
    assert_eq!(folder.read("out/gradebook.csv"), sheet("15.00"));
}

#[test]
fn a_second_file_is_no_part_of_an_answer() {
    let folder = course();
    folder.hand_in("ada", &format!("{}mod helper;", solution("kfae")));
    folder.write("class/ada/helper.rs", "").grade("out", &[]).exits(0);
    assert!(folder.read("out/feedback/ada.txt").contains("only this one file is compiled"));
}

#[cfg(unix)]
#[test]
fn nothing_leads_out_of_a_submission_or_past_a_cap() {
    let folder = course();
    folder.write("solution.rs", solution("kfae")).write("class/link/notes.md", "");
    std::os::unix::fs::symlink(folder.path("solution.rs"), folder.path("class/link/kfae.rs"))
        .unwrap();
    folder.write("class/climb.zip", zip(&[("../../kfae.rs", BROKEN.as_bytes())]));
    folder.hand_in("huge", &" ".repeat(2 << 20));
    folder.write("class/other/fae_cps.rs", solution("fae-cps"));
    folder.grade("out", &[]).exits(0).prints("the file is unreadable");
    let expected =
        ["climb 0 unreadable", "huge 0 unreadable", "link 0 unreadable", "other 0 missing"];
    assert_eq!(folder.grades("out"), expected);
    assert!(!folder.path("kfae.rs").exists());
}
