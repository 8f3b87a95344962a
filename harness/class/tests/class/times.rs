//! When work was handed in, by each platform's account, and dates that people write.

use reductio_class::{HandedIn, Written};

use crate::support::*;

/// The times and the mark of each student's graded file.
fn handed_in(files: &Files) -> Vec<String> {
    let root = folder(files);
    let class = open(root.path());
    let describe = |student| {
        let hand_in = class.hand_in(student).unwrap();
        let HandedIn { times, marked_late, .. } =
            &hand_in.files(&["kfae".into()])[0].as_ref().unwrap().handed_in;
        let mark = marked_late.map(|is_late| if is_late { "late" } else { "on time" }.to_owned());
        times.iter().map(ToString::to_string).chain(mark).collect::<Vec<_>>().join(" ")
    };
    class.students.iter().map(describe).collect()
}

#[test]
fn each_platform_gives_what_it_has() {
    let of = |names: &[&str]| handed_in(&answers(names));
    assert_eq!(of(&["ada/kfae.rs"]), [""]);
    assert_eq!(
        of(&["a_1_91_kfae.rs", "b_LATE_2_92_kfae.rs", "c3_question_7_93_kfae.rs"]),
        ["on time", "late", ""]
    );
    let attempts =
        ["HW_a_attempt_2026-10-05-23-59-01_kfae.rs", "HW_a_attempt_2026-10-07-00-00-00_notes.md"];
    assert_eq!(of(&attempts), ["2026-10-05T23:59:01"]);
    assert_eq!(of(&["1-2 - A - Oct 5, 2026 1201 AM/kfae.rs"]), ["2026-10-05T00:01:00"]);
    assert_eq!(
        of(&["1-2 - A - 05-10-2026 2300/kfae.rs"]),
        ["2026-10-05T23:00:00 2026-05-10T23:00:00"]
    );

    let yaml = "submission_1:\n  :submitters:\n  - :name: A\n  :created_at: 2026-10-05 23:59:00.912345000 -07:00\n  \
        :history:\n  - :created_at: 2026-10-01 10:00:00 Z\n\
        submission_2:\n  :created_at: !ruby/object:ActiveSupport::TimeWithZone\n    \
        utc: 2026-10-06 07:00:00.000000000 Z\n    time: 2026-10-06 00:00:00.000000000 Z\n  :submitters:\n  - :name: B\n";
    let mut files = answers(&["submission_1/kfae.rs", "submission_2/kfae.rs"]);
    files.push(("submission_metadata.yml", yaml.as_bytes()));
    assert_eq!(handed_in(&files), ["2026-10-05T23:59:00-07:00", "2026-10-06T07:00:00+00:00"]);

    let scores = b"username,score,datetime,late\nada,1,2026-10-06T04:00:00Z,true\nada,1,2026-10-01T04:00:00Z,false\n";
    assert_eq!(
        handed_in(&[("hw-ada/kfae.rs", ANSWER), ("scores.csv", scores)]),
        ["2026-10-06T04:00:00+00:00 late"]
    );
}

#[test]
fn a_written_date_has_one_reading_or_is_refused() {
    let read = |text: &str| match Written::read(text) {
        Ok(Written::Day(day)) => day.to_string(),
        Ok(Written::Time(time)) => time.to_string(),
        Err(why) => why,
    };
    let same = [
        (
            "2026-10-25",
            "2026-10-25|2026/10/25|25.10.2026|10/25/26|25/10/26|25-Oct-26|October 25, 2026|2026. 10. 25.",
        ),
        ("2026-10-10", "10/10/2026"),
        (
            "2026-10-25T23:59:00",
            "2026-10-25T23:59|10/25/2026 11:59 PM|25.10.2026 23:59:00,000|2026-10-25 오후 11:59:00|\
             Sunday, 25 October 2026, 11:59\u{202f}pm|25 Oct 2026 11:59:00 p.m.",
        ),
        (
            "2026-10-25T12:00:00+05:30",
            "2026-10-25T12:00+05:30|2026-10-25 12:00:00 +0530|2026-10-25 12:00 UTC+5:30",
        ),
        ("2026-10-25T12:00:00+00:00", "2026-10-25T12:00:00.5Z|2026-10-25 12:00 UTC"),
    ];
    for (expected, texts) in same {
        texts.split('|').for_each(|text| assert_eq!(read(text), expected, "{text}"));
    }
    for text in ["10/8/2026", "8.10.26 23:59", "25-10-26"] {
        assert!(read(text).contains("may be"), "{text}: {}", read(text));
    }
    let unreadable = "|3|46303|Oct 8|Oct 8 23:59|10/25 23:59|23:59|2026-02-30|2026-10-25 24:00|2026-10-25 23:59 EST|\
        2026-10-25 23:59+25|2026-10-25 5 PM|2026-10-25 11:|2026-10-25 11:5:6:7|####";
    for text in unreadable.split('|') {
        assert!(read(text).starts_with("cannot read"), "{text}: {}", read(text));
    }
}
