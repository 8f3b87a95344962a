//! The bytes that pass between the harness and a worker.
//!
//! A worker runs a student's code, so every read can fail and none panics.

use crate::digest::WordMap;

#[derive(Default)]
pub struct Writer(pub Vec<u8>);

impl Writer {
    pub fn byte(&mut self, byte: u8) {
        self.0.push(byte);
    }

    pub fn flag(&mut self, flag: bool) {
        self.byte(flag.into());
    }

    /// Seven bits a byte, low bits first.
    pub fn number(&mut self, mut number: u64) {
        while number >= 0x80 {
            self.byte(number as u8 | 0x80);
            number >>= 7;
        }
        self.byte(number as u8);
    }

    pub fn word(&mut self, word: u64) {
        self.0.extend(word.to_le_bytes());
    }

    pub fn bytes(&mut self, bytes: &[u8]) {
        self.number(bytes.len() as u64);
        self.0.extend(bytes);
    }

    pub fn text(&mut self, text: &str) {
        self.bytes(text.as_bytes());
    }
}

pub struct Reader<'a>(pub &'a [u8]);

impl<'a> Reader<'a> {
    pub fn byte(&mut self) -> Option<u8> {
        let (&byte, rest) = self.0.split_first()?;
        self.0 = rest;
        Some(byte)
    }

    pub fn flag(&mut self) -> Option<bool> {
        self.byte().filter(|&byte| byte <= 1).map(|byte| byte == 1)
    }

    pub fn number(&mut self) -> Option<u64> {
        let mut number = 0;
        for shift in (0..64).step_by(7) {
            let byte = self.byte()?;
            number |= u64::from(byte & 0x7f) << shift;
            if byte < 0x80 {
                return Some(number);
            }
        }
        None
    }

    pub fn word(&mut self) -> Option<u64> {
        let (word, rest) = self.0.split_first_chunk()?;
        self.0 = rest;
        Some(u64::from_le_bytes(*word))
    }

    pub fn bytes(&mut self) -> Option<&'a [u8]> {
        let length = usize::try_from(self.number()?).ok()?;
        let (bytes, rest) = self.0.split_at_checked(length)?;
        self.0 = rest;
        Some(bytes)
    }

    pub fn text(&mut self) -> Option<&'a str> {
        std::str::from_utf8(self.bytes()?).ok()
    }
}

/// A borrowed node of a structure that may share nodes and be very deep.
pub(crate) trait Node: Copy {
    /// What identifies the node, if it can be reached along a second path.
    fn address_if_shared(self) -> Option<usize>;
    /// Offers the node's children, first to last.
    fn children(self, child: impl FnMut(Self));
    /// Writes a tag below [`FIRST_RESERVED_TAG`], then what is not a child.
    fn write(self, out: &mut Writer);
}

const FIRST_RESERVED_TAG: u8 = 253;
const REMEMBER: u8 = FIRST_RESERVED_TAG;
const RECALL: u8 = 254;
const END: u8 = 255;

/// Writes `roots` as a program for a stack machine: children before their
/// parent, and each shared node once.
pub(crate) fn write_graph<N: Node>(roots: &[N], out: &mut Writer) {
    enum Visit<N> {
        Enter(N),
        Leave(N),
    }
    let mut remembered = WordMap::default();
    let mut visits: Vec<_> = roots.iter().rev().map(|&root| Visit::Enter(root)).collect();
    while let Some(visit) = visits.pop() {
        match visit {
            Visit::Enter(node) => {
                if let Some(&index) = node.address_if_shared().and_then(|at| remembered.get(&at)) {
                    out.byte(RECALL);
                    out.number(index);
                    continue;
                }
                visits.push(Visit::Leave(node));
                let first_child = visits.len();
                node.children(|child| visits.push(Visit::Enter(child)));
                visits[first_child..].reverse();
            }
            Visit::Leave(node) => {
                node.write(out);
                if let Some(address) = node.address_if_shared() {
                    out.byte(REMEMBER);
                    remembered.insert(address, remembered.len() as u64);
                }
            }
        }
    }
    out.byte(END);
}

/// Reads the roots that [`write_graph`] wrote. `build` makes one node from its
/// tag, taking its children off the stack, last child first.
pub(crate) fn read_graph<P: Clone>(
    input: &mut Reader,
    mut build: impl FnMut(u8, &mut Reader, &mut Vec<P>) -> Option<P>,
) -> Option<Vec<P>> {
    let mut stack: Vec<P> = Vec::new();
    let mut remembered = Vec::new();
    loop {
        match input.byte()? {
            END => return Some(stack),
            REMEMBER => remembered.push(stack.last()?.clone()),
            RECALL => stack.push(remembered.get(usize::try_from(input.number()?).ok()?)?.clone()),
            tag => {
                let node = build(tag, input, &mut stack)?;
                stack.push(node);
            }
        }
    }
}
