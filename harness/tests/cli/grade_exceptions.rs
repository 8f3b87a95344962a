//! `--exceptions`, in `grade` and in `merge`.

use std::fs;

use crate::grade_support::{BROKEN, course, right};
use crate::support::*;

const HEADER: &str = "student,action,value,reason\n";
const BOTH: &[&str] = &["--exceptions", "x.csv", "--gradebook", "book.csv"];
const BOOK: &str = "Student,ID,SIS User ID,SIS Login ID,Section,HW\nPoints Possible,,,,,2\n\
    \"Lovelace, Ada\",11,0071,ada,A,\n\"Holt, Bob\",12,0072,bob,A,\n\"Li, Cy\",13,0073,cy,A,\n\
    \"Kim, Min\",14,0074,mk1,A,\n\"Kim, Min\",15,0075,mk2,A,\n\"Müller, Zoë\",16,0076,zoe,A,\n\
    \"Ng, Bo\",17,0077,bo,A,1.75\n";

/// Ada, Bob, Cy and the first Kim are in the download.
fn class() -> Folder {
    let folder = course();
    for name in ["lovelaceada_11_901", "holtbob_12_902", "kimmin_14_904"] {
        folder.write(&format!("class/{name}_kfae.rs"), right(""));
    }
    folder.write("class/licy_13_903_kfae.rs", BROKEN).write("book.csv", BOOK);
    folder
}

fn cells(folder: &Folder, out: &str) -> String {
    let book = folder.read(&format!("{out}/gradebook.csv"));
    book.lines().skip(2).map(|line| line.rsplit(',').next().unwrap()).collect::<Vec<_>>().join("|")
}

#[test]
fn every_decision_reaches_the_gradebook_and_outlasts_its_flag() {
    let folder = class();
    // As a German Excel saves it.
    let text = "Ausnahmen\r\n\r\nStudent;Action;Value;Reason;Privat\r\n\
        71;add;-0,5;<b>style</b>;ill\r\n\"Lovelace, Ada\";Add;+5%;found a bug;\r\nbob;excused;;;\r\n\
        13;score;1,25;a missing brace;\r\nZoë Müller;file;mail/kfae.rs;;\r\nmk2;score;50%;oral exam;\r\n\
        bo;add;1;bonus;\r\n;;;;\r\n";
    folder.write("x.csv", text.chars().map(|c| c as u8).collect::<Vec<_>>());
    folder.write("mail/kfae.rs", right(""));
    // At first it is a student of its own, and nobody is dropped when it ceases to be.
    folder.grade("out", &["mail"]).exits(0).prints("Judged 2 files");
    assert!(folder.path("out/feedback/kfae.txt").exists());
    let ran = folder.grade("out", &[BOTH, &["mail"]].concat()).exits(0).prints("Judged 0 files");
    ran.prints("Ng, Bo handed in no file to grade, so the cell stays 1.75");
    assert_eq!(cells(&folder, "out"), "1.60|EX|1.25|2.00|1.00|2.00|1.75");
    let grades = [
        "Kim, Min 1 missing",
        "Müller, Zoë 2 graded",
        "Ng, Bo 1 missing",
        "holtbob  excused",
        "kimmin 2 graded",
        "licy 1.25 compile-error",
        "lovelaceada 1.6 graded",
    ];
    assert_eq!(folder.grades("out"), grades);
    let page = folder.read("out/feedback/lovelaceada.html");
    assert!(page.contains("0.5 points taken off (&lt;b&gt;style&lt;/b&gt;)"), "{page}");
    assert!(folder.read("out/feedback/holtbob.txt").starts_with("holtbob: excused\n"));
    assert!(folder.files("out").keys().all(|name| !name.contains("dropped")));

    // The e-mailed file need not be among the downloads.
    let again = || folder.grade("out", &BOTH[2..]).exits(0).prints("Judged 0 files");
    again().prints("x.csv, as the last run did").prints("No score has changed");
    folder.write(
        "x.csv",
        format!("{HEADER}licy,score,2,appeal\nzoe,file,mail/kfae.rs,\nbob,excused,,\n"),
    );
    again()
        .prints("licy: 1.25 -> 2")
        .prints("lovelaceada: 1.6 -> 2")
        .prints("Kim, Min: 1 -> no row");
    fs::remove_file(folder.path("x.csv")).unwrap();
    again().prints("x.csv is gone").prints("No score has changed");
    assert_eq!(cells(&folder, "out"), "2.00|EX|2.00|2.00||2.00|1.75");
}

#[test]
fn a_line_in_doubt_is_refused_with_its_number_before_anything_is_written() {
    let folder = class();
    folder.write("mail/kfae.rs", BROKEN).write("class/licy_13_905_kfae-1.rs", "");
    folder.write("course.toml", "[late]\ndue = 2026-10-05\ntime_zone = \"UTC\"\nflat = \"1%\"");
    for (lines, why) in [
        (
            "lovelacada,excused",
            "2: `lovelacada` is nobody in the downloads or the gradebook; did you mean `lovelaceada`?",
        ),
        (
            "Min Kim,excused",
            "2: `Min Kim` fits several students; write one of: kimmin (14); Kim, Min (15)",
        ),
        (
            "ada,score,1,why\n\n11,excused",
            "4: this contradicts line 2, which is about lovelaceada too",
        ),
        ("ada,score,1,why\nada,add,1,why", "3: this contradicts line 2"),
        ("ada,add,1,why\nada,add,1,why", "3: this repeats line 2"),
        ("ada,extension,1 day\nada,extension,2 days", "3: this contradicts line 2"),
        ("ada,extension,10/8/2026", "2: `10/8/2026` may be 10 August 2026 or 8 October 2026"),
        ("ada,extension,2026-10-08 00:00:00", "2: `2026-10-08 00:00:00` may be the start"),
        ("ada,extension,46303", "2: `46303` is a spreadsheet's count of days"),
        ("ada,extension,3", "2: cannot read `3` as a date"),
        ("ada,extension,2025-10-08", "2: 2025-10-08 23:59:59 UTC is before the due time"),
        ("ada,extention,1 day", "2: unknown action `extention`; did you mean `extension`?"),
        ("ada,score,1", "2: `score` needs a reason"),
        ("ada,score,1,5", "2: the reason is `5`"),
        ("ada,score,1,5,why", "2:15: the header has only 4 columns"),
        ("ada,add,1.000,why", "2: `1.000` may have decimals or thousands"),
        ("ada,score,85,why", "2: 85 points is above the maximum of 2"),
        ("ada,file,mail/ada.rs", "2: there is no `mail/ada.rs`"),
        ("ada,file,mail/kfae.rs\nbob,file,./mail/kfae.rs", "3: line 2 names this file too"),
        ("ada,file,class", "2: `class` is the work of holtbob; kimmin"),
        ("ada,choose,old.rs", "2: for lovelaceada, `old.rs` is none of these: kfae.rs"),
        ("cy,choose,kfae.rs\ncy,choose,kfae-1.rs", "3: for licy, this contradicts line 2"),
        ("zoe,choose,kfae.rs", "2: Müller, Zoë has handed in no file"),
    ] {
        folder.write("x.csv", format!("{HEADER}{lines}\n"));
        let args = [BOTH, &["--course", "course.toml", "--shard", "1/9"]].concat();
        folder.grade("out", &args).exits(2).complains(&format!("x.csv:{why}"));
        assert!(!folder.path("out").exists(), "{lines}");
    }
    folder
        .write("x.csv", "ada,excused\n")
        .grade("out", BOTH)
        .exits(2)
        .complains("there is no header");
}

#[test]
fn merge_applies_the_shards_exceptions_or_newer_ones() {
    let folder = class();
    let first =
        format!("{HEADER}bob,excused\nmk2,score,1,oral\nzoe,file,zoe.rs\nada,handed-in,2 days\n");
    folder.write("x.csv", &first).write("zoe.rs", BROKEN);
    folder.write(
        "course.toml",
        "[late]\ndue = 2026-10-05\ntime_zone = \"Asia/Seoul\"\nper_day = \"0.1250 points\"",
    );
    let args = [BOTH, &["--course", "course.toml"]].concat();
    for (out, shard) in [("whole", &[][..]), ("1", &["--shard", "1/2"]), ("2", &["--shard", "2/2"])]
    {
        folder.grade(out, &[&args, shard].concat()).exits(0);
    }
    assert!(!folder.path("1/gradebook.csv").exists());
    let merge = || folder.run(&["merge", "1", "2", "--out", "merged", "--gradebook", "book.csv"]);
    merge().exits(0);
    assert_eq!(folder.files("merged"), folder.files("whole"));
    assert_eq!(cells(&folder, "merged"), "1.75|EX|0.00|2.00|1.00|0.00|1.75");

    folder.write("x.csv", first.replace("bob,excused", "ada,extension,1 day"));
    merge().exits(0).prints("holtbob: excused -> 2").prints("lovelaceada: 1.75 -> 1.875");
    assert!(folder.grades("merged").contains(&"holtbob 2 graded".to_owned()));
    let before = folder.files("merged");
    folder.write("x.csv", first.replace("zoe,", "bo,"));
    merge().exits(2).complains("grade the shards again");
    folder.write("x.csv", first + "nobody,excused\n");
    merge().exits(2).complains("x.csv:6: `nobody` is nobody");
    assert_eq!(folder.files("merged"), before);
}

#[test]
fn a_moodle_worksheet_takes_what_it_can_say() {
    let folder = course();
    folder.write("class/Ada L_11_assignsubmission_file/kfae.rs", BROKEN);
    let rows = ["11,Ada L", "12,Bob M", "13,Cy N"].map(|it| format!("Participant {it},,100.00\n"));
    folder
        .write("book.csv", format!("Identifier,Full name,Grade,Maximum Grade\n{}", rows.concat()));
    folder.write(
        "x.csv",
        format!("{HEADER}Ada L,excused\nParticipant 12,score,1,oral\nCy N,add,3,bonus\n"),
    );
    let ran = folder.grade("out", BOTH).exits(0).prints("mark the grade Excluded");
    ran.prints("Cy N has more than the maximum, which Moodle refuses");
    assert_eq!(
        folder.read("out/gradebook.csv"),
        folder.read("book.csv").replace("Bob M,", "Bob M,50.00")
    );
}
