//! The numbers of the protocol for terms, which `docs/protocol.md` describes.

pub const VERSION: u64 = 1;

/// A job that calls its function once.
pub const CALL: u8 = b'c';
/// A job that steps the machine.
pub const STEP: u8 = b's';

pub const INT: u8 = b'I';
pub const NAME: u8 = b'N';
pub const ADDRESS: u8 = b'A';
pub const CONSTRUCTOR: u8 = b'C';
pub const MAP: u8 = b'M';
/// Empties the table of nodes.
pub const FORGET: u8 = b'F';
/// Ends a start or a state, with the nodes that are its parts.
pub const PARTS: u8 = b'P';
