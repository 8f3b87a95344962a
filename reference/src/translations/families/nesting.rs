//! Every construct nested in itself, and the other ways in which a program can be large.

use kit::flow::grader::Construct::{self, *};

use super::table::Position;
use super::{GENERATORS, fill, nest};
use crate::translations::Translation;

/// So deep, a part that is copied at each level makes the output too large.
const DOUBLING: usize = 12;
/// How deep each construct is nested in itself.
const DEEP: usize = 130;
/// Beyond what a byte counts.
const MANY: usize = 260;
/// Of the one construct that is nested this far. A limit on all constructs shows there.
const DEEPEST: usize = 1030;
const CALL: &str = "f(x)";

impl Translation {
    pub(super) fn nestings(&self) -> Vec<String> {
        let is_nested = |at: &&Position| !at.bare.is_empty() && self.changes(at.construct);
        let bare: Vec<_> = self.positions().filter(is_nested).collect();
        // A function is a value, which is the likeliest thing to be taken as safe to copy.
        let shallow = bare.iter().map(|at| {
            let may_raise = self.takes(&[Raise]) && !GENERATORS.contains(at.construct);
            let innermost = if may_raise { "raise(f(x))" } else { CALL };
            nest(&["v => □", at.bare], 2 * DOUBLING, innermost)
        });
        // A construct that stands in the text of another is nested along with that.
        let deep = bare
            .chunk_by(|a, b| a.construct == b.construct)
            .filter(|own| !bare.iter().any(|at| at.with.contains(&own[0].construct)))
            .map(|own| nest(&own.iter().map(|at| at.bare).collect::<Vec<_>>(), DEEP, CALL));
        // `cps-callcc` has no `print`, and lets no program call a continuation.
        let construct = if self.takes(&[Print]) { "print(□)" } else { "callcc(□)" };
        let deepest = format!("v => {}", nest(&[construct], DEEPEST, CALL));
        let others =
            large().into_iter().filter(|(needs, _)| self.takes(needs)).map(|(_, text)| text);
        shallow.chain(deep).chain(others).chain([deepest]).map(|body| self.program(&body)).collect()
    }
}

fn large() -> Vec<(&'static [Construct], String)> {
    let list = |count: usize, item: &dyn Fn(usize) -> String| {
        (0..count).map(item).collect::<Vec<_>>().join(", ")
    };
    let wide = |head: &str, count: usize| {
        let (parameters, last) = (list(count, &|n| format!("p{n}")), count - 1);
        let arguments =
            list(count, &|n| if n % 16 == 1 { format!("f({n})") } else { n.to_string() });
        format!("({head}({parameters}) => p0 - p1 * p{last})({arguments})")
    };
    let twice = |text: &str, last: &str| text.repeat(DOUBLING) + last;
    let calls = "f(1) + ".repeat(70);
    vec![
        (&[Print], wide("", MANY)),
        (&[Rec], wide("rec g", 20)),
        // A continuation may be copied only around parts of some shape.
        (&[If], twice("(if (true) 1 else 2) + ", "0")),
        (&[If], twice("(if (true) 1 else f(2)) + ", "0")),
        (&[If], twice("(if (true) f(1) else 2) + ", "0")),
        (&[If], twice("(if (true) f(1) else f(2)) + ", "0")),
        (&[Try], twice("(try 1 catch (e) 2) + ", "0")),
        (&[Callcc], "val g = c => 1; ".to_owned() + &twice("callcc(g) + ", "0")),
        // Putting a value in the place of its name copies it.
        (&[Val], twice("val x = x + x; ", "x")),
        (&[Val], twice("val f = v => if (v) f(v) else f(v); ", "f(true)")),
        (&[Fun], nest(&["(x => x + x)(□)"], DOUBLING, CALL)),
        // A loop may be copied only if its body has some jump.
        (
            &[Yield],
            fill("gen v => □", &nest(&["while (x) { □; continue }"], DOUBLING, "return(yield(1))")),
        ),
        // A handler that is copied to each call that may need it.
        (&[Try], format!("try {calls}raise(1) catch (e) {calls}e")),
        // Exits through many constructs at once, and long runs.
        (
            &[Try, Return],
            fill(
                "try (() => □)() + raise(1) catch (e) e",
                &nest(&["try □ + return(2) catch (e) f(e)"], DOUBLING, CALL),
            ),
        ),
        (
            &[Try, Break],
            fill(
                "try { while (true) □; raise(1) } catch (e) e",
                &nest(&["try { □; break } catch (e) continue"], DOUBLING, CALL),
            ),
        ),
        (
            &[Try, Var],
            format!(
                "(rec g(n) => try (if (n == 0) raise(0) else g(n - 1)) catch (e) if (n < {MANY}) raise(e + 1) else e)({MANY})"
            ),
        ),
        (&[Continue], format!("var i = 0; while ((i = i + 1) < {MANY}) continue; i")),
        (
            &[Yield],
            format!(
                "var i = 0; val g = gen while (true) yield(i = i + 1); while (g() < {MANY}) 0; i"
            ),
        ),
    ]
}
