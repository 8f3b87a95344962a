//! The Rust that students see of an exercise that comes from a rules file.
//!
//! Everything here is a pure function from a definition to text. A generated module is compiled
//! in a small crate named `kit`, which knows the shipped kit as `shipped`: see [`library`].

mod api;
mod errors;
mod functions;
mod grader;
mod handout;
mod methods;
mod names;
mod print;
mod signatures;
mod skeleton;
mod sorts;

use api::Api;
pub use handout::handout;
pub use names::module_name;
pub use print::stub;
use rules::Definition;
use rules::handout::plain;
pub use skeleton::skeleton;

use crate::languages::source::Clauses;
use crate::languages::source::text::{commas, indent, tuple, variant};

/// The kit's module for an exercise, which goes in `<module>.rs` beside the [`library`].
pub fn module(definition: &Definition) -> String {
    let api = Api::new(definition);
    let clauses = Clauses::new(&api);
    let header = format!(
        "//! The kit for “{}”.\n\
         //!\n\
         //! Nothing here changes once it is made: a method that adds or removes something uses up\n\
         //! the old value and gives back a new one, so keep what it gives. To put one thing in two\n\
         //! places, `.clone()` it, which is cheap whatever its size.\n\n\
         use ::shipped::terms::{{self, Sort as _}};\n\
         pub use ::shipped::{{Int, Name}};\n\
         pub use terms::{{Addr, Answer}};\n",
        plain(&definition.title),
    );
    let mut items = vec![header];
    items.extend(definition.syntax.sort_ids().map(|sort| sorts::declare(&api, sort)));
    items.push(errors::declare(&api));
    items.extend(api.function_ids().map(|function| functions::continuation(&api, function)));
    items.extend(functions::given(&api, &clauses));
    items.push(grader::module(&api, &clauses));
    items.retain(|item| !item.is_empty());
    items.join("\n")
}

/// The root of the crate `kit`: these generated modules, and all that the shipped kit has under
/// other names. Each module's name is from [`module_name`].
pub fn library(modules: &[&str]) -> String {
    // Without a path, rustc refuses a name that is not ASCII, and warns of `main`.
    let declare = |module: &&str| match module.is_ascii() && *module != "main" {
        true => format!("pub mod {module};\n"),
        false => format!("#[path = \"{module}.rs\"]\npub mod {module};\n"),
    };
    format!(
        "//! The library that the exercises are written against.\n\n\
         pub use ::shipped::*;\n\n{}",
        modules.iter().map(declare).collect::<String>(),
    )
}

/// A worker's crate root, over the student's file at `path`.
pub fn driver(definition: &Definition, module: &str, path: &str) -> String {
    let functions = student_functions(definition).into_iter().map(|name| format!("answer::{name}"));
    format!(
        "#![forbid(unsafe_code)]\n\
         #[allow(unused_imports)] #[macro_use] extern crate kit;\n\
         #[path = {path:?}] pub mod answer;\n\
         fn main() {{ kit::{module}::grader::serve({}) }}\n",
        commas(functions),
    )
}

/// The Rust names of the functions that a student writes.
pub fn student_functions(definition: &Definition) -> Vec<String> {
    let api = Api::new(definition);
    api.students().map(|function| api.function(function).to_owned()).collect()
}

fn block(head: &str, body: &str) -> String {
    format!("{head} {{\n{}}}\n", indent(body, 4))
}
