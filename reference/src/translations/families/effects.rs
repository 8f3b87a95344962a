//! Parts with an effect, where a shortcut might take them for parts without one.

use kit::flow::grader::Construct::{self, *};

use super::{GENERATORS, fill, nest};
use crate::translations::{Style, Translation};

const EFFECTS: [(Construct, &str); 4] =
    [(Print, "print(x)"), (Print, "(() => f(x))()"), (Try, "raise(x)"), (Try, "fail()")];

/// Places whose value does not matter.
const UNUSED: [(Construct, &str); 7] = [
    (Prim, "0 * □"),
    (Val, "val u = □; x"),
    (Seq, "□; x"),
    (If, "if (□ == 0) x else x"),
    (App, "(u => x)(□)"),
    (Raise, "try raise(□) catch (u) 5"),
    (Try, "try □ catch (u) 5"),
];

/// Places where an operator may be put off or dropped.
const WAITING: [&str; 4] = ["□ + f(x)", "((u, v) => v)(□, f(x))", "□; x", "val u = □; x"];

impl Translation {
    pub(super) fn effects(&self) -> Vec<String> {
        if self.style == Style::Textbook {
            return Vec::new();
        }
        let bare = self.positions().map(|at| (at.construct, at.bare)).chain(UNUSED);
        let is_wanted = |&(construct, text): &(Construct, &str)| {
            self.rule(construct).is_some() && !text.is_empty() && !GENERATORS.contains(construct)
        };
        let buried = self.buried("□");
        let places = || bare.clone().filter(is_wanted).map(|(_, text)| text).chain([&*buried]);
        let effects = EFFECTS.iter().filter(|(needs, _)| self.takes(&[*needs]));
        let effects = effects.map(|&(needs, effect)| {
            let observer = if needs == Try { "try □ catch (e) 0 - e" } else { "□" };
            self.each_shown(places().map(|place| fill(observer, &fill(place, effect))))
        });
        // An error ends its program, so each is a program of its own.
        let positions = self.positions().filter(|at| self.rule(at.construct).is_some());
        let unused = UNUSED.into_iter().filter(is_wanted).map(|(_, text)| text);
        let places = positions.map(|at| at.text).chain(unused).chain([&*buried]);
        let errors = places.map(|place| fill("□ + f(1)", &fill(place, "x + f")));
        let waiting = WAITING.iter().filter(|_| self.changes(Prim));
        let others = waiting.flat_map(|it| ["1 % 0", "f == f", "x < f"].map(|op| fill(it, op)));
        effects.chain(errors).chain(others).map(|body| self.program(&body)).collect()
    }

    /// `part` under every position that has no effect of its own. A search for what a term does
    /// finds nothing here if it skips any one of them.
    pub(super) fn buried(&self, part: &str) -> String {
        let is_quiet = |construct| matches!(construct, Prim | Seq | If | Val | Var | Assign);
        let places = UNUSED.into_iter().chain(self.positions().map(|at| (at.construct, at.bare)));
        let quiet = places.filter(|&(construct, text)| is_quiet(construct) && !text.is_empty());
        let texts: Vec<_> = quiet.map(|(_, text)| text).collect();
        nest(&texts, texts.len(), part)
    }
}
