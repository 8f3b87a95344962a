//! One cause of failure.

use super::page::{BOLD, DIM, INDENT, Need, Page, RED, YELLOW, paint};
use super::{View, diff};
use crate::common::prose::{abridge, printable, shell_word};
use crate::common::wrap::width;
use crate::course::catalogue::DEFAULT_EXERCISE;
use crate::report::{
    Counterexample, Example, ExerciseReport, Explanation, Finding, NamedPart, Verdict,
};

const OUTPUT_LINES: usize = 8;

pub fn title(page: &mut Page, finding: &Finding) {
    page.at(Need::Essential);
    let tag = match finding.verdict {
        Verdict::Todo => paint(YELLOW.bold(), "TODO"),
        _ => paint(RED.bold(), "FAIL"),
    };
    let subject = match (&finding.example, finding.rule.as_ref()) {
        (_, Some(rule)) if finding.verdict == Verdict::Todo => {
            return page.line(&format!("{tag} {} is not written yet", paint(BOLD, &rule.name)));
        }
        (Some(example), _) => &example.id,
        (None, _) => "a rule tried alone",
    };
    let headline = printable(&finding.headline()).into_owned();
    let line = format!("{tag} {}    {headline}", paint(BOLD, subject));
    if page.has_room_for(width(&line)) {
        page.line(&line);
    } else {
        page.line(&format!("{tag} {}", paint(BOLD, &headline)));
        page.at(Need::Extra).row("case", subject);
    }
}

pub fn in_full(page: &mut Page, finding: &Finding, report: &ExerciseReport, view: &View) {
    title(page, finding);
    let example = finding.example.as_ref();
    if let Some(example) = example {
        page.at(Need::Useful).row("program", &example.program);
    }
    explanation(page, finding, &report.file);
    if let Some(example) = example {
        page.at(Need::Useful);
        if let Some(hint) = &example.hint {
            page.prose("tip", hint);
        }
        printed(page, &example.output);
        if let Some(smallest) = &finding.smallest {
            counterexample(page, smallest, example, finding, &view.own_cases(&report.name));
        }
    }
    page.at(Need::Extra);
    if finding.cases > 1 {
        let verb =
            if finding.verdict == Verdict::Todo { "wait for it" } else { "fail in the same way" };
        page.row("cases", &format!("{} {verb}", finding.cases));
    }
    if let Some(command) = next_command(finding, report, view) {
        page.command("next", &command);
    }
}

/// The rows that say what is wrong, whichever case shows it.
pub fn explanation(page: &mut Page, finding: &Finding, file: &str) {
    let Explanation { subterm, before, contrast, zoom, definitions, notes, misconception, .. } =
        &finding.explanation;
    for (label, text) in [("subterm", subterm), ("before", before)] {
        if let Some(text) = text {
            page.at(Need::Important).row(label, &abridge(text, 1200));
        }
    }
    page.at(Need::Essential);
    match contrast {
        Some(contrast) if finding.verdict == Verdict::Todo => {
            page.row("expected", &abridge(&contrast.expected, 1200))
        }
        Some(contrast) => diff::contrast(page, contrast),
        None => {}
    }
    if let Some(zoom) = zoom {
        page.row("inside", &zoom.path.join(" › "));
        diff::contrast(page, &zoom.contrast);
    }
    names(page.at(Need::Useful), definitions);
    page.at(Need::Important);
    if let Some(line) = finding.line {
        page.row("at", &format!("{file}:{line}"));
    }
    if let Some(rule) = &finding.rule {
        page.at(Need::Useful).row("rule", &rule.text);
    }
    notes.iter().for_each(|note| page.at(Need::Useful).prose("note", note));
    if let Some(misconception) = misconception {
        page.at(Need::Important).prose("hint", &misconception.hint);
    }
}

pub fn names(page: &mut Page, definitions: &[NamedPart]) {
    let define = |one: &NamedPart| format!("{} = {}", one.name, abridge(&one.text, 400));
    page.flowing_row(DIM, "where", definitions.iter().map(define), "    ");
}

pub fn printed(page: &mut Page, output: &str) {
    let mut lines: Vec<_> =
        output.lines().take(OUTPUT_LINES).map(|line| abridge(line, 200)).collect();
    if output.lines().count() > OUTPUT_LINES {
        lines.push("… (more is in `--format json`)".to_owned());
    }
    if !lines.is_empty() {
        page.row("printed", &lines.join("\n"));
    }
}

fn counterexample(
    page: &mut Page,
    smallest: &Counterexample,
    example: &Example,
    finding: &Finding,
    file: &str,
) {
    let is_new = smallest.program != example.program;
    if is_new {
        page.row("smallest", &smallest.program);
    }
    if is_new || example.name.is_none() {
        let mut case = smallest.as_case(finding);
        // The line may be broken, which TOML allows only between three quotes.
        let program = case.lines().find(|line| line.starts_with("program = "));
        if let Some(line) = program.filter(|line| !page.has_room_for(INDENT + width(line)))
            && !smallest.program.contains(['\n', '\''])
        {
            case = case.replace(line, &format!("program = '''{}'''", smallest.program));
        }
        page.at(Need::Extra).row("keep", &format!("as a case, by adding this to {file}:\n{case}"));
    }
}

pub fn next_command(finding: &Finding, report: &ExerciseReport, view: &View) -> Option<String> {
    let flags = view.flags.as_ref().filter(|_| finding.verdict != Verdict::Todo)?;
    let example = finding.example.as_ref()?;
    let what = match &example.name {
        Some(name)
            if report.cases.iter().any(|case| case.name == *name && case.id != example.id) =>
        {
            format!("--case {}", shell_word(&example.id))
        }
        Some(name) => format!("--case {}", shell_word(name)),
        None => format!("-e {}", shell_word(&finding.smallest.as_ref()?.program)),
    };
    let exercise = match &*report.name {
        DEFAULT_EXERCISE => String::new(),
        name => format!(" --exercise {name}"),
    };
    Some(format!("reductio trace --mine {what}{exercise}{flags}"))
}
