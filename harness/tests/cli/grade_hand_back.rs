//! The zips for Canvas and Moodle, read as those platforms read them.

use std::collections::BTreeMap;
use std::fs;
use std::io::{Cursor, Read};

use crate::grade_support::{BROKEN, course, zip};
use crate::support::*;

fn unzip(bytes: &[u8]) -> BTreeMap<String, Vec<u8>> {
    let mut zip = zip::ZipArchive::new(Cursor::new(bytes)).unwrap();
    let entry = |at| {
        let (mut file, mut bytes) = (zip.by_index(at).unwrap(), Vec::new());
        file.read_to_end(&mut bytes).unwrap();
        (file.name().unwrap().into_owned(), bytes)
    };
    (0..zip::ZipArchive::new(Cursor::new(bytes)).unwrap().len()).map(entry).collect()
}

/// Each text in the zip at `path`: the first `numbers` numbers of its name, and whom it addresses.
fn addressed(folder: &Folder, path: &str, numbers: usize) -> Vec<String> {
    let mut found = Vec::new();
    for (name, mut bytes) in unzip(&fs::read(folder.path(path)).unwrap()) {
        if name.ends_with(".zip") {
            bytes = unzip(&bytes).remove("feedback.txt").unwrap();
        }
        let ids = name.split('_').filter(|part| part.parse::<u64>().is_ok()).take(numbers);
        let (ids, text) = (ids.collect::<Vec<_>>().join(" "), String::from_utf8(bytes).unwrap());
        if !name.ends_with(".html") {
            found.push(format!("{ids} {}", text.split_once(':').unwrap().0));
        }
    }
    found
}

fn download(names: &[&str]) -> Vec<u8> {
    let inner = zip(&[("kfae.rs", BROKEN.as_bytes())]);
    let bytes = |name: &str| if name.ends_with(".zip") { &inner[..] } else { BROKEN.as_bytes() };
    zip(&names.iter().map(|&name| (name, bytes(name))).collect::<Vec<_>>())
}

fn grade(folder: &Folder, args: &[&str]) -> Ran {
    Ran::of(folder.grade_command(args).args(["--cases", "cases"])).exits(0)
}

#[test]
fn canvas_gets_each_students_feedback_under_their_latest_upload() {
    let folder = course();
    let main = [
        "ada_4711_900101_kfae.rs",
        "ada_4711_900102_notes.pdf",
        "bob_4712_900103_hw.zip",
        "cy_4713_900104_kfae.rs",
        "di_4714_text.html",
        "team_7_4715_900105_kfae_linked.rs",
    ];
    folder.write("main.zip", download(&main));
    folder.write("late.zip", download(&["cy_LATE_4713_900200_kfae-1.rs"]));
    let both = ["late.zip", "main.zip"];
    grade(&folder, &[&both[..], &["--out", "out"]].concat())
        .prints("canvas-feedback.zip has the feedback of 4 students")
        .prints("to send by hand: di has no entry");
    let path = "out/canvas-feedback.zip";
    let expected = ["4711 900101 ada", "4712 900103 bob", "4713 900200 cy", "4715 900105 team_7"];
    assert_eq!(addressed(&folder, path, 2), expected);
    let whole = fs::read(folder.path(path)).unwrap();
    assert!(unzip(&whole).keys().all(|name| !name.rsplit('_').next().unwrap().starts_with("link")));

    for shard in ["1", "2"] {
        grade(&folder, &[&both[..], &["--out", shard, "--shard", &format!("{shard}/2")]].concat());
    }
    assert!(!folder.path("1/canvas-feedback.zip").exists());
    folder.run(&["merge", "1", "2", "--out", "merged"]).exits(0);
    assert_eq!(fs::read(folder.path("merged/canvas-feedback.zip")).unwrap(), whole);

    folder.hand_in("ada", BROKEN).grade("out", &[]).exits(0).omits("Hand back");
    assert!(!folder.path(path).exists());
}

#[test]
fn moodle_gets_a_zip_for_each_download_and_none_for_a_number_in_doubt() {
    let folder = course();
    let entry = |who: &str| format!("{who}_assignsubmission_file/kfae.rs");
    let entries = ["Ada L_11", "Bob N_12", "Team Red_12", "Default group"].map(entry);
    folder.write("a.zip", download(&entries.each_ref().map(String::as_str)));
    folder.write("b.zip", download(&[&entry("Cy O_11")]));
    grade(&folder, &["a.zip", "b.zip", "--out", "out"])
        .prints("Bob N has another entry's number")
        .prints("Default group has no entry");
    assert_eq!(addressed(&folder, "out/moodle-feedback-a.zip", 1), ["11 Ada L"]);
    assert_eq!(addressed(&folder, "out/moodle-feedback-b.zip", 1), ["11 Cy O"]);
    grade(&folder, &["b.zip", "--out", "out"]);
    let names = unzip(&fs::read(folder.path("out/moodle-feedback.zip")).unwrap());
    let expected =
        ["html", "txt"].map(|it| format!("Cy O_11_assignsubmission_file_/feedback.{it}"));
    assert_eq!(Vec::from_iter(names.into_keys()), expected);
    assert!(!folder.path("out/moodle-feedback-a.zip").exists());
}

#[test]
fn moodles_comment_is_one_line_and_replaces_no_instructors() {
    let folder = course();
    folder.write("class/Ada L_11_assignsubmission_file/kfae.rs", sample("stack-kept"));
    folder.write("class/Bob N_12_assignsubmission_file/kfae.rs", BROKEN);
    folder.write("class/Cy O_13_assignsubmission_file/kfae.rs", BROKEN);
    let header = "Identifier,Full name,Grade,Maximum Grade,Feedback comments";
    let rows = "Participant 11,Ada L,,2,\nParticipant 12,Bob N,,2,\nParticipant 13,Cy O,,2,See me";
    folder.write("sheet.csv", format!("{header}\n{rows}\n"));
    folder.grade("out", &["--gradebook", "sheet.csv"]).exits(0).prints("comment kept: Cy O (13)");
    assert_eq!(
        folder.read("out/gradebook.csv").lines().skip(1).collect::<Vec<_>>(),
        [
            "Participant 11,Ada L,1.00,2,\"[Autograded: 1 of 2 points; wrong: App2Cont]\"",
            "Participant 12,Bob N,0.00,2,\"[Autograded: 0 of 2 points; does not compile]\"",
            "Participant 13,Cy O,0.00,2,See me",
        ]
    );
}
