//! The names that a file gives, which reports and generated code repeat.

use crate::fault::Fault;
use crate::read::Text;

/// The name of a sort, a constructor, a field, an error or a function.
pub(super) fn identifier(name: &Text) -> Result<String, Fault> {
    let fits = |c: char| c.is_alphabetic() || c.is_ascii_digit() || matches!(c, '_' | '-');
    if name.value.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && name.value.chars().all(fits)
    {
        return Ok(name.value.clone());
    }
    let fault = name.fault(format!(
        "`{:.60}` cannot be a name in the students' code",
        name.value.escape_debug().to_string()
    ));
    Err(fault.help("Start with a letter, and use only letters, digits and `_`."))
}

/// The name of a rule or a mistake, which is only ever shown.
pub(super) fn label(name: &Text) -> Result<String, Fault> {
    if name.value.trim().is_empty() || name.value.contains(char::is_control) {
        return Err(name.fault("a name must be one line, and not empty"));
    }
    Ok(name.value.clone())
}

pub(super) fn package(name: &Text) -> Result<String, Fault> {
    let is_word = |word: &str| {
        word.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
            && word.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
    };
    if !name.value.split('.').all(is_word) {
        return Err(name
            .fault("this is no package's name")
            .help("Write words with dots between them, such as `edu.course`."));
    }
    Ok(name.value.clone())
}
