//! Who a download says that a submission is from.

use serde::{Deserialize, Serialize};

/// What a download says about a student.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Person {
    pub name: String,
    /// The platform's own number or login.
    pub id: Option<String>,
    /// Other ways in which a gradebook may know them: a full name, an e-mail address.
    pub aliases: Vec<String>,
}

impl Person {
    pub(crate) fn named(name: &str) -> Person {
        Person { name: name.to_owned(), ..Person::default() }
    }
}
