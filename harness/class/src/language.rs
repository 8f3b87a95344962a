//! What this crate is told of a language in which students answer. It knows of none itself.

pub trait Language: Send + Sync {
    /// Of a source file's name, with the dot.
    fn ending(&self) -> &str;

    /// The folder of a workspace in which the answers lie.
    fn source_folder(&self) -> &str;

    /// Whether a file of this name makes its folder a workspace.
    fn is_manifest(&self, name: &str) -> bool;

    fn is_build_output(&self, name: &str) -> bool;

    /// Whether a folder with these entries is a copy of the library that answers are built with.
    fn is_kit(&self, names: &[&str]) -> bool;

    /// What a source file's text says, for each exercise that is offered in this language.
    fn read(&self, bytes: &[u8]) -> Vec<Evidence>;
}

/// What a file's text says of it as an answer to one exercise.
#[derive(Default)]
pub struct Evidence {
    pub module: String,
    /// Whether it uses the exercise's part of the kit.
    pub imports: bool,
    /// Of the functions that the exercise asks for.
    pub defines_any: bool,
    pub defines_all: bool,
    pub is_skeleton: bool,
}
