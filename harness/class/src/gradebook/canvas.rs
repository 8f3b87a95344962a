//! Canvas's gradebook export: columns that say who, up to `Section`, and then assignments.

use itertools::Itertools;
use reductio_text::Problem;

use super::number::{Ids, Number};
use super::sheet::{Line, Platform, Sheet, WantedColumn};
use super::table::{Row, is_same_title};
use crate::names::{only, words};

pub fn is_header(row: &Row) -> bool {
    row.position("ID").is_some()
        && ["Student", "LastName"].iter().any(|title| row.position(title).is_some())
}

pub fn read(
    text: &str,
    header: &Row,
    body: Vec<Row>,
    wanted: &WantedColumn,
) -> Result<Sheet, Problem> {
    let positions =
        |titles: &[&str]| titles.iter().filter_map(|it| header.position(it)).collect_vec();
    let names = positions(&["Student", "LastName", "FirstName"]);
    let numbers = positions(&["SIS User ID", "Integration ID"]);
    let logins = positions(&["SIS Login ID"]);
    let id = positions(&["ID"])[0];
    let is_points = |row: &Row| row.get(names[0]).to_lowercase().contains("points possible");
    let points = body.iter().find(|row| is_points(row));
    let others = positions(&["ID", "Section", "Root Account"]);
    let identity = [&names[..], &numbers, &logins, &others].concat();
    let is_assignment = |&column: &usize| {
        !identity.contains(&column)
            && !is_computed(header.get(column))
            && points.is_none_or(|row| row.get(column) != "(read only)")
    };
    let column = choose(header, (0..header.width()).filter(is_assignment).collect(), wanted)?;
    let maximum = points.map(|row| maximum(text, row, column)).transpose()?.flatten();
    let ids = Ids::of(&body, header.width());
    let line = |row: Row| Line {
        name: names.iter().map(|&at| row.get(at)).join(", "),
        id: ids.get(&row, id),
        numbers: ids.all(&row, &numbers),
        logins: ids.all(&row, &logins),
        addresses: ids.all(&row, &logins).into_iter().filter(|it| it.contains('@')).collect(),
        maximum,
        row,
    };
    // The posting policy's row has nothing that says who.
    let is_person =
        |row: &Row| !is_points(row) && identity.iter().any(|&at| !row.get(at).is_empty());
    let lines = body.into_iter().filter(is_person).map(line).collect();
    Ok(Sheet { platform: Platform::Canvas, title: header.get(column).to_owned(), column, lines })
}

/// Canvas writes two decimals, so `1.000` was typed by hand, and may be one or a thousand.
fn maximum(text: &str, row: &Row, column: usize) -> Result<Option<Number>, Problem> {
    let maximum = Number::maximum(text, row, column)?;
    if maximum.is_some_and(|maximum| maximum.decimals == 3) {
        return Err(Number::unreadable(text, row, column));
    }
    Ok(maximum)
}

fn choose(header: &Row, columns: Vec<usize>, wanted: &WantedColumn) -> Result<usize, Problem> {
    let those = |test: &dyn Fn(&str) -> bool| -> Vec<usize> {
        columns.iter().copied().filter(|&column| test(header.get(column))).collect()
    };
    // Unlike the instructor's own columns, such as Notes, an exported assignment has an id.
    let exported = those(&|title| without_id(title).is_some());
    let assignments = if exported.is_empty() { &columns } else { &exported };
    let chosen = match wanted.title {
        Some(name) => {
            let exact = those(&|title| {
                [Some(title), without_id(title)].iter().flatten().any(|it| is_same_title(it, name))
            });
            let fits = |&at: &usize| has_part(header.get(at), name);
            let fitting = assignments.iter().copied().filter(fits).collect();
            let fitting = if exact.is_empty() { fitting } else { exact };
            if fitting.len() > 1 {
                let titles = fitting.iter().map(|&at| format!("`{}`", header.get(at))).join(", ");
                return Err(Problem::of_file(format!("`{name}` is not exactly one of {titles}")));
            }
            only(fitting)
        }
        None => only(assignments.iter().copied()).or_else(|| {
            only(those(&|title| wanted.exercises.iter().any(|name| mentions(title, name))))
        }),
    };
    let titles = assignments.iter().map(|&at| format!("`{}`", header.get(at))).join(", ");
    let message = match wanted.title {
        _ if titles.is_empty() => {
            "there is no assignment in it; create one in Canvas and export again".to_owned()
        }
        Some(name) => format!("`{name}` is not exactly one of {titles}"),
        None => format!("say with --column which to fill in: {titles}"),
    };
    chosen.ok_or(Problem::of_file(message))
}

/// The `HW1` of `HW1 (3141)`.
fn without_id(title: &str) -> Option<&str> {
    let (name, id) = title.strip_suffix(')')?.rsplit_once('(')?;
    id.parse::<u64>().is_ok().then_some(name.trim_end())
}

/// Whether `part` is some of the title's words, whatever the blanks: `HW3` is part of
/// `HW 3: Continuations`, and not of `HW30`, `HW3b` or `HW3.5`.
fn has_part(title: &str, part: &str) -> bool {
    let pieces = |text: &str| {
        let text = text.chars().collect_vec();
        let is_digit = |at: usize| text.get(at).is_some_and(char::is_ascii_digit);
        let joins =
            |at: usize| ".,-_".contains(text[at]) && at > 0 && is_digit(at - 1) && is_digit(at + 1);
        // Any letter keeps the number in one word.
        words(&String::from_iter((0..text.len()).map(|at| if joins(at) { 'ø' } else { text[at] })))
    };
    let (title, part) = (pieces(without_id(title).unwrap_or(title)), pieces(part).concat());
    let mut spans = (0..=title.len()).array_combinations();
    spans.any(|[from, to]| title[from..to].concat() == part)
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
