//! `[rules]`, the judgements' rules, and `[[mistake]]`.

use super::clause::clause;
use super::forms::Forms;
use super::names::label;
use crate::definition::{Clause, ClauseId, FunctionId, Mistake, Rule, RuleId};
use crate::fault::{Fault, Faults};
use crate::limits::MAX_ITEMS;
use crate::read::{Table, Value};

/// `tables` has the rules of each function.
pub(super) fn rules(
    tables: &[&Table],
    forms: &Forms,
    faults: &mut Faults,
) -> Result<(Vec<Rule>, Vec<Clause>), Fault> {
    let (mut rules, mut clauses, mut count) = (Vec::new(), Vec::new(), 0);
    for (number, table) in tables.iter().enumerate() {
        let function = FunctionId(number);
        if table.entries.is_empty() {
            faults.0.push(Fault::new(table.span.clone(), "there are no rules here"));
        }
        for (key, value) in &table.entries {
            let texts = value
                .texts()
                .map_err(|fault| fault.help("A rule is a clause in quotes, or a list of them."));
            let (Some(name), Some(texts)) = (faults.keep(label(key)), faults.keep(texts)) else {
                continue;
            };
            let ids: Vec<ClauseId> = (count..count + texts.len()).map(ClauseId).collect();
            count += texts.len();
            if count > MAX_ITEMS {
                return Err(key.fault(format!("a file may have at most {MAX_ITEMS} clauses")));
            }
            for (text, &id) in texts.into_iter().zip(&ids) {
                clauses.extend(faults.keep(clause(forms, function, id, text)));
            }
            let is_step = forms.has_machine && number == 0;
            let label = if is_step {
                name.clone()
            } else {
                format!("{}.{name}", forms.functions[number].name)
            };
            rules.push(Rule { name, label, span: key.span(), function, clauses: ids });
        }
    }
    Ok((rules, clauses))
}

pub(super) fn mistakes(
    file: &Table,
    rules: &[Rule],
    forms: &Forms,
    faults: &mut Faults,
) -> Vec<Mistake> {
    let mut mistakes = Vec::new();
    for value in file.get("mistake").map_or(&[][..], Value::items) {
        let mistake = mistake(value, &mistakes, rules, forms);
        mistakes.extend(faults.keep(mistake));
    }
    mistakes
}

fn mistake(
    value: &Value,
    earlier: &[Mistake],
    rules: &[Rule],
    forms: &Forms,
) -> Result<Mistake, Fault> {
    let table = value.table()?.only(&["name", "rule", "is", "hint"])?;
    let name = table.require("name", "\"operands-swapped\"")?.text()?;
    if earlier.iter().any(|other| other.name == name.value) {
        return Err(name.fault(format!("two mistakes are named `{}`", name.value)));
    }
    let wanted = table.require("rule", "\"Add\"")?.text()?;
    let named: Vec<usize> =
        (0..rules.len()).filter(|&rule| rules[rule].name == wanted.value).collect();
    let rule = match (rules.iter().position(|rule| rule.label == wanted.value), &named[..]) {
        (Some(rule), _) | (None, &[rule]) => rule,
        (None, []) => {
            return Err(Fault::unknown(
                wanted.span(),
                "rule",
                &wanted.value,
                rules.iter().map(|rule| rule.label.as_str()),
            ));
        }
        (None, [first, second, ..]) => {
            let fault = wanted.fault(format!("several rules are named `{}`", wanted.value));
            return Err(fault.help(format!(
                "Say which, as in `{}` or `{}`.",
                rules[*first].label, rules[*second].label
            )));
        }
    };
    let Rule { function, clauses: ids, .. } = &rules[rule];
    let texts = table.require("is", "\"the wrong rule\"")?.texts()?.into_iter().enumerate();
    let clauses =
        texts.map(|(index, text)| clause(forms, *function, ids[index.min(ids.len() - 1)], text));
    let clauses = clauses.collect::<Result<_, _>>()?;
    let hint = table.require("hint", "\"What to tell the student.\"")?.text()?.value.clone();
    Ok(Mistake { name: label(name)?, rule: RuleId(rule), clauses, hint })
}
