//! Changes one thing about a subterm, and sees what the student's code makes of it then.

use std::cmp::Reverse;
use std::collections::HashSet;

use kit::flow::build::{call, fun, id, prim};
use kit::flow::grader::Construct;
use kit::flow::{Expr, Form, Name, Op};

use super::{Cause, Failure, MOST_PARTS, direct, translated};
use crate::Rule;
use crate::translations::subterm::Subterm;
use crate::translations::{Ask, Flaw, Stage, Style, Task, hints, names};

/// Makes a part of a term, given a source of new marks.
type Filling = fn(&mut dyn FnMut() -> Expr) -> Expr;

impl Task {
    pub(super) fn experiment(&self, failure: &Failure, ask: Ask) -> Option<Cause> {
        if let Flaw::TooLarge { .. } = failure.flaw {
            return self.copying(&failure.question.term, ask);
        }
        let output = failure.output.as_ref()?;
        self.naming(failure, output, ask).or_else(|| self.capture(failure, ask))
    }

    /// Whether `question`, which means what the failure's does, is translated rightly.
    pub(super) fn is_cure(&self, question: &Subterm, failure: &Failure, ask: Ask) -> bool {
        let Some(task) = self.of_equivalent(question) else { return false };
        let stage = failure.flaw.stage().max(Stage::Reading);
        question.term != failure.question.term
            && task.is_flawless(question, ask(&question.term).as_ref(), stage)
    }

    /// The fault goes away with the spelling of the program's names.
    fn naming(&self, failure: &Failure, output: &Expr, ask: Ask) -> Option<Cause> {
        let (term, renamed) = (&failure.question.term, failure.question.in_unusual_names());
        if !self.is_cure(&renamed, failure, ask) {
            return None;
        }
        let used = names::all(term);
        let clashes: Vec<_> =
            used.into_iter().filter(|x| names::is_added(x, term, output)).collect();
        let is_numbered = clashes.iter().any(|x| names::is_numbered(x));
        let evident = self.evident_rule(failure).filter(|_| !is_numbered);
        Some(match clashes[..] {
            [] => Cause { rule: evident, hint: hints::NAMES_CONFUSED },
            _ => Cause {
                rule: self.rule_that_binds(term, &clashes, ask).or(evident),
                hint: hints::NAME_NOT_FRESH,
            },
        })
    }

    /// The rule of the smallest part whose translation adds a binder of one of these names, or of
    /// one that differs only in its number.
    pub(super) fn rule_that_binds(
        &self,
        term: &Expr,
        clashes: &[&Name],
        ask: Ask,
    ) -> Option<&'static Rule> {
        let is_counted = |x: &Name| names::is_numbered(x) && x.as_str().is_ascii();
        let is_alike =
            |x: &Name, y: &Name| is_counted(x) && is_counted(y) && names::stem(x) == names::stem(y);
        let is_such = &|x: &Name| clashes.iter().any(|&y| x == y || is_alike(x, y));
        // A counter that even a literal draws on serves every rule.
        if clashes.iter().all(|x| names::is_numbered(x))
            && names::binders(&translated(&0.into(), ask)?).any(|x| is_counted(x) || is_such(x))
        {
            return None;
        }
        if self.translation.style == Style::Direct {
            return self.translation.rule(direct::construct_that_binds(term, is_such, ask)?);
        }
        let mut parts: Vec<_> = term.subterms().collect();
        // A name is the likeliest leaf to clash.
        parts.sort_by_key(|part| (part.size(), Reverse(part.form_ref().used_name().map(is_such))));
        parts.dedup_by_key(|part| (part.constructs(), part.form_ref().construct()));
        let mut binds = |part: &Expr| {
            translated(part, ask).is_some_and(|output| {
                names::added(part, &output).any(is_such)
                    || clashes.iter().any(|x| names::is_added(x, part, &output))
            })
        };
        // Some rules bind a name only for a continuation that has none, as an operand's has not.
        let operand = |part: Expr| prim(Op::Add, part, 1);
        let is_sum_clear = !binds(&operand(call(names::unusual(0), 1)));
        let mut part = parts.into_iter().take(MOST_PARTS).find(|&part| {
            let plain = Subterm::whole(part.clone()).in_unusual_names().term;
            binds(part) || binds(&if is_sum_clear { operand(plain) } else { plain })
        })?;
        // A name may be made from one of the program's, and then parts that look alike differ.
        while let Some(child) = part.form_ref().children().find(|child| binds(child)) {
            part = child;
        }
        self.rule_of(part)
    }

    /// The fault goes away when no two of the program's variables share a name.
    fn capture(&self, failure: &Failure, ask: Ask) -> Option<Cause> {
        let Subterm { term, context } = &failure.question;
        let mut is_cured = |is_chosen: &dyn Fn(&Expr) -> bool| {
            let term = names::with_distinct_binders(term, is_chosen);
            self.is_cure(&Subterm { term, context: context.clone() }, failure, ask)
        };
        // Renaming also makes equal parts unequal, which cures a rule that drops such parts.
        let (own, output) = (names::all(term), failure.output.as_ref()?);
        if !names::binders(output).any(|x| own.contains(x)) || !is_cured(&|_| true) {
            return None;
        }
        let binder = [Construct::Val, Construct::Try, Construct::Rec, Construct::Fun]
            .into_iter()
            .filter(|&binder| term.constructs().contains(binder))
            .find(|&binder| is_cured(&|part| part.form_ref().construct() == binder));
        let rule = match binder {
            Some(binder @ (Construct::Val | Construct::Try)) => self.translation.rule(binder),
            Some(Construct::Fun) if term.subterms().any(calls_a_literal) => {
                self.translation.rule(Construct::App)
            }
            _ => None,
        };
        // The rule that moved the code may be another than the binder's.
        let probed = self.first_failing_probe(failure, rule, ask);
        let mover = probed.filter(|it| it.known == Some(hints::CAPTURED)).map(|it| it.rule);
        let rule = mover.or(rule).or_else(|| self.evident_rule(failure));
        Some(Cause { rule, hint: hints::CAPTURED })
    }

    /// Gives each construct of `term` marks for its parts and for what follows it, and looks
    /// for a mark that comes out twice. A pair of calls also shows a handler that is copied.
    fn copying(&self, term: &Expr, ask: Ask) -> Option<Cause> {
        let mut seen = HashSet::new();
        let is_new = |part: &&Expr| {
            let form = part.form_ref();
            form.children().next().is_some() && seen.insert(form.construct() as u8)
        };
        let mut shapes: Vec<_> = term.subterms().filter(is_new).collect();
        // The marks are made of calls and sums, so those must be cleared first.
        shapes.sort_by_key(|it| {
            !matches!(it.form_ref().construct(), Construct::Prim | Construct::App)
        });
        let fillings: [Filling; 4] = [
            |mark| mark(),
            |mark| prim(Op::Add, mark(), 1),
            |mark| call(mark(), 1),
            |mark| prim(Op::Add, call(mark(), 1), call(mark(), 1)),
        ];
        let function: [Filling; 1] = [|mark| fun(Name::from("v"), mark())];
        let mut hint_for = |shape: &Expr, filling: Filling| {
            let mut marks = Vec::new();
            let mut mark = || {
                marks.push(id(names::unusual(marks.len())));
                marks[marks.len() - 1].clone()
            };
            let marked = shape.map_children(|_| filling(&mut mark));
            let output = translated(&prim(Op::Add, marked, call(mark(), 1)), ask)?;
            let is_copied = |mark| output.subterms().filter(|it| *it == mark).count() > 1;
            let is_what_follows = marks.iter().position(is_copied)? + 1 == marks.len();
            Some(match shape.form_ref() {
                Form::Fun(..) | Form::Rec(..) if is_what_follows => hints::OUTER_CONTINUATION,
                _ => hints::COPIED,
            })
        };
        // Functions are tried as parts only once their own rule is cleared.
        [&fillings[..], &function].into_iter().find_map(|fillings| {
            shapes.iter().find_map(|shape| {
                let rule = Some(self.rule_of(shape)?);
                Some(Cause { rule, hint: fillings.iter().find_map(|&it| hint_for(shape, it))? })
            })
        })
    }
}

fn calls_a_literal(term: &Expr) -> bool {
    matches!(term.form_ref(), Form::App(callee, _) if matches!(callee.form_ref(), Form::Fun(..)))
}
