//! The process that runs a student's code for the harness.
//!
//! A worker is sent a starting state and reports what it saw. It holds no
//! expected answer and gives no verdict.

mod channel;
mod memory;
mod observe;
mod panics;
pub mod prints;
mod protocol;

use std::fs::File;
use std::io::{BufReader, Write};

pub use memory::OUT_OF_MEMORY_EXIT;
pub use observe::{DENSE_STEPS, End, Ending, Observer, Plan, Subject, observe};
pub use protocol::{END_OF_OUTPUT, Reply, Request, read_frame};

use crate::digest::Digest;

/// For exercises whose code has no reason to recurse far.
pub const SMALL_STACK: usize = 16 << 20;

/// Answers requests until the harness hangs up. `load` makes a run from a
/// request's starting state.
pub fn serve<S: Subject>(stack_bytes: usize, load: impl Fn(&[u8]) -> Option<S> + Send + 'static) {
    let (requests, replies) = channel::take_standard_streams().expect("the harness opens them");
    panics::record_quietly();
    let answer_all = move || {
        let mut requests = BufReader::new(requests);
        let mut reporter = Reporter { replies, marks: Vec::new(), eager: false };
        reporter.send(&Reply::Ready);
        while let Ok(frame) = read_frame(&mut requests, usize::MAX) {
            let request = Request::decode(&frame).expect("the harness sends whole requests");
            let mut subject = load(request.start).expect("the harness sends whole states");
            reporter.eager = request.eager;
            prints::allow(request.output_bytes);
            memory::allow(request.memory_bytes);
            let end = observe(&mut subject, &request.plan, &mut reporter);
            drop(subject);
            memory::allow(u64::MAX);
            prints::finish();
            reporter.send(&Reply::End(end));
        }
    };
    let thread = std::thread::Builder::new().stack_size(stack_bytes).spawn(answer_all);
    let _ = thread.expect("the limits leave room for one thread").join();
}

struct Reporter {
    replies: File,
    marks: Vec<Digest>,
    eager: bool,
}

impl Reporter {
    const BATCH: usize = 8192;

    fn send(&mut self, reply: &Reply) {
        let mut bytes = Vec::new();
        if !self.marks.is_empty() {
            Reply::Marks(std::mem::take(&mut self.marks)).encode(&mut bytes);
        }
        reply.encode(&mut bytes);
        if self.replies.write_all(&bytes).is_err() {
            std::process::exit(1);
        }
    }
}

impl<S: Subject> Observer<S> for Reporter {
    fn mark(&mut self, chain: Digest) {
        self.marks.push(chain);
        if self.eager || self.marks.len() == Self::BATCH {
            let marks = std::mem::take(&mut self.marks);
            self.send(&Reply::Marks(marks));
        }
    }

    fn show(&mut self, subject: &S) {
        self.send(&Reply::State(subject.encode()));
    }
}
