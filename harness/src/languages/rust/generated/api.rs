//! The names and shapes that a definition has in Rust.

use rules::{
    Clause, Conclusion, ConstructorId, Definition, Field, FunctionId, Operation, SortId, SortKind,
    Syntax,
};

use super::errors::Errors;
use super::names::{METHODS, Scope, TYPES};
use super::{tuple, variant};

/// A sort whose enum would hold more terms than this, side by side, is kept behind a pointer.
const WIDEST_ENUM: usize = 32;

/// Each list is indexed by the definition's ids.
pub struct Api<'a> {
    pub definition: &'a Definition,
    pub syntax: &'a Syntax,
    types: Vec<String>,
    /// For a recursive sort, the enum that `form` gives.
    forms: Vec<Option<String>>,
    pub variants: Vec<String>,
    /// The function that makes each constructor of a recursive sort.
    pub makers: Vec<String>,
    pub functions: Vec<String>,
    /// The type of a function's `k`.
    pub continuations: Vec<Option<String>>,
    /// Whether a function is a test that can give no error, and so returns a bare `bool`.
    pub is_plain: Vec<bool>,
    pub errors: Errors,
}

impl<'a> Api<'a> {
    pub fn new(definition: &'a Definition) -> Api<'a> {
        let syntax = &definition.syntax;
        let mut scope = Scope::without(TYPES);
        let types = syntax.sorts.iter().map(|sort| match sort.kind {
            SortKind::Int | SortKind::Name | SortKind::Addr => sort.name.clone(),
            _ => scope.camel(&sort.name),
        });
        let types: Vec<String> = types.collect();
        let mut extra = |wanted: Vec<bool>, owners: &[String], word: &str| -> Vec<_> {
            let is_alone = wanted.iter().filter(|&&wanted| wanted).count() == 1;
            let mut name =
                |owner| scope.camel(&format!("{} {word}", if is_alone { "" } else { owner }));
            wanted.iter().zip(owners).map(|(wanted, owner)| wanted.then(|| name(owner))).collect()
        };
        let forms = extra(recursive_sorts(syntax), &types, "Form");
        let mut names = Scope::default();
        let functions: Vec<_> = definition.functions.iter().map(|f| names.snake(&f.name)).collect();
        let in_cps = definition.functions.iter().map(|function| function.continuation).collect();
        let continuations = extra(in_cps, &functions, "Continuation");
        let mut scopes = vec![(Scope::default(), Scope::without(METHODS)); types.len()];
        let (variants, makers) = (syntax.constructors.iter())
            .map(|constructor| {
                let (variants, makers) = &mut scopes[constructor.sort.0 as usize];
                (variants.camel(&constructor.name), makers.snake(&constructor.name))
            })
            .unzip();
        let (is_plain, errors) = (plain_tests(definition), Errors::new(definition));
        Api {
            definition,
            syntax,
            types,
            forms,
            variants,
            makers,
            functions,
            continuations,
            is_plain,
            errors,
        }
    }

    pub fn type_of(&self, sort: SortId) -> String {
        self.types[sort.0 as usize].clone()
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

    /// What to match on, to take `term` apart.
    pub fn opened(&self, term: &str, sort: SortId) -> String {
        format!("{term}{}", if self.form_of(sort).is_some() { ".form()" } else { "" })
    }

    /// `Form::Add(a, b)`
    pub fn case(&self, id: ConstructorId, fields: impl IntoIterator<Item = String>) -> String {
        let owner = self.enum_of(self.syntax[id].sort);
        variant(&format!("{owner}::{}", self.variants[id.0 as usize]), fields)
    }

    pub fn function_ids(&self) -> impl Iterator<Item = FunctionId> + use<> {
        (0..self.functions.len()).map(FunctionId)
    }

    /// The functions that the student writes.
    pub fn students(&self) -> impl Iterator<Item = FunctionId> {
        self.function_ids().filter(|&function| !self.definition[function].given)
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

    /// A scope for local variables, which must not hide a function.
    pub fn locals(&self) -> Scope {
        Scope::without(&self.functions.join(" "))
    }

    pub fn field_name(&self, field: &Field, scope: &mut Scope) -> String {
        match &field.name {
            Some(name) => scope.snake(name),
            None => self.variable_name(&field.metavariable, field.sort, scope),
        }
    }

    /// `e₁` is `e1`. A capital or a letter that is hard to type gives way to its sort: `σ` is `env`.
    pub fn variable_name(&self, metavariable: &str, sort: SortId, scope: &mut Scope) -> String {
        // A continuation is `k` by custom.
        let metavariable = &metavariable.replace('κ', "k");
        if metavariable.starts_with(|c: char| c.is_ascii_lowercase()) {
            return scope.snake(metavariable);
        }
        let number: String = metavariable.chars().filter(|c| c.is_numeric()).collect();
        scope.snake(&format!("{}{number}", self.syntax[sort].name))
    }
}

/// The functions that a clause has as premises.
pub fn premises(clause: &Clause) -> impl Iterator<Item = FunctionId> {
    clause.conditions.iter().filter_map(|condition| match condition.operation {
        Operation::Premise(function) => Some(function),
        _ => None,
    })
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
