//! The cases of one exercise, read and found well-formed. Nothing here runs one.

mod case;
pub mod derived;
mod discover;
mod format;
mod worth;

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use anyhow::{Result, ensure};

pub use case::{Case, Generated, Input, MAX_STEPS, Outcome};
pub use discover::{CaseFolder, GroupFile};

use crate::common::points::Points;
use crate::course::settings::{Handout, Settings};
use crate::exercise::Exercise;
use crate::report::{CaseKind, Unchecked};

/// The most program text that one exercise's cases may stand for.
const MAX_SUITE_BYTES: usize = 64 << 20;

pub struct Suite {
    pub exercise: Arc<Exercise>,
    /// In the order in which they are run and shown.
    pub cases: Vec<Case>,
    pub unchecked: Unchecked,
}

impl Suite {
    pub fn read(
        exercise: Arc<Exercise>,
        files: Vec<GroupFile>,
        settings: &Settings,
    ) -> Result<Suite> {
        let parse = |file: GroupFile| Ok((file.source.parse_toml::<format::Group>()?, file));
        let mut groups = files.into_iter().map(parse).collect::<Result<Vec<_>>>()?;
        groups
            .sort_by_key(|(group, file)| (group.order.is_none(), group.order, file.group.clone()));
        let handout = settings.handout.as_ref();
        let handout = handout.map(|all| all.get(&exercise.name).cloned().unwrap_or_default());
        let is_ours = |file: &GroupFile, name: &str| {
            handout.as_ref().is_none_or(|handout| handout.has(&file.group, name))
        };
        for (group, file) in &groups {
            worth::validate(group, file, groups.iter().map(|it| &it.1), |it| is_ours(file, it))?;
        }
        let (mut cases, mut bytes, weight) = (Vec::new(), 0, settings.weight(&exercise));
        for (group, file) in groups {
            let first = cases.len();
            for written in group.case {
                let mut case = Case::new(&exercise, &file, written)?;
                case.points = case.points.times(weight);
                if !is_ours(&file, &case.name) {
                    (case.kind, case.points) = (CaseKind::Own, Points::ZERO);
                }
                bytes += case.input.bytes();
                if bytes > MAX_SUITE_BYTES {
                    let most = MAX_SUITE_BYTES >> 20;
                    return Err(
                        case.error(format!("with this case the programs exceed {most} MiB"))
                    );
                }
                cases.push(case);
            }
            if let Some(total) = group.points {
                worth::share(total.get_ref().times(weight), group.held_back, &mut cases[first..]);
            }
        }
        refuse_repeats(&cases)?;
        let mut suite = Suite { exercise, cases, unchecked: Unchecked::default() };
        suite.unchecked.hidden = handout.map_or(0, |handout| handout.hidden);
        suite.number_hidden_cases();
        let total: Points = suite.cases.iter().map(|case| case.points).sum();
        ensure!(
            total.is_exact(),
            "the cases of {} are worth too many points to add up",
            suite.exercise.name
        );
        Ok(suite)
    }

    /// Leaves out the cases that are not wanted, and counts them.
    pub fn narrow(&mut self, is_wanted: impl Fn(&Case) -> bool) {
        let before = self.cases.len();
        self.cases.retain(is_wanted);
        self.unchecked.filtered += before - self.cases.len();
    }

    /// What a workspace is told of these cases.
    pub fn handout(&self) -> Handout {
        let mut handout = Handout { hidden: self.unchecked.hidden, groups: BTreeMap::new() };
        for case in &self.cases {
            match case.kind {
                CaseKind::Public => {
                    handout.groups.entry(case.group.clone()).or_default().push(case.name.clone())
                }
                CaseKind::Hidden => handout.hidden += 1,
                CaseKind::Own => {}
            }
        }
        handout
    }

    fn number_hidden_cases(&mut self) {
        let hidden = self.cases.iter_mut().filter(|case| case.kind == CaseKind::Hidden);
        for (case, number) in hidden.zip(1..) {
            case.shown_name = format!("hidden_{number}");
            case.shown_id = format!("{}::{}", self.exercise.name, case.shown_name);
        }
    }
}

fn refuse_repeats(cases: &[Case]) -> Result<()> {
    let mut seen = HashMap::new();
    for case in cases {
        if let Some(first) = seen.insert(&case.id, case) {
            let message =
                format!("the name `{}` is repeated; it is also at {}", case.name, first.place());
            return Err(case.error(message));
        }
    }
    Ok(())
}
