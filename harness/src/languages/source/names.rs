//! The identifier that each part of a definition has in a language.

use rules::{ConstructorId, Definition, ErrorId, Field, FunctionId, SortId, SortKind, Syntax};

use super::{Case, Constructors, Conventions, Scope};

pub struct Names<'a> {
    pub definition: &'a Definition,
    pub syntax: &'a Syntax,
    pub conventions: &'static Conventions,
    sorts: Vec<String>,
    constructors: Vec<String>,
    fields: Vec<Vec<String>>,
    functions: Vec<String>,
    errors: Vec<String>,
    types: Scope,
    locals: Scope,
}

/// What a function's parameters are called.
pub struct Parameters {
    /// In the notation's order.
    pub inputs: Vec<String>,
    /// The inputs in the order in which the function takes them.
    pub taken: Vec<(String, SortId)>,
    /// The continuation.
    pub k: Option<String>,
    /// With those names taken.
    pub scope: Scope,
}

impl<'a> Names<'a> {
    pub fn new(definition: &'a Definition, conventions: &'static Conventions) -> Names<'a> {
        let syntax = &definition.syntax;
        let mut types = conventions.scope(conventions.types.taken);
        types.reserve(conventions.built_in);
        let own = syntax.sorts[conventions.built_in.len()..].iter();
        let own = own.map(|sort| types.name(&sort.name, conventions.types.case));
        let sorts: Vec<_> = conventions.built_in.map(String::from).into_iter().chain(own).collect();

        let is_global = conventions.constructors_are == Constructors::Global;
        let are_types = is_global && conventions.has_one_namespace;
        let mut first = if are_types { types.clone() } else { conventions.scope("") };
        first.reserve(conventions.constructors.taken.split_whitespace());
        // The last is that of the errors.
        let mut scopes = vec![first; sorts.len() + 1];
        let mut constructor = |name: &str, owner: usize| {
            let case = conventions.constructors.case;
            let scope = &mut scopes[if is_global { 0 } else { owner }];
            let sort = syntax.sorts.get(owner).map_or("Error", |sort| &sort.name);
            match is_global && scope.has(name, case) {
                true => scope.name(&format!("{name} {sort}"), case),
                false => scope.name(name, case),
            }
        };
        let constructors = syntax.constructors.iter().map(|it| match syntax[it.sort].kind {
            SortKind::List { .. } => String::new(),
            _ => constructor(&it.name, it.sort.0 as usize),
        });
        let constructors: Vec<String> = constructors.collect();
        let errors = definition.errors.iter().map(|it| constructor(&it.name, sorts.len()));
        let errors: Vec<String> = errors.collect();
        if are_types {
            types = scopes.swap_remove(0);
        }

        let mut locals = match conventions.has_one_namespace {
            true => types.clone(),
            false => conventions.scope(""),
        };
        locals.reserve(conventions.functions.taken.split_whitespace());
        let functions = definition.functions.iter();
        let functions = functions.map(|it| locals.name(&it.name, conventions.functions.case));
        let functions: Vec<String> = functions.collect();
        if conventions.has_one_namespace {
            types.reserve(functions.iter().map(String::as_str));
            locals.reserve(constructors.iter().map(String::as_str));
        }

        let fields = syntax.constructors.iter().map(|constructor| {
            let mut scope = conventions.scope(conventions.fields.taken);
            let name = |field: &Field| match &field.name {
                Some(name) => scope.name(name, conventions.fields.case),
                None => scope.variable(&spoken(syntax, &field.metavariable, field.sort)),
            };
            constructor.fields.iter().map(name).collect()
        });
        let fields = fields.collect();
        Names {
            definition,
            syntax,
            conventions,
            sorts,
            constructors,
            fields,
            functions,
            errors,
            types,
            locals,
        }
    }

    pub fn sort(&self, id: SortId) -> &str {
        &self.sorts[id.0 as usize]
    }

    /// Without its sort. A list's constructors have no name.
    pub fn constructor(&self, id: ConstructorId) -> &str {
        &self.constructors[id.0 as usize]
    }

    pub fn fields(&self, id: ConstructorId) -> &[String] {
        &self.fields[id.0 as usize]
    }

    pub fn function(&self, id: FunctionId) -> &str {
        &self.functions[id.0]
    }

    pub fn error(&self, id: ErrorId) -> &str {
        &self.errors[id.0]
    }

    /// What an error's message begins with. Where any words will do, they are its name.
    pub fn words(&self, id: ErrorId) -> &str {
        let error = &self.definition[id];
        if error.words.trim().is_empty() { &error.name } else { &error.words }
    }

    /// The types of a function's outputs.
    pub fn outputs(&self, id: FunctionId) -> Vec<&str> {
        self.definition[id].outputs.iter().map(|field| self.sort(field.sort)).collect()
    }

    /// Those that are not built in.
    pub fn declared_sorts(&self) -> impl Iterator<Item = SortId> + use<> {
        self.syntax.sort_ids().filter(|&sort| sort > SortId::ADDR)
    }

    pub fn function_ids(&self) -> impl Iterator<Item = FunctionId> + use<> {
        (0..self.functions.len()).map(FunctionId)
    }

    /// The functions that the student writes.
    pub fn students(&self) -> impl Iterator<Item = FunctionId> {
        self.function_ids().filter(|&function| !self.definition[function].given)
    }

    /// The functions that the kit supplies.
    pub fn given(&self) -> impl Iterator<Item = FunctionId> {
        self.function_ids().filter(|&function| self.definition[function].given)
    }

    /// A scope for more types.
    pub fn types(&self) -> Scope {
        self.types.clone()
    }

    /// A scope for variables and more functions, which must not hide a function.
    pub fn locals(&self) -> Scope {
        self.locals.clone()
    }

    pub fn parameters(&self, id: FunctionId) -> Parameters {
        let (function, mut scope) = (&self.definition[id], self.locals());
        let k = function.continuation.then(|| scope.name("k", Case::Snake));
        let inputs: Vec<_> =
            function.inputs.iter().map(|it| self.variable(it, &mut scope)).collect();
        let taken = function.takes.iter().map(|&at| (inputs[at].clone(), function.inputs[at].sort));
        Parameters { taken: taken.collect(), inputs, k, scope }
    }

    /// A new variable to hold `field`.
    pub fn variable(&self, field: &Field, scope: &mut Scope) -> String {
        scope.variable(&self.spoken(field))
    }

    /// What such a variable is named after.
    pub(super) fn spoken(&self, field: &Field) -> String {
        field.name.clone().unwrap_or_else(|| spoken(self.syntax, &field.metavariable, field.sort))
    }
}

/// A capital or a letter that is hard to type gives way to its sort: `σ₁` is `Env₁`.
pub(super) fn spoken(syntax: &Syntax, metavariable: &str, sort: SortId) -> String {
    // A continuation is `k` by custom.
    let metavariable = metavariable.replace('κ', "k");
    if metavariable.starts_with(|c: char| c.is_ascii_lowercase()) {
        return metavariable;
    }
    let number: String = metavariable.chars().filter(|c| c.is_numeric()).collect();
    format!("{}{number}", syntax[sort].name)
}
