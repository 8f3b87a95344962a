//! A file's names, as Rust identifiers.

use crate::languages::source::{Case, Constructors, Conventions, Escape, Letters, Style};

pub static RUST: Conventions = Conventions {
    keywords: KEYWORDS,
    escape: Escape::Underscore,
    letters: Letters::Unicode,
    built_in: ["Int", "Name", "Addr"],
    has_one_namespace: false,
    constructors_are: Constructors::PerSort,
    types: Style { case: Case::Pascal, taken: TYPES },
    constructors: Style { case: Case::Pascal, taken: "" },
    fields: Style { case: Case::Snake, taken: "" },
    functions: Style { case: Case::Snake, taken: "" },
    variables: Case::Snake,
    variables_keep_their_type: false,
};

const KEYWORDS: &str = "Self abstract as async await become box break const continue crate do dyn \
    else enum extern false final fn for gen if impl in let loop macro match mod move mut override \
    priv pub ref return self static struct super trait true try type typeof unsafe unsized use \
    virtual where while yield";

/// What the prelude and every kit have. A sort of such a name would hide it from the student.
const TYPES: &str = "Addr Answer Error Int Name AsMut AsRef Box Clone Copy Debug Default Drop \
    Eq Err Fn FnMut FnOnce From FromIterator Hash Into IntoIterator Iterator None Ok Option Ord \
    PartialEq PartialOrd Result Send Sized Some String Sync ToOwned ToString TryFrom TryInto Vec";

/// The methods that a constructor's function would hide.
pub const METHODS: &str = "clone eq fmt form from from_node into into_node ne to_owned to_string";

/// The module of the exercise `name`, which is also the stem of the student's file.
pub fn module_name(name: &str) -> String {
    // The module's file stands beside the crate's `lib.rs`.
    RUST.scope("lib").variable(name)
}
