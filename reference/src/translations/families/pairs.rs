//! Every construct in every position of every other.
//!
//! The pairs with one inner term are added up in one program, which is far cheaper than a
//! program for each. A rule that copies its continuation makes that program too large.

use kit::flow::grader::{Construct, Constructs};

use super::table::{JUMPS, LEAVES, PASSERS, POSITIONS, Position, Sort};
use super::{EXCEPTIONS, GENERATORS, fill};
use crate::translations::Translation;

/// A term that gives a number, and the constructs of the pair in it.
type Pair = (String, Constructs);

impl Translation {
    pub(super) fn pairs(&self) -> Vec<String> {
        let leaves = LEAVES
            .iter()
            .map(|&(inner, sort, text)| self.sums(inner, &|at| leaf_at(at, sort, text)));
        // Only a conversion to CPS cares which parts of a plain construct have calls.
        let mut passers: Vec<_> = PASSERS.iter().collect();
        passers.dedup_by(|a, b| a.0 == b.0 && self.rule(a.0).is_none());
        let passers = passers.into_iter().map(|&(inner, text)| {
            self.sums(inner, &|at| {
                // Where `x` is a continuation, it is no number to hand on.
                let value =
                    value_for(at.sort, matches!(inner, Construct::Callcc | Construct::Throw));
                Some(fill(at.text, &fill(text, value)))
            })
        });
        let jumps = JUMPS.iter().map(|&(jump, text, target)| {
            let mut programs = self.sums(jump, &|at| {
                let jumping = fill(at.text, &fill(text, value_for(at.sort, false)));
                can_leave(jump, at).then(|| fill(target, &jumping))
            });
            if self.takes(&[jump, Construct::Print]) {
                let buried = self.buried(&fill("print({ f(□); f }(1))", &fill(text, "x")));
                programs.push(self.program(&fill(target, &buried)));
            }
            programs
        });
        leaves.chain(passers).chain(jumps).flatten().collect()
    }

    pub(super) fn positions(&self) -> impl Iterator<Item = &'static Position> + Clone {
        POSITIONS.iter().filter(|at| self.takes(&[at.construct]) && self.takes(at.with))
    }

    /// The programs that hold `inner` in each position where `pair` can put it. A position that
    /// the translation only copies is left out.
    pub(super) fn sums(
        &self,
        inner: Construct,
        pair: &dyn Fn(&Position) -> Option<String>,
    ) -> Vec<String> {
        let is_wanted = |at: &&Position| self.takes(&[inner]) && self.changes(at.construct);
        let pairs = self.positions().filter(is_wanted);
        let pairs =
            pairs.filter_map(|at| Some((pair(at)?, Constructs::of(&[inner, at.construct]))));
        let (generators, others): (Vec<Pair>, Vec<Pair>) = pairs
            .filter(|(_, both)| !(both.meets(GENERATORS) && both.meets(EXCEPTIONS)))
            .partition(|(_, both)| both.meets(GENERATORS));
        let sum = |pairs: &[Pair]| {
            let add = |rest: String, (pair, _): &Pair| format!("({pair}) + ({rest})");
            (!pairs.is_empty()).then(|| pairs.iter().rfold("x".to_owned(), add))
        };
        // A handler that was left in force would get this exception. The sum comes first,
        // since `raise` may read the handler before its operand.
        let raised = |sum| match self.takes(&[Construct::Try]) {
            true => format!("try {{ val sum = {sum}; raise(sum) }} catch (sum) sum"),
            false => sum,
        };
        let sums = sum(&generators).into_iter().chain(sum(&others).map(raised));
        sums.map(|sum| self.program(&sum)).collect()
    }
}

fn leaf_at(at: &Position, sort: Sort, leaf: &str) -> Option<String> {
    let term = fill(at.text, leaf);
    match (at.sort, sort) {
        (wanted, _) if wanted == sort => Some(term),
        (Sort::Passed, Sort::Number) => Some(term),
        (Sort::Unused, Sort::Number | Sort::Function | Sort::Truth | Sort::Generator) => Some(term),
        (Sort::Passed, Sort::Function) => Some(fill("□(1)", &term)).filter(|_| leaf != "f"),
        (Sort::Passed, Sort::Generator) => Some(fill("□()", &term)),
        // An operator in this position is among the numbers already.
        (Sort::Passed, Sort::Truth) => {
            Some(fill("if (□) 1 else 2", &term)).filter(|_| !leaf.contains('x'))
        }
        _ => None,
    }
}

fn value_for(sort: Sort, is_x_hidden: bool) -> &'static str {
    match sort {
        Sort::Number | Sort::Passed | Sort::Unused => {
            if is_x_hidden {
                "2"
            } else {
                "x"
            }
        }
        Sort::Truth => "true",
        Sort::Function => "f",
        Sort::Receiver => "c => 2",
        Sort::Continuation => "c",
        Sort::Generator => "gen 1",
    }
}

/// Whether the jump has something to leave when it stands in that position.
fn can_leave(jump: Construct, at: &Position) -> bool {
    use Construct::{Break, Continue, Fun, Gen, Rec, Return, While, Yield};
    match (jump, at.construct) {
        (Break | Continue | Return, Gen | Yield) => false,
        (Break | Continue, Fun | Rec | Return) => false,
        (Break | Continue, While) => at.sort != Sort::Truth,
        _ => true,
    }
}
