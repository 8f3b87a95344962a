use reductio_class::spreadsheet;

use crate::support::*;

/// Each student's label and file stem, in a zip with a folder of each name.
fn named(names: &[&str]) -> Vec<(String, String)> {
    let paths: Vec<_> = names.iter().map(|name| format!("{name}/kfae.rs")).collect();
    let bytes = zip(&answers(&paths.iter().map(String::as_str).collect::<Vec<_>>()));
    let root = folder(&[("all.zip", &bytes)]);
    let students = open(&root.path().join("all.zip")).students;
    students.into_iter().map(|student| (student.label, student.file_stem)).collect()
}

#[test]
fn names_survive() {
    let names = ["007", "Doe, J (1)", "é+ü", "김민수"];
    assert_eq!(named(&names), names.map(|name| (name.to_owned(), name.to_owned())));
    assert_eq!(named(&["e\u{301}", "\u{1100}\u{1175}\u{11b7}"]), named(&["é", "김"]));
}

#[test]
fn labels_and_file_names_are_unique_and_safe() {
    let long = "가".repeat(100);
    let names =
        ["-rf", "Kim", "a:b", "a?b", "con", "kim", "x\ny.", "e\u{301}", "é", "é (2)", &long];
    let (labels, stems): (Vec<_>, Vec<_>) = named(&names).into_iter().unzip();
    assert_eq!(labels[6..10], ["x\u{fffd}y.", "é", "é (3)", "é (2)"]);
    let expected =
        ["_-rf", "Kim", "a_b", "a_b (2)", "_con", "kim (2)", "x_y", "é", "é (3)", "é (2)"];
    assert_eq!(stems[..10], expected);
    assert_eq!(stems[10], "가".repeat(40));
}

#[test]
fn zip_names_in_a_legacy_code_page() {
    let cases: [(&[u8], &str); 6] = [
        (b"\xb1\xe8\xb9\xce\xbc\xf6", "김민수"),
        (b"Jos\x82", "José"),
        (b"M\x81ller", "Müller"),
        (b"\x82+\x81", "é+ü"),
        (b"Ren\xe9e Lef\xe8vre", "Renée Lefèvre"),
        (b"\x8d\xb2\x93\xa1\x82\xb3\x82\xad\x82\xe7\x20\x97\xe9\x96\xd8\x91\xbe\x98\x59\x20\x8d\x82\x8b\xb4\x94\xfc\x8d\xe7", "佐藤さくら 鈴木太郎 高橋美咲"),
    ];
    for (raw, name) in cases {
        let stand_in = "Q".repeat(raw.len());
        let bytes = zip(&answers(&[&format!("{stand_in}/kfae.rs")]));
        assert_eq!(
            roster_of_zip(&patch(bytes, stand_in.as_bytes(), raw)),
            [format!("{name}: kfae.rs")]
        );
    }
}

#[test]
fn no_cell_is_a_formula() {
    let cells = ["=1+1", " @a", "-2", "a;+b", "Doe, \"J\"", "007", "é+ü"].map(String::from);
    let expected = "\u{feff}'=1+1,' @a,'-2,a;'+b,\"Doe, \"\"J\"\"\",007,é+ü\r\n";
    assert_eq!(String::from_utf8(spreadsheet([cells.into()])).unwrap(), expected);
}
