//! Which rule of `control` is at fault. Its rules work in pairs, such as `break` with its
//! loop, so a failure seldom takes only one. Each suspect is therefore asked for alone.

use std::collections::HashSet;

use kit::flow::build::fun;
use kit::flow::grader::Construct::{self, *};
use kit::flow::{Expr, Form, Name};

use super::probes::Probed;
use super::{Failure, MOST_PARTS, translated};
use crate::Rule;
use crate::translations::subterm::Subterm;
use crate::translations::terms::{same_up_to_renaming, written};
use crate::translations::{Ask, Flaw, Task, names};

/// The constructs with a rule, the likeliest to mishandle another first, and terms that take
/// little else. The handout's rules give one output for each.
const SAMPLES: &[(Construct, &[&str])] = &[
    (
        Try,
        &[
            "try a catch (x) b",
            "try { if (a) return(b) else if (c) break else continue } catch (x) break",
        ],
    ),
    (While, &["while (a) if (b) break else continue"]),
    (Gen, &["() => gen a"]),
    (Raise, &["raise(a)"]),
    (Yield, &["yield(a)"]),
    (Return, &["x => return(a)", "rec f(x) => return(a)"]),
    (Break, &["break"]),
    (Continue, &["continue"]),
];

/// The stems of the names that the skeleton makes.
const GIVEN_NAMES: [&str; 6] = ["return", "break", "continue", "handler", "resume", "caller"];

impl Task {
    pub(super) fn culprit(
        &self,
        failure: &Failure,
        probed: Option<&Probed>,
        ask: Ask,
    ) -> Option<&'static Rule> {
        if let (Flaw::Forbidden(_), Some(output)) = (&failure.flaw, &failure.output)
            && let Some(construct) = self.leaves_untranslated(&failure.question.term, output, ask)
        {
            return self.translation.rule(construct);
        }
        let term = &probed.map_or(failure, |probed| &probed.failure).question.term;
        let present =
            SAMPLES.iter().filter(|(construct, _)| term.constructs().contains(*construct));
        let present: Vec<_> = present.collect();
        let suspects: Vec<_> = present
            .iter()
            .filter(|(_, samples)| {
                present.len() == 1 || !samples.iter().all(|it| self.is_as_given(&written(it), ask))
            })
            .map(|(construct, _)| *construct)
            .collect();
        let tried = present.iter().map(|(construct, _)| *construct).find(|&construct| {
            probed.is_some_and(|probed| self.translation.rule(construct) == Some(probed.rule))
        });
        // A rule that follows the handout may still make an exception of this one term.
        let mut parts: Vec<_> = term
            .subterms()
            .filter(|it| self.translation.changes(it.form_ref().construct()))
            .collect();
        parts.retain(|it| !suspects.iter().any(|&suspect| it.constructs().contains(suspect)));
        parts.sort_by_key(|it| it.size());
        let mut parts =
            parts.into_iter().take(MOST_PARTS).filter(|_| suspects.is_empty() || tried.is_none());
        let exception =
            parts.find(|it| !self.is_as_given(it, ask)).map(|it| it.form_ref().construct());
        let construct = match tried {
            _ if matches!(exception, Some(Fun | Rec)) => Return,
            _ if exception.is_some() => exception?,
            Some(Try) if suspects.contains(&Raise) && ignores_the_handler(ask) => Raise,
            Some(jump @ (Break | Continue)) if lacks_a_landing(jump, ask) => While,
            Some(tried) if suspects.is_empty() || suspects.contains(&tried) => tried,
            _ => suspects.first().copied().or_else(|| innermost_holder(term))?,
        };
        self.translation.rule(construct)
    }

    /// The construct that passed a part on as it was, or that was itself left so.
    fn leaves_untranslated(&self, term: &Expr, output: &Expr, ask: Ask) -> Option<Construct> {
        let is_foreign = |part: &Expr| {
            part.constructs().without(self.translation.target).iter().next().is_some()
        };
        let kept: HashSet<_> = output.subterms().filter(|part| is_foreign(part)).collect();
        let (holder, part) = term.subterms().find_map(|holder| {
            Some((holder, holder.form_ref().children().find(|part| kept.contains(part))?))
        })?;
        let (mut holder, mut part) = (holder, Some(part));
        while let Some(kept) =
            part.filter(|it| translated(it, ask).is_some_and(|it| is_foreign(&it)))
        {
            (holder, part) = (kept, kept.form_ref().children().find(|it| is_foreign(it)));
        }
        match holder.form_ref().construct() {
            Fun | Rec => Some(Return),
            construct => Some(construct),
        }
    }

    /// Whether the sample comes out as the solution's does.
    fn is_as_given(&self, sample: &Expr, ask: Ask) -> bool {
        let Some(yours) = translated(sample, ask) else { return false };
        let given = self.translation.translate(sample);
        let (free, your_free) = (given.free_variables(), yours.free_variables());
        let is_mixed_up = |(x, yours): (&Name, &Name)| {
            GIVEN_NAMES.contains(&names::stem(yours)) && names::stem(x) != names::stem(yours)
        };
        !free.iter().zip(&your_free).any(is_mixed_up)
            && same_up_to_renaming(&fun(free, given), &fun(your_free, yours))
    }
}

/// The construct of `term` whose translation adds a binder of such a name. `Try` comes last,
/// since it may bind the names of the others again.
pub(super) fn construct_that_binds(
    term: &Expr,
    is_such: &dyn Fn(&Name) -> bool,
    ask: Ask,
) -> Option<Construct> {
    let mut binds = |sample: &&str| {
        let sample = Subterm::whole(written(sample)).in_unusual_names().term;
        translated(&sample, ask).is_some_and(|output| names::added(&sample, &output).any(is_such))
    };
    let present =
        SAMPLES.iter().rev().filter(|(construct, _)| term.constructs().contains(*construct));
    let mut binders = present.filter(|(_, samples)| samples.iter().any(&mut binds));
    binders.next().map(|(construct, _)| *construct)
}

/// Whether `try` keeps a handler in a `var` around the program, which `raise` does not read.
fn ignores_the_handler(ask: Ask) -> bool {
    let mut uses_one = |text| {
        let output = translated(&written(text), ask);
        output.is_some_and(|it| matches!(it.form_ref(), Form::Var(x, _, body) if body.uses(x)))
    };
    uses_one("try a catch (x) b") && !uses_one("raise(a)")
}

/// Whether a loop stays a loop and captures a continuation, but none where `jump` must land.
fn lacks_a_landing(jump: Construct, ask: Ask) -> bool {
    let Some(output) = translated(&written("while (a) if (b) break else continue"), ask) else {
        return false;
    };
    let captures = |term: &Expr| {
        term.subterms().filter(|it| matches!(it.form_ref().construct(), Vcc | Callcc)).count()
    };
    let the_loop = output.subterms().find(|part| part.form_ref().construct() == While);
    let (all, inside) = (captures(&output), the_loop.map(captures));
    all > 0 && inside == Some(if jump == Break { all } else { 0 })
}

/// The innermost construct with a rule that has more than a literal or a name inside it.
fn innermost_holder(term: &Expr) -> Option<Construct> {
    let has_rule = |construct| SAMPLES.iter().any(|(it, _)| *it == construct);
    let is_holder = |part: &&Expr| {
        let form = part.form_ref();
        has_rule(form.construct())
            && form.children().any(|it| !matches!(it.form_ref().construct(), Num | Bool | Id))
    };
    let holder = term.subterms().filter(is_holder).min_by_key(|part| part.size());
    holder.map(|holder| holder.form_ref().construct())
}
