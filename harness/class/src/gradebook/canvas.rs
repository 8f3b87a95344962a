//! Canvas's gradebook export: columns that say who, up to `Section`, and then assignments.

use reductio_text::Problem;

use super::table::is_same_title;
use super::{Line, Number, Row, Sheet, Wish, problem};
use crate::Layout;
use crate::exercise::only;
use crate::names::words;

const LOGINS: [&str; 3] = ["SIS User ID", "SIS Login ID", "Integration ID"];

pub fn is_header(row: &Row) -> bool {
    row.position("ID").is_some()
        && ["Student", "LastName"].iter().any(|title| row.position(title).is_some())
}

pub fn read(text: &str, header: &Row, body: Vec<Row>, wish: &Wish) -> Result<Sheet, Problem> {
    let positions = |titles: &[&str]| -> Vec<usize> {
        titles.iter().filter_map(|title| header.position(title)).collect()
    };
    let (names, logins) = (positions(&["Student", "LastName", "FirstName"]), positions(&LOGINS));
    let id = positions(&["ID"])[0];
    let is_points = |row: &Row| row.get(names[0]).to_lowercase().contains("points possible");
    let points = body.iter().find(|row| is_points(row));
    let identity = [&names[..], &logins, &positions(&["ID", "Section", "Root Account"])].concat();
    let is_assignment = |&column: &usize| {
        !identity.contains(&column)
            && !is_computed(header.get(column))
            && points.is_none_or(|row| row.get(column) != "(read only)")
    };
    let column = choose(header, (0..header.width()).filter(is_assignment).collect(), wish)?;
    let maximum = points.map(|row| Number::maximum(text, row, column)).transpose()?.flatten();
    let line = |row: Row| Line {
        name: names.iter().map(|&at| row.get(at)).collect::<Vec<_>>().join(", "),
        id: row.get(id).to_owned(),
        logins: logins.iter().map(|&at| row.get(at).to_owned()).collect(),
        maximum,
        row,
    };
    // The posting policy's row has nothing that says who.
    let is_person =
        |row: &Row| !is_points(row) && identity.iter().any(|&at| !row.get(at).is_empty());
    let lines = body.into_iter().filter(is_person).map(line).collect();
    Ok(Sheet { platform: Layout::Canvas, title: header.get(column).to_owned(), column, lines })
}

fn choose(header: &Row, columns: Vec<usize>, wish: &Wish) -> Result<usize, Problem> {
    let those = |test: &dyn Fn(&str) -> bool| -> Vec<usize> {
        columns.iter().copied().filter(|&column| test(header.get(column))).collect()
    };
    // Unlike the instructor's own columns, such as Notes, an exported assignment has an id.
    let exported = those(&|title| without_id(title).is_some());
    let assignments = if exported.is_empty() { &columns } else { &exported };
    let chosen = match wish.title {
        Some(wanted) => only(those(&|title| {
            [Some(title), without_id(title)].iter().flatten().any(|it| is_same_title(it, wanted))
        })),
        None => only(assignments.iter().copied()).or_else(|| {
            only(those(&|title| wish.exercises.iter().any(|name| mentions(title, name))))
        }),
    };
    let titles: Vec<_> = assignments.iter().map(|&at| format!("`{}`", header.get(at))).collect();
    chosen.ok_or_else(|| match (titles.join(", "), wish.title) {
        (titles, _) if titles.is_empty() => {
            problem("there is no assignment in it; create one in Canvas and export again")
        }
        (titles, Some(wanted)) => problem(format!("`{wanted}` is not exactly one of {titles}")),
        (titles, None) => problem(format!("say with --column which to fill in: {titles}")),
    })
}

/// The `HW1` of `HW1 (3141)`.
fn without_id(title: &str) -> Option<&str> {
    let (name, id) = title.strip_suffix(')')?.rsplit_once('(')?;
    id.parse::<u64>().is_ok().then_some(name.trim_end())
}

fn mentions(title: &str, exercise: &str) -> bool {
    let exercise = words(exercise);
    words(title).windows(exercise.len().max(1)).any(|part| part == exercise)
}

fn is_computed(title: &str) -> bool {
    let is_total = |pair: &[String]| {
        matches!(&*pair[0], "current" | "final" | "override")
            && matches!(&*pair[1], "score" | "points" | "grade")
    };
    title.is_empty() || words(title).windows(2).any(is_total)
}
