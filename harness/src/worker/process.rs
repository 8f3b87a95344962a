//! One worker process, and the conversation with it.

use std::io::{self, BufReader, Write};
use std::process::{ChildStdin, ChildStdout};
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use kit::worker::{DENSE_STEPS, OUT_OF_MEMORY_EXIT, Reply, Request, read_frame};
use reductio_os::{Child, Exit, Handle, Launch, Leeway};

use super::allowance::{Caps, LONG_SLEEP, STALL, TimeLimits};
use super::limits::Runtime;
use super::output::{MAX_OUTPUT_BYTES, Output};
use super::run::{Batch, Death, Run, Stop};
use super::task::Task;
use super::watchdog::{Expiry, Watchdog};

/// Room for a reply that holds no state: marks, or a result with its digits.
const SMALL_FRAME: usize = 256 << 10;

pub struct Process {
    child: Child,
    handle: Handle,
    requests: ChildStdin,
    replies: BufReader<ChildStdout>,
    output: Output,
    watchdog: Watchdog,
    runtime: &'static Runtime,
    alive: bool,
}

/// Why the replies stopped making sense.
enum Break {
    Silence,
    Nonsense(Death),
}

/// The run that is being received.
#[derive(Default)]
struct Partial {
    marks: Vec<kit::digest::Digest>,
    states: Vec<Vec<u8>>,
    received: u64,
    accepted: u64,
    cpu_at_last_reply: Duration,
}

impl Partial {
    fn end(&mut self, stop: Stop) -> Run {
        let next = Partial { cpu_at_last_reply: self.cpu_at_last_reply, ..Partial::default() };
        let Partial { marks, states, received, accepted, .. } = std::mem::replace(self, next);
        Run { marks, states, received, accepted, stop }
    }
}

impl Process {
    pub fn start(launch: &Launch, runtime: &'static Runtime) -> Result<Result<Process, Death>> {
        let mut child = launch.spawn()?;
        let streams = child.stdin.take().zip(child.stdout.take()).zip(child.stderr.take());
        let ((requests, replies), prints) = streams.context("a worker has no pipes")?;
        let mut process = Process {
            handle: child.handle(),
            watchdog: Watchdog::watch(child.handle())?,
            output: Output::capture(prints)?,
            replies: BufReader::with_capacity(64 << 10, replies),
            requests,
            child,
            runtime,
            alive: true,
        };
        process.watchdog.arm(TimeLimits::new(LONG_SLEEP, LONG_SLEEP * 12));
        let broken = match process.receive(SMALL_FRAME) {
            Ok(Reply::Ready) => {
                process.watchdog.disarm();
                return Ok(Ok(process));
            }
            Ok(_) => Break::Nonsense(Death::Garbled),
            Err(broken) => broken,
        };
        Ok(Err(process.cause_of_death(broken)?.0))
    }

    pub fn is_alive(&self) -> bool {
        self.alive
    }

    pub fn run(&mut self, tasks: &[Task], caps: Caps) -> Result<Batch> {
        let mut request = Vec::new();
        Request {
            jobs: tasks.iter().map(|task| task.job.clone()).collect(),
            eager: caps.is_eager,
            memory_bytes: caps.memory_bytes,
            output_bytes: MAX_OUTPUT_BYTES as u64 + 1,
        }
        .encode(&mut request);
        self.watchdog.arm(caps.time);
        let mut runs = Vec::new();
        let mut partial = Partial { cpu_at_last_reply: self.cpu_time(), ..Partial::default() };
        let mut state_bytes = caps.state_bytes;
        let sent = self.requests.write_all(&request).map_err(|_| Break::Silence);
        let received = sent.and_then(|()| {
            tasks.iter().try_for_each(|task| {
                runs.push(self.receive_run(task, caps.is_eager, &mut state_bytes, &mut partial)?);
                Ok(())
            })
        });
        let Err(broken) = received else {
            // Still on the clock, since the end of the prints may never come.
            let output = self.output.take().text;
            let watched = self.watchdog.disarm();
            self.alive = watched.expiry.is_none();
            return Ok(Batch { runs, output, slept: watched.idle });
        };
        let (death, output) = self.cause_of_death(broken)?;
        let silent_for = self.cpu_time().saturating_sub(partial.cpu_at_last_reply);
        let at_last_mark = caps.is_eager
            && (death != Death::Timeout
                || silent_for > Leeway::here().widen(STALL + self.runtime.pause) / 2);
        let stop = Stop::Died { death, at_last_mark };
        runs.push(partial.end(stop));
        Ok(Batch { runs, output, slept: Duration::ZERO })
    }

    fn receive_run(
        &mut self,
        Task { job, reader }: &Task,
        is_eager: bool,
        state_bytes: &mut usize,
        partial: &mut Partial,
    ) -> Result<Run, Break> {
        let (plan, mut reader) = (&job.plan, reader.as_ref().map(|make| make()));
        let most_marks = plan.steps.min(DENSE_STEPS + plan.steps / DENSE_STEPS);
        loop {
            let wants_state = partial.received
                < (plan.show.end - plan.show.start).min(plan.steps.saturating_add(1));
            let reply = self.receive(SMALL_FRAME + if wants_state { *state_bytes } else { 0 })?;
            if is_eager {
                partial.cpu_at_last_reply = self.cpu_time();
                self.watchdog.note_progress(partial.cpu_at_last_reply);
            }
            match reply {
                Reply::Marks(marks) if (partial.marks.len() + marks.len()) as u64 <= most_marks => {
                    partial.marks.extend(marks);
                }
                Reply::State(state) if wants_state => {
                    partial.received += 1;
                    if let Some(reader) = &mut reader {
                        reader.read(&state);
                        partial.accepted = reader.accepted();
                        continue;
                    }
                    let left = state_bytes.checked_sub(state.len());
                    *state_bytes = left.ok_or(Break::Nonsense(Death::Oversized))?;
                    partial.states.push(state);
                }
                Reply::End(end) if end.steps <= plan.steps => {
                    return Ok(partial.end(Stop::Ended(end)));
                }
                _ => return Err(Break::Nonsense(Death::Garbled)),
            }
        }
    }

    fn receive(&mut self, most: usize) -> Result<Reply, Break> {
        match read_frame(&mut self.replies, most) {
            Ok(frame) => Reply::decode(&frame).ok_or(Break::Nonsense(Death::Garbled)),
            Err(error) if error.kind() != io::ErrorKind::InvalidData => Err(Break::Silence),
            Err(_) if most > SMALL_FRAME => Err(Break::Nonsense(Death::Oversized)),
            Err(_) => Err(Break::Nonsense(Death::Garbled)),
        }
    }

    fn cpu_time(&self) -> Duration {
        self.handle.cpu_time().unwrap_or_default()
    }

    /// Ends the process, and gives what it last printed as well.
    fn cause_of_death(&mut self, broken: Break) -> Result<(Death, String)> {
        self.alive = false;
        if matches!(broken, Break::Nonsense(_)) {
            self.handle.kill();
        }
        let exit = self.child.wait()?;
        let printed = self.output.take();
        let death = match (broken, self.watchdog.disarm().expiry) {
            (Break::Nonsense(death), _) => death,
            (_, Some(Expiry::Cpu)) => Death::Timeout,
            (_, Some(Expiry::Idle)) => Death::Blocked,
            _ if exit == Exit::Code(OUT_OF_MEMORY_EXIT) => Death::Memory,
            _ if printed.last_words.contains(self.runtime.out_of_memory) => Death::Memory,
            _ if self.runtime.has_overflowed(exit, &printed.last_words) => Death::StackOverflow,
            _ => Death::Exited(exit),
        };
        ensure!(
            !matches!(death, Death::Exited(exit) if exit.killed_from_outside()),
            "something outside killed a worker; the machine may be short of memory"
        );
        let own_prints = printed.text.split(self.runtime.last_words).next().unwrap_or_default();
        Ok((death, own_prints.to_owned()))
    }
}
