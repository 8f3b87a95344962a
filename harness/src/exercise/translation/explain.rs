//! A wrongly translated subterm, as the rows of a report.

use reference::translations::{Blame, Flaw};

use crate::exercise::{Fault, tables};
use crate::report::{Contrast, Explanation, NamedPart};

const INPUTS: &str = "The grader also translates the program with `input` names in place of its \
    literals, and without a first function that it defines. It supplies those when it runs the output.";

pub fn explain(blame: Option<Blame>, fault: &Fault) -> Explanation {
    let stopped = || Contrast { expected: "a term".to_owned(), yours: fault.stop.describe() };
    let Some(Blame {
        subterm,
        mut output,
        flaw,
        misconception,
        needs_inputs,
        renamed,
        witness,
        ..
    }) = blame
    else {
        return match fault.verdict.is_wrong_answer() {
            true => Explanation {
                notes: vec!["Asked again, your code gave another answer. It must not depend on earlier calls.".into()],
                ..Explanation::default()
            },
            false => Explanation { contrast: Some(stopped()), ..Explanation::default() },
        };
    };
    let mut notes = Vec::new();
    let contrast = match flaw {
        Flaw::NoOutput => Some(stopped()),
        Flaw::NotTheRule { expected } => output.take().map(|yours| Contrast { expected, yours }),
        Flaw::Behaviour(runs) => {
            let [expected, yours] = runs.in_words().map(|run| format!("the program {run}"));
            Some(Contrast { expected, yours })
        }
        other => {
            notes.push(other.to_string());
            None
        }
    };
    notes.extend(renamed.map(|name| {
        format!(
            "Your output for the program as written binds `{name}`, so the grader gave that name \
             to one of its variables and had you translate it again."
        )
    }));
    notes.extend(needs_inputs.then(|| INPUTS.to_owned()));
    notes.extend(
        witness.map(|(program, flaw)| format!("The rule also fails on `{program}`. {flaw}")),
    );
    let definitions = output.map(|text| NamedPart { name: "your ⟦subterm⟧".to_owned(), text });
    Explanation {
        subterm: Some(subterm),
        contrast,
        definitions: definitions.into_iter().collect(),
        notes,
        misconception: misconception.map(tables::misconception),
        ..Explanation::default()
    }
}
