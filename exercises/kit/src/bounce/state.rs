//! What is observed of a run, and its bytes.

use std::ops::Index;

use super::{Language, Part, Port};
use crate::digest::{Digest, Digested};
use crate::wire::{Reader, Writer};

/// Something for each of a call's two continuations.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Ports<T> {
    pub h: T,
    pub k: T,
}

/// A continuation's name, such as k₃. A run starts with h₀ and k₀, and numbers
/// the others as it passes them. One that only forwards takes its target's name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Label {
    pub port: Port,
    pub number: u32,
}

/// A call with its continuations: `eval(e, h₀, k₃)`.
#[derive(Clone, PartialEq, Eq)]
pub struct Entry<L: Language> {
    pub call: L::Call,
    pub labels: Ports<Label>,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Event<L: Language> {
    Call(Entry<L>),
    /// `k₃(v)`
    Give(Label, L::Value),
}

/// The call that made the state's newest continuation.
#[derive(Clone, PartialEq, Eq)]
pub struct Maker<L: Language> {
    pub entry: Entry<L>,
    /// How many calls it has made.
    pub calls: u32,
    /// The first value that it has taken.
    pub earlier: Option<L::Value>,
    /// Where its rule passes a continuation on, it put one of its own in between.
    /// That one has the value now, and does more than forward it.
    pub detour: bool,
}

/// Runs are compared by `event` and by detours. The rest is there to explain a difference.
#[derive(Clone, PartialEq, Eq)]
pub struct State<L: Language> {
    pub event: Event<L>,
    pub maker: Option<Maker<L>>,
    /// Whether the step to here ran a continuation that it had only just made.
    pub hopped: bool,
}

/// How a run begins.
#[derive(Clone, PartialEq, Eq)]
pub struct Start<L: Language> {
    pub call: L::Call,
    /// With a script only `call` runs the student's code. The calls that it makes
    /// are answered from here, so a fault in one rule cannot hide another rule.
    pub script: Option<Vec<(Port, L::Value)>>,
}

impl Label {
    pub const FIRST: Ports<Label> =
        Ports { h: Label { port: Port::H, number: 0 }, k: Label { port: Port::K, number: 0 } };

    #[inline]
    fn bits(self) -> u64 {
        u64::from(self.number) << 1 | self.port as u64
    }
}

impl<T> Index<Port> for Ports<T> {
    type Output = T;

    #[inline]
    fn index(&self, port: Port) -> &T {
        if port == Port::H { &self.h } else { &self.k }
    }
}

impl<L: Language> State<L> {
    /// The call whose detour this state is, if it is one.
    pub fn detour(&self) -> Option<&Entry<L>> {
        self.maker.as_ref().filter(|maker| maker.detour).map(|maker| &maker.entry)
    }

    pub fn encode(&self) -> Vec<u8> {
        let mut out = Writer::default();
        out.flag(matches!(self.event, Event::Call(_)));
        match &self.event {
            Event::Call(entry) => write_entry(entry, &mut out),
            Event::Give(label, value) => {
                write_label(label, &mut out);
                value.write(&mut out);
            }
        }
        write_option(&self.maker, &mut out, |maker, out| {
            write_entry(&maker.entry, out);
            out.number(maker.calls.into());
            write_option(&maker.earlier, out, Part::write);
            out.flag(maker.detour);
        });
        out.flag(self.hopped);
        out.0
    }

    pub fn decode(bytes: &[u8]) -> Option<State<L>> {
        let input = &mut Reader(bytes);
        let event = match input.flag()? {
            true => Event::Call(read_entry(input)?),
            false => Event::Give(read_label(input)?, Part::read(input)?),
        };
        let maker = read_option(input, |input| {
            Some(Maker {
                entry: read_entry(input)?,
                calls: input.number()?.try_into().ok()?,
                earlier: read_option(input, Part::read)?,
                detour: input.flag()?,
            })
        })?;
        let state = State { event, maker, hopped: input.flag()? };
        let is_possible = state.detour().is_none() || matches!(state.event, Event::Give(..));
        (is_possible && input.0.is_empty()).then_some(state)
    }
}

impl<L: Language> Digested for State<L> {
    fn digest(&self) -> Digest {
        match &self.event {
            Event::Call(entry) => call_digest(&entry.call, entry.labels),
            Event::Give(..) if self.detour().is_some() => DETOUR_DIGEST,
            Event::Give(label, value) => give_digest(*label, value),
        }
    }
}

pub(super) const DETOUR_DIGEST: Digest = Digest::of("detour");

#[inline]
pub(super) fn call_digest(call: &impl Digested, labels: Ports<Label>) -> Digest {
    call.digest().word(labels.h.bits()).word(labels.k.bits())
}

#[inline]
pub(super) fn give_digest(label: Label, value: &impl Digested) -> Digest {
    const { Digest::of("give") }.word(label.bits()).then(value)
}

impl<L: Language> Start<L> {
    /// A run of the student's code from `call` to the end.
    pub fn whole(call: L::Call) -> Start<L> {
        Start { call, script: None }
    }

    pub fn encode(&self) -> Vec<u8> {
        let mut out = Writer::default();
        self.call.write(&mut out);
        write_option(&self.script, &mut out, |script, out| {
            out.number(script.len() as u64);
            for (port, value) in script {
                out.flag(*port == Port::K);
                value.write(out);
            }
        });
        out.0
    }

    pub fn decode(bytes: &[u8]) -> Option<Start<L>> {
        let input = &mut Reader(bytes);
        let call = Part::read(input)?;
        let script = read_option(input, |input| {
            (0..input.number()?).map(|_| Some((read_port(input)?, Part::read(input)?))).collect()
        })?;
        input.0.is_empty().then_some(Start { call, script })
    }
}

fn write_entry<L: Language>(entry: &Entry<L>, out: &mut Writer) {
    entry.call.write(out);
    write_label(&entry.labels.h, out);
    write_label(&entry.labels.k, out);
}

fn read_entry<L: Language>(input: &mut Reader) -> Option<Entry<L>> {
    let call = Part::read(input)?;
    Some(Entry { call, labels: Ports { h: read_label(input)?, k: read_label(input)? } })
}

fn write_label(label: &Label, out: &mut Writer) {
    out.flag(label.port == Port::K);
    out.number(label.number.into());
}

fn read_label(input: &mut Reader) -> Option<Label> {
    Some(Label { port: read_port(input)?, number: input.number()?.try_into().ok()? })
}

fn read_port(input: &mut Reader) -> Option<Port> {
    Some(if input.flag()? { Port::K } else { Port::H })
}

fn write_option<T>(option: &Option<T>, out: &mut Writer, write: impl FnOnce(&T, &mut Writer)) {
    out.flag(option.is_some());
    if let Some(part) = option {
        write(part, out);
    }
}

/// The outer `None` means that the bytes are garbled.
fn read_option<T>(
    input: &mut Reader,
    read: impl FnOnce(&mut Reader) -> Option<T>,
) -> Option<Option<T>> {
    if input.flag()? { read(input).map(Some) } else { Some(None) }
}
