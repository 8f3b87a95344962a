//! What the instructor's page shows, gathered from the results and the judgements.

use std::collections::{BTreeSet, HashMap};

use anyhow::Result;

use super::folder::OutputFolder;
use super::results::{Assignment, Grade, Results};
use super::summary::{self, Summary};
use super::{feedback, late_summary};
use crate::render::html::class::{Adjusted, Class, Exercise, ExerciseRow, Group, Student, link};

/// The hints that were given, by exercise and misconception.
type Hints = HashMap<(String, String), BTreeSet<String>>;

pub fn page(folder: &OutputFolder, results: &Results, summary: &Summary) -> Result<String> {
    let exercise = |it: &Assignment| Exercise { name: it.name.clone(), rules: Vec::new() };
    let mut exercises: Vec<_> = results.setup.exercises.iter().map(exercise).collect();
    let (mut students, mut hints) = (Vec::new(), Hints::new());
    for grade in &results.students {
        let mut answers = Vec::new();
        for (result, exercise) in grade.exercises.iter().zip(&mut exercises) {
            let report = folder.report(&result.judgement)?;
            let statuses = report.rules.iter().map(|rule| rule.status);
            answers.push(ExerciseRow::new(result.status.to_string(), statuses));
            exercise.rules = report.rules.into_iter().map(|rule| rule.name).collect();
            for (name, hint) in
                report.findings.into_iter().filter_map(|it| it.misconception.zip(it.hint))
            {
                hints.entry((result.name.clone(), name)).or_default().insert(hint);
            }
        }
        if grade.has_grade() {
            let unjudged = || ExerciseRow::new(grade.status.to_string(), [].into_iter());
            answers.resize_with(exercises.len(), unjudged);
        }
        students.push(Student {
            name: &grade.student,
            page: grade.has_grade().then(|| link(&feedback::page_path(grade))),
            score: grade.score,
            band: grade.score.map(|score| summary::band(score, summary.max_score)),
            answers,
        });
    }
    let misconception = |group: &summary::Group| Group {
        name: group.name.to_owned(),
        exercise: Some(group.exercise.to_owned()),
        hints: hints.remove(&(group.exercise.into(), group.name.into())).unwrap_or_default(),
        members: places(results, &group.students),
    };
    let unrun = summary.statuses.iter().map(|(status, grades)| Group {
        name: status.to_string(),
        members: places(results, grades),
        ..Group::default()
    });
    let class = Class {
        max_score: summary.max_score,
        mean_and_median: summary.mean_and_median(),
        histogram: summary.histogram,
        shard: results.shard.as_ref().map(|share| share.shard.to_string()),
        misconceptions: summary.misconceptions.iter().map(misconception).collect(),
        unrun: unrun.collect(),
        adjusted: Adjusted {
            title: late_summary::TITLE,
            remarks: late_summary::remarks(results, usize::MAX),
            columns: late_summary::COLUMNS,
            rows: late_summary::rows(results),
        },
        exercises,
        students,
    };
    Ok(class.render())
}

fn places(results: &Results, grades: &[&Grade]) -> Vec<usize> {
    let place = |grade: &&Grade| results.students.partition_point(|it| it.student < grade.student);
    grades.iter().map(place).collect()
}
