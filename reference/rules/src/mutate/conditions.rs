//! Mutants that drop, reorder or miscompute a condition.

use super::Changes;
use super::sites::{Side, condition, new_variable};
use crate::definition::{Clause, Comparison, FunctionId, Operation};
use crate::generate::telling_names;
use crate::syntax::{Field, Pattern, SortId, SortKind};
use crate::term::{Arithmetic, Term};

impl Changes<'_> {
    pub(super) fn conditions(&mut self) {
        for (at, old) in self.clause.conditions.iter().enumerate() {
            let text = &old.text;
            let mut clause = self.clause.clone();
            clause.conditions.remove(at);
            self.add("condition-dropped", format!("You left out the condition `{text}`."), clause);
            match old.operation {
                Operation::Premise(function) => self.reordered(at, function),
                Operation::Lookup => self.loose_names(at),
                Operation::Arithmetic(due) => {
                    for used in Arithmetic::ALL.into_iter().filter(|&used| used != due) {
                        let hint =
                            format!("You used {} where the rule has `{text}`.", used.symbol());
                        self.add(
                            "other-operator",
                            hint,
                            self.with(at, Operation::Arithmetic(used)),
                        );
                    }
                    for (side, number) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
                        self.special_case(at, side, number);
                    }
                }
                Operation::Compare(due) => {
                    let (used, symbol) = match due {
                        Comparison::Less => (Comparison::LessOrEqual, "<="),
                        Comparison::LessOrEqual => (Comparison::Less, "<"),
                        Comparison::Equal => (Comparison::NotEqual, "!="),
                        Comparison::NotEqual => (Comparison::Equal, "=="),
                    };
                    let hint = format!("You used {symbol} where the rule has `{text}`.");
                    self.add("other-comparison", hint, self.with(at, Operation::Compare(used)));
                }
                Operation::Fresh => {
                    let mut clause = self.with(at, Operation::Let);
                    clause.conditions[at].inputs = vec![Pattern::Literal(Term::address(0))];
                    let hint =
                        format!("Your address is already in use, but the rule has `{text}`.");
                    self.add("not-fresh", hint, clause);
                }
                Operation::Substitute(variable) => {
                    let replace = |shadows| self.with(at, Operation::Replace { variable, shadows });
                    let [captures, overreaches] = [true, false].map(replace);
                    self.add("capture", format!("A binder captured a name in `{text}`."), captures);
                    let hint =
                        format!("In `{text}`, you also replaced a name that is bound again.");
                    self.add("bound-name-replaced", hint, overreaches);
                }
                Operation::Let | Operation::Wrap | Operation::Replace { .. } => {}
            }
        }
    }

    fn with(&self, at: usize, operation: Operation) -> Clause {
        let mut clause = self.clause.clone();
        clause.conditions[at].operation = operation;
        clause
    }

    /// Two premises change places, and the store goes through them in the new order.
    fn reordered(&mut self, at: usize, id: FunctionId) {
        let (function, syntax) = (&self.definition[id], &self.definition.syntax);
        let is_store = |field: &Field| {
            let has = |fields: &[Field]| fields.iter().any(|other| other.sort == field.sort);
            matches!(syntax[field.sort].kind, SortKind::Map { .. } | SortKind::List { .. })
                && has(&function.inputs)
                && has(&function.outputs)
        };
        let mut clause = self.clause.clone();
        let [first, second, ..] = &mut clause.conditions[at..] else { return };
        if second.operation != first.operation || !function.inputs.iter().any(is_store) {
            return;
        }
        for (fields, ours, theirs) in [
            (&function.inputs, &mut first.inputs, &mut second.inputs),
            (&function.outputs, &mut first.outputs, &mut second.outputs),
        ] {
            for at in (0..fields.len()).filter(|&at| !is_store(&fields[at])) {
                std::mem::swap(&mut ours[at], &mut theirs[at]);
            }
        }
        let hint = format!("You derived `{}` before `{}`.", second.text, first.text);
        self.add("order", hint, clause);
    }

    fn loose_names(&mut self, at: usize) {
        let key = &self.clause.conditions[at].inputs[1];
        if self.sort_of(key) != Some(SortId::NAME) {
            return;
        }
        let [plain, _, upper, longer] =
            telling_names(&self.definition.syntax).map(Pattern::Literal);
        for (asked, found) in [(&upper, &plain), (&longer, &plain), (&plain, &longer)] {
            let mut clause = self.clause.clone();
            clause.conditions[at].inputs[1] = found.clone();
            let same = Operation::Compare(Comparison::Equal);
            clause.conditions.insert(at, condition(same, vec![key.clone(), asked.clone()], vec![]));
            let (asked, found) = (self.text(asked), self.text(found));
            let hint = format!("You took `{asked}` for `{found}`, but they are different names.");
            self.add_before("loose-name", hint, clause);
        }
    }

    /// When one operand is `number`, the result is one of the operands, or the other goes unseen.
    fn special_case(&mut self, at: usize, side: usize, number: i64) {
        let old = &self.clause.conditions[at];
        let (operand, other) = (&old.inputs[side], &old.inputs[1 - side]);
        let giving = |result: &Pattern| {
            let mut clause = self.with(at, Operation::Let);
            clause.conditions[at].inputs = vec![result.clone()];
            let compared = vec![operand.clone(), Pattern::Literal(Term::int(number))];
            let test = condition(Operation::Compare(Comparison::Equal), compared, vec![]);
            clause.conditions.insert(at, test);
            clause
        };
        let (absorbing, neutral) = (giving(operand), giving(other));
        let (when, name) = (format!("When {} is {number}", self.text(operand)), self.text(other));
        let hint = format!("{when}, your result is not that of `{}`.", old.text);
        self.add_before("special-case", hint.clone(), absorbing.clone());
        self.add_before("special-case", hint, neutral);
        if number != 0 || old.operation != Operation::Arithmetic(Arithmetic::Multiply) {
            return;
        }
        let holds = |pattern: &Pattern| pattern == other || pattern.children() == [other.clone()];
        let binding = self.sites().into_iter().find(|it| !it.is_built() && holds(&it.pattern));
        let Some((sort, site)) = binding.and_then(|site| Some((site.sort?, site))) else { return };
        let mut clause = absorbing.clone();
        let anything = new_variable(&mut clause, sort);
        site.set(&mut clause, anything);
        let hint = format!("{when}, you do not check that the other operand is a number.");
        self.add_before("special-case", hint, clause);
        if let Side::Answered(premise) = site.side
            && premise < at
        {
            let mut clause = absorbing;
            clause.conditions.remove(premise);
            self.add_before("special-case", format!("{when}, you do not compute {name}."), clause);
        }
    }
}
