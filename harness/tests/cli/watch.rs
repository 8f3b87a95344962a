//! `watch`, kept running while files are saved.

use std::fs::{self, File};
use std::process::{Child, Command};

use crate::support::*;
use crate::workspace::kfae_workspace;

pub struct Watching<'a> {
    folder: &'a Folder,
    child: Child,
}

impl Watching<'_> {
    fn start<'a>(folder: &'a Folder, more: &[&str]) -> Watching<'a> {
        Watching::run(folder, folder.command(&[&["watch", "--case", "arithmetic"], more].concat()))
    }

    pub fn run(folder: &Folder, mut command: Command) -> Watching<'_> {
        fs::create_dir(folder.path("tmp")).unwrap();
        command.env("TMPDIR", folder.path("tmp")).stdout(File::create(folder.path("log")).unwrap());
        Watching { folder, child: command.spawn().unwrap() }
    }

    /// Waits for a report that holds `text`, which must be report number `number`.
    #[track_caller]
    pub fn reports(&self, number: usize, text: &str) {
        let mut log = String::new();
        wait_until("the next report", || {
            log = self.folder.read("log");
            log.matches("Waiting for a save").count() >= number
        });
        let report = log.split("Waiting for a save").nth(number - 1).unwrap();
        assert!(report.contains(text), "no `{text}` in report {number} of:\n{log}");
    }
}

impl Drop for Watching<'_> {
    fn drop(&mut self) {
        self.child.kill().and_then(|()| self.child.wait()).unwrap();
    }
}

/// A report too many would shift the numbers of all the later ones.
fn reruns_once_for_each_way_of_saving(more: &[&str]) {
    let (folder, file) = (kfae_workspace(), "src/kfae.rs");
    let watching = Watching::start(&folder, more);
    watching.reports(1, "not started");
    folder.write(file, solution("kfae"));
    watching.reports(2, "13/13 points");
    folder.write("src/.kfae.rs.swp", sample("right-operand-first"));
    fs::rename(folder.path("src/.kfae.rs.swp"), folder.path(file)).unwrap();
    watching.reports(3, "rule Add1");
    let broken = sample("not-compiling");
    fs::remove_file(folder.path(file)).unwrap();
    folder.write(file, broken);
    watching.reports(4, "does not compile");
    folder.write("cases/kfae/mine.toml", "[[case]]\nnmae = 1");
    watching.reports(5, "did you mean `name`?");
    fs::remove_file(folder.path("cases/kfae/mine.toml")).unwrap();
    watching.reports(6, "does not compile");
}

#[test]
fn with_file_events() {
    reruns_once_for_each_way_of_saving(&[]);
}

#[test]
fn by_polling() {
    reruns_once_for_each_way_of_saving(&["--poll"]);
}

#[cfg(target_os = "linux")]
#[test]
fn a_save_interrupts_a_stuck_run() {
    let folder = kfae_workspace();
    folder
        .write("slow.toml", "[limits]\ncase_seconds = 3600")
        .write("src/kfae.rs", kfae_with("loop {}"));
    let watching = Watching::start(&folder, &["kfae", "--course", "slow.toml"]);
    wait_until("a worker runs", || runs_from(&folder.path("tmp")));
    folder.write("src/kfae.rs", solution("kfae"));
    watching.reports(1, "13/13 points");
    wait_until("no worker runs", || !runs_from(&folder.path("tmp")));
}
