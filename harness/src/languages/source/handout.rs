//! A language's part of a handout.

use rules::handout::block;
use rules::{ConstructorId, FunctionId, SortId, SortKind};

use super::Names;

/// A language's words and code. Each paragraph is left out where the exercise has no use for it.
pub struct Handout {
    /// As Markdown names it.
    pub language: &'static str,
    /// Where the student writes.
    pub file: String,
    /// Of the student's functions.
    pub signatures: String,
    /// How they give outputs and errors.
    pub results: String,
    pub continuations: Vec<String>,
    /// What holds for every kit.
    pub basics: &'static str,
    pub lists: Option<&'static str>,
    pub maps: Option<&'static str>,
    pub addresses: &'static str,
    pub binders: String,
    /// Headings, paragraphs and code for the exercise's types and errors.
    pub types: Vec<String>,
}

/// A function that puts a term's outermost construct into words, which no rule can ask for.
pub struct Example {
    pub sort: SortId,
    /// With a variable for each field.
    pub arms: Vec<(ConstructorId, Vec<String>)>,
}

impl Handout {
    /// The whole handout. `given` declares a function of the kit.
    pub fn text(
        self,
        names: &Names,
        given: impl Fn(FunctionId) -> String,
        example: impl Fn(Example) -> String,
    ) -> String {
        let (definition, syntax) = (names.definition, names.syntax);
        let has = |is_such: fn(&SortKind) -> bool| syntax.sorts.iter().any(|it| is_such(&it.kind));
        let mut parts = vec![rules::handout::handout(definition).trim_end().to_owned()];
        parts.extend(["## Your code".into(), self.file, block(self.language, &self.signatures)]);
        parts.push(self.results);
        if definition.functions.iter().any(|function| function.continuation) {
            parts.extend(self.continuations);
        }
        parts.extend(["## The kit".into(), self.basics.into()]);
        let paragraphs = [
            self.lists.filter(|_| has(|kind| matches!(kind, SortKind::List { .. }))),
            self.maps.filter(|_| has(|kind| matches!(kind, SortKind::Map { .. }))),
            (!syntax[SortId::ADDR].metavariables.is_empty()).then_some(self.addresses),
            syntax.has_binders().then_some(&self.binders),
        ];
        parts.extend(paragraphs.into_iter().flatten().map(String::from));
        parts.extend(self.types);
        for id in names.given() {
            parts.push(format!("### `{}`", names.function(id).trim_matches('`')));
            parts.push(block(self.language, &given(id)));
        }
        if let Some(code) = Example::new(names).map(example) {
            let purpose = "This is no part of the answer. It shows how to take a term apart.";
            parts.extend(["## A worked example".into(), purpose.into()]);
            parts.push(block(self.language, &code));
        }
        parts.join("\n\n") + "\n"
    }
}

impl Example {
    /// `Add of a and b`, where `place` gives what stands for a field in a string.
    pub fn words(
        names: &Names,
        id: ConstructorId,
        fields: &[String],
        place: impl Fn(&str) -> String,
    ) -> String {
        let places: Vec<String> = fields.iter().map(|field| place(field)).collect();
        let of = if places.is_empty() { "" } else { " of " };
        format!("{}{of}{}", names.constructor(id), places.join(" and "))
    }

    fn new(names: &Names) -> Option<Example> {
        let syntax = names.syntax;
        let mut sorts = [names.definition.program_sort()].into_iter().chain(syntax.sort_ids());
        let sort = sorts.find(|&sort| matches!(syntax[sort].kind, SortKind::Constructors(_)))?;
        let arms = syntax.constructors_of(sort).into_iter().map(|id| {
            let mut scope = names.locals();
            (id, syntax[id].fields.iter().map(|it| names.variable(it, &mut scope)).collect())
        });
        Some(Example { sort, arms: arms.collect() })
    }
}
