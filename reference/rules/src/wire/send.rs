//! Terms, to records.

use std::collections::HashMap;

use kit::terms::record;
use kit::wire::Writer;

use crate::syntax::{SortId, SortKind, Syntax};
use crate::term::{Term, View};

/// The empty map is one term of many sorts, so a node is a term with its sort.
type Node<'a> = (&'a Term, SortId);

/// Writes each distinct node of `parts` once, and gives them in the order of their numbers.
pub(super) fn write(syntax: &Syntax, parts: &[Node], out: &mut Writer) -> Vec<(Term, SortId)> {
    let mut numbers: HashMap<Node, u64> = HashMap::new();
    let mut nodes = Vec::new();
    let mut pending: Vec<(Node, bool)> = parts.iter().map(|&part| (part, false)).collect();
    while let Some((node, is_ready)) = pending.pop() {
        if numbers.contains_key(&node) {
            continue;
        }
        let children = children(syntax, node);
        if is_ready {
            write_head(node, out);
            children.iter().for_each(|child| out.number(numbers[child]));
            numbers.insert(node, nodes.len() as u64);
            nodes.push((node.0.clone(), node.1));
        } else {
            pending.push((node, true));
            pending.extend(children.into_iter().map(|child| (child, false)));
        }
    }
    out.byte(record::PARTS);
    out.number(parts.len() as u64);
    parts.iter().for_each(|part| out.number(numbers[part]));
    nodes
}

fn children<'a>(syntax: &Syntax, (term, sort): Node<'a>) -> Vec<Node<'a>> {
    match (&syntax[sort].kind, term.constructor()) {
        (&SortKind::Map { from, to }, _) => {
            term.as_map().iter().flat_map(|(key, value)| [(key, from), (value, to)]).collect()
        }
        (_, Some(id)) => {
            term.fields().iter().zip(syntax[id].fields.iter().map(|field| field.sort)).collect()
        }
        _ => Vec::new(),
    }
}

/// A record, up to the numbers of its children.
fn write_head((term, sort): Node, out: &mut Writer) {
    match term.view() {
        View::Int(n) => {
            out.byte(record::INT);
            out.text(&n.to_string());
        }
        View::Name(name) => {
            out.byte(record::NAME);
            out.text(name);
        }
        View::Address(number) => {
            out.byte(record::ADDRESS);
            out.number(number);
        }
        View::Constructor(id, fields) => {
            out.byte(record::CONSTRUCTOR);
            out.number(id.0.into());
            out.number(fields.len() as u64);
        }
        View::Map(map) => {
            out.byte(record::MAP);
            out.number(sort.0.into());
            out.number(0);
            out.number(map.len() as u64);
        }
    }
}
