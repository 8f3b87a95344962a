//! The tree that was read, to a [`Definition`].
//!
//! The syntax is checked first, then the functions' notations, then the rules. A stage reports all
//! the faults that it finds, and the next starts only if there are none.

mod clause;
mod constructors;
mod forms;
mod functions;
mod grammar;
mod hidden;
mod names;
mod notation;
mod rules;
mod run;
mod scope;
mod sorts;
mod sugar;

use crate::definition::{Definition, RuleId};
use crate::fault::{Fault, Faults};
use crate::parse::Grammar;
use crate::read::{Table, read};
use crate::syntax::Syntax;
use forms::Forms;

const KEYS: [&str; 13] = [
    "format",
    "title",
    "package",
    "variables",
    "syntax",
    "sugar",
    "lists",
    "maps",
    "errors",
    "run",
    "rules",
    "judgements",
    "mistake",
];

/// Reads and checks the text of a rules file. The faults are in the file's order.
pub fn check(source: &str) -> Result<Definition, Vec<Fault>> {
    let mut faults = Faults::default();
    let file = faults.keep(read(source));
    match file.and_then(|file| definition(&file, &mut faults)) {
        Some(definition) if faults.0.is_empty() => Ok(definition),
        _ => {
            faults.0.sort_by_key(|fault| fault.span.start);
            faults.0.dedup();
            Err(faults.0)
        }
    }
}

fn definition(file: &Table, faults: &mut Faults) -> Option<Definition> {
    let (title, package, run) = faults.keep(heading(file))?;
    let syntax = syntax(file, run, faults)?;
    let grammar = Grammar::new(&syntax);
    faults.stage(|faults| {
        grammar::each_notation_has_one_reading(&syntax, &grammar, faults);
        Ok(())
    })?;
    let errors = faults.stage(|faults| functions::errors(file, faults));
    let (mut functions, state, tables) =
        faults.stage(|faults| functions::functions(file, run, &syntax, faults))?;
    let errors = errors?;

    let forms = Forms::new(&syntax, grammar.clone(), &functions, state.as_ref(), &errors);
    let run = faults.keep(run::run(run, &forms, state));
    let (rules, clauses) = faults.stage(|faults| rules::rules(&tables, &forms, faults))?;
    let mistakes = rules::mistakes(file, &rules, &forms, faults);
    for (number, rule) in rules.iter().enumerate() {
        functions[rule.function.0].rules.push(RuleId(number));
    }
    let definition = Definition {
        title,
        package,
        syntax,
        errors,
        functions,
        rules,
        clauses,
        mistakes,
        run: run?,
        grammar,
    };
    hidden::check(&definition, faults);
    Some(definition)
}

fn syntax(file: &Table, run: &Table, faults: &mut Faults) -> Option<Syntax> {
    let mut syntax = faults.stage(|faults| sorts::sorts(file, faults))?;
    let sugar = faults.stage(|faults| {
        constructors::add_all(file, &mut syntax, faults)?;
        sugar::notations(file, &syntax, faults)
    })?;
    faults.stage(|faults| {
        let program = run::program(run, &syntax)?;
        grammar::mark_programs(&mut syntax, &sugar, program.sort);
        faults.keep(grammar::has_no_cycle(&syntax, &sugar));
        grammar::each_sort_has_a_term(&syntax, faults);
        grammar::reach_through_injections(&mut syntax);
        Ok(())
    })?;
    faults.stage(|faults| {
        sugar::add_meanings(&mut syntax, sugar, faults);
        Ok(syntax)
    })
}

/// The title, the package and `[run]`.
fn heading(file: &Table) -> Result<(String, Option<String>, &Table), Fault> {
    let format = file.get("format").map(|format| format.number().map(|number| (format, number)));
    if let Some((format, 2.. | ..=0)) = format.transpose()? {
        return Err(Fault::new(
            format.span.clone(),
            "this version of reductio reads only format 1",
        ));
    }
    file.only(&KEYS)?.require("format", "1")?;
    let title = file.require("title", "\"Arithmetic\"")?.text()?.value.clone();
    let package = file.text("package")?.map(names::package).transpose()?;
    let missing = || {
        Fault::new(0..0, "missing table `[run]`")
            .help("It names the `program`, and says how one is run.")
    };
    let run = file.get("run").ok_or_else(missing)?.table()?;
    Ok((title, package, run.only(&run::KEYS)?))
}
