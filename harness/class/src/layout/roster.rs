//! What every layout comes down to.

use std::collections::BTreeMap;

use super::kind::Layout;
use crate::part::Part;
use crate::person::Person;
use crate::student::Student;

pub struct Roster {
    pub layout: Layout,
    pub students: Vec<Student>,
    pub ignored: Vec<String>,
}

/// That a part is this person's.
pub struct Claim {
    pub person: Person,
    pub late: bool,
    pub part: Part,
}

/// One student for each name and id.
pub fn gather(claims: impl IntoIterator<Item = Claim>) -> Vec<Student> {
    let mut students = BTreeMap::new();
    for Claim { person, late, part } in claims {
        let key = person.clone();
        let student = students.entry(key).or_insert_with(|| Student::new(person, Vec::new()));
        student.late |= late;
        student.parts.push(part);
    }
    students.into_values().collect()
}
