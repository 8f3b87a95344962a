//! The instructor's decisions about single students.

mod file;
mod line;
mod work;

use std::collections::HashMap;

use anyhow::{Result, anyhow, bail};
use itertools::Itertools;
use reductio_class::{Naming, Student, exception_rows, make_unique};

pub use file::{ExceptionsFile, Origin};
pub use line::{Action, Line};

use super::identify::{Directory, Who};
use crate::common::amount::Amount;
use crate::common::points::Points;
use crate::common::prose::{count, printable};
use crate::common::source::describe_problem;
use crate::course::late::LatePolicy;

#[derive(Default)]
pub struct Exceptions {
    pub file: Option<ExceptionsFile>,
    lines: Vec<Line>,
}

/// The lines, once it is known whom each is about.
#[derive(Default)]
pub struct Decisions {
    /// By label.
    pub lines: HashMap<String, Vec<Line>>,
    /// Those who are in no download, and get a row all the same.
    pub absent: Vec<Student>,
    /// The numbers of the lines about others who are in no download.
    unused: Vec<usize>,
}

/// The number of a line, and what is wrong with it.
type Fault = (usize, String);

impl Exceptions {
    pub fn read(file: Option<ExceptionsFile>, policy: Option<&LatePolicy>) -> Result<Exceptions> {
        let Some(ExceptionsFile { path, text, .. }) = &file else {
            return Ok(Exceptions::default());
        };
        let rows = exception_rows(text);
        let rows =
            rows.map_err(|it| anyhow!(describe_problem(&path.display().to_string(), &it)))?;
        let (lines, faults) = rows
            .into_iter()
            .map(|row| {
                let number = row.line;
                Line::read(row, policy).map_err(|why| (number, why))
            })
            .partition_result();
        let exceptions = Exceptions { file, lines };
        exceptions.refuse(faults).map(|()| exceptions)
    }

    /// It may relabel `class`, to tell its students from those who are absent.
    pub fn decide(
        &self,
        class: &mut [Naming],
        directory: &Directory,
        max_score: Points,
    ) -> Result<Decisions> {
        let names = self.lines.iter().map(|line| &*line.student).collect_vec();
        let (mut decisions, mut faults, mut about) = (Decisions::default(), Vec::new(), Vec::new());
        let (size, absent) = (class.len(), &mut decisions.absent);
        let found = directory.identify(&names, class);
        for (line, who) in self.lines.iter().zip(&found) {
            // Points are not added to the nothing of someone whose work is in another download.
            if let Ok(Who::Absent { person, layout, is_dropped }) = who
                && (line.action.is_final() || line.action.gives_a_grade() && !is_dropped)
                && absent.iter().all(|student| student.person != *person)
            {
                absent.push(Student::absent(person.clone(), *layout));
            }
        }
        for (line, who) in self.lines.iter().zip(found) {
            match who {
                Ok(Who::Student(at)) => about.push((at, line)),
                Ok(Who::Absent { person, is_dropped: false, .. })
                    if line.action.decides_files() =>
                {
                    faults.push((line.number, format!("{} has handed in no file", person.name)));
                }
                Ok(Who::Absent { person, .. }) => {
                    match absent.iter().position(|it| it.person == person) {
                        Some(at) if !line.action.decides_files() => about.push((size + at, line)),
                        _ => decisions.unused.push(line.number),
                    }
                }
                Err(why) => faults.push((line.number, why.to_string())),
            }
        }
        if !absent.is_empty() {
            let mut all = class.iter_mut().map(Naming::again).collect_vec();
            all.sort_by(|one, other| one.label.cmp(&other.label));
            all.extend(absent.iter_mut().map(Student::naming));
            make_unique(&mut all);
        }
        for (at, line) in about {
            let label = class.get(at).map_or_else(|| &absent[at - size].label, |it| &*it.label);
            let theirs = decisions.lines.entry(label.clone()).or_default();
            faults.extend(fault(line, theirs, label, max_score).map(|why| (line.number, why)));
            theirs.push(line.clone());
        }
        self.refuse(faults).map(|()| decisions)
    }

    /// Whether both lead to the same files being judged.
    pub fn has_the_files_of(&self, other: &Exceptions) -> bool {
        let within = |one: &Exceptions, other: &Exceptions| {
            let mut lines = one.lines.iter().filter(|line| line.action.decides_files());
            lines
                .all(|a| other.lines.iter().any(|b| a.student == b.student && a.action == b.action))
        };
        within(self, other) && within(other, self)
    }

    /// Says what is applied, since perhaps no flag has.
    pub fn describe(&self, decisions: &Decisions) -> String {
        let Some(file) = &self.file else { return String::new() };
        let (lines, path) = (count(self.lines.len(), "exception"), file.path.display());
        let mut text = match file.origin {
            Origin::Flag => format!("Applying {lines} from {path}.\n"),
            Origin::Remembered => format!("Applying {lines} from {path}, as the last run did.\n"),
            Origin::Copy => format!(
                "Applying the {lines} of the last run, although {path} is gone. To change them, \
                 give a file with --exceptions.\n"
            ),
        };
        if !decisions.unused.is_empty() {
            let numbers = decisions.unused.iter().map(|it| format!("line {it}")).join(", ");
            text += &format!("Not applied, since the student is in no download: {numbers}.\n");
        }
        text
    }

    fn refuse(&self, mut faults: Vec<Fault>) -> Result<()> {
        let Some(file) = self.file.as_ref().filter(|_| !faults.is_empty()) else { return Ok(()) };
        faults.sort();
        let path = file.path.display();
        let mut text = faults.iter().map(|(line, why)| format!("{path}:{line}: {why}")).join("\n");
        if file.origin != Origin::Flag {
            text += "\nnote: an earlier run applied this file, so this one does; --exceptions names another";
        }
        bail!("{}", printable(&text))
    }
}

/// What is wrong with `line`, after the `earlier` ones about the same student.
fn fault(line: &Line, earlier: &[Line], label: &str, max_score: Points) -> Option<String> {
    if let Some(Line { number, action, .. }) = earlier.iter().find(|it| it.contradicts(line)) {
        let verb = if *action == line.action { "repeats" } else { "contradicts" };
        return Some(format!("this {verb} line {number}, which is about {label} too"));
    }
    let is_too_high = |amount: Amount| amount.of(max_score) > max_score;
    match line.action {
        Action::Score(amount) if is_too_high(amount) => {
            Some(format!("{amount} is above the maximum of {max_score}; `add` gives extra credit"))
        }
        _ => None,
    }
}
