//! Shows how two readings of a text differ.

use super::chart::Reading;
use super::grammar::{Action, METAVARIABLE, Symbol, Token, UPDATE};
use super::tokens::Scanner;
use crate::fault::{Fault, Span};
use crate::term::{Term, View};

/// How many levels of a reading are shown.
const DEPTH: usize = 5;

pub(super) fn fault(scanner: &Scanner, first: &Reading, second: &Reading) -> Fault {
    let whole = scanner.text.len() - scanner.text.trim_start().len()..scanner.text.trim_end().len();
    let span =
        second.doubt.or(first.doubt).map_or(whole, |(start, end)| start as usize..end as usize);
    let (mut a, mut b) = (&first.term, &second.term);
    while a.constructor() == b.constructor() {
        let mut different = a.fields().iter().zip(b.fields()).filter(|(a, b)| a != b);
        let (Some(inner), None) = (different.next(), different.next()) else { break };
        (a, b) = inner;
    }
    let mut shown = [a, b].map(|term| show(scanner, term, DEPTH, false));
    let mut advice = "Put in brackets, or give the constructors levels with `left` or `right`.";
    if shown[0] == shown[1] {
        shown = [a, b].map(|term| show(scanner, term, DEPTH, true));
        advice = "Give them different notations.";
    }
    shown.sort();
    let [a, b] = shown;
    Fault::new(span, "this text has two readings")
        .help(format!("One is:   {a}\nAnother:  {b}\n{advice}"))
}

/// Where in its rule's text a metavariable stands.
pub(crate) fn metavariable_span(term: &Term) -> Option<Span> {
    let place = |index: usize| Some(term.fields().get(index)?.as_int()?.to_i64()? as usize);
    if term.constructor()? == METAVARIABLE { Some(place(0)?..place(1)?) } else { None }
}

/// A term with brackets around its parts, or else by its constructors' names.
fn show(scanner: &Scanner, term: &Term, depth: usize, by_name: bool) -> String {
    if let Some(span) = metavariable_span(term) {
        return scanner.text[span].to_owned();
    }
    let (id, fields) = match term.view() {
        View::Int(n) => return format!("{:.40}", n.to_string()),
        View::Name(name) => return format!("{name:.40}"),
        View::Address(number) => return format!("@{number}"),
        View::Map(map) => return if map.is_empty() { "∅" } else { "[…]" }.to_owned(),
        View::Constructor(..) if depth == 0 => return "…".to_owned(),
        View::Constructor(id, fields) => (id, fields),
    };
    let parts: Vec<String> =
        fields.iter().map(|field| show(scanner, field, depth - 1, by_name)).collect();
    if id == UPDATE {
        return format!("{}[{} ↦ {}]", parts[0], parts[1], parts[2]);
    }
    if by_name && let Some(constructor) = scanner.syntax.constructors.get(id.0 as usize) {
        let name = format!("{}.{}", scanner.syntax[constructor.sort].name, constructor.name);
        return if parts.is_empty() { name } else { format!("{name}({})", parts.join(", ")) };
    }
    let mut productions = scanner.grammar.productions.iter();
    let production = productions
        .find(|production| matches!(production.action, Action::Construct(made) if made == id));
    let words =
        production.into_iter().flat_map(|production| &production.symbols).map(
            |symbol| match *symbol {
                Symbol::Token(token) => match &scanner.grammar.tokens[token] {
                    Token::Literal(text) => text.clone(),
                    _ => String::new(),
                },
                Symbol::Part { field, .. } => match parts.get(field) {
                    Some(part)
                        if part.contains(' ')
                            && production.is_some_and(|p| p.symbols.len() > 1) =>
                    {
                        format!("({part})")
                    }
                    part => part.cloned().unwrap_or_default(),
                },
            },
        );
    words.collect::<Vec<_>>().join(" ")
}
