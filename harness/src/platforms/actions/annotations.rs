//! Messages that GitHub shows on the student's lines.

use std::fmt;

use crate::common::console::plain;
use crate::common::prose::{abridge, printable};
use crate::render::human::{finding, page::Page};
use crate::report::{ExerciseReport, Finding, Report, Verdict};

/// GitHub shows this many of each level for a step.
const MOST_SHOWN: usize = 10;
/// GitHub cuts a message at 4,096 UTF-16 units, and a character may take two.
const MOST_CHARS: usize = 2000;

type RuleLine<'a> = &'a dyn Fn(Option<&str>) -> Option<usize>;

struct Annotation<'a> {
    level: Level,
    file: &'a str,
    line: Option<usize>,
    column: Option<usize>,
    title: String,
    message: String,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Level {
    Error,
    /// For work that is not done yet.
    Warning,
}

/// The workflow commands. `rule_line` finds a rule in the file of the exercise at an index.
pub fn render(report: &Report, rule_line: &dyn Fn(usize, Option<&str>) -> Option<usize>) -> String {
    let each = report.exercises.iter().enumerate();
    let each = each.map(|(index, report)| of_exercise(report, &|rule| rule_line(index, rule)));
    let mut all: Vec<_> = each.flat_map(|list| list.into_iter().enumerate()).collect();
    // Every exercise shows its first fault before any shows its second.
    all.sort_by_key(|(rank, _)| *rank);
    let of_level =
        |level: Level| all.iter().filter(move |(_, one)| one.level == level).take(MOST_SHOWN);
    let shown = [Level::Error, Level::Warning].into_iter().flat_map(of_level);
    shown.map(|(_, annotation)| annotation.to_string()).collect()
}

fn of_exercise<'a>(report: &'a ExerciseReport, rule_line: RuleLine) -> Vec<Annotation<'a>> {
    let Some(problem) = &report.problem else {
        return report.findings.iter().map(|one| of_finding(one, report, rule_line)).collect();
    };
    let error = |line, column, message: &str| Annotation {
        level: Level::Error,
        file: &report.file,
        line,
        column,
        title: format!("{}: {}", report.name, problem.verdict),
        message: message.to_owned(),
    };
    let placed = problem.annotations.iter();
    match problem.annotations.is_empty() {
        true => vec![error(None, None, &problem.message)],
        false => placed
            .map(|at| error(Some(at.place.line), Some(at.place.column), &at.message))
            .collect(),
    }
}

fn of_finding<'a>(
    finding: &Finding,
    report: &'a ExerciseReport,
    rule_line: RuleLine,
) -> Annotation<'a> {
    let mut page = Page::default();
    finding::title(&mut page, finding);
    if let Some(example) = &finding.example {
        page.row("program", &example.program);
    }
    finding::explanation(&mut page, finding, &report.file);
    let panicked_at = finding.line.map(|line| line as usize);
    Annotation {
        level: if finding.verdict == Verdict::Todo { Level::Warning } else { Level::Error },
        file: &report.file,
        line: panicked_at.or_else(|| rule_line(finding.rule.as_ref().map(|rule| &*rule.name))),
        column: None,
        title: format!("{}: {}", report.name, finding.headline()),
        message: plain(&page.text),
    }
}

impl fmt::Display for Annotation<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let level = if self.level == Level::Error { "error" } else { "warning" };
        write!(f, "::{level} file={}", escape_property(self.file))?;
        self.line.map_or(Ok(()), |line| write!(f, ",line={line}"))?;
        self.column.map_or(Ok(()), |column| write!(f, ",col={column}"))?;
        let message = abridge(&printable(self.message.trim_end()), MOST_CHARS);
        writeln!(f, ",title={}::{}", escape_property(&self.title), escape(&message))
    }
}

fn escape(text: &str) -> String {
    super::defuse(text).replace('%', "%25").replace('\n', "%0A")
}

fn escape_property(text: &str) -> String {
    escape(text).replace(':', "%3A").replace(',', "%2C")
}
