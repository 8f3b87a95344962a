//! What this crate is told of a language in which students answer. It knows of none itself.

pub trait Language: Send + Sync {
    /// Of a source file's name, with the dot.
    fn ending(&self) -> &str;

    fn habits(&self) -> &Habits;

    /// Where a workspace keeps the answer, if the exercise is offered in this language.
    fn usual_path(&self, module: &str) -> Option<String>;

    /// Why the course takes no answer to the exercise in this language, if it takes none.
    fn refusal(&self, module: &str) -> Option<String>;

    fn read(&self, source: &[u8]) -> Text;

    /// Apart from [`Language::read`], since it is slower and seldom needed.
    fn coverage(&self, module: &str, source: &[u8]) -> Coverage;

    /// What a manifest calls its project.
    fn project_name(&self, manifest: &[u8]) -> Option<String>;
}

/// How a language's projects are laid out.
pub struct Habits {
    /// The name, less its ending, that the answer to every exercise has. Folders then tell
    /// answers apart. With none, an answer is named after its exercise.
    pub shared_name: Option<&'static str>,
    /// The files that make their folder a project.
    pub manifests: &'static [&'static str],
    /// The folders that are the build's own if they lie beside a manifest.
    pub beside_manifest: &'static [&'static str],
    /// The folders that are the build's own wherever they lie.
    pub build_output: &'static [&'static str],
    /// A folder that holds all the names of one of these lists is a library, such as the kit.
    pub libraries: &'static [&'static [&'static str]],
}

impl Habits {
    pub const NONE: Habits = Habits {
        shared_name: None,
        manifests: &[],
        beside_manifest: &[],
        build_output: &[],
        libraries: &[],
    };
}

/// What a source file's text says.
#[derive(Default)]
pub struct Text {
    /// The modules that it imports or belongs to, each as [`letters`](crate::letters) gives it.
    pub imports: Vec<String>,
    /// Whether it declares what an answer must, where answers share a name.
    pub is_marked: bool,
    /// For each exercise that is offered in its language.
    pub evidence: Vec<Evidence>,
}

/// What a file's text says of it as an answer to one exercise.
pub struct Evidence {
    pub module: String,
    pub functions: Coverage,
    pub is_skeleton: bool,
}

/// How many of an exercise's functions a file defines, or how many of its programs' constructors
/// a file names.
#[derive(Clone, Copy, Default)]
pub struct Coverage {
    pub found: usize,
    pub of: usize,
}

impl Coverage {
    pub(crate) fn is_whole(self) -> bool {
        self.found > 0 && self.found == self.of
    }
}
