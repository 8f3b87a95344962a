//! In `control`, every way out through two constructs at once.
//!
//! The innermost part has all the jumps, and `n` chooses the one that is taken, or none. So a
//! rule that goes wrong for a part that merely holds some jump is tried with each of the others.

use kit::flow::grader::Construct::{self, *};

use super::fill;
use crate::translations::Translation;

/// Each with whether `break` and `continue` may stand in it.
const LAYERS: [(Construct, &str, bool); 8] = [
    (Try, "try □ catch (e) f(10 + e)", true),
    (Try, "try raise(9) catch (e) □", true),
    (Raise, "raise(□)", true),
    (Yield, "yield(□)", true),
    (While, "var i = 0; while ((i = i + 1) < 3) f(□); i", true),
    (Return, "return(□)", true),
    (Return, "(() => □)()", false),
    (Break, "while (f(□) == 0) 0", false),
];

/// What the jumps leave.
const ROUND: &str = "each(n => { var i = 0; while ((i = i + 1) < 2) f(□); i })";

/// A handler that was left in force gets the exception that follows each call.
const WITH_EXCEPTIONS: &str = "\
    val each = g => { \
      var n = 0; while ((n = n + 1) < 7) try { val v = g(n); raise(v) } catch (e) f(e) \
    }; □";

const IN_A_GENERATOR: &str = "\
    val each = g => { var n = 0; while ((n = n + 1) < 6) f(g(n)) }; \
    val h = gen { □; yield(0) }; \
    while ((f(h()) == 0) == false) 0";

impl Translation {
    pub(super) fn exits(&self) -> Vec<String> {
        let exceptions = twice(Try, &[Yield], &["raise(n)", "fail()"], WITH_EXCEPTIONS);
        let generators = twice(While, &[Try, Raise], &["yield(n)"], IN_A_GENERATOR);
        exceptions.into_iter().chain(generators).map(|body| self.program(&body)).collect()
    }
}

/// The pairs of layers in which one is of `construct`, in a program for each outer one.
fn twice(construct: Construct, without: &[Construct], jumps: &[&str], whole: &str) -> Vec<String> {
    let layers = || LAYERS.into_iter().filter(|(it, ..)| !without.contains(it));
    let jumps = [&["break", "continue", "return(n)"], jumps].concat();
    let part = |is_in_a_loop: bool| {
        let numbered = (1..).zip(&jumps).skip(if is_in_a_loop { 0 } else { 2 });
        numbered.map(|(n, jump)| format!("if (n == {n}) {jump} else ")).collect::<String>() + "n"
    };
    let program = |(a, outer, is_open): (Construct, &str, bool)| {
        let inner = layers().filter(|&(b, ..)| a == construct || b == construct);
        let pairs = inner.map(|(_, inner, is_too)| fill(inner, &part(is_open && is_too)));
        let rounds: Vec<_> = pairs.map(|inner| fill(ROUND, &fill(outer, &inner))).collect();
        fill(whole, &rounds.join("; "))
    };
    layers().map(program).collect()
}
