//! The values and names for which a translation might have a special case. An error ends its
//! program, so each that fails is a program of its own.

use kit::flow::Op;
use kit::flow::grader::Construct::{self, *};

use super::table::Sort;
use super::{GENERATORS, fill};
use crate::translations::{Style, Translation};

/// At and beyond the ends of 32 and 64 bits.
const LARGE: [&str; 5] = [
    "4294967296",
    "9223372036854775807",
    "-9223372036854775808",
    "18446744073709551616",
    "-1000000000000000000000000000000000000000001",
];

/// Names that a loose comparison takes for one another.
const LOOKALIKES: [&str; 10] = [
    "a",
    "A",
    "a1",
    "a2",
    "a₁",
    "a_",
    "_a",
    "_",
    "a_name_that_is_long_enough_to_be_cut_1",
    "a_name_that_is_long_enough_to_be_cut_2",
];

/// Each binds `□` to a number, before what follows.
const BINDERS: &[(Construct, &str, &str)] = &[
    (Fun, "(□ => ", ")(#)"),
    (Rec, "(rec g(□) => ", ")(#)"),
    (Val, "(val □ = #; ", ")"),
    (Try, "(try raise(#) catch (□) ", ")"),
];

impl Translation {
    pub(super) fn telling_values(&self) -> Vec<String> {
        [self.operands(), self.literals(), self.unrun(), self.lookalikes()].concat()
    }

    /// The values with which an operator could be simplified, on either side of it.
    fn operands(&self) -> Vec<String> {
        let is_textbook = self.style == Style::Textbook;
        let ops = Op::ALL.into_iter().filter(|op| !is_textbook || matches!(op, Op::Add | Op::Mul));
        let mut programs = Vec::new();
        for op in ops {
            let is_arithmetic = !matches!(op, Op::Eq | Op::Lt);
            let joined = |(a, b): (&str, &str)| format!("{a} {} {b}", op.symbol());
            let beside =
                |other| [("0", other), (other, "0"), ("1", other), (other, "1"), (other, other)];
            let unequal = [
                ("-7", "2"),
                ("7", "-2"),
                ("-7", "0"),
                ("1", "-7"),
                ("2", "2"),
                (LARGE[0], LARGE[0]),
                (LARGE[1], "2"),
                (LARGE[2], "-1"),
                (LARGE[3], "3"),
            ];
            let sound = beside("x").into_iter().chain(beside("f(x)")).chain(unequal);
            let sound = sound.filter(|&(_, b)| op != Op::Rem || b != "0").map(joined);
            let truths = [("true", "true"), ("0", "false"), ("true", "1")].map(joined);
            let sound = sound.chain(truths.into_iter().filter(|_| op == Op::Eq));
            programs.push(self.program(&self.each_shown(sound)));
            // Simplified, these would lose their error.
            let unsound = beside("(v => v)").into_iter().skip(if is_arithmetic { 0 } else { 3 });
            programs.extend(unsound.map(joined));
        }
        let others = ["0 % 0", "true < false", "0 * y", "y * 0", "(v => v - v)(true)"];
        programs.extend(others.into_iter().filter(|_| !is_textbook).map(str::to_owned));
        programs
    }

    /// Telling numbers, in each position that hands a value on.
    fn literals(&self) -> Vec<String> {
        let sums = ["1", LARGE[4]].into_iter().flat_map(|number| {
            self.sums(Num, &|at| (at.sort == Sort::Passed).then(|| fill(at.text, number)))
        });
        sums.chain(LARGE.map(str::to_owned)).collect()
    }

    /// A function in each position, alone and as an operand, where most would be errors. They
    /// are never run, but one that is left untranslated shows in the output's form.
    fn unrun(&self) -> Vec<String> {
        let function = if self.style == Style::Direct { "v => return(v)" } else { "v => v(v) + 1" };
        let positions = || {
            self.positions()
                .filter(|at| self.changes(at.construct) && !GENERATORS.contains(at.construct))
        };
        let alone =
            positions().filter(|at| at.sort != Sort::Passed).map(|at| fill(at.text, function));
        let operands = positions().map(|at| fill(at.text, &fill("□ + 1", function)));
        // Where the output is prescribed, no shortcut for plain operands is allowed.
        let atoms =
            || ["x", "0", "v => f(v)"].into_iter().filter(|_| self.style == Style::Textbook);
        let forms = ["□ + #", "□ * #", "□(#)", "throw(□, #)"].into_iter();
        let halves = forms.flat_map(|form| atoms().map(|a| fill(form, a).replace('#', "□")));
        let halves = halves.chain(["callcc(□)".to_owned()]);
        let plain = halves.flat_map(|half| atoms().map(move |b| fill(&half, b)));
        vec![self.program(&format!("v => {}", self.each_shown(alone.chain(operands).chain(plain))))]
    }

    fn lookalikes(&self) -> Vec<String> {
        let binders = BINDERS.iter().filter(|(construct, ..)| self.takes(&[*construct]));
        let bound = |&(_, before, after): &(Construct, &str, &str)| {
            let bind = |scope: String, (number, name): (usize, &&str)| {
                format!("{before}{scope}{after}")
                    .replace('□', name)
                    .replace('#', &number.to_string())
            };
            self.program(
                &LOOKALIKES
                    .iter()
                    .enumerate()
                    .fold(self.each_shown(LOOKALIKES.map(str::to_owned)), bind),
            )
        };
        binders.map(bound).collect()
    }
}
