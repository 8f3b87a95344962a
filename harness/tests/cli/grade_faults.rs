//! A fault of the machine is never a student's zero.

use std::fs;
use std::process::{Child, Stdio};
use std::thread::sleep;
use std::time::Duration;

use crate::grade_support::{BROKEN, course, right};
use crate::support::*;

const GRADE: [&str; 6] = ["grade", "class", "--cases", "cases", "--out", "out"];

#[test]
fn with_nowhere_to_compile_nobody_gets_a_zero() {
    let folder = course();
    folder.hand_in("ada", &right("")).write("class/bob/notes.md", "");
    folder.write("export.csv", "Student,ID,Section,HW\nAda,1,A,\nBob,2,A,\n");
    let mut command = folder.command(&GRADE);
    command.args(["--gradebook", "export.csv"]).env("TMPDIR", folder.path("absent"));
    Ran::of(&mut command).exits(2).complains("no grade for 1 student: ada");
    assert_eq!(folder.grades("out"), ["ada  error", "bob 0 missing"]);
    assert!(folder.read("out/gradebook.csv").ends_with("Ada,1,A,\nBob,2,A,0.00\n"));
    assert!(!folder.path("out/feedback/ada.txt").exists());
    folder.run(&GRADE).exits(0);
    assert_eq!(folder.grades("out"), ["ada 2 graded", "bob 0 missing"]);
}

#[test]
fn a_write_that_fails_leaves_whole_files() {
    let folder = course();
    folder.hand_in("ada", BROKEN).run(&GRADE).exits(0);
    let before = folder.files("out");
    // No file can grow, as on a full disk.
    let mut full = folder.program("sh");
    full.args(["-c", "trap '' XFSZ; ulimit -S -f 0; exec \"$0\" \"$@\"", BINARY]).args(GRADE);
    folder.write("class/ada/old/kfae.rs", BROKEN);
    Ran::of(&mut full).exits(2).complains("cannot write");
    for name in ["grades.csv", "results.json"] {
        assert_eq!(folder.read(&format!("out/{name}")), before[name]);
    }
    folder.run(&GRADE).exits(0).prints("Judged 0 files");
}

/// The disk fills at a different point for each size, and other jobs free it again.
#[test]
#[ignore = "needs root, to mount a small disk"]
fn a_disk_that_fills_while_compiling_gives_no_zero() {
    let folder = course();
    fs::create_dir(folder.path("small")).unwrap();
    let on_a_disk_of = |size: &str| {
        let script = format!("mount -t tmpfs -o size={size} tmpfs small && exec \"$0\" \"$@\"");
        let mut command = folder.program("unshare");
        command.args(["--mount", "sh", "-c", &script]).env("TMPDIR", folder.path("small"));
        command
    };
    Ran::of(on_a_disk_of("1m").arg("true")).exits(0);
    for student in ["a", "b", "c", "d"] {
        folder.hand_in(student, &right(student));
    }
    for size in ["100k", "600k", "1m"] {
        let ran = Ran::of(on_a_disk_of(size).arg(BINARY).args(GRADE).args(["--jobs", "4"]));
        let grades = folder.columns("out", &["score", "status"]);
        assert!(grades.iter().all(|grade| matches!(&**grade, "2 graded" | " error")), "{grades:?}");
        let is_complete = size != "100k" && !grades.contains(&" error".to_owned());
        ran.exits(if is_complete { 0 } else { 2 });
    }
    folder.run(&GRADE).exits(0);
    assert_eq!(folder.columns("out", &["score"]), ["2"; 4]);
}

/// Starts grading a right answer that waits until it has been held up for over five seconds,
/// which is longer than code may sleep. Gives the id of its worker too.
fn start_waiting(folder: &Folder) -> (Child, String) {
    let wait = r#"static FIRST: std::sync::Once = std::sync::Once::new();
        let nap = || {
            let start = std::time::Instant::now();
            std::thread::sleep(std::time::Duration::from_millis(50));
            start.elapsed().as_secs()
        };
        let thread = std::thread::Builder::new().name("waiting".into());
        FIRST.call_once(|| {
            // Only the last try lets code sleep this long.
            std::thread::sleep(std::time::Duration::from_millis(900));
            thread.spawn(move || while nap() < 5 {}).unwrap().join().unwrap()
        });"#;
    folder.hand_in("ada", &kfae_with(wait)).write("cases/kfae/g.toml", cases_of(&["1"]));
    let mut grade =
        folder.command(&GRADE).stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
    let parent = format!("\nPPid:\t{}\n", grade.id());
    let entries = |path| fs::read_dir(path).into_iter().flatten().flatten();
    let is_waiting = |thread: fs::DirEntry| {
        let status = fs::read_to_string(thread.path().join("status")).unwrap_or_default();
        status.starts_with("Name:\twaiting\n") && status.contains(&parent)
    };
    let is_ours = |process: &fs::DirEntry| {
        fs::read_to_string(process.path().join("status")).is_ok_and(|it| it.contains(&parent))
    };
    loop {
        let mut children = entries("/proc".into()).filter(is_ours);
        if let Some(worker) = children.find(|it| entries(it.path().join("task")).any(is_waiting)) {
            return (grade, worker.file_name().into_string().unwrap());
        }
        assert!(grade.try_wait().unwrap().is_none(), "it ended before the worker was found");
        sleep(Duration::from_millis(50));
    }
}

fn signal(folder: &Folder, name: &str, process: &str) {
    Ran::of(folder.program("sh").args(["-c", "kill -s \"$0\" \"$1\"", name, process])).exits(0);
}

/// On a loaded machine a worker gets no turn. Stopping it does that, and burdens nobody.
#[test]
fn a_worker_that_the_machine_holds_up_loses_no_points() {
    let folder = course();
    let (mut grade, worker) = start_waiting(&folder);
    signal(&folder, "STOP", &worker);
    sleep(Duration::from_secs(7));
    signal(&folder, "CONT", &worker);
    assert!(grade.wait().unwrap().success());
    assert_eq!(folder.grades("out"), ["ada 1 graded"]);
}

#[test]
fn a_worker_that_is_killed_from_outside_gives_no_zero() {
    let folder = course();
    let (mut grade, worker) = start_waiting(&folder);
    signal(&folder, "KILL", &worker);
    assert_eq!(grade.wait().unwrap().code(), Some(2));
    assert_eq!(folder.grades("out"), ["ada  error"]);
}
