//! The process that runs a student's code for the harness.
//!
//! A worker is sent a starting state and reports what it saw. It holds no
//! expected answer and gives no verdict.

#[cfg(feature = "worker")]
mod allocator;
mod memory;
mod observe;
mod os;
mod panics;
pub mod prints;
mod protocol;

use std::fs::File;
use std::io::{BufReader, Write};

pub use memory::OUT_OF_MEMORY_EXIT;
pub use observe::{DENSE_STEPS, End, Ending, Observer, Plan, Subject, observe};
pub use panics::STUDENT_FOLDER;
pub use protocol::{END_OF_OUTPUT, Job, Reply, Request, read_frame};

use crate::digest::Digest;

/// For exercises whose code has no reason to recurse far.
pub const SMALL_STACK: usize = 16 << 20;

const STACK_FOR_EACH_BYTE: u64 = 4;

/// Answers requests until the harness hangs up. `load` makes a run from a
/// job's starting state.
pub fn serve<S: Subject>(stack_bytes: usize, load: impl Fn(&[u8]) -> Option<S> + Sync) {
    let (requests, replies) = os::take_standard_streams().expect("the harness opens them");
    panics::record_quietly();
    let mut requests = BufReader::new(requests);
    let mut reporter = Reporter { replies, unsent: Vec::new(), marks: Vec::new(), eager: true };
    with_stack(stack_bytes, &mut || {
        reporter.add(&Reply::Ready);
        while let Ok(frame) = read_frame(&mut requests, usize::MAX) {
            let request = Request::decode(&frame).expect("the harness sends whole requests");
            // With little memory the stack is small too, so that endless recursion ends quickly.
            let small = request.memory_bytes.saturating_mul(STACK_FOR_EACH_BYTE);
            match usize::try_from(small).ok().filter(|&small| small < stack_bytes) {
                Some(small) => with_stack(small, &mut || answer(&request, &load, &mut reporter)),
                None => answer(&request, &load, &mut reporter),
            }
        }
    });
}

fn with_stack(bytes: usize, work: &mut (dyn FnMut() + Send)) {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(bytes).spawn_scoped(scope, work);
        if thread.expect("the limits leave room for it").join().is_err() {
            std::process::exit(1);
        }
    });
}

fn answer<S: Subject>(
    request: &Request,
    load: &impl Fn(&[u8]) -> Option<S>,
    reporter: &mut Reporter,
) {
    reporter.eager = request.eager;
    prints::allow(request.output_bytes);
    for job in &request.jobs {
        let mut subject = load(job.start).expect("the harness sends whole states");
        memory::allow(request.memory_bytes);
        let end = observe(&mut subject, &job.plan, reporter);
        memory::allow(u64::MAX);
        drop(subject);
        reporter.add(&Reply::End(end));
    }
    prints::finish();
    reporter.send();
}

struct Reporter {
    replies: File,
    unsent: Vec<u8>,
    marks: Vec<Digest>,
    eager: bool,
}

impl Reporter {
    const BATCH_BYTES: usize = 32 << 10;

    fn add(&mut self, reply: &Reply) {
        self.add_marks();
        reply.encode(&mut self.unsent);
        if self.eager || self.unsent.len() >= Self::BATCH_BYTES {
            self.send();
        }
    }

    fn add_marks(&mut self) {
        if !self.marks.is_empty() {
            Reply::Marks(std::mem::take(&mut self.marks)).encode(&mut self.unsent);
        }
    }

    fn send(&mut self) {
        if self.replies.write_all(&std::mem::take(&mut self.unsent)).is_err() {
            std::process::exit(1);
        }
    }
}

impl<S: Subject> Observer<S> for Reporter {
    fn mark(&mut self, chain: Digest) {
        self.marks.push(chain);
        if self.eager || size_of_val(&self.marks[..]) >= Self::BATCH_BYTES {
            self.add_marks();
            self.send();
        }
    }

    fn show(&mut self, subject: &S) {
        self.add(&Reply::State(subject.encode()));
    }
}
