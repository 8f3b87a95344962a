//! Requests and replies. Each travels as a frame: a length, then that many bytes.

use std::io::{self, Read};

use super::{End, Ending, Plan};
use crate::digest::Digest;
use crate::limit::Limit;
use crate::wire::{Reader, Writer};

/// Ends one request's prints. It occurs in no UTF-8 text.
pub const END_OF_OUTPUT: u8 = 0xff;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Job<'a> {
    pub start: &'a [u8],
    pub plan: Plan,
}

/// Jobs travel in batches, since a round trip costs more than most runs.
#[derive(Debug, PartialEq, Eq)]
pub struct Request<'a> {
    pub jobs: Vec<Job<'a>>,
    /// Send each reply at once, so that a crash loses none.
    pub eager: bool,
    pub memory_bytes: u64,
    pub output_bytes: u64,
}

#[derive(Debug, PartialEq, Eq)]
pub enum Reply {
    /// Sent once, before any of the student's code has run.
    Ready,
    Marks(Vec<Digest>),
    State(Vec<u8>),
    End(End),
}

/// Reads one frame. One longer than `most` is an `InvalidData` error.
pub fn read_frame(input: &mut impl Read, most: usize) -> io::Result<Vec<u8>> {
    let mut length = [0; 4];
    input.read_exact(&mut length)?;
    let length = u32::from_le_bytes(length) as usize;
    if length > most {
        return Err(io::ErrorKind::InvalidData.into());
    }
    let mut frame = vec![0; length];
    input.read_exact(&mut frame)?;
    Ok(frame)
}

fn write_frame(bytes: &mut Vec<u8>, fill: impl FnOnce(&mut Writer)) {
    let start = bytes.len();
    let mut out = Writer(std::mem::take(bytes));
    out.0.extend([0; 4]);
    fill(&mut out);
    let length = u32::try_from(out.0.len() - start - 4).unwrap_or(u32::MAX);
    out.0[start..start + 4].copy_from_slice(&length.to_le_bytes());
    *bytes = out.0;
}

impl<'a> Request<'a> {
    /// Appends the request's frame to `bytes`.
    pub fn encode(&self, bytes: &mut Vec<u8>) {
        write_frame(bytes, |out| {
            out.flag(self.eager);
            out.number(self.memory_bytes);
            out.number(self.output_bytes);
            for Job { start, plan } in &self.jobs {
                for number in [plan.steps, plan.dense_after, plan.show.start, plan.show.end] {
                    out.number(number);
                }
                out.bytes(start);
            }
        });
    }

    pub fn decode(frame: &'a [u8]) -> Option<Request<'a>> {
        let mut input = Reader(frame);
        let (eager, memory_bytes, output_bytes) = (input.flag()?, input.number()?, input.number()?);
        let mut jobs = Vec::new();
        while !input.0.is_empty() {
            let (steps, dense_after) = (input.number()?, input.number()?);
            let plan = Plan { steps, dense_after, show: input.number()?..input.number()? };
            jobs.push(Job { plan, start: input.bytes()? });
        }
        Some(Request { jobs, eager, memory_bytes, output_bytes })
    }
}

impl Reply {
    /// Appends the reply's frame to `bytes`.
    pub fn encode(&self, bytes: &mut Vec<u8>) {
        write_frame(bytes, |out| match self {
            Reply::Ready => out.byte(b'R'),
            Reply::Marks(marks) => {
                out.byte(b'M');
                out.number(marks.len() as u64);
                marks.iter().for_each(|mark| out.word(mark.0));
            }
            Reply::State(state) => {
                out.byte(b'S');
                out.bytes(state);
            }
            Reply::End(end) => {
                out.byte(b'E');
                out.number(end.steps);
                out.word(end.chain.0);
                write_ending(&end.ending, out);
            }
        });
    }

    pub fn decode(frame: &[u8]) -> Option<Reply> {
        let mut input = Reader(frame);
        let reply = match input.byte()? {
            b'R' => Reply::Ready,
            b'M' => {
                let marks = (0..input.number()?).map(|_| input.word().map(Digest));
                Reply::Marks(marks.collect::<Option<_>>()?)
            }
            b'S' => Reply::State(input.bytes()?.to_vec()),
            b'E' => Reply::End(End {
                steps: input.number()?,
                chain: Digest(input.word()?),
                ending: read_ending(&mut input)?,
            }),
            _ => return None,
        };
        input.0.is_empty().then_some(reply)
    }
}

fn write_ending(ending: &Ending, out: &mut Writer) {
    match ending {
        Ending::Value(text) => {
            out.byte(b'v');
            out.text(text);
        }
        Ending::Error { kind, message } => {
            out.byte(b'e');
            out.text(kind);
            out.text(message);
        }
        Ending::Stuck => out.byte(b's'),
        Ending::OutOfSteps => out.byte(b'o'),
        Ending::TooLarge(Limit::Digits) => out.byte(b'n'),
        Ending::TooLarge(Limit::Depth) => out.byte(b'd'),
        Ending::Panic { message: text, line } | Ending::Stub { rule: text, line } => {
            out.byte(if matches!(ending, Ending::Stub { .. }) { b't' } else { b'p' });
            out.text(text);
            out.number(line.unwrap_or(0).into());
        }
    }
}

fn read_ending(input: &mut Reader) -> Option<Ending> {
    Some(match input.byte()? {
        b'v' => Ending::Value(input.text()?.to_owned()),
        b'e' => Ending::Error { kind: input.text()?.to_owned(), message: input.text()?.to_owned() },
        b's' => Ending::Stuck,
        b'o' => Ending::OutOfSteps,
        b'n' => Ending::TooLarge(Limit::Digits),
        b'd' => Ending::TooLarge(Limit::Depth),
        b'p' => Ending::Panic { message: input.text()?.to_owned(), line: read_line(input)? },
        b't' => Ending::Stub { rule: input.text()?.to_owned(), line: read_line(input)? },
        _ => return None,
    })
}

fn read_line(input: &mut Reader) -> Option<Option<u32>> {
    u32::try_from(input.number()?).ok().map(|line| (line > 0).then_some(line))
}
