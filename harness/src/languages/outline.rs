//! Where each rule is written in a student's file.
//!
//! The file need not compile, so it is read by its indentation. A rule is known by the function and
//! the constructors of the arms that are around its stub in the skeleton.

use itertools::Itertools;

use super::Language;
use crate::exercise::Exercise;
use crate::report::Problem;

/// How a language's code looks, line by line.
pub struct Layout {
    /// What an arm may begin with.
    pub arms: &'static [&'static str],
    /// What ends its pattern.
    pub arrow: &'static str,
    pub comment: &'static str,
    /// What a skeleton has in a rule's stub, or in the comment over it.
    pub stub: fn(&str) -> String,
}

/// The line, from 1, of the rule's arm; or else of its function; or else of the first function.
pub fn rule_line(
    language: &dyn Language,
    exercise: &Exercise,
    rule: Option<&str>,
    text: &str,
) -> Option<usize> {
    let skeleton = language.skeleton(exercise);
    let (skeleton, file) = (Outline::new(language, &skeleton), Outline::new(language, text));
    let stubs = skeleton.stubs(exercise);
    let stub = stubs.iter().find(|stub| Some(stub.rule) == rule);
    let is_its_arm = |&at: &usize| file.stubs_at(at, &stubs).iter().any(|it| Some(it.rule) == rule);
    let first = || (0..skeleton.lines.len()).find_map(|at| skeleton.defined(at));
    let function = stub.or(stubs.first()).map(|stub| stub.function).or_else(first)?;
    let mut arms = (0..file.lines.len()).filter(|&at| file.pattern(at).is_some());
    let definition = || (0..file.lines.len()).find(|&at| file.defined(at) == Some(function));
    Some(arms.find(is_its_arm).or_else(definition)? + 1)
}

/// Adds to the compiler's errors the rule in whose arm each is, where that is clear.
pub fn name_rules(language: &dyn Language, exercise: &Exercise, text: &str, problem: &mut Problem) {
    let skeleton = language.skeleton(exercise);
    let (skeleton, file) = (Outline::new(language, &skeleton), Outline::new(language, text));
    let (stubs, mut notes) = (skeleton.stubs(exercise), Vec::new());
    for error in &mut problem.annotations {
        if let Some(rule) = error.place.line.checked_sub(1).and_then(|at| file.rule_at(at, &stubs))
        {
            let note = format!("\nnote: line {} is in rule {rule}", error.place.line);
            error.message = error.message.trim_end().to_owned() + &note;
            notes.push(note);
        }
    }
    let end = problem.message.trim_end().len();
    problem.message.insert_str(end, &notes.into_iter().unique().join(""));
}

struct Outline<'a> {
    layout: &'a Layout,
    defines: &'a [&'a str],
    /// Without their indentation.
    lines: Vec<&'a str>,
    /// For each line, the one that it is indented under.
    parents: Vec<Option<usize>>,
}

struct Stub<'a> {
    rule: &'a str,
    function: &'a str,
    constructors: Vec<&'a str>,
}

impl<'a> Outline<'a> {
    fn new(language: &dyn Language, text: &'a str) -> Outline<'a> {
        let (layout, defines) = (language.layout(), language.signs().defines);
        let lines = text.lines().map(str::trim).collect();
        let (mut outline, mut open) =
            (Outline { layout, defines, lines, parents: Vec::new() }, Vec::new());
        for (at, whole) in text.lines().enumerate() {
            if outline.is_code(at) {
                // Arms may be level with their `match`, as may the end of a long signature.
                let is_inner = outline.lines[at].starts_with(['|', ')'])
                    || outline.lines[at].starts_with("case ");
                let depth = 2 * (whole.len() - whole.trim_start().len()) + usize::from(is_inner);
                open.truncate(open.partition_point(|&(_, outer)| outer < depth));
                outline.parents.push(open.last().map(|&(parent, _)| parent));
                open.push((at, depth));
            } else {
                outline.parents.push(None);
            }
        }
        outline
    }

    fn is_code(&self, at: usize) -> bool {
        !self.lines[at].is_empty() && !self.lines[at].starts_with(self.layout.comment)
    }

    /// The line and those that it is under, from the outermost.
    fn around(&self, at: usize) -> Vec<usize> {
        let lines = std::iter::successors(Some(at), |&at| self.parents[at]).collect_vec();
        lines.into_iter().rev().collect()
    }

    fn defined(&self, at: usize) -> Option<&'a str> {
        let words = self.lines[at].split([' ', '(', '<', '[', ':']).filter(|it| !it.is_empty());
        let is_keyword = |word: &&str| self.defines.contains(word);
        // Modifiers may come first.
        let mut words = words.take(5).skip_while(|word| !is_keyword(word));
        words.find(|word| !is_keyword(word)).filter(|_| self.is_code(at))
    }

    fn pattern(&self, at: usize) -> Option<&'a str> {
        let line = Some(self.lines[at]).filter(|_| self.is_code(at))?;
        let rest = self.layout.arms.iter().find_map(|start| line.strip_prefix(start))?;
        Some(rest.split_once(self.layout.arrow)?.0)
    }

    /// The capitalised words of an arm's pattern, other than prefixes and the cells of lists.
    fn constructors(&self, at: usize) -> Vec<&'a str> {
        let is_part = |c: char| c.is_alphanumeric() || "_.:".contains(c);
        let paths = self.pattern(at).unwrap_or_default().split(|c| !is_part(c));
        let words = paths.filter_map(|path| path.rsplit(['.', ':']).find(|it| !it.is_empty()));
        let is_cell = |word: &str| ["Some", "None", "Cons", "Nil"].contains(&word);
        words.filter(|word| word.starts_with(char::is_uppercase) && !is_cell(word)).collect()
    }

    /// Those of a skeleton.
    fn stubs(&self, exercise: &'a Exercise) -> Vec<Stub<'a>> {
        let stub = |rule: &'a str| {
            let mark = (self.layout.stub)(rule);
            let marked = self.lines.iter().position(|line| line.contains(&mark))?;
            let around = self.around((marked..self.lines.len()).find(|&at| self.is_code(at))?);
            let function = around.iter().find_map(|&at| self.defined(at))?;
            let constructors = around.iter().flat_map(|&at| self.constructors(at)).collect();
            Some(Stub { rule, function, constructors })
        };
        exercise.rules.iter().filter_map(|rule| stub(&rule.name)).collect()
    }

    /// The stubs that fit a line best. An inner arm can only refine what an outer one has chosen.
    fn stubs_at<'s>(&self, at: usize, stubs: &'s [Stub<'a>]) -> Vec<&'s Stub<'a>> {
        let around = self.around(at);
        let function = around.iter().find_map(|&at| self.defined(at));
        let (mut seen, mut best) = (Vec::new(), Vec::<&Stub>::new());
        for at in around {
            seen.extend(self.constructors(at));
            let fits = |stub: &&Stub| {
                let refines = |it: &&Stub| is_within(&it.constructors, &stub.constructors);
                Some(stub.function) == function
                    && is_within(&stub.constructors, &seen)
                    && (best.is_empty() || best.iter().any(refines))
            };
            let fitting = stubs.iter().filter(fits).collect_vec();
            let is_best = |stub: &&Stub| !fitting.iter().any(|other| other.refines(stub));
            best = fitting.iter().copied().filter(is_best).collect();
        }
        best
    }

    /// The one rule that a line belongs to.
    fn rule_at(&self, at: usize, stubs: &[Stub<'a>]) -> Option<&'a str> {
        self.lines.get(at)?;
        let [only] = self.stubs_at(at, stubs)[..] else { return None };
        // The arm may also hold rules that ask for more, unless it is the one for all the rest.
        let innermost = self.around(at).into_iter().rev().find_map(|at| self.pattern(at));
        let is_rest = innermost.is_some_and(|pattern| pattern.trim() == "_");
        let is_inside =
            |it: &Stub| it.refines(only) && it.constructors.starts_with(&only.constructors);
        (is_rest || !stubs.iter().any(is_inside)).then_some(only.rule)
    }
}

impl Stub<'_> {
    fn refines(&self, other: &Stub) -> bool {
        self.function == other.function
            && self.constructors.len() > other.constructors.len()
            && is_within(&other.constructors, &self.constructors)
    }
}

/// With repeats counted.
fn is_within(some: &[&str], all: &[&str]) -> bool {
    let count = |words: &[&str], word: &str| words.iter().filter(|it| **it == word).count();
    some.iter().all(|word| count(some, word) <= count(all, word))
}
