//! The lines that decide which files are judged: `file` and `choose`.

use std::collections::HashMap;

use anyhow::Result;
use itertools::Itertools;
use reductio_class::{Class, Register, Student, Work};

use super::line::Action;
use super::{Decisions, Exceptions};
use crate::grade::identify::{Directory, Unknown, Who};

impl Exceptions {
    /// Gives each `file` to its student. All are taken away first, so that the name of an
    /// e-mailed file is not mistaken for a second student of that name.
    ///
    /// Gives the students that such names had seemed to be.
    pub fn hand_over(&self, class: &mut Class, directory: &Directory) -> Result<Vec<Student>> {
        let mut misnamed = Vec::new();
        let Some(file) = &self.file else { return Ok(misnamed) };
        let (mut taken, mut faults, mut sources) = (Vec::new(), Vec::new(), HashMap::new());
        for line in &self.lines {
            let Action::File(name) = &line.action else { continue };
            let work = Work::take(&mut class.students, name, file.folder());
            let source = work.as_ref().map_or(name.into(), |work| work.source.clone());
            let earlier =
                [source, name.into()].map(|key| *sources.entry(key).or_insert(line.number));
            match earlier.into_iter().find(|&number| number != line.number) {
                Some(number) => {
                    faults.push((line.number, format!("line {number} names this file too")))
                }
                None => taken.push((line, work)),
            }
        }
        class.label_all();
        let names = taken.iter().map(|(line, _)| &*line.student).collect_vec();
        let found = directory.identify(&names, &mut class.namings());
        for ((line, work), who) in taken.into_iter().zip(found) {
            let (mut work, who) = match (work, who) {
                // It may be in the download that was left out.
                (Err(_), Ok(Who::Absent { is_dropped: true, .. })) => continue,
                (Err(why), _) => {
                    faults.push((line.number, why));
                    continue;
                }
                (Ok(work), who) => (work, who),
            };
            let is_named = |it: &Student| {
                !Register::of([(&*it.label, &it.person)]).find(&line.student).is_empty()
            };
            let former =
                work.former.take_if(|it| matches!(who, Err(Unknown::Nobody(_))) && is_named(it));
            misnamed.extend(work.former.take());
            let newcomer = match (who, former) {
                (Ok(Who::Student(at)), _) => {
                    work.give_to(&mut class.students[at]);
                    continue;
                }
                (Ok(Who::Absent { person, layout, .. }), _) => Student::absent(person, layout),
                (_, Some(former)) => former,
                (Err(why), _) => {
                    faults.push((line.number, why.to_string()));
                    continue;
                }
            };
            let at = class.students.iter().position(|it| it.person == newcomer.person);
            let at = at.unwrap_or_else(|| {
                class.students.push(newcomer);
                class.students.len() - 1
            });
            work.give_to(&mut class.students[at]);
        }
        class.label_all();
        misnamed.retain(|former| class.students.iter().all(|it| it.person != former.person));
        self.refuse(faults).map(|()| misnamed)
    }

    /// Marks the files that the `choose` lines name.
    pub fn choose(&self, class: &mut Class, decisions: &Decisions) -> Result<()> {
        let mut faults = Vec::new();
        for at in 0..class.students.len() {
            let (student, mut chosen) = (&class.students[at], HashMap::new());
            for line in decisions.lines.get(&student.label).into_iter().flatten() {
                let Action::Choose(name) = &line.action else { continue };
                let answers = class.hand_in(student)?.answers_named(name);
                let mut refuse =
                    |why| faults.push((line.number, format!("for {}, {why}", student.label)));
                for (module, path) in answers.map_err(&mut refuse).unwrap_or_default() {
                    let (first, number) =
                        chosen.entry(module).or_insert((path.clone(), line.number));
                    if *first != path {
                        refuse(format!("this contradicts line {number}, which chooses {first}"));
                    }
                }
            }
            class.students[at].chosen = chosen.into_values().map(|(path, _)| path).collect();
        }
        self.refuse(faults)
    }
}
