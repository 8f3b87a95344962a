//! How Scala names things, and how a file's text is quoted in it.

use rules::Definition;

use crate::languages::source::text::{in_comment, quoted};
use crate::languages::source::{Case, Constructors, Conventions, Escape, Letters, Style};

pub static SCALA: Conventions = Conventions {
    keywords: "abstract case catch class def do else end enum export extends extension false final \
        finally for given if implicit import infix inline lazy macro match new null object opaque \
        open override package private protected return sealed super then this throw trait \
        transparent true try type using val var while with yield",
    escape: Escape::Backticks,
    letters: Letters::Unicode,
    built_in: ["BigInt", "String", "Addr"],
    has_one_namespace: true,
    constructors_are: Constructors::PerSort,
    types: Style {
        case: Case::KeptCapital,
        taken: "Template Implementation PLError NoRule Grammar Grader ReductioEntry ReductioDone Int List Map Nil \
            Option Some None Boolean Any AnyRef Nothing Unit Exception Object Product",
    },
    constructors: Style { case: Case::KeptCapital, taken: "Grammar" },
    fields: Style {
        case: Case::Kept,
        taken: "str substitute ordinal copy toString hashCode equals getClass wait notify notifyAll \
            clone finalize eq ne synchronized isInstanceOf asInstanceOf canEqual productArity \
            productElement productElementName productElementNames productIterator productPrefix",
    },
    functions: Style {
        case: Case::Kept,
        taken: "error noRule applies fresh substitute student toString hashCode equals getClass wait \
            notify notifyAll clone finalize eq ne synchronized isInstanceOf asInstanceOf",
    },
    variables: Case::Camel,
    variables_keep_their_type: false,
};

/// As code has it. With none, the kit is in the empty package.
pub fn package(definition: &Definition) -> Option<String> {
    let escape = |part: &str| match SCALA.keywords.split_whitespace().any(|word| word == part) {
        true => format!("`{part}`"),
        false => part.to_owned(),
    };
    Some(definition.package.as_ref()?.split('.').map(escape).collect::<Vec<_>>().join("."))
}

/// What each of the kit's files begins with.
pub fn package_line(definition: &Definition) -> String {
    package(definition).map(|package| format!("package {package}\n\n")).unwrap_or_default()
}

pub fn literal(text: &str) -> String {
    quoted(text, |code| format!("\\u{code:04x}"))
}

/// For either kind of comment.
pub fn comment(text: &str) -> String {
    in_comment(text, &["*/", "/*"])
}
