//! Collects what a worker prints, one request at a time.

use std::io::{self, Read};
use std::process::ChildStderr;
use std::sync::mpsc::{Receiver, sync_channel};
use std::thread;

use kit::worker::END_OF_OUTPUT;

pub const MAX_OUTPUT_BYTES: usize = 4096;
const LAST_WORDS_BYTES: usize = 512;

pub struct Output(Receiver<Printed>);

#[derive(Default)]
pub struct Printed {
    /// The first bytes, with a note if there were more.
    pub text: String,
    /// The last bytes, in which a dying runtime says why.
    pub last_words: String,
}

#[derive(Default)]
struct Ends {
    head: Vec<u8>,
    tail: Vec<u8>,
    total: usize,
}

impl Output {
    /// Drains `stream` from now on, so that printing never blocks a worker.
    pub fn capture(mut stream: ChildStderr) -> io::Result<Output> {
        let (sender, receiver) = sync_channel(1);
        thread::Builder::new().spawn(move || {
            let (mut ends, mut buffer) = (Ends::default(), [0; 16 << 10]);
            while let Ok(length @ 1..) = stream.read(&mut buffer) {
                for (index, piece) in buffer[..length].split(|&b| b == END_OF_OUTPUT).enumerate() {
                    if index > 0 {
                        // If one is waiting already, the code wrote the marker itself.
                        let _ = sender.try_send(std::mem::take(&mut ends).into());
                    }
                    ends.add(piece);
                }
            }
            let _ = sender.try_send(ends.into());
        })?;
        Ok(Output(receiver))
    }

    /// Waits for the end of a request's prints, or of the process.
    pub fn take(&self) -> Printed {
        self.0.recv().unwrap_or_default()
    }
}

impl Ends {
    fn add(&mut self, bytes: &[u8]) {
        self.total = self.total.saturating_add(bytes.len());
        self.head.extend(bytes.iter().take(MAX_OUTPUT_BYTES - self.head.len()));
        self.tail.extend(bytes);
        self.tail.drain(..self.tail.len().saturating_sub(LAST_WORDS_BYTES));
    }
}

impl From<Ends> for Printed {
    fn from(ends: Ends) -> Printed {
        let mut text = String::from_utf8_lossy(&ends.head).into_owned();
        if ends.total > ends.head.len() {
            text += "\n… (the rest was not kept)";
        }
        Printed { text, last_words: String::from_utf8_lossy(&ends.tail).into_owned() }
    }
}
