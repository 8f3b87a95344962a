//! What every layout comes down to.

use std::collections::BTreeMap;

use crate::part::Part;
use crate::person::Person;
use crate::platform::Layout;
use crate::student::Student;

#[derive(Default)]
pub struct Roster {
    pub layout: Layout,
    pub students: Vec<Student>,
    pub ignored: Vec<String>,
    /// Each with its name. Their students are not among the others.
    pub sections: Vec<(String, Roster)>,
}

/// That a part is this person's.
pub struct Claim {
    pub person: Person,
    pub part: Part,
}

/// One student for each name and id.
pub fn gather(claims: impl IntoIterator<Item = Claim>) -> Vec<Student> {
    let mut students = BTreeMap::new();
    for Claim { person, part } in claims {
        let key = person.clone();
        let student = students.entry(key).or_insert_with(|| Student::new(person, Vec::new()));
        student.parts.push(part);
    }
    students.into_values().collect()
}
