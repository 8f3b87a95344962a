//! The derived cases, and their points.

use super::{Derived, parallel};
use crate::definition::ErrorId;
use crate::limits::{Limit, Limits};
use crate::run::Stop;
use crate::term::Term;

/// How far an endless machine is followed.
const ENDLESS_STEPS: u64 = 100;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Case {
    /// The rule's label, or `generated`.
    pub group: String,
    /// Unique in its group.
    pub name: String,
    /// At least 1.
    pub points: u32,
    pub programs: Programs,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Programs {
    One {
        program: Term,
        text: String,
        outcome: Outcome,
    },
    /// See [`Derived::random`].
    Random {
        programs: usize,
        size: usize,
        seed: u64,
    },
    Pairs,
    Nestings,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    Result(String),
    Error(ErrorId),
    /// The machine is checked for this many steps.
    Diverges {
        steps: u64,
    },
}

impl Derived {
    /// Cases worth 100 points, which catch every mutant that a program was found for.
    pub fn cases(&self) -> Vec<Case> {
        let definition = self.semantics.definition();
        let groups = parallel::map(&self.plan().0, |(rule, points, named)| {
            let mut taken: Vec<Term> = named.iter().map(|(_, it)| it.program.clone()).collect();
            let listed = named.iter().filter_map(|(name, run)| {
                taken.push(self.tidied(*rule, run, &taken));
                Some((name.clone(), self.one(taken.last()?)?))
            });
            share(&definition[*rule].label, *points, listed.collect())
        });
        let mut cases = groups.concat();
        let random =
            |programs, size| Programs::Random { programs, size, seed: self.seed ^ size as u64 };
        let mut generated = vec![
            ("every-pair".to_owned(), Programs::Pairs),
            ("small-programs".to_owned(), random(40, 20)),
            ("large-programs".to_owned(), random(12, 70)),
        ];
        if !self.nestings().is_empty() {
            generated.push(("every-nesting".into(), Programs::Nestings));
        }
        generated.extend(self.endless().map(|programs| ("endless".into(), programs)));
        let rest = 100 - cases.iter().map(|case| case.points as usize).sum::<usize>();
        cases.extend(share("generated", rest, generated));
        cases
    }

    /// The programs that a case stands for.
    pub fn programs(&self, programs: &Programs) -> Vec<Term> {
        match programs {
            Programs::One { program, .. } => vec![program.clone()],
            Programs::Random { programs, size, seed } => self.random(*programs, *size, *seed),
            Programs::Pairs => self.pairs(),
            Programs::Nestings => self.nestings(),
        }
    }

    fn one(&self, program: &Term) -> Option<Programs> {
        let definition = self.semantics.definition();
        let ending = self.semantics.runner(Limits { steps: 30_000, ..Limits::SMALL }).run(program);
        let outcome = match ending.result {
            Ok(values) => Outcome::Result(definition.print_result(&values)),
            Err(Stop::Limit(Limit::Steps)) if ending.steps > 30 * ENDLESS_STEPS => {
                Outcome::Diverges { steps: ENDLESS_STEPS }
            }
            Err(stop) => Outcome::Error(stop.error(definition)?),
        };
        Some(Programs::One { program: program.clone(), text: self.text(program)?, outcome })
    }

    fn endless(&self) -> Option<Programs> {
        let has_goals = !self.semantics.definition().run.goals.is_empty();
        let long = self.pool.long.iter().take(if has_goals { 0 } else { 3 });
        let fair = long.filter(|it| crate::judge::is_fair(&self.semantics, it, Limits::SMALL));
        let diverges =
            |it: &Programs| matches!(it, Programs::One { outcome: Outcome::Diverges { .. }, .. });
        fair.filter_map(|program| self.one(program)).find(diverges)
    }
}

fn share(group: &str, points: usize, named: Vec<(String, Programs)>) -> Vec<Case> {
    let count = named.len();
    let case = |(at, (name, programs))| {
        let points = (points / count + usize::from(at < points % count)) as u32;
        Case { group: group.into(), name, points, programs }
    };
    named.into_iter().enumerate().map(case).collect()
}
