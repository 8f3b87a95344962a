//! What a class has in common: its scores, and what to teach again.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::fmt::{self, Write};

use itertools::Itertools;
use reductio_class::list;

use super::folder::SUMMARY;
use super::results::{ExerciseGrade, Grade, Results, Status};
use crate::common::points::Points;
use crate::common::prose::count;

const BAR_WIDTH: usize = 30;
/// A longer list of rules does not push the other lines aside.
const MOST_PADDING: usize = 50;

pub struct Summary<'a> {
    pub max_score: Points,
    /// Of those who have one, from the lowest.
    pub scores: Vec<Points>,
    /// How many have each tenth of the points, and last how many have them all.
    pub histogram: [usize; 11],
    /// The largest first.
    pub wrong_rules: Vec<Group<'a>>,
    pub misconceptions: Vec<Group<'a>>,
    pub todo_rules: Vec<Group<'a>>,
    /// Those whose status is not `graded`.
    pub statuses: BTreeMap<Status, Vec<&'a Grade>>,
    /// By the exercise that was not counted.
    uncounted: BTreeMap<&'a str, Vec<&'a Grade>>,
    /// A sentence for each choice of a file that may have decided a score.
    choices: Vec<String>,
}

/// The students who share a rule or a misconception.
pub struct Group<'a> {
    pub exercise: &'a str,
    pub name: &'a str,
    pub students: Vec<&'a Grade>,
}

impl<'a> Summary<'a> {
    pub fn of(results: &'a Results) -> Summary<'a> {
        let (grades, max_score) = (&results.students, results.setup.max_score());
        let scores = grades.iter().filter_map(|grade| grade.score).sorted().collect_vec();
        let mut histogram = [0; 11];
        scores.iter().for_each(|&score| histogram[band(score, max_score)] += 1);
        let mut statuses = BTreeMap::<_, Vec<_>>::new();
        for grade in
            grades.iter().filter(|grade| !matches!(grade.status, Status::Graded | Status::Excused))
        {
            statuses.entry(grade.status).or_default().push(grade);
        }
        let (mut uncounted, mut choices) = (BTreeMap::<_, Vec<_>>::new(), Vec::new());
        for grade in grades {
            grade
                .uncounted
                .iter()
                .for_each(|name| uncounted.entry(&**name).or_default().push(grade));
            for result in &grade.exercises {
                let sentences = result.doubts.iter().cloned().chain(other_scores(result));
                choices.extend(sentences.map(|it| format!("{}: {it}", grade.student)));
            }
        }
        Summary {
            max_score,
            scores,
            histogram,
            wrong_rules: groups(grades, |result| &result.outcome.wrong_rules),
            misconceptions: groups(grades, |result| &result.outcome.misconceptions),
            todo_rules: groups(grades, |result| &result.outcome.todo_rules),
            statuses,
            uncounted,
            choices,
        }
    }

    pub fn mean_and_median(&self) -> Option<(f64, f64)> {
        let size = self.scores.len();
        let middle = [self.scores.get(size / 2)?, &self.scores[(size - 1) / 2]];
        let mean = self.scores.iter().copied().sum::<Points>().as_f64() / size as f64;
        Some((mean, (middle[0].as_f64() + middle[1].as_f64()) / 2.0))
    }

    /// Each group names at most `most_names` of its students.
    pub fn write(&self, out: &mut String, most_names: usize, most_lines: usize) -> fmt::Result {
        self.write_scores(out)?;
        let sections = [
            ("Wrong rules", joined(&self.wrong_rules)),
            ("Misconceptions", named(&self.misconceptions)),
            ("Rules not written", joined(&self.todo_rules)),
            (
                "Not run in full",
                self.statuses.iter().map(|(it, who)| (it.to_string(), &**who)).collect(),
            ),
            (
                "Not counted, since few worked on them (name them with --exercise to count them)",
                self.uncounted.iter().map(|(it, who)| (it.to_string(), &**who)).collect(),
            ),
        ];
        for (title, lines) in sections.iter().filter(|(_, lines)| !lines.is_empty()) {
            writeln!(out, "\n{title}")?;
            let widths = lines.iter().map(|(name, _)| name.len());
            let width = widths.filter(|&width| width <= MOST_PADDING).max().unwrap_or(0);
            for (name, students) in lines {
                let labels: Vec<_> = students.iter().map(|grade| &*grade.student).collect();
                writeln!(out, "  {name:width$} {:4}  {}", labels.len(), list(&labels, most_names))?;
            }
        }
        write_lines(out, "Choices between files", &self.choices, most_lines)
    }

    fn write_scores(&self, out: &mut String) -> fmt::Result {
        let size = self.scores.len();
        write!(out, "Scores of {}, out of {}", count(size, "student"), self.max_score)?;
        let Some((mean, median)) = self.mean_and_median() else { return writeln!(out) };
        writeln!(out, ": mean {mean:.1}, median {median:.1}")?;
        let tallest = self.histogram.iter().copied().max().unwrap_or(1);
        for (tenths, &students) in self.histogram.iter().enumerate().rev() {
            let band = if tenths == 10 {
                "100".to_owned()
            } else {
                format!("{}-{}", tenths * 10, tenths * 10 + 9)
            };
            let bar = "█".repeat((students * BAR_WIDTH).div_ceil(tallest.max(10)));
            writeln!(out, "{}", format!("  {band:>5}% {students:4}  {bar}").trim_end())?;
        }
        Ok(())
    }
}

/// Writes nothing if there are no `lines`.
pub fn write_lines(
    out: &mut String,
    title: &str,
    lines: &[impl fmt::Display],
    most: usize,
) -> fmt::Result {
    if !lines.is_empty() {
        writeln!(out, "\n{title}")?;
    }
    lines.iter().take(most).try_for_each(|line| writeln!(out, "  {line}"))?;
    match lines.len().saturating_sub(most) {
        0 => Ok(()),
        more => writeln!(out, "  and {more} more, in {SUMMARY}"),
    }
}

/// A sentence with both scores, if another of the student's files would score differently.
pub fn other_scores(result: &ExerciseGrade) -> Option<String> {
    let score = result.outcome.score;
    let others = result.alternatives.iter().filter(|alternative| alternative.score != score);
    let others = others.map(|it| format!("{} would score {}", it.file, it.score)).join("; ");
    let graded = match &result.file {
        Some(file) => format!("{file} was graded and scores {score}"),
        None => format!("the latest work on {} cannot be read", result.name),
    };
    (!others.is_empty()).then(|| format!("{graded}; {others}"))
}

/// Where a score is counted in [`Summary::histogram`].
pub fn band(score: Points, max_score: Points) -> usize {
    let times = |points: Points, factor| std::iter::repeat_n(points, factor).sum::<Points>();
    (1..=10).filter(|&tenths| times(score, 10) >= times(max_score, tenths)).count()
}

fn named<'a>(groups: &'a [Group<'a>]) -> Vec<(String, &'a [&'a Grade])> {
    groups.iter().map(|it| (format!("{} {}", it.exercise, it.name), &*it.students)).collect()
}

/// One line for the rules that the same students share, since one student may have a dozen.
fn joined<'a>(groups: &'a [Group<'a>]) -> Vec<(String, &'a [&'a Grade])> {
    let mut alike = Vec::<Vec<&Group>>::new();
    for group in groups {
        let labels = |group: &'a Group| group.students.iter().map(|grade| &grade.student);
        let is_alike =
            |it: &'a Group| it.exercise == group.exercise && labels(it).eq(labels(group));
        match alike.iter_mut().find(|line| is_alike(line[0])) {
            Some(line) => line.push(group),
            None => alike.push(vec![group]),
        }
    }
    let line = |line: Vec<&'a Group>| {
        let names = line.iter().map(|group| group.name).join(" ");
        (format!("{} {names}", line[0].exercise), &*line[0].students)
    };
    alike.into_iter().map(line).collect()
}

fn groups<'a>(
    grades: &'a [Grade],
    names: impl Fn(&ExerciseGrade) -> &Vec<String>,
) -> Vec<Group<'a>> {
    let mut groups = BTreeMap::<_, Vec<_>>::new();
    for grade in grades {
        for result in &grade.exercises {
            for name in names(result) {
                groups.entry((&*result.name, &**name)).or_default().push(grade);
            }
        }
    }
    let group = |((exercise, name), students)| Group { exercise, name, students };
    groups.into_iter().map(group).sorted_by_key(|group| Reverse(group.students.len())).collect()
}
