//! Derived cases as files of cases, so that they are read, handed out and kept like written ones.

use std::sync::Arc;

use anyhow::{Result, ensure};
use toml_edit::{ArrayOfTables, DocumentMut, InlineTable, Table, value};

use super::GroupFile;
use crate::common::source::Source;
use crate::exercise::{DerivedCase, DerivedPrograms, RulesFile};

/// Enough for the deepest nesting.
const STEPS_OF_A_NESTING: i64 = 100_000;

/// A file for each rule, and one for generated programs.
pub fn public(rules: &RulesFile) -> Result<Vec<GroupFile>> {
    let cases = rules.cases(rules.seed)?;
    let file = |(cases, order): (&[DerivedCase], i64)| {
        let mut document = DocumentMut::new();
        document["order"] = value(order);
        group_file(rules, &cases[0].group, document, cases.iter().map(table))
    };
    Ok(cases.chunk_by(|a, b| a.group == b.group).zip(1..).map(file).collect())
}

/// The cases of another seed. They are worth as much as the public ones.
pub fn hidden(rules: &RulesFile, seed: u64) -> Result<GroupFile> {
    ensure!(seed != rules.seed, "the hidden seed must differ from the course's seed, {seed}");
    let hide = |mut case: DerivedCase| {
        // A case's random programs depend on its name.
        case.name = format!("{} {} {seed}", case.group, case.name);
        // Students have seen all of a family.
        if matches!(case.programs, DerivedPrograms::Pairs | DerivedPrograms::Nestings) {
            case.programs = DerivedPrograms::Random { programs: 30, size: 30 };
        }
        let mut table = table(&case);
        table["hidden"] = value(true);
        table
    };
    Ok(group_file(
        rules,
        "derived-hidden",
        DocumentMut::new(),
        rules.cases(seed)?.into_iter().map(hide),
    ))
}

fn group_file(
    rules: &RulesFile,
    group: &str,
    mut document: DocumentMut,
    cases: impl Iterator<Item = Table>,
) -> GroupFile {
    document["case"] = ArrayOfTables::from_iter(cases).into();
    // A group's name becomes a file's.
    let group = group.replace(|c: char| !c.is_alphanumeric() && !"._-".contains(c), "_");
    let source =
        Source::new(format!("the derived cases {}::{group}", rules.name), document.to_string());
    GroupFile { group, source: Arc::new(source), path: None }
}

fn table(case: &DerivedCase) -> Table {
    let every = |family: &str| value(InlineTable::from_iter([("every", family)]));
    let own = match &case.programs {
        DerivedPrograms::Value { program, value: text } => {
            let number = text.parse::<i64>().ok().filter(|number| number.to_string() == *text);
            vec![("program", value(program)), ("value", number.map_or(value(text), value))]
        }
        DerivedPrograms::Error { program, words } => {
            vec![("program", value(program)), ("error", value(words))]
        }
        DerivedPrograms::Diverging { program, steps } => {
            vec![
                ("program", value(program)),
                ("diverges", value(true)),
                ("steps", value(*steps as i64)),
            ]
        }
        &DerivedPrograms::Random { programs, size } => {
            vec![(
                "generate",
                value(InlineTable::from_iter([
                    ("programs", programs as i64),
                    ("size", size as i64),
                ])),
            )]
        }
        DerivedPrograms::Pairs => vec![("generate", every("pair"))],
        DerivedPrograms::Nestings => {
            vec![("generate", every("nesting")), ("steps", value(STEPS_OF_A_NESTING))]
        }
    };
    let (name, points) = (("name", value(&case.name)), ("points", value(i64::from(case.points))));
    [name].into_iter().chain(own).chain([points]).collect()
}
