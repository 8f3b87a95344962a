use reductio_class::{Filled, Gradebook, Layout, Mark, Naming, Person};

use crate::support::patch;

/// `#` marks the cells to fill.
const CANVAS: &str = "Student,ID,SIS User ID,SIS Login ID,Section,Notes,HW1 (3141),Current Score
,,,,,,Manual Posting,
    Points Possible,,,,,,100.00,(read only)
\"Lovelace, Ada\",4711,007,ada,Sec A,\"two\nlines\",#,\"=1\"
\"Müller, Jürgen\",4712,008,jm,Sec A,,#,
";
const MOODLE: &str = "\u{feff}Identifier,\"Full name\",\"Email address\",Group,Grade,\"Maximum Grade\",\"Last modified (grade)\"
\"Participant 88\",\"Ada Lovelace\",ada@example.edu,\"Team Blue\",#,100.00,-
\"Participant 5513\",\"Bob Ng\",bn@example.edu,\"Team Red\",#,100.00,-
\"Participant 5514\",\"Bob Ng\",bob@example.edu,\"Team Red\",#,100.00,-
";

/// A name, an id or nothing, and a score out of 100.
type Scores<'a> = [(&'a str, &'a str, f64)];

fn fill(bytes: &[u8], layout: Layout, scores: &Scores) -> Filled {
    let marks: Vec<_> = scores.iter().map(|&(name, id, it)| (name, id, Mark::Score(it))).collect();
    fill_marks(&Gradebook::read(bytes, None, &["kfae"]).unwrap(), layout, &marks).unwrap()
}

fn fill_marks(
    book: &Gradebook,
    layout: Layout,
    marks: &[(&str, &str, Mark)],
) -> Result<Filled, String> {
    let person = |&(name, id, _): &(&str, &str, Mark)| Person {
        name: name.into(),
        id: Some(id.to_owned()).filter(|id| !id.is_empty()),
        ..Person::default()
    };
    let mut people: Vec<_> =
        marks.iter().map(|it| (person(it), it.0.to_owned(), String::new())).collect();
    let class = people.iter_mut().map(|(person, label, file_stem)| Naming {
        layout,
        person,
        label,
        file_stem,
    });
    let matches = book.find_rows(class.collect()).map_err(|it| it.to_string())?;
    let mark_of = |label: &str| marks.iter().find(|it| it.0 == label).unwrap().2;
    Ok(book.fill(&matches, mark_of, |label| format!("for {label}"), 100.0).unwrap())
}

/// The error for a class of which nobody has a row.
fn unmatched(template: &str, layout: Layout, people: &[(&str, &str)]) -> String {
    let book = Gradebook::read(with(template, &[]).as_bytes(), None, &[]).unwrap();
    let marks: Vec<_> = people.iter().map(|&(name, id)| (name, id, Mark::Missing)).collect();
    fill_marks(&book, layout, &marks).err().unwrap()
}

fn with(template: &str, cells: &[&str]) -> String {
    cells
        .iter()
        .fold(template.to_owned(), |text, cell| text.replacen('#', cell, 1))
        .replace('#', "")
}

#[track_caller]
fn check(template: &str, layout: Layout, scores: &Scores, cells: &[&str]) -> Filled {
    let filled = fill(with(template, &[]).as_bytes(), layout, scores);
    assert_eq!(String::from_utf8_lossy(&filled.bytes), with(template, cells));
    filled
}

fn error(text: &str, column: Option<&str>) -> String {
    Gradebook::read(text.as_bytes(), column, &["kfae"]).err().unwrap().to_string()
}

#[test]
fn canvas_goes_by_id_alone_and_lists_who_did_not_match() {
    let scores = [("renamed", "4711", 87.5), ("müllerjürgen", "9", 1.0)];
    let filled = check(CANVAS, Layout::Canvas, &scores, &["87.50"]);
    assert_eq!((&*filled.column, filled.written, filled.scaled_to), ("HW1 (3141)", 1, None));
    assert_eq!(filled.left_out, ["müllerjürgen has no row"]);
    assert_eq!(filled.without_submission, ["Müller, Jürgen (4712)"]);
}

#[test]
fn other_downloads_go_by_login_number_or_name() {
    for name in ["ADA", "007", "4711", "Ada Lovelace", "lovelace_ada", "lovelaceada"] {
        check(
            CANVAS,
            Layout::Plain,
            &[(name, "", 1.0), ("Ju\u{308}rgen Müller", "", 2.0)],
            &["1.00", "2.00"],
        );
    }
    assert!(unmatched(CANVAS, Layout::Plain, &[("7", "")]).contains("7 has no row"));
    assert!(unmatched(CANVAS, Layout::Moodle, &[("Cy Oz", "4711")]).contains("Oz has no row"));
    check(CANVAS, Layout::Gradescope, &[("A. L.", "007", 1.0)], &["1.00"]);
}

#[test]
fn nothing_is_written_in_doubt() {
    let people = [("Bob Ng", ""), ("ada", ""), ("Ada Lovelace", "")];
    assert_eq!(
        unmatched(MOODLE, Layout::Plain, &people),
        "no row matches a submission (a folder, zip or file each)
  Ada Lovelace fits a row that another fits too
  Bob Ng fits 2 rows: Bob Ng (5513); Bob Ng (5514)
  ada fits a row that another fits too
its rows: Ada Lovelace (88); Bob Ng (5513); Bob Ng (5514)
help: export the gradebook from the same course and assignment as the download"
    );
    let excused = CANVAS.replacen('#', "EX", 1);
    let filled = check(&excused, Layout::Canvas, &[("ada", "4711", 0.0)], &[]);
    assert_eq!(filled.left_out, ["ada is excused in the gradebook"]);
}

#[test]
fn moodle_goes_by_participant_or_group() {
    check(MOODLE, Layout::Moodle, &[("Bob Ng", "5514", 5.0)], &["", "", "5.00"]);
    check(MOODLE, Layout::Moodle, &[("Participant", "88", 5.0)], &["5.00"]);
    check(MOODLE, Layout::Moodle, &[("Team Red", "88", 5.0)], &["", "5.00", "5.00"]);
}

#[test]
fn a_translated_worksheet_is_read_by_its_shape() {
    let german = "ID,Vollständiger Name,Status,Bewertung,Bestwertung,Geändert\n\
                  Teilnehmer/in5512,Ada L,Abgegeben,#,\"20,00\",-\n";
    let filled = check(german, Layout::Moodle, &[("Ada L", "5512", 87.5)], &["\"17,50\""]);
    assert_eq!((&*filled.column, filled.scaled_to), ("Bewertung", Some(20.0)));
}

#[test]
fn separators_short_rows_and_titles_are_kept() {
    let ada = [("ada", "4711", 50.0)];
    let text =
        "sep=;\r\nStudent;ID;Section;HW (1)\r\nPoints Possible;;;1.000,00\r\n\r\nL, A;4711;A;#";
    check(text, Layout::Canvas, &ada, &["500,00"]);
    check("Student\tID\tSection\tHW\nL\t4711\tA#\n", Layout::Canvas, &ada, &["\t50.00"]);
    check("LastName,FirstName,ID,Section,HW\nL,A,4711,A,\"#\"\n", Layout::Canvas, &ada, &["50.00"]);
}

#[test]
fn the_encoding_is_kept() {
    let wide = |text: String| -> Vec<u8> {
        format!("\u{feff}{}", text.replace('\n', "\r\n"))
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect()
    };
    let legacy = |text: String| patch(text.replace('ü', "~").into(), b"~", b"\xfc");
    for save in [&wide as &dyn Fn(String) -> Vec<u8>, &legacy] {
        let filled = fill(&save(with(CANVAS, &[])), Layout::Plain, &[("Jürgen Müller", "", 3.0)]);
        assert_eq!(filled.bytes, save(with(CANVAS, &["", "3.00"])));
    }
}

#[test]
fn the_column_is_never_guessed() {
    let two = "Student,ID,Section,HW1 (1),HW2 (2)\nL,4711,A,9,#\n";
    assert_eq!(error(two, None), "say with --column which to fill in: `HW1 (1)`, `HW2 (2)`");
    assert_eq!(error(two, Some("HW")), "`HW` is not exactly one of `HW1 (1)`, `HW2 (2)`");
    let book = Gradebook::read(two.as_bytes(), Some("hw2"), &[]).unwrap();
    let filled = fill_marks(&book, Layout::Plain, &[("L", "", Mark::Missing)]).unwrap();
    assert_eq!(filled.column, "HW2 (2)");
    check(
        &two.replace("HW2", "The KFAE machine"),
        Layout::Canvas,
        &[("l", "4711", 1.0)],
        &["1.00"],
    );
}

#[test]
fn a_broken_gradebook_is_refused_with_the_place() {
    let header = "Student,ID,Section,HW\n";
    let broken = |rows| error(&format!("{header}{rows}"), None);
    assert_eq!(broken("A,1,S,\n\"B,2,S,\nC,3,S,\n"), "line 3, column 1: this quote is not closed");
    assert_eq!(broken("L, A,1,S,9\n"), "line 2, column 10: the header has only 4 columns");
    assert!(
        broken("Points Possible,,,1.000\n")
            .starts_with("line 2, column 19: cannot read the maximum")
    );
    assert!(error("name,grade\nada,1\n", None).starts_with("this is neither"));
    assert!(error("Identifier,Grade,Scale\n", None).contains("graded on a scale"));
}

#[test]
fn a_maximum_is_found_whatever_the_blanks_or_is_said_to_be_absent() {
    let ada = [("ada", "4711", 50.0)];
    let canvas = "Student,ID,Section,HW\nPoints\u{a0}Possible,,,10\nL,4711,A,#\n";
    assert!(check(canvas, Layout::Canvas, &ada, &["5.00"]).has_maximum);
    let bare = "Student,ID,Section,HW\nL,4711,A,#\n";
    assert!(!check(bare, Layout::Canvas, &ada, &["50.00"]).has_maximum);
    let moodle = "Identifier,Grade,Maximum\u{a0} Grade,Email address,Full name\n\
                  Participant 1,#,10.00,ada@example.edu,L\nTotal,,,,\n";
    assert!(check(moodle, Layout::Plain, &ada, &["5.00"]).without_submission.is_empty());
    let uneven = format!("{moodle}Participant 2,,,,M\n");
    assert!(error(&uneven, None).starts_with("line 4, column 16: this row has no maximum"));
}

#[test]
fn a_moodle_maximum_has_any_decimals_in_any_language() {
    let languages = [
        (
            "Identifier,Full name,Status,Grade,Maximum grade,Can change,Feedback",
            "Participant ",
            '.',
        ),
        ("ID,Name,Status,Bewertung,Bestwertung,Änderbar,Feedback", "Teilnehmer/in", ','),
        ("식별자,이름,상태,성적,최고 성적,변경 가능,피드백", "참가자", '.'),
        ("Identifier,Nome,Stato,Voto,Voto massimo,Modificabile,Commenti", "Partecipante", ','),
        ("Identifier,Nom,Statut,Grade,Note maximale,Modifiable,Commentaires", "Participant", ','),
    ];
    for (header, word, mark) in languages {
        for decimals in 0..=5 {
            let maximum = format!("{:.decimals$}", 20.0).replace('.', &mark.to_string());
            let sheet = format!("{header}\n{word}7,Ada L,-,\"#\",\"{maximum}\",-,5\nTotal,,,,,,\n");
            // Moodle reads a point in every language.
            let score = if decimals == 0 { "17.50".to_owned() } else { format!("17{mark}50") };
            check(&sheet, Layout::Moodle, &[("Ada L", "7", 87.5)], &[&score]);
        }
    }
}

#[test]
fn a_maximum_of_zero_is_refused() {
    let sheets = [
        "Student,ID,Section,HW\nPoints Possible,,,0.00\n",
        "Identifier,Grade,Maximum Grade\nParticipant 1,,0\n",
        "ID,Name,Bewertung,Bestwertung\nTeilnehmer/in1,Ada,,\"0,00\"\n",
    ];
    for sheet in sheets {
        assert!(error(sheet, None).contains("the maximum is 0"), "{sheet}");
    }
}

#[test]
fn ids_are_read_as_a_spreadsheet_saved_them() {
    let sheet = |id: &str| format!("Student,ID,SIS User ID,Section,HW\nA,\"{id}\",\"{id}\",S,#\n");
    let forms = [
        "4000.0",
        "4000,00",
        "4000.000",
        "4,000.00",
        "4 000",
        "4.000E+03",
        "'4000",
        "=\"\"4000\"\"",
    ];
    for id in forms {
        check(&sheet(id), Layout::Canvas, &[("b", "4000", 1.0)], &["1.00"]);
        check(&sheet(id), Layout::Gradescope, &[("b", "04000", 1.0)], &["1.00"]);
    }
    let grouped = sheet("4.000") + "B,4.711,,S,\n";
    check(&grouped, Layout::Canvas, &[("a", "4000", 1.0), ("b", "4", 2.0)], &["1.00"]);
    // Its last digits are lost.
    assert!(unmatched(&sheet("4.0E+03"), Layout::Canvas, &[("a", "4000")]).contains("no row"));
}

#[test]
fn only_a_score_replaces_a_score_and_every_change_is_listed() {
    let cells = [
        (Mark::Score(50.0), "95", "50.00"),
        (Mark::Score(50.0), "50", "50.00"),
        (Mark::Score(0.0), "", "0.00"),
        (Mark::Missing, "", "0.00"),
        (Mark::Missing, "95", "95"),
        (Mark::Unreadable, "95", "95"),
        (Mark::Unreadable, "", ""),
        (Mark::NotGraded, "95", "95"),
    ];
    let names = ["a", "b", "c", "d", "e", "f", "g", "h"];
    let sheet = names.map(|name| format!("{name},,S,#\n")).concat();
    let sheet = format!("Student,ID,Section,HW\n{sheet}");
    let book = Gradebook::read(with(&sheet, &cells.map(|it| it.1)).as_bytes(), None, &[]).unwrap();
    let marks: Vec<_> = names.into_iter().zip(cells).map(|(name, it)| (name, "", it.0)).collect();
    let filled = fill_marks(&book, Layout::Plain, &marks).unwrap();
    assert_eq!(String::from_utf8_lossy(&filled.bytes), with(&sheet, &cells.map(|it| it.2)));
    let changes: Vec<_> = filled.changes.iter().map(|it| [&it.person, &it.old, &it.new]).collect();
    assert_eq!(changes, [["a", "95", "50.00"], ["c", "", "0.00"], ["d", "", "0.00"]]);
    let reasons = [
        "e handed in no file to grade, so the cell stays 95",
        "f has an unreadable submission, so the cell stays 95",
        "g has an unreadable submission, so the cell stays blank",
        "h was not graded, so the cell stays 95",
    ];
    assert_eq!(filled.left_out, reasons);
}

#[test]
fn part_of_a_title_finds_the_only_column_that_it_fits() {
    let column = |titles: &str, wanted: &str| {
        let text = format!("Student,ID,Section,{titles}\nL,4711,A\n");
        let book =
            Gradebook::read(text.as_bytes(), Some(wanted), &[]).map_err(|it| it.to_string())?;
        fill_marks(&book, Layout::Plain, &[("L", "", Mark::Missing)]).map(|filled| filled.column)
    };
    let others = "HW30 (3),HW3b (4),HW3.5 (5),HW13 (6),HW3 Current Score";
    for title in ["HW3 Continuations (7)", "PL: hw 3 (7)"] {
        assert_eq!(column(&format!("{others},{title}"), "HW3").unwrap(), title);
    }
    assert!(column(others, "HW3").is_err() && column(others, "4").is_err());
    assert_eq!(column("HW3 Late (1),HW3 (2)", "HW3").unwrap(), "HW3 (2)");
    let two = column("HW2 (1),HW3 A (2),HW3 B (3)", "HW3").unwrap_err();
    assert_eq!(two, "`HW3` is not exactly one of `HW3 A (2)`, `HW3 B (3)`");
}

#[test]
fn a_comment_replaces_only_a_blank_or_an_earlier_runs() {
    let english = "Identifier,Full name,Grade,Maximum Grade,Can change,Last modified (grade),Feedback comments";
    for header in [english, "ID,Name,Bewertung,Bestwertung,Änderbar,Geändert,Kommentar"] {
        let sheet = |cells: &[&str]| {
            let row = |(at, cell)| format!("Participant {at},<s{at}>,1.00,100.00,Yes,-{cell}\n");
            format!("{header}\n{}", (1..).zip(cells).map(row).collect::<String>())
        };
        let (theirs, added) = (",\"Well done, Ada\"", ",[Autograded: 1] See me [today]");
        let old = sheet(&["", ",", ",<p>[Autograded: 1]</p>", theirs, added, ","]);
        let names = ["<s1>", "<s2>", "<s3>", "<s4>", "<s5>"];
        let scores: Vec<_> = names.iter().map(|&name| (name, &name[2..3], 1.0)).collect();
        let filled = fill(old.as_bytes(), Layout::Moodle, &scores);
        let new = [1, 2, 3].map(|at| format!(",\"[Autograded: for &#60;s{at}&#62;]\""));
        let new = sheet(&[&new[0], &new[1], &new[2], theirs, added, ","]);
        assert_eq!(String::from_utf8_lossy(&filled.bytes), new);
        assert_eq!(filled.comments, Some(3));
        assert_eq!(filled.comments_kept, ["<s4> (4)", "<s5> (5)"]);
    }
}

#[test]
fn autolab_goes_by_the_address() {
    let ada = [("ada@example.edu", "ada@example.edu", 1.0)];
    check(CANVAS, Layout::Autolab, &ada, &["1.00"]);
    check(MOODLE, Layout::Autolab, &ada, &["1.00"]);
    let other = [("ada@other.edu", "ada@other.edu")];
    assert!(unmatched(MOODLE, Layout::Autolab, &other).contains("has no row"));
}
