//! Tries cases on the mutants of a rules file. That needs no compiler.

use super::verify::unused_rules;
use crate::common::prose::{abridge, count};
use crate::exercise::RulesFile;
use crate::judge::PreparedSuite;
use crate::render::human::page::{BOLD, DIM, Page, RED, paint};
use crate::report::Alphabet;

const SURVIVORS_SHOWN: usize = 40;

/// Whether the cases catch every mutant that some program is known to tell from the rules.
pub fn audit(file: &RulesFile, suite: &PreparedSuite, page: &mut Page) -> bool {
    let (definition, derived) = (file.definition(), file.derived());
    let programs = suite.cases.iter().flat_map(|prepared| &prepared.programs);
    let programs: Vec<_> =
        programs.filter_map(|it| definition.parse_program(&it.text).ok()).collect();
    let survivors = derived.survivors(&programs);
    for (mutant, program) in survivors.iter().take(SURVIVORS_SHOWN) {
        page.line(&format!("{} {}", paint(RED.bold(), "SURVIVES"), paint(BOLD, &mutant.name)));
        page.prose("mistake", &mutant.hint);
        let text = definition.print_program(program, Alphabet::Unicode).unwrap_or_default();
        page.row("shown by", &abridge(&text, 400));
    }
    if survivors.len() > SURVIVORS_SHOWN {
        page.line(&format!("… and {} more", survivors.len() - SURVIVORS_SHOWN));
    }
    page.gap();
    let all = derived.mutants().count();
    let (mutants, cases) = (count(all, "mutant"), count(suite.cases.len(), "case"));
    let caught = format!("{}: {} of {mutants} caught by {cases}", file.name, all - survivors.len());
    page.line(&paint(BOLD, &caught));
    let of_rule = |rule: &crate::report::Rule| {
        let is_own = |mutant: &rules::Mutant| *definition[mutant.rule].label == *rule.name;
        let all = derived.mutants().filter(|(it, _)| is_own(it)).count();
        format!(
            "{} {}/{all}",
            rule.name,
            all - survivors.iter().filter(|(it, _)| is_own(it)).count()
        )
    };
    page.flowing_row(
        DIM,
        "by rule",
        Vec::from_iter(suite.exercise.rules.iter().map(of_rule)),
        "   ",
    );
    unused_rules(page, suite);
    survivors.is_empty()
}
