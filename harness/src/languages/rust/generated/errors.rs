//! The kit's `Error`.

use rules::handout::code;
use rules::{Conclusion, Definition, ErrorId, Operation, SortId};

use super::names::RUST;
use super::{Api, block, variant};
use crate::languages::source::{Case, Names};

pub struct Errors {
    /// For each of the file's errors, its variant and the sorts of what that holds.
    pub variants: Vec<(String, Vec<SortId>)>,
    /// The variant by which a function says that no rule applies.
    pub no_rule: Option<String>,
    /// Whether that variant is none of the file's.
    pub adds_no_rule: bool,
}

impl Errors {
    pub fn new(names: &Names) -> Errors {
        let definition = names.definition;
        let (mut scope, stuck) = (RUST.scope(""), definition.run.stuck);
        let variants = (0..definition.errors.len()).map(|at| {
            let uses = shown(definition, ErrorId(at));
            let agree = uses.iter().all(|sorts| *sorts == uses[0]);
            (
                names.error(ErrorId(at)).to_owned(),
                uses.into_iter().next().filter(|_| agree).unwrap_or_default(),
            )
        });
        let variants: Vec<_> = variants.collect();
        scope.reserve(variants.iter().map(|(name, _)| name.as_str()));
        let done = definition.run.machine.iter().flat_map(|machine| &machine.done);
        let mut conditions = definition.clauses.iter().chain(done).flat_map(|c| &c.conditions);
        let may_fail = definition.functions.iter().any(|f| f.given && !f.outputs.is_empty())
            || conditions.any(|condition| {
                matches!(condition.operation, Operation::Premise(_))
                    && !condition.outputs.is_empty()
            });
        // A failed premise leads to the next clause, while a rule's error ends the run. So the
        // `stuck` error can stand for the first only if no rule gives it.
        let serves = |&error: &ErrorId| {
            shown(definition, error).is_empty() || !may_fail && variants[error.0].1.is_empty()
        };
        let own = stuck.filter(serves).map(|error| variants[error.0].0.clone());
        let adds_no_rule = own.is_none() && (may_fail || stuck.is_some());
        let no_rule = own.or_else(|| adds_no_rule.then(|| scope.name("NoRule", Case::Pascal)));
        Errors { variants, no_rule, adds_no_rule }
    }
}

/// For each clause that gives `error`, the sorts of what it shows.
fn shown(definition: &Definition, error: ErrorId) -> Vec<Vec<SortId>> {
    let uses = definition.clauses.iter().filter_map(|clause| match &clause.conclusion {
        Conclusion::Error(id, shown) if *id == error => {
            Some(shown.iter().map(|variable| clause.variables[variable.0].sort).collect())
        }
        _ => None,
    });
    uses.collect()
}

/// The enum alone, as the handout shows it.
pub fn outline(api: &Api) -> String {
    let mut variants = String::new();
    for (error, (name, sorts)) in api.definition.errors.iter().zip(&api.errors.variants) {
        if api.errors.no_rule.as_ref() == Some(name) {
            variants += "/// No rule applies.\n";
        } else if !error.words.trim().is_empty() {
            variants += &format!("/// {}\n", code(&error.words));
        }
        variants += &format!("{},\n", variant(name, sorts.iter().map(|&sort| api.type_of(sort))));
    }
    if let Some(name) = api.errors.no_rule.as_ref().filter(|_| api.errors.adds_no_rule) {
        variants += "/// No rule applies. When a premise gives this, the next rule is tried.\n";
        variants += &format!("{name},\n");
    }
    block("pub enum Error", &variants)
}

pub fn declare(api: &Api) -> String {
    let mut arms = String::new();
    for (error, (name, sorts)) in (0..).map(ErrorId).zip(&api.errors.variants) {
        let parts: Vec<String> = (1..=sorts.len()).map(|number| format!("part{number}")).collect();
        let mut text = api.words(error).replace('{', "{{").replace('}', "}}");
        for (at, part) in parts.iter().enumerate() {
            text += &format!("{} {{{part}}}", if at == 0 { ":" } else { "," });
        }
        let pattern = variant(name, parts.iter().map(|part| format!("ref {part}")));
        arms += &format!("Error::{pattern} => write!(f, {text:?}),\n");
    }
    if let Some(name) = api.errors.no_rule.as_ref().filter(|_| api.errors.adds_no_rule) {
        arms += &format!("Error::{name} => write!(f, \"no rule applies\"),\n");
    }
    let f = if arms.is_empty() { "_" } else { "f" };
    let fmt = format!("fn fmt(&self, {f}: &mut std::fmt::Formatter) -> std::fmt::Result");
    format!(
        "/// Why a program cannot go on.\n#[derive(Clone, Debug, PartialEq, Eq)]\n{}\n{}\n\
         impl std::error::Error for Error {{}}\n",
        outline(api),
        block("impl std::fmt::Display for Error", &block(&fmt, &block("match *self", &arms))),
    )
}
