//! The part of a handout that is the same in every language, as Markdown.
//!
//! A file's text appears only through [`plain`], [`code`] and [`block`], so it stays text.

mod markdown;

use crate::definition::{Clause, Definition, Function, ResultPiece};
use crate::syntax::{Constructor, Sort, SortKind};
pub use markdown::{block, code, one_line, plain};

/// The title, syntax, errors and rules. It has none of the file's mistakes.
pub fn handout(definition: &Definition) -> String {
    let mut parts = vec![format!("# {}", plain(&definition.title))];
    parts.extend(syntax(definition));
    parts.extend(errors(definition));
    parts.extend(running(definition));
    parts.push("## Rules".into());
    parts.push(
        "Conditions stand above the line. Rules are tried in this order, and the first whose \
         pattern and conditions hold applies. A metavariable that occurs twice stands for equal \
         terms. An error in the place of a result ends the whole run."
            .into(),
    );
    parts.extend(definition.functions.iter().flat_map(|function| rules(definition, function)));
    parts.join("\n\n") + "\n"
}

/// A clause's conclusion, and its conditions without their `where`, each on one line.
pub fn split(clause: &Clause) -> (String, Vec<String>) {
    let whole = one_line(&clause.text);
    let mut conditions: Vec<String> = clause.conditions.iter().map(|c| one_line(&c.text)).collect();
    conditions.dedup();
    let strip = |rest: &str, condition: &String| {
        Some(rest.strip_suffix(condition)?.trim_end().strip_suffix("where")?.trim_end().to_owned())
    };
    match conditions.iter().rev().try_fold(whole.clone(), |rest, last| strip(&rest, last)) {
        Some(conclusion) => (conclusion, conditions),
        None => (whole, Vec::new()),
    }
}

fn width(text: &str) -> usize {
    text.chars().count()
}

fn syntax(definition: &Definition) -> Vec<String> {
    let grammar = |in_programs| {
        let sorts = definition.syntax.sorts.iter().filter(|sort| sort.in_programs == in_programs);
        sorts.map(|sort| productions(definition, sort)).collect::<String>()
    };
    let mut parts = vec!["## Syntax".into(), block("text", &grammar(true))];
    if definition.syntax.constructors.iter().any(|c| c.notation.level > 0) {
        parts.push(
            "A higher level binds tighter. A construct without a level reaches as far right as it \
             can."
                .into(),
        );
    }
    let sugar = definition.syntax.sugar.iter();
    let sugar: Vec<String> = sugar
        .map(|sugar| format!("- {} means {}", code(&sugar.notation.text), code(&sugar.meaning)))
        .collect();
    if !sugar.is_empty() {
        parts.extend(["These are shorthand, which your code never sees:".into(), sugar.join("\n")]);
    }
    if !grammar(false).is_empty() {
        parts.extend(["## Values and states".into(), block("text", &grammar(false))]);
    }
    parts
}

fn productions(definition: &Definition, sort: &Sort) -> String {
    let syntax = &definition.syntax;
    let head = one_line(&format!("{} ∈ {}", sort.metavariables.join(", "), sort.name));
    let what = match &sort.kind {
        SortKind::Int | SortKind::Name | SortKind::Addr if sort.metavariables.is_empty() => {
            return String::new();
        }
        SortKind::Int => "integers of any size".into(),
        SortKind::Name => "identifiers".into(),
        SortKind::Addr => "addresses".into(),
        SortKind::List { of, empty, .. } => {
            format!(
                "lists of {}; the empty one is {}",
                syntax[*of].name, syntax[*empty].notation.text
            )
        }
        SortKind::Map { from, to } => {
            format!("maps from {} to {}; the empty one is ∅", syntax[*from].name, syntax[*to].name)
        }
        SortKind::Constructors(ids) => {
            let texts: Vec<_> = ids.iter().map(|&id| one_line(&syntax[id].notation.text)).collect();
            let widest = texts.iter().map(|text| width(text)).max().unwrap_or(0);
            let lines = ids.iter().zip(&texts).enumerate().map(|(index, (&id, text))| {
                let sign = if index == 0 { "::=" } else { "  |" };
                format!("  {sign} {text:widest$}    {}\n", one_line(&remarks(&syntax[id])))
            });
            return format!("{head}\n{}", lines.collect::<String>());
        }
    };
    format!("{head}: {}\n", one_line(&what))
}

fn remarks(constructor: &Constructor) -> String {
    let notation = &constructor.notation;
    let mut remarks = vec![constructor.name.clone()];
    if notation.level > 0 {
        let first = notation.parts().next().filter(|_| notation.open_left && notation.open_right);
        let side = first.map(|first| if first.right == notation.level { "left" } else { "right" });
        let grouping = side.map(|side| format!(", groups to the {side}")).unwrap_or_default();
        remarks.push(format!("level {}{grouping}", notation.level));
    }
    remarks.extend(constructor.others.iter().map(|other| format!("also {}", other.text)));
    remarks.extend(constructor.binders.iter().map(|binder| {
        let [name, scope] = [binder.name, binder.scope].map(|at| &constructor.fields[at]);
        format!("binds {} in {}", name.metavariable, scope.metavariable)
    }));
    remarks.extend(constructor.prints.iter().map(|text| format!("prints as {text}")));
    remarks.join("; ")
}

fn errors(definition: &Definition) -> Vec<String> {
    let lines = definition.errors.iter().map(|error| match error.words.trim() {
        "" => format!("- {}, with any message", code(&error.name)),
        words => format!("- {}, whose message begins with {}", code(&error.name), code(words)),
    });
    let lines = lines.collect::<Vec<_>>().join("\n");
    if lines.is_empty() { Vec::new() } else { vec!["## Errors".into(), lines] }
}

fn running(definition: &Definition) -> Vec<String> {
    let run = &definition.run;
    let program = code(&run.variables[0].name);
    let mut parts = vec!["## How a program runs".to_owned()];
    if let Some(machine) = &run.machine {
        // The program is printed as its metavariable.
        let start = machine.start(&crate::Term::name(&run.variables[0].name));
        let mut printer = definition.printer(crate::Alphabet::Unicode, crate::Detail::Whole);
        let done: Vec<String> = machine.done.iter().map(|clause| code(&clause.text)).collect();
        parts.push(format!(
            "The machine's states are {}. It starts a program {program} in {}, and takes steps \
             until it reaches {}.",
            code(&machine.state.text),
            code(&printer.fill(&machine.state, &start)),
            done.join(" or "),
        ));
    }
    if !run.goals.is_empty() {
        let goals: Vec<String> = run.goals.iter().map(|goal| code(&goal.text)).collect();
        let also = if run.machine.is_some() { " also" } else { "" };
        parts.push(format!(
            "A program {program} is{also} run by deriving {}.",
            goals.join(", then ")
        ));
    }
    let result = run.result.iter().map(|piece| match piece {
        ResultPiece::Text(text) => text.as_str(),
        ResultPiece::Variable(variable) => &run.variables[variable.0].name,
    });
    let stuck = run.stuck.map(|error| {
        format!(
            " If no rule applies, the run ends with the error {}.",
            code(&definition[error].name)
        )
    });
    let result = code(&result.collect::<String>());
    parts.push(format!("The result is {result}.{}", stuck.unwrap_or_default()));
    parts
}

fn rules(definition: &Definition, function: &Function) -> Vec<String> {
    let mut parts =
        vec![format!("### {}: {}", code(&function.name), code(&function.notation.text))];
    if function.given {
        parts.push("The kit supplies this judgement.".into());
    } else if function.continuation {
        parts.push("Hand the output to the continuation once, and return its answer.".into());
    }
    let rules = function.rules.iter().map(|&rule| &definition[rule]);
    let figures = rules.flat_map(|rule| {
        rule.clauses.iter().map(|&clause| figure(&rule.name, &definition[clause]))
    });
    parts.push(block("text", &figures.collect::<Vec<_>>().join("\n\n")));
    parts
}

/// The conditions, over a line with the rule's name, over the conclusion.
fn figure(name: &str, clause: &Clause) -> String {
    const WIDEST_ROW: usize = 72;
    let (conclusion, conditions) = split(clause);
    let mut rows: Vec<String> = Vec::new();
    for condition in conditions {
        match rows.last_mut() {
            Some(row) if width(row) + width(&condition) < WIDEST_ROW => {
                *row += &format!("    {condition}");
            }
            _ => rows.push(condition),
        }
    }
    let widest = rows.iter().chain([&conclusion]).map(|row| width(row)).max().unwrap_or(0);
    let centre = |row: &String| format!("{row:^widest$}").trim_end().to_owned();
    let line = format!("{} {}", "─".repeat(widest), one_line(name));
    rows.iter().map(centre).chain([line, centre(&conclusion)]).collect::<Vec<_>>().join("\n")
}
