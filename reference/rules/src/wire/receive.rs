//! Records, to terms. They come from a student's process, so nothing in them is trusted.

use kit::terms::record;
use kit::wire::Reader;

use super::Start;
use crate::limits::MAX_DIGITS;
use crate::syntax::{SortId, SortKind, Syntax};
use crate::term::{ConstructorId, Int, Term};

/// About what one node takes in memory, with its place in the table.
const NODE_BYTES: usize = 128;

/// Reads the states of one job, in order.
pub struct Receiver<'a> {
    syntax: &'a Syntax,
    gives: &'a [SortId],
    nodes: Vec<(Term, SortId)>,
    held_bytes: usize,
    most_bytes: usize,
}

/// Why a state was not read. No later state of its job can be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// The bytes do not follow the protocol.
    Damaged,
    /// A term stands where another sort belongs.
    WrongSort { expected: SortId, found: SortId },
    /// A number has too many digits.
    TooManyDigits,
    /// The table would take more memory than it may.
    TooLarge,
}

use Refusal::Damaged;

impl<'a> Receiver<'a> {
    /// It holds about `most_bytes` at most, beyond the start's own terms.
    pub fn new(syntax: &'a Syntax, start: &'a Start, most_bytes: usize) -> Self {
        let nodes = start.nodes.clone();
        Receiver { syntax, gives: &start.gives, nodes, held_bytes: 0, most_bytes }
    }

    /// The parts in the bytes of one `Reply::State`.
    pub fn state(&mut self, bytes: &[u8]) -> Result<Vec<Term>, Refusal> {
        let input = &mut Reader(bytes);
        if let [record::FORGET, rest @ ..] = bytes {
            self.nodes.clear();
            (self.held_bytes, input.0) = (0, rest);
        }
        loop {
            let node = match input.byte().ok_or(Damaged)? {
                record::INT => (self.int(input)?, SortId::INT),
                record::NAME => (Term::name(self.text(input)?), SortId::NAME),
                record::ADDRESS => (Term::address(input.number().ok_or(Damaged)?), SortId::ADDR),
                record::CONSTRUCTOR => self.constructor(input)?,
                record::MAP => self.map(input)?,
                record::PARTS => {
                    let parts = self.list(input, self.gives.iter().copied())?;
                    return input.0.is_empty().then_some(parts).ok_or(Damaged);
                }
                _ => return Err(Damaged),
            };
            self.hold(NODE_BYTES + size_of_val(node.0.fields()))?;
            self.nodes.push(node);
        }
    }

    fn text<'b>(&mut self, input: &mut Reader<'b>) -> Result<&'b str, Refusal> {
        let text = input.text().ok_or(Damaged)?;
        self.hold(text.len()).map(|()| text)
    }

    fn int(&mut self, input: &mut Reader) -> Result<Term, Refusal> {
        let text = self.text(input)?;
        if let Some(n) = Int::parse_hexadecimal(text) {
            let fits = !n.is_longer_than(MAX_DIGITS);
            return fits.then(|| Term::int(n)).ok_or(Refusal::TooManyDigits);
        }
        let digits = text.strip_prefix('-').unwrap_or(text);
        if !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(Damaged);
        } else if digits.len() > MAX_DIGITS {
            return Err(Refusal::TooManyDigits);
        }
        Int::parse(text).map(Term::int).ok_or(Damaged)
    }

    fn constructor(&self, input: &mut Reader) -> Result<(Term, SortId), Refusal> {
        let id = ConstructorId(below(input, self.syntax.constructors.len())? as u32);
        let fields = self.list(input, self.syntax[id].fields.iter().map(|field| field.sort))?;
        Ok((Term::new(id, fields), self.syntax[id].sort))
    }

    fn map(&mut self, input: &mut Reader) -> Result<(Term, SortId), Refusal> {
        let sort = SortId(below(input, self.syntax.sorts.len())? as u32);
        let SortKind::Map { from, to } = self.syntax[sort].kind else { return Err(Damaged) };
        let mut map = match below(input, self.nodes.len() + 1)?.checked_sub(1) {
            Some(base) => self.node(base, sort)?,
            None => Term::EMPTY_MAP,
        };
        // A change copies a path of the map's tree, but all of them no more than the whole tree.
        let mut copied = 0;
        for _ in 0..input.number().ok_or(Damaged)? {
            map = map.as_map().with(self.refer(input, from)?, self.refer(input, to)?);
            let entries = map.as_map().len();
            let path = (entries.ilog2() as usize + 1).min(entries - copied);
            copied += path;
            self.hold(path * NODE_BYTES)?;
        }
        Ok((map, sort))
    }

    fn list(
        &self,
        input: &mut Reader,
        sorts: impl ExactSizeIterator<Item = SortId>,
    ) -> Result<Vec<Term>, Refusal> {
        input.number().filter(|&count| count == sorts.len() as u64).ok_or(Damaged)?;
        sorts.map(|sort| self.refer(input, sort)).collect()
    }

    fn refer(&self, input: &mut Reader, sort: SortId) -> Result<Term, Refusal> {
        self.node(below(input, self.nodes.len())?, sort)
    }

    fn node(&self, number: usize, expected: SortId) -> Result<Term, Refusal> {
        match self.nodes[number] {
            (ref term, found) if found == expected => Ok(term.clone()),
            (_, found) => Err(Refusal::WrongSort { expected, found }),
        }
    }

    fn hold(&mut self, bytes: usize) -> Result<(), Refusal> {
        self.held_bytes = self.held_bytes.saturating_add(bytes);
        if self.held_bytes > self.most_bytes { Err(Refusal::TooLarge) } else { Ok(()) }
    }
}

fn below(input: &mut Reader, bound: usize) -> Result<usize, Refusal> {
    input.number().filter(|&number| number < bound as u64).map(|n| n as usize).ok_or(Damaged)
}
