//! What is wrong with a file or a program, as data.

use std::fmt;

/// A range of bytes in the text that was given.
pub type Span = std::ops::Range<usize>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    pub span: Span,
    pub message: String,
    /// What to do about it, in whole sentences. It may have several lines.
    pub help: Option<String>,
}

impl Fault {
    pub fn new(span: Span, message: impl Into<String>) -> Fault {
        Fault { span, message: message.into(), help: None }
    }

    pub fn help(self, help: impl Into<String>) -> Fault {
        Fault { help: Some(help.into()), ..self }
    }

    /// `name` is no `kind` of thing that is `known`.
    pub(crate) fn unknown<'a>(
        span: Span,
        kind: &str,
        name: &str,
        known: impl IntoIterator<Item = &'a str>,
    ) -> Fault {
        let known: Vec<&str> = known.into_iter().collect();
        let fault = Fault::new(span, format!("unknown {kind} `{name:.60}`"));
        match closest(name, known.iter().copied()) {
            Some(meant) => fault.help(format!("Did you mean `{meant}`?")),
            None if known.is_empty() => fault,
            None => fault.help(format!("Use {}.", either(known.iter().map(|k| format!("`{k}`"))))),
        }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Fault {}

/// The faults found so far, so that one does not keep the next from being shown.
#[derive(Default)]
pub(crate) struct Faults(pub Vec<Fault>);

impl Faults {
    pub fn keep<T>(&mut self, result: Result<T, Fault>) -> Option<T> {
        result.map_err(|fault| self.0.push(fault)).ok()
    }

    /// What `stage` gives, unless it finds a fault.
    pub fn stage<T>(&mut self, stage: impl FnOnce(&mut Faults) -> Result<T, Fault>) -> Option<T> {
        let before = self.0.len();
        let result = stage(self);
        self.keep(result).filter(|_| self.0.len() == before)
    }
}

/// The known word that `word` is a slip for, if one is near enough.
pub(crate) fn closest<'a>(word: &str, known: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let word: String = word.to_lowercase().chars().take(60).collect();
    let length = word.chars().count();
    let most = if length < 3 { 0 } else { length.div_ceil(4) };
    let distance = |known: &str| match known.to_lowercase() {
        known if length > 2 && known.starts_with(&word) => usize::from(known != word),
        known => strsim::osa_distance(&word, &known),
    };
    let near = known.map(|known| (distance(known), known)).filter(|(far, _)| *far <= most);
    near.min_by_key(|(far, _)| *far).map(|(_, known)| known)
}

/// "a, b or c"
pub(crate) fn either(choices: impl Iterator<Item = String>) -> String {
    const SHOWN: usize = 16;
    let mut choices: Vec<String> = choices.take(SHOWN + 1).collect();
    if let Some(extra) = choices.get_mut(SHOWN) {
        *extra = "another".to_owned();
    }
    match choices.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} or {last}", rest.join(", ")),
        _ => choices.concat(),
    }
}

/// "an Expr", "a Value"
pub(crate) fn a(noun: &str) -> String {
    let article = if noun.starts_with(['A', 'E', 'I', 'O', 'U']) { "an" } else { "a" };
    format!("{article} {noun}")
}
