use reductio_class::{Class, MAX_SOURCE_BYTES};
use zip::CompressionMethod::Stored;

use crate::support::*;

/// The outcome for `ada.zip`, which is the same on the disk and inside another zip.
#[track_caller]
fn check_zip(bytes: &[u8], expected: &str) {
    check(
        &[("ada.zip", bytes), ("bob/kfae.rs", ANSWER)],
        &[&format!("ada: {expected}"), "bob: kfae.rs"],
    );
}

fn unreadable(why: &str) -> String {
    format!("unreadable: no kfae.rs was read: {why}")
}

#[test]
fn a_damaged_zip_affects_only_its_student() {
    let whole = zip_with(Stored, &answers(&["kfae.rs"]));
    check_zip(&whole[..whole.len() - 30], &unreadable("ada.zip is cut off, damaged or not a zip"));
    check_zip(b"", &unreadable("ada.zip is cut off, damaged or not a zip"));
    check_zip(&patch(whole, b"reduce", b"reduke"), &unreadable("ada.zip/kfae.rs is damaged"));
}

#[test]
fn a_cut_off_download_is_not_taken_for_the_zip_inside_it() {
    let inner = zip(&answers(&["x/kfae.rs", "y/kfae.rs"]));
    let outer = zip_with(Stored, &[("ada.zip", &inner), ("bob.rs", ANSWER)]);
    let root = folder(&[("all.zip", &outer[..outer.len() - 30])]);
    let error = Class::open(&root.path().join("all.zip"), exercises(), &[]).err().unwrap();
    assert_eq!(error.to_string(), "all.zip is cut off, damaged or not a zip");
}

#[test]
fn no_changed_byte_of_a_zip_is_blamed_on_the_machine_or_misread() {
    let whole = zip(&answers(&["src/kfae.rs", "notes.txt"]));
    let mut random = fastrand::Rng::with_seed(1);
    let root = folder(&[("bob/", b"")]);
    for at in 0..whole.len() {
        let mut bytes = whole.clone();
        bytes[at] = random.u8(..);
        std::fs::write(root.path().join("ada.zip"), bytes).unwrap();
        let class = open(root.path());
        let hand_in = class.hand_in(&class.students[0]).unwrap();
        let file = hand_in.files(&["kfae".into()]).remove(0);
        assert!(file.is_err() || file.unwrap().bytes == ANSWER, "byte {at}");
    }
}

#[test]
fn paths_that_climb_out_reach_nobody() {
    let why = unreadable("ada.zip holds paths that lead out of it, which were skipped");
    check_zip(&zip(&answers(&["../bob/kfae.rs"])), &why);
    check_zip(&zip(&answers(&["/hw\\src\\kfae.rs"])), "ada.zip/hw/src/kfae.rs");
    let roster = roster_of_zip(&zip(&answers(&[
        "ada/../bob/kfae (2).rs",
        "./bob/kfae.rs",
        "../cy/kfae.rs",
    ])));
    let ada = unreadable("ada holds paths that lead out of it, which were skipped");
    assert_eq!(roster, [&format!("ada: {ada}"), "bob: kfae.rs"]);
}

#[test]
fn caps_refuse_what_is_too_large_too_deep_or_too_many() {
    let size = MAX_SOURCE_BYTES as u32 + 7;
    let large = zip(&[("kfae.rs", &vec![b' '; size as usize])]);
    let too_large = unreadable("ada.zip/kfae.rs is larger than 1 MiB");
    check_zip(&large, &too_large);
    let lying = patch(large, &size.to_le_bytes(), &9_u32.to_le_bytes());
    assert!(
        roster_of_zip(&zip(&[("ada.zip", &lying), ("bob/", b"")]))[0]
            .starts_with("ada: unreadable")
    );

    let deep = zip(&answers(&[&format!("{}kfae.rs", "a/".repeat(20_000))]));
    check_zip(&deep, &unreadable(&format!("ada.zip{} is nested too deeply", "/a".repeat(40))));

    let empty = zip(&[]);
    let names: Vec<_> = (0..60).map(|number| format!("{number}.zip")).collect();
    let zips: Vec<_> = names.iter().map(|name| (&**name, &*empty)).collect();
    check_zip(&zip(&zips), &unreadable("the search stopped at its limit of 50 zips"));

    let names: Vec<_> = (0..140).map(|number| format!("{number:060000}")).collect();
    let huge_index =
        zip_with(Stored, &names.iter().map(|name| (&**name, &[][..])).collect::<Vec<_>>());
    let root = folder(&[("ada.zip", &huge_index), ("bob/kfae.rs", ANSWER)]);
    assert_eq!(
        roster(&open(root.path()))[0],
        format!("ada: {}", unreadable("ada.zip holds too many files"))
    );
}

#[test]
fn a_link_in_a_zip_is_not_a_file() {
    let mut writer = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    writer
        .add_symlink("kfae.rs", "../bob/kfae.rs", zip::write::SimpleFileOptions::default())
        .unwrap();
    let why = unreadable("ada.zip/kfae.rs is a link, and links are not followed");
    check_zip(writer.finish().unwrap().get_ref(), &why);
}

#[cfg(unix)]
#[test]
fn links_and_pipes_are_never_opened() {
    use std::os::unix::fs::symlink;

    let root = folder(&answers(&["ada/kfae.rs", "bob/", "cy/", "di/"]));
    symlink("../ada/kfae.rs", root.path().join("bob/kfae.rs")).unwrap();
    symlink("../ada", root.path().join("cy/src")).unwrap();
    symlink("ada", root.path().join("ed")).unwrap();
    let mkfifo = std::process::Command::new("mkfifo").arg(root.path().join("di/kfae.rs")).status();
    assert!(mkfifo.unwrap().success());
    assert_eq!(
        roster(&open(root.path())),
        [
            "ada: kfae.rs".to_owned(),
            format!("bob: {}", unreadable("kfae.rs is a link, and links are not followed")),
            format!("cy: {}", unreadable("src is a link, and links are not followed")),
            format!("di: {}", unreadable("kfae.rs is not an ordinary file")),
            format!("ed: {}", unreadable("ed is a link, and links are not followed")),
        ]
    );
}
