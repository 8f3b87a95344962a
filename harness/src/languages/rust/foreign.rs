//! Takes out of `rustc`'s messages the places and modules that a student does not know.
//!
//! Exercises share types, and `rustc` calls each by the first module that it finds it in. It also
//! points into the kit and the standard library, by the paths that they were built at.

/// What the student knows.
pub struct Known<'a> {
    /// What the compiler called the student's file.
    pub path: &'a str,
    /// The exercise's module of the kit.
    pub module: &'a str,
    pub source: &'a str,
}

const DRIVER: &str = "main.rs:";
/// Remarks that name a file of the scratch folder, or a flag that a student cannot give.
const OF_NO_USE: [&str; 6] = [
    "has been written to '",
    "consider using `--verbose`",
    "-Z macro-backtrace",
    "in this macro invocation",
    "to create the module `",
    "use `cargo add",
];

impl Known<'_> {
    /// A rendered diagnostic, with `name` for the student's file.
    pub fn retell(&self, rendered: &str, name: &str) -> String {
        let lines: Vec<_> = rendered.lines().collect();
        let goes_on =
            |_: &&str, next: &&str| !next.starts_with("help:") && !next.starts_with("note:");
        let parts = lines.chunk_by(goes_on).filter(|part| self.is_of_use(part));
        let line = |line: &&str| match place(line) {
            Some(place) if place.starts_with(self.path) => Some(line.replacen(self.path, name, 1)),
            Some(place) if place.starts_with(DRIVER) => {
                Some(line.replace(place, "the grader's call of your code"))
            }
            Some(_) => None,
            None if is_remark(line) && OF_NO_USE.iter().any(|sign| line.contains(sign)) => None,
            None => Some(self.names(line)),
        };
        let mut lines: Vec<_> = parts.flat_map(|part| self.without_others_code(part)).collect();
        lines.dedup_by(|a, b| a.trim() == "|" && b.trim() == "|");
        lines.iter().filter_map(line).collect::<Vec<_>>().join("\n")
    }

    /// `kit::exceptions::Error` is plain `Error`, unless the student's file names that module too.
    pub fn names(&self, text: &str) -> String {
        let (mut told, mut rest) = (String::new(), text);
        while !rest.is_empty() {
            let is_in_path = |c: char| is_in_name(c) || c == ':';
            let (before, from_path) = rest.split_at(rest.find(is_in_name).unwrap_or(rest.len()));
            let end = from_path.find(|c| !is_in_path(c)).unwrap_or(from_path.len());
            told = told + before + self.shortened(&from_path[..end]);
            rest = &from_path[end..];
        }
        told
    }

    fn shortened<'p>(&self, path: &'p str) -> &'p str {
        let module = |path: &'p str| {
            path.split_once("::").filter(|(first, _)| first.starts_with(char::is_lowercase))
        };
        let mut rest = match module(path) {
            Some(("kit", rest)) if module(rest).is_some_and(|(name, _)| !self.knows(name)) => rest,
            Some(("shipped", rest)) if !self.knows("shipped") => rest,
            _ => return path,
        };
        while let Some((_, inner)) = module(rest) {
            rest = inner;
        }
        rest
    }

    fn knows(&self, module: &str) -> bool {
        let prefix = format!("{module}::");
        let mut uses = self.source.match_indices(&prefix);
        module == self.module || uses.any(|(at, _)| !self.source[..at].ends_with(is_in_name))
    }

    /// `part` is the message itself, or one of its notes.
    fn is_of_use(&self, part: &[&str]) -> bool {
        let is_elsewhere = part.get(1).and_then(|line| place(line)).is_some_and(|it| !self.has(it));
        let points_away =
            part[0].starts_with("note:") && part[0].ends_with(" here") && is_elsewhere;
        let imports_another = part[0].starts_with("help: consider importing")
            && part.iter().any(|line| self.names(line) != *line);
        !points_away && !imports_another
    }

    /// With the standard library's sources installed, `rustc` quotes them.
    fn without_others_code<'p>(&self, part: &[&'p str]) -> Vec<&'p str> {
        let mut is_elsewhere = false;
        let is_kept = |line: &&str| {
            is_elsewhere = place(line).map_or(is_elsewhere, |place| !self.has(place));
            !is_elsewhere || is_remark(line)
        };
        part.iter().copied().filter(is_kept).collect()
    }

    fn has(&self, place: &str) -> bool {
        place.starts_with(self.path) || place.starts_with(DRIVER)
    }
}

/// The `path:line:column` of a line that gives one.
fn place(line: &str) -> Option<&str> {
    let line = line.trim_start();
    line.strip_prefix("--> ").or(line.strip_prefix("::: "))
}

fn is_remark(line: &str) -> bool {
    line.trim_start().starts_with("= ")
}

fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}
