//! The real binary in a pseudo-terminal, and what an emulator makes of its output.

use std::io::{Read, Write};
use std::num::NonZeroU16;
use std::process::{Child, Command};
use std::sync::{Arc, Mutex};
use std::thread::{self, JoinHandle};

use pty_process::Size;
use pty_process::blocking::Pty;

use crate::support::{BINARY, CACHE, Folder, wait_until};

pub struct Terminal {
    pty: Arc<Pty>,
    emulator: Arc<Mutex<vt100::Parser>>,
    reader: Option<JoinHandle<()>>,
    shell: Child,
}

impl Terminal {
    /// Runs a shell's `script`, in which `$0` is the binary.
    pub fn run(folder: &Folder, (columns, rows): (u16, u16), script: &str) -> Terminal {
        let (pty, pts) = pty_process::blocking::open().unwrap();
        pty.resize(Size::new(rows, columns)).unwrap();
        let command = pty_process::blocking::Command::new("sh").args(["-c", script, BINARY]);
        let command = command.current_dir(folder.path("")).env("REDUCTIO_CACHE", CACHE);
        let shell = command.env("TERM", "xterm").env_remove("NO_COLOR").spawn(pts).unwrap();
        let (pty, emulator) = (
            Arc::new(pty),
            Arc::new(Mutex::new(vt100::Parser::new(cells(rows), cells(columns), 0))),
        );
        let (source, sink) = (pty.clone(), emulator.clone());
        let reader = thread::spawn(move || {
            let mut bytes = [0; 1 << 16];
            while let Ok(length @ 1..) = (&*source).read(&mut bytes) {
                sink.lock().unwrap().process(&bytes[..length]);
            }
        });
        Terminal { pty, emulator, reader: Some(reader), shell }
    }

    pub fn press(&self, keys: &str) {
        (&*self.pty).write_all(keys.as_bytes()).unwrap();
    }

    /// It wipes the window, so that whatever is seen next was drawn afterwards.
    pub fn resize(&self, (columns, rows): (u16, u16)) {
        let mut emulator = self.emulator.lock().unwrap();
        emulator.process(b"\x1b[2J");
        emulator.screen_mut().set_size(cells(rows), cells(columns));
        self.pty.resize(Size::new(rows, columns)).unwrap();
    }

    pub fn screen(&self) -> vt100::Screen {
        self.emulator.lock().unwrap().screen().clone()
    }

    /// Waits until all of `texts` are in view, and no line runs over the edge. Gives the view.
    #[track_caller]
    pub fn shows(&self, texts: &[&str]) -> String {
        let mut seen = String::new();
        wait_until(&format!("{texts:?} is in view"), || {
            let screen = self.screen();
            let now = screen.contents();
            if now != seen {
                println!("{now}\n{:=<20}", "");
                seen = now;
            }
            let words = seen.split_whitespace().collect::<Vec<_>>().join(" ");
            texts.iter().all(|text| words.contains(text)) && is_within_the_edge(&screen)
        });
        seen
    }

    /// Waits for the script's end, and gives what it leaves in view.
    pub fn finish(&mut self) -> vt100::Screen {
        wait_until("the script ends", || self.shell.try_wait().unwrap().is_some());
        self.reader.take().unwrap().join().unwrap();
        self.screen()
    }
}

fn cells(number: u16) -> NonZeroU16 {
    NonZeroU16::new(number).unwrap()
}

pub fn is_within_the_edge(screen: &vt100::Screen) -> bool {
    (0..screen.size().0.get()).all(|row| !screen.row_wrapped(row))
}

pub fn signal(name: &str, process: &str) {
    let status = Command::new("sh").args(["-c", &format!("kill -{name} {process}")]).status();
    assert!(status.unwrap().success());
}

impl Drop for Terminal {
    /// The end of a session's leader hangs up on the rest.
    fn drop(&mut self) {
        self.shell.kill().and_then(|()| self.shell.wait()).unwrap();
    }
}
