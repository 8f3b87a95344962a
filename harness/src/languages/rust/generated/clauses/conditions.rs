//! The code of a clause's conditions.

use rules::{Comparison, Condition, FunctionId, Operation, Pattern, SortId, SortKind};

use super::super::methods::substitutions;
use super::super::{signatures, tuple};
use super::Code;
use crate::languages::source::{map_sort, sort_of};

impl Code<'_> {
    pub(super) fn condition(&mut self, Condition { operation, inputs, outputs, .. }: &Condition) {
        let syntax = self.api.syntax;
        let sort = |patterns: &[Pattern], at: usize| {
            sort_of(syntax, &self.clause.variables, patterns.get(at)?)
        };
        let map = |key| {
            sort(inputs, 0).or(map_sort(syntax, key, sort(outputs, 0).filter(|_| inputs.len() > 1)))
        };
        let or_any_map =
            |sort: Option<SortId>| sort.or(map_sort(syntax, None, None)).unwrap_or(SortId::INT);
        let (value, sort) = match *operation {
            Operation::Premise(function) => return self.premise(function, inputs, outputs),
            Operation::Compare(comparison) => {
                let sort = or_any_map(sort(inputs, 0).or(sort(inputs, 1)));
                let opposite = match comparison {
                    Comparison::Less => ">=",
                    Comparison::LessOrEqual => ">",
                    Comparison::Equal => "!=",
                    Comparison::NotEqual => "==",
                };
                let [a, b] = [0, 1].map(|at| self.build(&inputs[at], sort));
                return self.leave_if(&format!("{a} {opposite} {b}"));
            }
            Operation::Lookup => {
                let sort = or_any_map(map(sort(inputs, 1)));
                let SortKind::Map { from, to } = syntax[sort].kind else { return };
                let found = format!(
                    "{}.lookup(&{})",
                    self.build(&inputs[0], sort),
                    self.build(&inputs[1], from)
                );
                return self.unpack(outputs, &[to], |names| format!("Some({})", names[0]), &found);
            }
            Operation::Arithmetic(operator) => {
                let [a, b] = [0, 1].map(|at| self.build(&inputs[at], SortId::INT));
                if ["/", "%"].contains(&operator.symbol()) {
                    self.leave_if(&format!("{b} == 0"));
                }
                (format!("{a} {} {b}", operator.symbol()), SortId::INT)
            }
            Operation::Fresh => {
                let map = self.build(&inputs[0], or_any_map(map(Some(SortId::ADDR))));
                (format!("{map}.fresh()"), SortId::ADDR)
            }
            Operation::Substitute(variable) => {
                let sort = or_any_map(sort(inputs, 0).or(sort(outputs, 0)));
                let sorts = [sort, syntax[variable].sort, SortId::NAME];
                let [term, new, name] = [0, 1, 2].map(|at| self.build(&inputs[at], sorts[at]));
                // Only the empty map has no such method, and there is nothing in it to replace.
                let method =
                    substitutions(self.api, sort).into_iter().find(|(id, _)| *id == variable);
                let call = method.map(|(_, method)| format!(".{method}(&{name}, {new})"));
                (term + &call.unwrap_or_default(), sort)
            }
            Operation::Let | Operation::Wrap | Operation::Replace { .. } => {
                let sort = or_any_map(sort(outputs, 0).or(sort(inputs, 0)));
                (self.build(&inputs[0], sort), sort)
            }
        };
        self.take_apart(&outputs[0], sort, &value);
    }

    fn premise(&mut self, id: FunctionId, inputs: &[Pattern], outputs: &[Pattern]) {
        let function = &self.api.definition[id];
        let inputs = self.build_all(inputs, &function.inputs);
        let call = match &self.known[id.0] {
            None => signatures::call(self.api, id, &inputs),
            Some(known) => {
                let mut scope = self.api.locals();
                let names: Vec<_> =
                    function.inputs.iter().map(|f| self.api.variable(f, &mut scope)).collect();
                let call = signatures::call(self.api, id, &names);
                format!("terms::once(&mut {known}, {}, |{}| {call})", tuple(inputs), tuple(names))
            }
        };
        if function.outputs.is_empty() {
            return self
                .leave_if(&format!("!{call}{}", if self.api.is_plain[id.0] { "" } else { "?" }));
        }
        let sorts: Vec<SortId> = function.outputs.iter().map(|field| field.sort).collect();
        let shape = |names: &[String]| format!("Some({})", tuple(names.to_vec()));
        self.unpack(outputs, &sorts, shape, &format!("grader::applies({call})?"));
    }
}
