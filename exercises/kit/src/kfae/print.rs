//! Printing expressions, whole or abridged, without recursion.

use std::fmt;
use std::ops::Range;

use super::{Expr, Form, Name};
use crate::notation::{Alphabet, Binds};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Style {
    /// A program as people write it, with `val`.
    Source,
    /// As the machine sees it, where `val` is an application.
    Whole(Alphabet),
    /// Likewise, but large parts far from the root are left out.
    Abridged(Alphabet),
}

/// Expressions of up to this many nodes are never abridged.
const SMALL: u64 = 32;
const ABRIDGED_DEPTH: u32 = 4;
const LONG_NAME: usize = 40;

enum Piece<'a> {
    Text(&'a str),
    Name(&'a Name),
    Expr(&'a Expr, Binds, u32),
    EndOfTarget,
}

/// The source of `program`, and where in it that very node `part` stands.
pub fn source_with_span(program: &Expr, part: &Expr) -> (String, Option<Range<usize>>) {
    let mut out = String::new();
    let span = write_expr(&mut out, program, Style::Source, Some(part));
    (out, span)
}

pub(super) fn write_expr(
    out: &mut String,
    root: &Expr,
    style: Style,
    target: Option<&Expr>,
) -> Option<Range<usize>> {
    let is_target = |expr: &Expr| target.is_some_and(|t| t.0.address() == expr.0.address());
    let mut span = None;
    let mut pieces = vec![Piece::Expr(root, Binds::Anyhow, 0)];
    while let Some(piece) = pieces.pop() {
        let (expr, place, depth) = match piece {
            Piece::Expr(expr, place, depth) => (expr, place, depth),
            Piece::Text(text) => {
                out.push_str(text);
                continue;
            }
            Piece::Name(name) if matches!(style, Style::Abridged(_)) => {
                write_abridged_name(out, name);
                continue;
            }
            Piece::Name(name) => {
                out.push_str(name.as_str());
                continue;
            }
            Piece::EndOfTarget => {
                span = span.map(|span: Range<usize>| span.start..out.len());
                continue;
            }
        };
        if let Style::Abridged(alphabet) = style {
            if root.size() > SMALL && depth >= ABRIDGED_DEPTH && expr.size() > 1 {
                out.push_str(alphabet.pick("…", "..."));
                continue;
            }
        }
        let binds = binds(expr, style);
        if binds < place {
            let (open, close) = if binds == Binds::Anyhow { ("{ ", " }") } else { ("(", ")") };
            out.push_str(open);
            pieces.push(Piece::Text(close));
        }
        // The function that a `val` stands for has no text of its own.
        if is_target(expr) || as_val(expr, style).is_some_and(|val| is_target(val.function)) {
            span = Some(out.len()..out.len());
            pieces.push(Piece::EndOfTarget);
        }
        let first = pieces.len();
        expand(expr, style, depth + 1, out, &mut pieces);
        pieces[first..].reverse();
    }
    span
}

/// `Name::from` takes any text, so one that no program could hold is quoted.
pub(super) fn write_abridged_name(out: &mut String, name: &Name) {
    let start: String = name.as_str().chars().take(LONG_NAME).collect();
    if !start.is_empty() && start.chars().all(|c| c.is_ascii_alphanumeric() || c == '_') {
        out.push_str(&start);
    } else {
        out.push_str(&format!("{start:?}"));
    }
    if start.len() < name.as_str().len() {
        out.push_str("..");
    }
}

struct Val<'a> {
    function: &'a Expr,
    name: &'a str,
    value: &'a Expr,
    body: &'a Expr,
}

fn as_val(expr: &Expr, style: Style) -> Option<Val<'_>> {
    let (Style::Source, Form::App(function, value)) = (style, expr.form_ref()) else { return None };
    let Form::Fun(x, body) = function.form_ref() else { return None };
    Some(Val { function, name: x.as_str(), value, body })
}

fn binds(expr: &Expr, style: Style) -> Binds {
    match expr.form_ref() {
        Form::Vcc(..) => Binds::Anyhow,
        Form::App(..) if as_val(expr, style).is_some() => Binds::Anyhow,
        Form::Fun(..) => Binds::LikeFun,
        Form::Add(..) => Binds::LikeSum,
        Form::Mul(..) => Binds::LikeProduct,
        Form::Num(_) | Form::Id(_) | Form::App(..) => Binds::LikeCall,
    }
}

/// Writes a number to `out`, or adds the pieces of anything else in reading order.
fn expand<'a>(
    expr: &'a Expr,
    style: Style,
    depth: u32,
    out: &mut String,
    pieces: &mut Vec<Piece<'a>>,
) {
    use Binds::{Anyhow, LikeCall, LikeFun, LikeProduct, LikeSum};
    use Piece::Text;
    let part = |expr, place| Piece::Expr(expr, place, depth);
    if let Some(Val { name, value, body, .. }) = as_val(expr, style) {
        pieces.extend([Text("val "), Text(name), Text(" = "), part(value, LikeFun)]);
        return pieces.extend([Text("; "), part(body, Anyhow)]);
    }
    let lambda = matches!(style, Style::Whole(a) | Style::Abridged(a) if a == Alphabet::Unicode);
    match expr.form_ref() {
        Form::Num(n) if matches!(style, Style::Abridged(_)) => out.push_str(&n.abridged()),
        Form::Num(n) => out.push_str(&n.to_string()),
        Form::Id(x) => pieces.push(Piece::Name(x)),
        Form::Add(a, b) => pieces.extend([part(a, LikeSum), Text(" + "), part(b, LikeProduct)]),
        Form::Mul(a, b) => pieces.extend([part(a, LikeProduct), Text(" * "), part(b, LikeCall)]),
        Form::App(f, a) => {
            pieces.extend([part(f, LikeCall), Text("("), part(a, LikeFun), Text(")")])
        }
        Form::Fun(x, body) if lambda => {
            pieces.extend([Text("λ"), Piece::Name(x), Text("."), part(body, LikeFun)]);
        }
        Form::Fun(x, body) => pieces.extend([Piece::Name(x), Text(" => "), part(body, LikeFun)]),
        Form::Vcc(x, body) => {
            pieces.extend([Text("vcc "), Piece::Name(x), Text("; "), part(body, Anyhow)]);
        }
    }
}

fn show(expr: &Expr, style: Style, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let mut text = String::new();
    write_expr(&mut text, expr, style, None);
    f.pad(&text)
}

/// The whole source text, which parses back to the same expression.
impl fmt::Display for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        show(self, Style::Source, f)
    }
}

/// The course's notation, abridged if the expression is large.
impl fmt::Debug for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        show(self, Style::Abridged(Alphabet::Unicode), f)
    }
}
