//! Each position of each construct, and the terms that are put there.

use kit::flow::grader::Construct::{self, *};

/// What a position needs for the program to go on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sort {
    Number,
    Truth,
    Function,
    /// Of one parameter, which it may ignore.
    Receiver,
    Continuation,
    Generator,
    /// Any value. The term around the position gives that value.
    Passed,
    /// Any value. The term around the position gives a number.
    Unused,
}
use Sort::*;

/// A term with a `□` in one position of its construct. Unless its sort is [`Passed`], it
/// gives a number.
pub(super) struct Position {
    pub construct: Construct,
    pub sort: Sort,
    pub text: &'static str,
    /// The other constructs that `text` needs, or that limit what may stand in it.
    pub with: &'static [Construct],
    /// The same position with as little as possible around it, to be nested in itself.
    pub bare: &'static str,
}

const fn at(construct: Construct, sort: Sort, text: &'static str, bare: &'static str) -> Position {
    Position { construct, sort, text, with: &[], bare }
}

impl Position {
    const fn with(self, with: &'static [Construct]) -> Position {
        Position { with, ..self }
    }
}

#[rustfmt::skip]
pub(super) const POSITIONS: &[Position] = &[
    at(Prim, Number, "□ + f(x)", "□ + 1"),
    at(Prim, Number, "x + □", "1 + □"),
    at(Prim, Number, "f(x) * □", ""),
    at(App, Function, "□(f(x))", ""),
    at(App, Passed, "f(□)", "f(□)"),
    at(App, Passed, "((x, v) => x)(□, f(x))", "").with(&[Print]),
    at(App, Number, "((v, x) => v - x)(print(x), □)", "").with(&[Print]),
    at(Fun, Passed, "(x => □)(2)", "(x => □)(2)"),
    at(Rec, Passed, "(rec g(x) => □)(3)", "(rec g(x) => □)(3)"),
    at(Print, Passed, "print(□)", "print(□)"),
    at(Seq, Unused, "□; f(x)", "□; 1"),
    at(Seq, Passed, "f(x); □", "1; □"),
    at(If, Truth, "if (□) f(x) else 0", "if (□ < 9) 1 else 2"),
    at(If, Passed, "if (true) □ else f(0)", "if (true) □ else 0"),
    at(If, Passed, "if (f(false)) x else □", "if (false) 0 else □"),
    at(Val, Passed, "val x = □; x", "val x = □; x"),
    at(Val, Passed, "val x = 4; □", "val x = 4; □"),
    at(Callcc, Receiver, "callcc(□)", "callcc(c => □)"),
    at(Throw, Continuation, "callcc(c => f(throw(□, f(x))))", ""),
    at(Throw, Passed, "callcc(c => f(throw(c, □)))", "callcc(c => throw(c, □))").with(&[Callcc, Fun]),
    at(Raise, Passed, "try f(raise(□)) catch (x) x", "try raise(□) catch (x) x"),
    at(Try, Passed, "try □ catch (x) f(x)", "try □ catch (x) x"),
    at(Try, Passed, "try raise(5) catch (x) □", "try raise(5) catch (x) □"),
    at(Var, Passed, "var x = □; x", "var x = □; x"),
    at(Var, Passed, "var x = 6; □", "var x = 6; □"),
    at(Assign, Passed, "var a = 0; a = □; a", "var a = 0; a = □"),
    at(While, Truth, "while (□) { f(x); break }; x", "while (□ == 0) 0").with(&[Break]),
    at(While, Unused, "var i = 0; while ((i = i + 1) < 3) □; i", "while (true) { □; break }"),
    at(Return, Passed, "(() => f(return(□)))()", "(() => return(□))()").with(&[Fun]),
    at(Gen, Unused, "val g = gen □; f(g()); f(g()); x", "(gen □)()"),
    at(Yield, Passed, "(gen f(yield(□)))()", "(gen yield(□))()").with(&[Gen]),
];

/// Terms that give the value of their `□`. Each construct comes with parts that need a
/// continuation and with parts that do not, since a translation may tell those apart.
#[rustfmt::skip]
pub(super) const PASSERS: &[(Construct, &str)] = &[
    (App, "f(□)"),
    (Fun, "(x => □)(8)"),
    (Print, "print(□)"),
    (Seq, "print(1); □"),
    (Seq, "f(1); f(□)"),
    (If, "if (x < 0) 0 else □"),
    (If, "if (f(true)) f(□) else 0"),
    (Val, "val x = 9; □"),
    (Val, "val x = f(9); □"),
    (Val, "val x = x + 1; f(□)"),
    (Callcc, "callcc(x => □)"),
    (Throw, "callcc(x => throw(x, □))"),
    (Try, "try □ catch (x) 0"),
    (Raise, "try raise(9) catch (x) □"),
    (Var, "var x = 1; x = x + 1; □"),
    (While, "while (true) break; □"),
    (Return, "(x => return(□))(8)"),
    (Yield, "(gen yield(□))()"),
];

/// Terms that have no part to fill.
#[rustfmt::skip]
pub(super) const LEAVES: &[(Construct, Sort, &str)] = &[
    (Num, Number, "0"),
    (Id, Number, "x"),
    (Prim, Number, "x * 2"),
    (Prim, Number, "f(x) + x"),
    (Assign, Number, "count = count + 1"),
    (Bool, Truth, "true"),
    (Bool, Truth, "false"),
    (If, Truth, "x < 1"),
    (If, Truth, "f(x) == x"),
    (Id, Function, "f"),
    (Fun, Function, "x => f(x) + 1"),
    (Rec, Function, "rec x(v) => f(v) + 1"),
    (Return, Function, "x => return(x)"),
    (Return, Function, "rec x(v) => return(v)"),
    (While, Truth, "while (true) break"),
    (Gen, Generator, "gen yield(x)"),
    (Fun, Receiver, "c => x"),
    (Rec, Receiver, "rec x(c) => f(throw(c, 1))"),
    (Id, Continuation, "c"),
];

/// Each jump, and a term for it to leave, which gives a number.
#[rustfmt::skip]
pub(super) const JUMPS: &[(Construct, &str, &str)] = &[
    (Throw, "throw(out, x)", "callcc(out => □ + 1)"),
    (Raise, "raise(x)", "try □ + 1 catch (e) e + x"),
    (Return, "return(x)", "(() => □ + 1)()"),
    (Break, "break", "while (true) { □; f(0); break }; x"),
    (Continue, "continue", "var n = 0; while ((n = n + 1) < 3) { □; f(0) }; n"),
    (Yield, "yield(x); □", "val h = gen f(□); f(h()); f(h()); x"),
];
