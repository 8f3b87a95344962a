//! Recognises a misconception by replaying it: a hint is given only when the
//! student's step is exactly what that misconception would produce.

use kit::bounce::{Entry, Event, Label, Ports, Start, State, misuse};
use kit::limit;
use kit::worker::{Ending, Subject};

use super::hints::*;
use super::probes::calls_of;
use super::{Interpreter, reference, run};
use crate::Misconception;
use crate::stepping::{self, Size};

/// How far a call is run to see what it comes to.
const REPLAY_STEPS: u64 = 1_000_000;

type Next<L> = stepping::Next<State<L>>;

/// A rule about to take a step.
pub struct Moment<L: Interpreter> {
    pub call: L::Call,
    pub labels: Ports<Label>,
    /// What its own calls have given it so far, in order.
    pub values: Vec<L::Value>,
}

/// A step, whatever continuations it uses.
#[derive(Clone, PartialEq)]
enum Act<L: Interpreter> {
    Call(L::Call),
    Give(L::Value),
    Stop(Option<Ending>),
}

/// The misconceptions that would take the student's step.
pub struct Guesses<L: Interpreter> {
    yours: Act<L>,
    matches: Vec<&'static Misconception>,
}

/// The one misconception that explains why the reference's state `before` led to
/// `yours` and not to `expected`. Without one, what is seen to differ.
pub fn diagnose<L: Interpreter>(
    before: &State<L>,
    expected: &Next<L>,
    yours: &Next<L>,
) -> Option<&'static Misconception> {
    match yours {
        Next::Ended(Ending::Error { kind, .. }) => match kind.as_str() {
            misuse::DROPPED => return Some(ANSWER_DROPPED),
            misuse::ENDLESS => return Some(ENDLESS),
            misuse::REUSED => return None,
            _ => {}
        },
        Next::State(state) if state.detour().is_some() => return Some(NOT_PASSED_ON),
        _ => {}
    }
    let moment = Moment::of(before)?;
    if expected.act() == yours.act() {
        return moment.wrong_continuations(expected.event()?, yours.event()?);
    }
    // Continuations that ran unseen say more than any one rule's misconception.
    if yours.hopped() && matches!(expected.act(), Act::Call(_)) && moment.comes_to(yours) {
        return Some(&L::BYPASSES.direct_call);
    }
    let mut guesses = Guesses { yours: yours.act(), matches: Vec::new() };
    let diagnosis = || {
        // Many misconceptions end in the same error, and would have done so in a usual step.
        if yours.event().is_some() || L::size(&moment) == Size::Usual {
            L::guess(&moment, &mut guesses);
        }
        let is_alone = |one: &&Misconception| guesses.matches.iter().all(|it| it.name == one.name);
        let known = guesses.matches.first().copied().filter(is_alone);
        known
            .or_else(|| moment.bypass(expected, yours))
            .or_else(|| moment.observed(expected, yours))
    };
    limit::within(diagnosis).ok()?
}

impl<L: Interpreter> Guesses<L> {
    pub(super) fn call(&mut self, misconception: &'static Misconception, call: L::Call) {
        self.guess(misconception, Act::Call(call));
    }

    pub(super) fn give(&mut self, misconception: &'static Misconception, value: L::Value) {
        self.guess(misconception, Act::Give(value));
    }

    pub(super) fn fail(&mut self, misconception: &'static Misconception, error: kit::kfae::Error) {
        self.guess(misconception, Next::error(&error).act());
    }

    fn guess(&mut self, misconception: &'static Misconception, act: Act<L>) {
        if act == self.yours {
            self.matches.push(misconception);
        }
    }
}

impl<L: Interpreter> Next<L> {
    fn event(&self) -> Option<&Event<L>> {
        match self {
            Next::State(state) => Some(&state.event),
            _ => None,
        }
    }

    fn hopped(&self) -> bool {
        matches!(self, Next::State(state) if state.hopped)
    }

    fn act(&self) -> Act<L> {
        match self {
            Next::State(State { event: Event::Call(entry), .. }) => Act::Call(entry.call.clone()),
            Next::State(State { event: Event::Give(_, value), .. }) => Act::Give(value.clone()),
            Next::Ended(ending) => Act::Stop(Some(ending.clone())),
            Next::NoReturn => Act::Stop(None),
        }
    }
}

impl<L: Interpreter> Moment<L> {
    fn of(state: &State<L>) -> Option<Moment<L>> {
        let (Entry { call, labels }, values) = match (&state.event, &state.maker) {
            (Event::Call(entry), _) => (entry.clone(), Vec::new()),
            (Event::Give(_, value), Some(maker)) => {
                (maker.entry.clone(), maker.earlier.iter().chain([value]).cloned().collect())
            }
            (Event::Give(..), None) => return None,
        };
        Some(Moment { call, labels, values })
    }

    /// For the right call or the right value, with other continuations.
    fn wrong_continuations(
        &self,
        expected: &Event<L>,
        yours: &Event<L>,
    ) -> Option<&'static Misconception> {
        let Ports { h, k } = self.labels;
        let (Event::Call(expected), Event::Call(yours)) = (expected, yours) else {
            return matches!(yours, Event::Give(to, _) if *to == h).then_some(VALUE_RAISED);
        };
        let (expected, yours) = (expected.labels, yours.labels);
        let is_new = |label| label != h && label != k;
        if yours == self.labels {
            return Some(match expected {
                Ports { h, .. } if is_new(h) => NOT_INSTALLED,
                Ports { k, .. } if is_new(k) => NOTHING_LEFT,
                _ => RAISE_RETURNS,
            });
        }
        // Under a `raise` the two are one, and nothing shows which was meant.
        let is_crossed = h != k && (yours.h == k || yours.k == h && expected.k != h);
        Some(if is_crossed { MIXED_UP } else { WRONG_CONTINUATIONS })
    }

    /// Says only which part of the step differs.
    fn observed(&self, expected: &Next<L>, yours: &Next<L>) -> Option<&'static Misconception> {
        Some(match (expected.event(), yours.event()) {
            (_, None) => yours.hint_for_stop(expected, L::size(self))?,
            (None, Some(Event::Give(to, _))) if *to != self.labels.k => ERROR_RAISED,
            (None, Some(_)) => ERROR_MISSED,
            (Some(Event::Call(due)), Some(Event::Call(yours))) => {
                L::wrong_call(self, &due.call, &yours.call)
            }
            (Some(Event::Call(_)), Some(Event::Give(..))) => CALL_MISSING,
            (Some(Event::Give(..)), Some(Event::Call(_))) => CALL_NOT_DUE,
            (Some(Event::Give(..)), Some(Event::Give(_, value))) => L::wrong_value(self, value)?,
        })
    }

    /// For a step that goes round a call which is due, or does not get to it.
    fn bypass(&self, expected: &Next<L>, yours: &Next<L>) -> Option<&'static Misconception> {
        match (expected.event(), yours.event()) {
            (None | Some(Event::Give(..)), _) => None,
            (Some(Event::Call(_)), Some(Event::Call(yours))) if yours.call == self.call => {
                Some(NO_PROGRESS)
            }
            (Some(Event::Call(_)), Some(Event::Call(later))) if yours.hopped() => {
                self.leads_to(&later.call).then_some(&L::BYPASSES.direct_call)
            }
            (Some(Event::Call(due)), Some(Event::Call(yours))) => {
                let is_inner = first_call_of::<L>(&due.call)? == yours.call;
                is_inner.then_some(&L::BYPASSES.call_skipped)
            }
            (Some(Event::Call(due)), given) => {
                // A direct call leaves no trace if it ends in an error or makes no continuation.
                let own = [self.labels.h, self.labels.k];
                let is_tail = own.contains(&due.labels.h) && own.contains(&due.labels.k);
                let Bypasses { call_skipped, direct_style, .. } = L::BYPASSES;
                let hint = if given.is_none() || is_tail { call_skipped } else { direct_style };
                self.comes_to(yours).then_some(hint)
            }
        }
    }

    /// Whether the whole call rightly makes the call `later` before long.
    fn leads_to(&self, later: &L::Call) -> bool {
        calls_of::<L>(self.call.clone()).contains(later)
    }

    /// Whether `yours` is how the whole call rightly ends.
    fn comes_to(&self, yours: &Next<L>) -> bool {
        let mut whole = reference::<L>(Start::whole(self.call.clone()));
        let ending = run(&mut whole, REPLAY_STEPS).ending;
        match (whole.outcome(), yours) {
            (Some((port, value)), Next::State(yours)) => {
                yours.event == Event::Give(self.labels[port], value.clone())
            }
            (None, Next::Ended(yours)) => {
                matches!(ending, Ending::Error { .. }) && ending == *yours
            }
            _ => false,
        }
    }
}

fn first_call_of<L: Interpreter>(call: &L::Call) -> Option<L::Call> {
    let mut inner = reference::<L>(Start::whole(call.clone()));
    inner.step().ok()?;
    match inner.state().event {
        Event::Call(entry) => Some(entry.call),
        Event::Give(..) => None,
    }
}
