//! Whom an instructor means by a name, a login, a number or an address.

use std::fmt;

use itertools::Itertools;
use reductio_class::{Gradebook, Layout, Listed, Naming, Owner, Person, Register, list};

use super::earlier::Earlier;
use super::results::Grade;

const MOST_LISTED: usize = 6;

/// Where someone may be known who is in no download.
pub struct Directory<'a> {
    pub gradebook: Option<&'a Gradebook>,
    pub earlier: &'a Earlier,
}

#[derive(PartialEq)]
pub enum Who {
    /// By their place in the class.
    Student(usize),
    /// One who `is_dropped` had work in an earlier run.
    Absent { person: Person, layout: Layout, is_dropped: bool },
}

/// Each holds a sentence.
pub enum Unknown {
    Nobody(String),
    Unclear(String),
}

impl Directory<'_> {
    /// For each of `names`. The gradebook may rename students of `class`.
    pub fn identify(&self, names: &[&str], class: &mut [Naming]) -> Vec<Result<Who, Unknown>> {
        if names.is_empty() {
            return Vec::new();
        }
        let rows = self.rows(names, class);
        let mut former = self.earlier.left_out(class);
        let former_rows = self.rows(names, &mut former.iter_mut().map(Grade::naming).collect_vec());
        let students = Register::of(class.iter().map(|it| (&**it.label, &*it.person)));
        let formers = Register::of(former.iter().map(|it| (&*it.student, &it.person)));
        let present = |at: usize| (class[at].label.clone(), Who::Student(at));
        let gone = |grade: &Grade| {
            let (person, layout) = (grade.person.clone(), grade.layout);
            (
                grade.student.clone(),
                Who::Absent { person, layout, is_dropped: grade.was_in_a_download() },
            )
        };
        let identify = |((&name, rows), former_rows): ((&&str, Vec<Listed>), Vec<Listed>)| {
            let mut found = students.find(name).into_iter().map(present).collect_vec();
            let is_in_class = !found.is_empty();
            for (row, former_row) in rows.into_iter().zip(former_rows) {
                let Listed { label, person, layout, owner } = row;
                let unclear = |why| Err(Unknown::Unclear(format!("`{name}` is {label}, {why}")));
                match (owner, former_row.owner) {
                    (Owner::Student(owner), _) => {
                        found.extend(class.iter().position(|it| *it.label == owner).map(present))
                    }
                    (Owner::Group(group), _) => {
                        return unclear(format!(
                            "whose group {group} has one grade; name the group"
                        ));
                    }
                    (Owner::InDoubt, _) if is_in_class => {}
                    (Owner::InDoubt, _) => {
                        return unclear(
                            "and it is not certain which submission is theirs; name that".into(),
                        );
                    }
                    (Owner::Nobody, Owner::Student(owner) | Owner::Group(owner)) => {
                        found.extend(former.iter().find(|it| it.student == owner).map(gone));
                    }
                    (Owner::Nobody, _) => {
                        found.push((label, Who::Absent { person, layout, is_dropped: false }))
                    }
                }
            }
            if found.is_empty() {
                found.extend(formers.find(name).into_iter().map(|at| gone(&former[at])));
            }
            self.sole(name, found, class)
        };
        names.iter().zip(rows).zip(former_rows).map(identify).collect()
    }

    fn rows(&self, names: &[&str], class: &mut [Naming]) -> Vec<Vec<Listed>> {
        match self.gradebook {
            Some(book) => {
                book.look_up(names, &book.match_rows(class.iter_mut().map(Naming::again).collect()))
            }
            None => vec![Vec::new(); names.len()],
        }
    }

    /// `found` holds labels, with whom they stand for.
    fn sole(
        &self,
        name: &str,
        mut found: Vec<(String, Who)>,
        class: &[Naming],
    ) -> Result<Who, Unknown> {
        let Some((_, first)) = found.first() else { return Err(self.nobody(name, class)) };
        if found.iter().all(|(_, who)| who == first) {
            return Ok(found.swap_remove(0).1);
        }
        let spelt_out = |(label, who): &(String, Who)| match who {
            Who::Student(at) if !label.ends_with(')') => {
                format!("{label} ({})", class[*at].person.id.as_deref().unwrap_or("1"))
            }
            _ => label.clone(),
        };
        let labels = list(&found.iter().map(spelt_out).unique().collect_vec(), MOST_LISTED);
        Err(Unknown::Unclear(format!("`{name}` fits several students; write one of: {labels}")))
    }

    fn nobody(&self, name: &str, class: &[Naming]) -> Unknown {
        let likeness =
            |label: &str| strsim::jaro_winkler(&name.to_lowercase(), &label.to_lowercase());
        let near = class.iter().map(|it| (likeness(it.label), &*it.label)).filter(|it| it.0 > 0.85);
        let near = near.max_by(|a, b| a.0.total_cmp(&b.0).then(b.1.cmp(a.1)));
        let near = near.map(|(_, label)| format!("; did you mean `{label}`?")).unwrap_or_default();
        Unknown::Nobody(match self.gradebook {
            Some(_) => format!("`{name}` is nobody in the downloads or the gradebook{near}"),
            None => {
                format!("`{name}` is nobody in the downloads, and no --gradebook was given{near}")
            }
        })
    }
}

impl fmt::Display for Unknown {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (Unknown::Nobody(sentence) | Unknown::Unclear(sentence)) = self;
        f.write_str(sentence)
    }
}
