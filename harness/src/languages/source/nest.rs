//! Matches within matches, as one match with nested patterns.

use super::{Arm, Code, Expr, Head};

impl Code {
    /// Joins matches where that saves a `_` arm and leaves no long match within another.
    pub fn nested(mut self) -> Code {
        if let Code::Match(subject, arms) = &mut self {
            while (0..arms.len()).any(|at| join(subject, arms, at).is_some()) {}
        }
        for branch in self.branches_mut() {
            *branch = std::mem::replace(branch, Code::Next).nested();
        }
        self
    }
}

/// Puts the arms of the match that is the body of `arms[at]` in that arm's place.
fn join(subject: &mut Expr, arms: &mut Vec<Arm>, at: usize) -> Option<()> {
    let ((last, cases), outer) = (arms.split_last()?, &arms[at].pattern);
    let Code::Match(part @ Expr::Variable(name), inner) = &arms[at].body else { return None };
    let (rest, inner): (Vec<&Arm>, Vec<&Arm>) = inner.iter().partition(|arm| arm.pattern.is_any());
    let is_field = outer.variables().contains(&name);
    let others: Vec<&String> = outer.variables().into_iter().filter(|it| *it != name).collect();
    // The rest of a list takes the list's name, and nothing else can want the list then.
    let loses_part = |arm: &&Arm| arm.body.uses(name) && !arm.pattern.variables().contains(&name);
    let clashes = |arm: &&Arm| arm.pattern.variables().iter().any(|it| others.contains(it));
    let fits = last.pattern.is_any()
        && !outer.is_any()
        && rest.iter().all(|arm| *arm == last)
        && !inner.iter().any(clashes)
        && match is_field {
            true => (cases.len() == 1 || inner.len() == 1) && !inner.iter().any(loses_part),
            false => cases.len() == 1 && inner.len() == 1 && subject.head().is_none(),
        };
    let joined = |arm: &&Arm| {
        let fill =
            |it: &String| if it == name { arm.pattern.clone() } else { Expr::Variable(it.clone()) };
        let pattern = match is_field {
            true => outer.map(&fill),
            false => Head::Tuple.of([outer.clone(), arm.pattern.clone()]),
        };
        Arm::new(pattern, arm.body.clone())
    };
    let joined: Vec<Arm> = fits.then(|| inner.iter().map(joined).collect())?;
    if !is_field {
        *subject = Head::Tuple.of([subject.clone(), part.clone()]);
    }
    arms.splice(at..=at, joined);
    Some(())
}
