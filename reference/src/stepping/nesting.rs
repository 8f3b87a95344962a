//! Large programs, for code that has a limit on some depth or size.

use super::grammar::{Grammar, Growth, fill};

/// How deep each construct is nested in itself: past 100.
const DEPTH: usize = 105;
/// How many names, handlers, letters or digits the largest programs have: past 1,024.
const LENGTH: usize = 1_030;

pub fn programs(grammar: &Grammar) -> Vec<String> {
    let mut programs: Vec<_> = grammar.layers.iter().map(|layer| nest(layer, DEPTH, "1")).collect();
    if let Some(Growth { layer, every_rule }) = grammar.growth {
        let innermost = fill("$1 + first", &[every_rule]);
        programs.push(format!("val first = 1; {}", nest(layer, LENGTH, &innermost)));
    }

    let [number, next] = ["7", "8"].map(|last| "9".repeat(LENGTH) + last);
    let [name, other] = ["a", "b"].map(|last| "n".repeat(LENGTH) + last);
    programs.extend(grammar.operators.iter().map(|operator| fill(operator, &[&number, &next])));
    for binder in grammar.binders {
        programs.push(fill(binder, &[&name, &number, &format!("val u = {name}; {other}")]));
    }
    programs
}

/// `depth` copies of `layer`, one inside the next.
fn nest(layer: &str, depth: usize, innermost: &str) -> String {
    let (before, after) = layer.split_once("$1").expect("a layer has a place for the next");
    let open = |level| before.replace("$2", &format!("x{level}")) + "{ ";
    (0..depth).map(open).collect::<String>() + innermost + &format!(" }}{after}").repeat(depth)
}
