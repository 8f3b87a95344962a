//! The names and shapes that a definition has in Rust.

use std::ops::Deref;

use rules::{
    Clause, Conclusion, ConstructorId, Definition, Field, FunctionId, SortId, SortKind, Syntax,
};

use super::errors::Errors;
use super::names::{METHODS, RUST};
use super::{tuple, variant};
use crate::languages::source::{Case, Names, premises};

/// A sort whose enum would hold more terms than this, side by side, is kept behind a pointer.
const WIDEST_ENUM: usize = 32;

/// Each list is indexed by the definition's ids.
pub struct Api<'a> {
    names: Names<'a>,
    /// For a recursive sort, the enum that `form` gives.
    forms: Vec<Option<String>>,
    /// The function that makes each constructor of a recursive sort.
    pub makers: Vec<String>,
    /// The type of a function's `k`.
    pub continuations: Vec<Option<String>>,
    /// Whether a function is a test that can give no error, and so returns a bare `bool`.
    pub is_plain: Vec<bool>,
    pub errors: Errors,
}

impl<'a> Deref for Api<'a> {
    type Target = Names<'a>;

    fn deref(&self) -> &Names<'a> {
        &self.names
    }
}

impl<'a> Api<'a> {
    pub fn new(definition: &'a Definition) -> Api<'a> {
        let (syntax, names) = (&definition.syntax, Names::new(definition, &RUST));
        let mut scope = names.types();
        let mut extra = |wanted: Vec<bool>, owners: Vec<&str>, word: &str| -> Vec<_> {
            let is_alone = wanted.iter().filter(|&&wanted| wanted).count() == 1;
            let mut name = |owner| {
                scope.name(&format!("{} {word}", if is_alone { "" } else { owner }), Case::Pascal)
            };
            wanted.iter().zip(owners).map(|(wanted, owner)| wanted.then(|| name(owner))).collect()
        };
        let types = syntax.sort_ids().map(|sort| names.sort(sort)).collect();
        let forms = extra(recursive_sorts(syntax), types, "Form");
        let functions = names.function_ids().map(|id| names.function(id)).collect();
        let in_cps = definition.functions.iter().map(|function| function.continuation).collect();
        let continuations = extra(in_cps, functions, "Continuation");
        let mut scopes = vec![RUST.scope(METHODS); syntax.sorts.len()];
        let makers = syntax.constructors.iter();
        let makers = makers.map(|it| scopes[it.sort.0 as usize].variable(&it.name)).collect();
        let (is_plain, errors) = (plain_tests(definition), Errors::new(&names));
        Api { names, forms, makers, continuations, is_plain, errors }
    }

    pub fn type_of(&self, sort: SortId) -> String {
        self.sort(sort).to_owned()
    }

    pub fn types_of(&self, fields: &[Field]) -> Vec<String> {
        fields.iter().map(|field| self.type_of(field.sort)).collect()
    }

    pub fn form_of(&self, sort: SortId) -> Option<&str> {
        self.forms[sort.0 as usize].as_deref()
    }

    /// The enum that has a sort's constructors as variants.
    pub fn enum_of(&self, sort: SortId) -> String {
        self.form_of(sort).map_or_else(|| self.type_of(sort), str::to_owned)
    }

    /// `Form::Add(a, b)`
    pub fn case(&self, id: ConstructorId, fields: impl IntoIterator<Item = String>) -> String {
        let owner = self.enum_of(self.syntax[id].sort);
        variant(&format!("{owner}::{}", self.constructor(id)), fields)
    }

    pub fn outputs(&self, function: FunctionId) -> String {
        match &self.definition[function].outputs[..] {
            [] => "bool".into(),
            outputs => tuple(self.types_of(outputs)),
        }
    }

    pub fn returns(&self, function: FunctionId) -> String {
        match self.definition[function].continuation {
            true => "Result<Answer, Error>".into(),
            false if self.is_plain[function.0] => "bool".into(),
            false => format!("Result<{}, Error>", self.outputs(function)),
        }
    }
}

/// The sorts that cannot be plain enums. A list or a map is a pointer, and so breaks a cycle.
fn recursive_sorts(syntax: &Syntax) -> Vec<bool> {
    let constructors = |sort: SortId| match &syntax[sort].kind {
        SortKind::Constructors(ids) => &ids[..],
        _ => &[],
    };
    let parts = |sort| constructors(sort).iter().flat_map(|&id| &syntax[id].fields).map(|f| f.sort);
    let holds_itself = |sort| {
        let (mut seen, mut pending) = (vec![false; syntax.sorts.len()], vec![sort]);
        while let Some(next) = pending.pop() {
            pending.extend(
                parts(next).filter(|part| !std::mem::replace(&mut seen[part.0 as usize], true)),
            );
        }
        seen[sort.0 as usize]
    };
    let mut recursive: Vec<bool> = syntax.sort_ids().map(holds_itself).collect();
    let mut widths = vec![1; recursive.len()];
    // Each round settles one more layer of the sorts that hold others.
    for sort in syntax.sort_ids().flat_map(|_| syntax.sort_ids()) {
        let width = |&id: &ConstructorId| -> usize {
            syntax[id].fields.iter().map(|field| widths[field.sort.0 as usize]).sum()
        };
        let (at, widest) =
            (sort.0 as usize, 1 + constructors(sort).iter().map(width).max().unwrap_or(0));
        recursive[at] |= widest > WIDEST_ENUM;
        widths[at] = if recursive[at] { 1 } else { widest };
    }
    recursive
}

fn plain_tests(definition: &Definition) -> Vec<bool> {
    let mut is_plain: Vec<_> = definition.functions.iter().map(|f| f.outputs.is_empty()).collect();
    loop {
        let may_fail = |clause: &Clause| {
            matches!(clause.conclusion, Conclusion::Error(..))
                || premises(clause).any(|premise| !is_plain[premise.0])
        };
        let is_wrong =
            |&at: &usize| is_plain[at] && definition.clauses_of(FunctionId(at)).any(may_fail);
        match (0..is_plain.len()).find(is_wrong) {
            Some(at) => is_plain[at] = false,
            None => return is_plain,
        }
    }
}
