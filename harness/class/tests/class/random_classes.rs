//! Over made-up classes with namesakes, awkward names and colliding ids, in every layout and
//! either gradebook: no cell receives a score that is not that student's, and no answer is lost.

use std::collections::BTreeSet;

use fastrand::Rng;
use reductio_class::{Mark, spreadsheet};

use crate::support::*;

const CLASSES: u64 = 20;
const SIZE: usize = 7;
const NAMES: [(&str, &str); 12] = [
    ("Wei", "Lin"),
    ("Wei", "Lin"),
    ("Lin", "Wei"),
    ("Nan", "Li"),
    ("An", "Lin"),
    ("민수", "김"),
    ("민서", "김"),
    ("Mary-Jo", "O'Neil"),
    ("Mary Jo", "ONeil"),
    ("Jürgen", "de_Vries"),
    ("1", "Student"),
    ("Default", "group"),
];
const LOGINS: [&str; 10] =
    ["holt", "m_holt", "1_holt", "lin", "w_lin", "weilin", "3", "12", "a.b", "a-b"];
const GROUPS: [&str; 10] = [
    "Team", "Team_1", "Team 1", "team 1", "Team_2", "Team 1.2", "Team 12", "A&B", "A/B", "Wei Lin",
];
const FILES: [&str; 5] =
    ["555123_kfae.rs", "kfae.rs", "2_kfae.rs", "20261234_kfae.rs", "3_7_kfae.rs"];

#[derive(Clone, Copy, Debug, PartialEq)]
enum Download {
    ByName,
    ByLogin,
    ByNumber,
    Canvas,
    CanvasGroups,
    CanvasQuiz,
    Moodle,
    MoodleGroups,
    Blackboard,
    Brightspace,
    Gradescope,
    Classroom,
    ClassroomGroups,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Book {
    Canvas,
    Moodle,
    German,
}

struct Pupil {
    first: &'static str,
    last: &'static str,
    login: &'static str,
    github: String,
    /// These and the groups' numbers are all from one small range.
    user_id: usize,
    participant: usize,
    number: usize,
    /// The member who hands in for the group, or else they themselves.
    author: usize,
    group: &'static str,
    group_id: usize,
    hands_in: bool,
    has_row: bool,
}

#[test]
fn no_cell_receives_a_score_that_is_not_that_students() {
    use Download::*;
    let plain = [ByName, ByLogin, ByNumber];
    let bulk = [Canvas, CanvasGroups, CanvasQuiz, Moodle, MoodleGroups, Blackboard, Brightspace];
    for kind in [&plain[..], &bulk, &[Gradescope, Classroom, ClassroomGroups]].concat() {
        for book in [Book::Canvas, Book::Moodle, Book::German] {
            // A group's name says nothing to another platform's gradebook.
            if matches!(kind, CanvasGroups | MoodleGroups) && !kind.is_from(book) {
                continue;
            }
            let counts = (0..CLASSES).map(|seed| check_class(kind, book, seed));
            let (entered, due) = counts.fold((0, 0), |sum, it| (sum.0 + it.0, sum.1 + it.1));
            // Entering nothing would be no wrong grade either.
            let percent = if kind.has_ids_in(book) { 75 } else { 25 };
            assert!(entered * 100 >= due * percent, "{kind:?} in {book:?}: {entered} of {due}");
        }
    }
}

/// How many scores were entered, and how many students with a row have one.
fn check_class(kind: Download, book: Book, seed: u64) -> (usize, usize) {
    let mut rng = Rng::with_seed(seed);
    let pupils = pupils(&mut rng, kind, book);
    let (files, sheet) = (kind.files(&mut rng, &pupils), book.sheet(&mut rng, kind, &pupils));
    let paths: Vec<_> = files.iter().map(|(path, _)| path).collect();
    let context = format!("{kind:?}, seed {seed}: {paths:#?}\n{sheet}");
    let score = |pupil: &Pupil| pupils[pupil.author].hands_in.then_some(pupil.author + 1);

    let (_folder, mut class) = download(&files);
    let graded = class.students.iter().filter_map(|student| match mark(&class, student) {
        Mark::Score(score) => Some(score as usize),
        _ => None,
    });
    let handed_in: BTreeSet<_> = pupils.iter().filter_map(score).collect();
    assert_eq!(BTreeSet::from_iter(graded), handed_in, "{context}");

    let (cells, _) = enter(&mut class, &sheet);
    let (mut entered, mut due) = (0, 0);
    for ((at, pupil), cell) in pupils.iter().enumerate().filter(|it| it.1.has_row).zip(cells) {
        let own = score(pupil).unwrap_or(0).to_string();
        assert!(cell.is_empty() || cell == own, "student {at} got {cell} in {context}");
        // Canvas names only one member of a group.
        if score(pupil).is_some() && (kind != Download::CanvasGroups || pupil.author == at) {
            (entered, due) = (entered + usize::from(cell == own), due + 1);
        }
    }
    (entered, due)
}

fn pupils(rng: &mut Rng, kind: Download, book: Book) -> Vec<Pupil> {
    fn shuffled<T>(rng: &mut Rng, items: impl IntoIterator<Item = T>) -> Vec<T> {
        let mut items = Vec::from_iter(items);
        rng.shuffle(&mut items);
        items
    }
    let [user_ids, participants, numbers, group_ids] = [(); 4].map(|()| shuffled(rng, 1..=13));
    let [logins, githubs, groups] = [LOGINS, LOGINS, GROUPS].map(|it| shuffled(rng, it));
    let names = shuffled(rng, NAMES);
    let pupil = |at: usize| {
        let author = if kind.has_groups() { at / 2 * 2 } else { at };
        Pupil {
            first: names[at].0,
            last: names[at].1,
            login: logins[at],
            github: githubs[at].replace('_', "-").replace('.', ""),
            user_id: user_ids[at],
            participant: participants[at],
            number: numbers[at],
            author,
            group: groups[author],
            group_id: group_ids[author],
            hands_in: at < 3 || rng.bool(),
            // Nothing can tell a namesake with no row from the one who has it, except an id.
            has_row: at == 0
                || !kind.has_ids_in(book)
                || kind.is_open_to_doubt()
                || rng.u8(..4) > 0,
        }
    };
    (0..SIZE).map(pupil).collect()
}

impl Download {
    fn has_groups(self) -> bool {
        matches!(self, Download::CanvasGroups | Download::MoodleGroups | Download::ClassroomGroups)
    }

    fn is_from(self, book: Book) -> bool {
        match book {
            Book::Canvas => matches!(self, Self::Canvas | Self::CanvasGroups | Self::CanvasQuiz),
            Book::Moodle | Book::German => matches!(self, Self::Moodle | Self::MoodleGroups),
        }
    }

    fn has_ids_in(self, book: Book) -> bool {
        use Download::*;
        self.is_from(book) || matches!(self, Blackboard | Gradescope | Classroom | ClassroomGroups)
    }

    /// A group that has no row at all may share its rewritten name with one that has.
    fn is_open_to_doubt(self) -> bool {
        self == Download::MoodleGroups
    }

    fn files(self, rng: &mut Rng, pupils: &[Pupil]) -> Vec<(String, Vec<u8>)> {
        let title = rng.choice(["HW1", "HW_1", "HW_m"]).unwrap();
        let (mut files, mut yaml) = (Vec::new(), String::new());
        let mut scores = "username,first_name,last_name,email,score,submission_tag\n".to_owned();
        for (at, pupil) in pupils.iter().enumerate() {
            let Pupil { first, last, login, github, number, author, .. } = pupil;
            let result = if pupils[*author].hands_in { format!("9,t{author}") } else { ",".into() };
            scores += &format!("{github},{first},{last},{login}@example.edu,{result}\n");
            if pupil.hands_in && *author == at {
                let path = self.path(pupil, at, title, rng.choice(FILES).unwrap());
                files.push((path, worth(at + 1)));
                let id =
                    rng.choice([format!(":sid: {number}"), format!(":email: {login}@example.edu")]);
                let who = format!(":name: {first} {last}, {}", id.unwrap());
                yaml += &format!("submission_{at}: {{:submitters: [{{{who}}}]}}\n");
            }
        }
        match self {
            Self::Gradescope => files.push(("submission_metadata.yml".into(), yaml.into())),
            Self::Classroom | Self::ClassroomGroups => {
                files.push(("scores.csv".into(), scores.into()))
            }
            _ => {}
        }
        files
    }

    fn path(self, pupil: &Pupil, at: usize, title: &str, file: &str) -> String {
        let Pupil { first, last, login, github, user_id, participant, number, .. } = pupil;
        let (upload, sortable) = (9000 + at, format!("{last}, {first}"));
        let canvas = |name: &str| {
            let name = name.to_lowercase().replace(|c: char| !c.is_alphanumeric() && c != '_', "");
            format!("{name}_{user_id}_{upload}_{file}")
        };
        let moodle = |name: &str, id: usize| {
            let name = name.replace('&', "amp;").replace('_', " ").replace(['\'', '/'], "");
            format!("{name}_{id}_assignsubmission_file/{file}")
        };
        match self {
            // Two namesakes' folders differ in their trailing marks.
            Self::ByName => format!("{first} {last}{}/{file}", "_".repeat(at)),
            Self::ByLogin => format!("{login}/{file}"),
            Self::ByNumber => format!("{number}/{file}"),
            Self::Canvas => canvas(&sortable),
            Self::CanvasGroups => canvas(pupil.group),
            Self::CanvasQuiz => {
                let name = sortable.to_lowercase().replace(' ', "_");
                let name =
                    name.replace(|c: char| !c.is_ascii_alphanumeric() && !"-_".contains(c), "");
                format!("{name}{user_id}_question_7_{upload}_{file}")
            }
            Self::Moodle => moodle(&format!("{first} {last}"), *participant),
            Self::MoodleGroups => moodle(pupil.group, pupil.group_id),
            Self::Blackboard => format!("{title}_{login}_attempt_2026-10-05-10-00-00_{file}"),
            Self::Brightspace => {
                format!("{user_id}-5 - {first} {last} - Oct 5, 2026 900 AM/{file}")
            }
            Self::Gradescope => format!("submission_{at}/{file}"),
            Self::Classroom | Self::ClassroomGroups => format!("pl-hw-{github}/{file}"),
        }
    }
}

impl Book {
    fn sheet(self, rng: &mut Rng, kind: Download, pupils: &[Pupil]) -> String {
        let header = match self {
            Book::Canvas => "Student|ID|SIS User ID|SIS Login ID|Section|HW",
            Book::Moodle => {
                "Identifier|Full name|ID number|Username|Email address|Status|Group|Grade|Maximum Grade"
            }
            Book::German => {
                "ID|Name|ID-Nummer|Anmeldename|E-Mail|Status|Gruppe|Bewertung|Bestwertung"
            }
        };
        let decimals = rng.choice(["", ".0"]).unwrap();
        let row = |pupil: &Pupil| {
            let Pupil { first, last, login, user_id, participant, number, group, .. } = pupil;
            let (number, address) = (format!("{number}{decimals}"), format!("{login}@example.edu"));
            let who =
                format!("{participant}|{first} {last}|{number}|{login}|{address}|Sent|{group}");
            match self {
                Book::Canvas => {
                    format!("{last}, {first}|{user_id}{decimals}|{number}|{address}|A|")
                }
                Book::Moodle => format!("Participant {who}||100"),
                Book::German => format!("Teilnehmer/in{who}||100,000"),
            }
        };
        let rows = pupils.iter().filter(|pupil| pupil.has_row).map(row);
        let cells = |row: String| {
            let is_kept = |at: &usize| *at != 6 || kind == Download::MoodleGroups;
            row.split('|')
                .enumerate()
                .filter(|it| is_kept(&it.0))
                .map(|it| it.1.to_owned())
                .collect()
        };
        String::from_utf8(spreadsheet([header.to_owned()].into_iter().chain(rows).map(cells)))
            .unwrap()
    }
}
