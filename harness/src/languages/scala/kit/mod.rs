//! The sources that a student's file is compiled against.
//!
//! `exercises/runtimes/scala/` has the half that knows no exercise. The rest is generated here.

mod answers;
mod errors;
mod grader;
mod grammar;
mod syntax;

use rules::Definition;

pub use grader::{driver, grader_name};

use super::names::{SCALA, package_line};
use super::print;
use crate::common::files::Files;
use crate::languages::source::Names;

/// What a workspace has beside the student's file.
pub fn generated(definition: &Definition) -> Files {
    let (names, head) = (&Names::new(definition, &SCALA), package_line(definition));
    Files::from([
        ("Syntax.scala".to_owned(), head.clone() + &syntax::declare(names)),
        ("Grammar.scala".to_owned(), head.clone() + &grammar::declare(names)),
        ("errors.scala".to_owned(), head + &errors::declare(definition)),
        ("Template.scala".to_owned(), print::template(definition)),
    ])
}

/// The same, with what joins it to the worker.
pub fn for_grading(definition: &Definition) -> Files {
    let grader = package_line(definition) + &grader::declare(&Names::new(definition, &SCALA));
    generated(definition).into_iter().chain([("Grader.scala".to_owned(), grader)]).collect()
}

/// The fixed sources below `folder`: `terms`, which the generated ones use, or `worker`.
pub fn runtime(folder: &str) -> Files {
    let path = format!("exercises/runtimes/scala/{folder}");
    let files = reductio_course::below(&path);
    files.map(|(name, file)| (format!("{folder}/{name}"), file.text().into_owned())).collect()
}
