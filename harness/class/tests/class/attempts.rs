//! Which of a student's attempts is the latest, and what happens when it is no good.

use reductio_class::MAX_SOURCE_BYTES;

use crate::support::*;

/// Ada's outcome and doubts, from a download in which she is the first student.
fn outcome_of(files: &Files) -> (String, Vec<String>) {
    let root = folder(files);
    let class = open(root.path());
    let hand_in = class.hand_in(&class.students[0]).unwrap();
    let doubts = hand_in.alternatives(&["kfae".into()])[0].1.to_vec();
    (outcome(&class, &class.students[0]), doubts)
}

/// Which of Ada's two Brightspace attempts is graded, unless their order is in doubt.
fn latest<'a>(dates: [&'a str; 2], bobs: &[&str]) -> Option<&'a str> {
    let adas = dates.map(|date| format!("1-5 - Ada L - {date}/kfae.rs"));
    let bobs: Vec<_> = bobs.iter().map(|date| format!("2-5 - Bob - {date}/kfae.rs")).collect();
    let mut files = vec![(&*adas[0], ANSWER), (&*adas[1], b"fn reduce")];
    files.extend(bobs.iter().map(|path| (&**path, ANSWER)));
    let (chosen, doubts) = outcome_of(&files);
    match &doubts[..] {
        [] => Some(dates[adas.iter().position(|path| *path == chosen).unwrap()]),
        [doubt, ..] => {
            assert!(doubt.starts_with("cannot tell which is later"), "{doubt}");
            None
        }
    }
}

#[test]
fn brightspace_dates_are_read_in_every_spelling() {
    // Each line goes from the earliest to the latest.
    let series = [
        "5 October, 2026 900 AM|6 October, 2026 900 AM|10 October, 2026 800 AM|1 January, 2027 100 AM",
        "Sept. 30, 2026 1159 p.m.|Oct. 1, 2026 1201 a.m.|Oct. 1, 2026 100 a.m.|Oct. 1, 2026 1200 p.m.",
        "Oct 5, 2026 1130\u{202f}AM|Oct 5, 2026 105\u{202f}PM|Oct\u{a0}5,\u{a0}2026 1000pm",
        "Monday, October 5th, 2026 at 9_05 PM|Friday, October 9th, 2026 at 8_00 AM",
        "30 Sep 2026 2359|1 Oct 2026 005|1 Oct 2026 959|1 Oct 2026 1200|1 Oct 2026 1300",
        "30-Sep-26 2030|01-Oct-26 09.00.05|01-Oct-26 090010|01-Oct-26 2030",
        "2026-09-30 2359|2026-10-01T09-00|2026-10-01 1000|20261002 0800",
        "30.09.2026 2359|01.10.2026 0900|01.10.2026 2100",
        "9-30-2026 1159 PM|10-1-2026 900 AM|10_1_2026 100 PM",
        "9302026 1159 PM|1012026 900 AM|10152026 900 AM",
        "30 juin 2026 23 h 59|1er juil. 2026 9 h 00|1 août 2026 à 8h05|1 août 2026 à 10h05|2 déc. 2026 800",
        "mar. 29 de septiembre de 2026 900 p. m.|1 de oct. de 2026 a las 1100 a. m.|1 de oct. de 2026 a las 100 p. m.",
        "mar. 29-09-2026 900|jeu. 01-10-2026 900",
        "31. März 2026 900 Uhr|1. Mai 2026 900 Uhr|1. Okt. 2026 900 Uhr|1. Dez. 2026 900 Uhr",
        "28 feb 2026 900|1 mrt 2026 900|1 mei 2026 900",
        "30 de set de 2026 900|1 de out de 2026 900",
        "30 Eylül 2026 ÖS 900|1 Ekim 2026 ÖÖ 1100|1 Ekim 2026 ÖS 100|1 KASIM 2026 ÖS 100",
        "2026년 9월 30일 오후 900|2026. 10. 1. 오전 1100|2026년 10월 1일 오후 100",
        "2026年9月30日 下午900|2026年10月1日午前1100|2026年10月1日午後1時05分",
        "٣٠ سبتمبر، ٢٠٢٦ ٩٠٠ م|١ أكتوبر، ٢٠٢٦ ١١٠٠ ص|١ أكتوبر، ٢٠٢٦ ١٠٠ م",
        "1159 PM Sep 30, 2026|900 1 Oct 2026|100 PM Oct 1, 2026",
        "9 Whiringa 2026 900|10 Whiringa 2026 800|1 Kohi 2027 800",
    ];
    for line in series {
        let dates: Vec<_> = line.split('|').collect();
        for pair in dates.windows(2) {
            assert_eq!(latest([pair[0], pair[1]], &dates), Some(pair[1]), "after {}", pair[0]);
        }
    }
}

#[test]
fn the_whole_download_says_whether_the_day_comes_first() {
    let dates = ["05-10-2026 0900", "06-09-2026 0900"];
    assert_eq!(latest(dates, &["25-09-2026 0900"]), Some(dates[0]));
    assert_eq!(latest(dates, &["09-25-2026 0900"]), Some(dates[1]));
    assert_eq!(latest(dates, &[]), None);
    assert_eq!(latest(dates, &["25-09-2026 0900", "09-25-2026 0900"]), None);
    assert_eq!(latest(["05-10-2026 0900", "06-10-2026 0800"], &[]), Some("06-10-2026 0800"));
}

#[test]
fn an_order_that_cannot_be_told_is_said_to_be_so() {
    for dates in [
        ["30 Mahuru 2026 900", "1 Whiringa 2026 900"],
        ["5 Oct 2026 1100 xx", "5 Oct 2026 100 yy"],
        ["5 Oct 2026", "5 Oct 2026 900"],
        ["Oct 5 900 AM", "Jan 6 900 AM"],
        ["1112026 900", "1012026 900 x"],
        ["yesterday", "today"],
    ] {
        assert_eq!(latest(dates, &[]), None, "{dates:?}");
    }
}

#[test]
fn no_text_in_place_of_a_date_causes_a_panic_or_loses_the_file() {
    let pieces =
        ["5", "10", "31", "2026", "0", "99999999999999999999", "Oct", "PM", "٣", "日", " ", "-"];
    let mut random = fastrand::Rng::with_seed(1);
    let mut date =
        || (0..random.usize(1..9)).map(|_| *random.choice(&pieces).unwrap()).collect::<String>();
    let paths: std::collections::BTreeSet<_> = (0..900)
        .map(|at| format!("{}-5 - Ada - x{}x/kfae.rs", at / 3, date().replace(" -", "-")))
        .collect();
    let paths: Vec<_> = paths.iter().map(String::as_str).collect();
    let roster = roster_of_zip(&zip(&answers(&paths)));
    assert_eq!(roster.iter().filter(|line| line.ends_with("x/kfae.rs")).count(), 300);
}

#[test]
fn canvas_gives_the_later_upload() {
    let (project, flat) =
        (zip(&answers(&["Cargo.toml", "src/kfae.rs"])), zip(&answers(&["kfae.rs"])));
    let chosen = |files: &Files| outcome_of(files).0;
    assert_eq!(
        chosen(&answers(&["a_41_9005_kfae.rs", "a_41_10000_kfae.rs"])),
        "a_41_10000_kfae.rs"
    );
    assert_eq!(chosen(&answers(&["a_41_9005_kfae-2.rs", "a_41_9900_kfae.rs"])), "kfae.rs");
    assert_eq!(chosen(&answers(&["a_41_9005_kfae.rs", "a_41_9006_kfae_old.rs"])), "kfae.rs");
    assert_eq!(
        chosen(&[("a_41_9005_hw.zip", &project), ("a_41_9900_hw.zip", &flat)]),
        "a_41_9900_hw.zip/kfae.rs"
    );
    assert_eq!(
        chosen(&[("a_41_9005_kfae.rs", ANSWER), ("a_41_9900_z.zip", &project)]),
        "z.zip/src/kfae.rs"
    );
    assert_eq!(
        chosen(&[("a_41_9005_kfae.rs", ANSWER), ("a_41_9006_t.rs", b"use kit::kfae;")]),
        "kfae.rs"
    );
}

#[test]
fn an_older_file_does_not_stand_in_for_a_later_one_that_is_no_good() {
    let large = vec![b' '; MAX_SOURCE_BYTES + 1];
    let starts = [
        ["ada/1/", "ada/2/"],
        ["a_41_9005_", "a_41_9900_"],
        ["H_a_attempt_2026-10-05-09-00-00_", "H_a_attempt_2026-10-06-09-00-00_"],
        ["1-5 - A - 5 Oct 2026 900/", "1-5 - A - 6 Oct 2026 900/"],
    ];
    for [first, second] in starts {
        let pair = |[good, bad]: [&str; 2], name: &str, bytes: &[u8]| {
            outcome_of(&[(&format!("{good}kfae.rs"), ANSWER), (&format!("{bad}{name}"), bytes)]).0
        };
        for (name, bytes) in [("hw.zip", &b"PK"[..]), ("hw.7z", b""), ("kfae.rs", &large)] {
            let outcome = pair([first, second], name, bytes);
            assert!(outcome.starts_with("unreadable") && outcome.contains(name), "{outcome}");
            assert!(!pair([second, first], name, bytes).starts_with("unreadable"), "{first}{name}");
        }
        assert!(!pair([first, second], "control.7z", b"").starts_with("unreadable"), "{first}");
        let emptied = format!("{}kfae.rs", second.trim_start_matches("ada/"));
        assert_eq!(pair([first, second], "kfae.rs", b""), emptied);
    }
}

#[test]
fn a_latest_attempt_without_the_file_is_pointed_out() {
    let first = "1-5 - Ada - Lee - 5 Oct 2026 900/kfae.rs";
    let (chosen, doubts) = outcome_of(&answers(&[first, "1-5 - Ada - Lee - 6 Oct 2026 900/a.pdf"]));
    assert_eq!(chosen, first);
    assert_eq!(doubts, [format!("the latest attempt has no file in place of {first}")]);
}
