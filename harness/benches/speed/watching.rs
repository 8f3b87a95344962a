//! A command that runs again on each save, such as `reductio watch`.

use std::cell::RefCell;
use std::io::{BufRead, BufReader};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::thread::sleep;
use std::time::{Duration, Instant};

pub struct Watching {
    child: Child,
    output: RefCell<BufReader<ChildStdout>>,
    /// What it prints when a run has passed, and when it is ready for the next save.
    passed: &'static str,
    ready: &'static str,
}

impl Watching {
    pub fn reductio(command: &mut Command) -> Watching {
        Watching::start(command, "100/100", "Waiting for a save")
    }

    /// Waits for the first run.
    pub fn start(command: &mut Command, passed: &'static str, ready: &'static str) -> Watching {
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let output = BufReader::new(child.stdout.take().unwrap()).into();
        let watching = Watching { child, output, passed, ready };
        watching.seconds(|| ());
        watching
    }

    /// From `save` to the end of a run that passes.
    pub fn seconds(&self, save: impl FnOnce()) -> f64 {
        // A file watcher may be set up only after the last line is printed.
        sleep(Duration::from_millis(500));
        let (start, mut said) = (Instant::now(), String::new());
        save();
        while !said.contains(self.ready) {
            assert_ne!(self.output.borrow_mut().read_line(&mut said).unwrap(), 0, "{said}");
        }
        assert!(said.contains(self.passed), "{said}");
        start.elapsed().as_secs_f64()
    }
}

impl Drop for Watching {
    fn drop(&mut self) {
        _ = self.child.kill();
        _ = self.child.wait();
    }
}
