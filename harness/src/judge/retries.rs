//! What happens to programs that did not finish on their quick try.
//!
//! Every case gets its quick try, so a hang in one rule costs only the cases that reach it. A
//! limit counts once it has been met again with twice the time. That is dear, so it is done once
//! for each rule that never returns, and only while the file's budget lasts.

use std::time::Duration;

use anyhow::Result;

use super::cause::Cause;
use crate::worker::{SLEEP_CHARGE, Try};

pub struct Retries {
    /// It is charged in allowances and not in measurements, so load does not alter it.
    budget: Duration,
    /// Each was seen to stay in one step however much it was given.
    endless: Vec<Cause>,
}

/// What came of one try.
pub struct Tried<T> {
    pub outcome: T,
    pub cutoff: Option<Cutoff>,
    pub slept: Duration,
}

/// A run that was stopped at a limit, with nothing wrong before that.
#[derive(Clone, Copy)]
pub struct Cutoff {
    pub cause: Cause,
    /// The program and how far it got, if the run was no longer getting further.
    pub stuck_at: Option<(usize, usize)>,
    pub was_asleep: bool,
}

impl Retries {
    pub fn new(budget: Duration) -> Retries {
        Retries { budget, endless: Vec::new() }
    }

    /// The outcome that counts. `allowance` is the time that the programs are due.
    pub fn settle<T>(
        &mut self,
        allowance: Duration,
        mut run: impl FnMut(Try) -> Result<Tried<T>>,
    ) -> Result<T> {
        let first = run(if self.budget.is_zero() { Try::Short } else { Try::Close })?;
        let Some(cutoff) = first.cutoff else { return Ok(first.outcome) };
        let is_known = cutoff.stuck_at.is_some() && self.endless.contains(&cutoff.cause);
        if is_known || self.budget.is_zero() {
            return Ok(first.outcome);
        }
        let second = run(Try::Patient)?;
        let charge = match second.cutoff {
            Some(again) if again.was_asleep => SLEEP_CHARGE,
            Some(_) => allowance * 2,
            None => Duration::from_secs(second.slept.as_secs() / 2),
        };
        self.budget = self.budget.saturating_sub(charge);
        let stuck_at = second.cutoff.and_then(|again| again.stuck_at);
        if stuck_at.is_none() || stuck_at != cutoff.stuck_at {
            return Ok(second.outcome);
        }
        self.endless.push(cutoff.cause);
        // Load decides which of the whole limits endless growth meets, but not the tight ones.
        Ok(first.outcome)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::report::{RuleId, Verdict};
    use Try::{Close, Patient, Short};

    const VCC: RuleId = RuleId(0);
    const APP: RuleId = RuleId(1);
    const ALLOWANCE: Duration = Duration::from_secs(1);

    fn stuck(rule: RuleId, marks: usize) -> Option<Cutoff> {
        let cause = Cause { verdict: Verdict::Timeout, rule: Some(rule) };
        Some(Cutoff { cause, stuck_at: Some((0, marks)), was_asleep: false })
    }

    fn moving() -> Option<Cutoff> {
        stuck(APP, 0).map(|cutoff| Cutoff { stuck_at: None, ..cutoff })
    }

    /// The tries that are made on code that ends so on each, and the one that counts.
    fn tries(retries: &mut Retries, endings: &[Option<Cutoff>]) -> (Vec<Try>, Try) {
        let mut made = Vec::new();
        let counted = retries.settle(ALLOWANCE, |way| {
            made.push(way);
            Ok(Tried { outcome: way, cutoff: endings[made.len() - 1], slept: Duration::ZERO })
        });
        (made, counted.unwrap())
    }

    #[test]
    fn a_limit_that_is_not_met_again_neither_counts_nor_costs() {
        let mut retries = Retries::new(ALLOWANCE);
        assert_eq!(tries(&mut retries, &[None]), (vec![Close], Close));
        for first in [moving(), stuck(VCC, 2), stuck(VCC, 2), moving()] {
            assert_eq!(tries(&mut retries, &[first, None]), (vec![Close, Patient], Patient));
        }
    }

    #[test]
    fn a_hang_is_confirmed_once_for_each_rule() {
        let mut retries = Retries::new(ALLOWANCE * 100);
        for rule in [VCC, APP] {
            assert_eq!(tries(&mut retries, &[stuck(rule, 2); 2]), (vec![Close, Patient], Close));
            assert_eq!(tries(&mut retries, &[stuck(rule, 7)]), (vec![Close], Close));
        }
    }

    #[test]
    fn code_that_gets_further_with_more_time_is_always_given_it() {
        let mut retries = Retries::new(ALLOWANCE * 100);
        for second in [stuck(VCC, 9), moving(), stuck(VCC, 9)] {
            let endings = [stuck(VCC, 2), second];
            assert_eq!(tries(&mut retries, &endings), (vec![Close, Patient], Patient));
        }
    }

    #[test]
    fn a_spent_budget_leaves_one_short_try() {
        let mut retries = Retries::new(ALLOWANCE * 3);
        for _ in 0..2 {
            assert_eq!(tries(&mut retries, &[moving(); 2]).0, [Close, Patient]);
        }
        assert_eq!(tries(&mut retries, &[moving()]), (vec![Short], Short));
        assert_eq!(tries(&mut retries, &[None]), (vec![Short], Short));
    }

    #[test]
    fn sleep_is_charged_even_if_the_code_wakes() {
        let mut retries = Retries::new(ALLOWANCE * 2);
        let slept = Duration::from_secs(4);
        let run = |way| Ok(Tried { outcome: (), cutoff: moving().filter(|_| way == Close), slept });
        retries.settle(ALLOWANCE, run).unwrap();
        assert_eq!(tries(&mut retries, &[None]).0, [Short]);
    }
}
