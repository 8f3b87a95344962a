//! Functions of each arity, and the calls, bindings and exits that no pair has.

use kit::flow::grader::Construct::{self, *};

use crate::translations::Translation;

/// Calls and bindings that are unusual but allowed, and the errors that they can have.
#[rustfmt::skip]
const ODDITIES: &[(&[Construct], &str)] = &[
    (&[Print], "print(1)(print(2))"),
    (&[Print], "(() => 1)(print(2))"),
    (&[Print], "((a, b) => a)(print(1))"),
    (&[Rec], "(rec g(a) => a)(print(1), 2)"),
    (&[Print], "((a, a) => a)(1, 2) - (() => () => 3)()() - (a => 4)(print(5))"),
    (&[Rec], "(rec g(g) => g)(1) - (rec g() => 2)() - (rec g(a, b, c) => if (a) g(false, c, b) else b)(true, 3, 4)"),
    (&[Rec], "(rec g(a) => if (a) (h => h(false))(g) else 1)(true)"),
    (&[Print], "(a => { 1; a * 2 + print(a) })(3)"),
    (&[Print], "(a => 1)(y)"),
    (&[Print], "(1 % 0)(print(2))"),
    (&[Try], "try (unused => raise(1))(0) catch (e) e"),
    (&[Try], "try (rec unused() => raise(1))() catch (e) e"),
    (&[Try], "try raise(1) catch (unused) try raise(2) catch (e) e"),
    (&[Val], "val unused = 1; (() => 2)()"),
    (&[Var], "(() => { var unused = 1; return(2) })()"),
    (&[Seq], "y; 1"),
    (&[Val], "val a = y; 1"),
    (&[Val], "val a = 1; A"),
    (&[Val], "{ val a = 1; a } + a"),
    (&[Val], "val g = a => g; g(1)"),
    (&[Val], "val a = 1; val b = a; val a = 2; val g = () => a - b; val b = 3; val a = 4; g()"),
    (&[Rec], "val g = 1; (rec g(a) => a)(g) + g"),
    (&[If], "if (0) 1 else 2"),
    (&[If], "if (1) 2 else 2"),
    (&[If], "if (a => a) 1 else 2"),
    (&[If], "if (1) true else false"),
    (&[If], "if (print(true)) 1 else 1"),
    (&[If], "if (true) 1 else 1 % 0"),
    (&[If], "if (false) y else () => y"),
    (&[Callcc], "callcc(1)"),
    (&[Callcc, Print], "callcc(() => 1)"),
    (&[Callcc, Print], "callcc(c => c(1, 2))"),
    (&[Callcc, Print], "callcc(c => callcc(c))(a => 1)"),
    (&[Callcc, Print], "val r = callcc(callcc(c => c)); print(1); r(a => 2)"),
    (&[Callcc], "callcc(c => c)"),
    (&[Callcc], "callcc(c => throw(c, c))"),
    (&[Raise], "raise(a => a)"),
    (&[Raise], "raise(false)"),
    (&[Try], "try y catch (e) 1"),
    (&[Try], "try 1(2) catch (e) 3"),
    (&[Try], "try raise(1) catch (e) y"),
    (&[Try], "(try raise(1) catch (e) e) + e"),
    (&[Try], "try (try raise(1) catch (e) raise(e)) catch (d) try raise(2) catch (e) d - e"),
    (&[While], "while (1) 2"),
    (&[While], "while (false) print(1)"),
    (&[Assign], "(a => return(a = 1))(2)"),
    (&[Return], "(() => return(1))(2)"),
    (&[Gen], "(gen yield(1))(2)"),
    (&[Gen], "val g = gen yield({ yield(1); 2 } + 3); print(g()); print(g()); g()"),
    (&[Gen], "val g = gen 1; print(g()); print(g()); print(g()); g"),
    (&[Gen], "var n = 0; val g = gen { n = n + 1; yield(n); n = n * 2; yield(n) }; n = 5; print(g()); n = 9; g()"),
    (&[Gen], "val g = gen { val h = gen { yield(1); yield(2) }; yield(h); yield(h() * 10) }; val h = g(); print(h()); print(g()); print(h()); g()"),
    (&[Gen], "val make = n => gen { yield(n); yield(n + 1) }; val g = make(1); val h = make(5); print(g()); print(h()); print(g()); print(g()); h()"),
];

/// Ways for a function's body to end with the value of `□`.
const ENDINGS: [(Construct, &str); 3] =
    [(Print, "□"), (Return, "if (x < 0) raise(0) else f(return(□))"), (Raise, "f(raise(□))")];

impl Translation {
    pub(super) fn unusual_calls(&self) -> Vec<String> {
        let oddities = ODDITIES.iter().filter(|(needs, _)| self.takes(needs));
        let oddities = oddities.map(|(_, text)| (*text).to_owned());
        let endings = ENDINGS.iter().filter(|(needs, _)| self.takes(&[*needs]));
        oddities.chain(endings.map(|&(exit, ending)| self.arities(exit, ending))).collect()
    }

    /// Each function is made outside the `try` in which it is called.
    fn arities(&self, exit: Construct, ending: &str) -> String {
        let call = if exit == Raise { "try g(#) catch (e) 0 - e" } else { "g(#)" };
        let each = [0, 1, 2, 3, 4].into_iter().flat_map(|arity| {
            let (parameters, arguments) =
                (&["a", "b", "c", "d"][..arity], &["1", "20", "300", "4000"][..arity]);
            let value =
                parameters.iter().fold("x".to_owned(), |rest, name| format!("{name} - ({rest})"));
            let (parameters, body) = (parameters.join(", "), ending.replace('□', &value));
            let call = call.replace('#', &arguments.join(", "));
            [format!("({parameters}) => {body}"), format!("rec h({parameters}) => {{ h; {body} }}")]
                .map(|function| format!("val g = {function}; print({call})"))
        });
        self.program(&each.collect::<Vec<_>>().join("; "))
    }
}
