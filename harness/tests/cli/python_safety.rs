//! Each guard, for Python, on files, a listener and a process that the test sets up.

use std::io::ErrorKind;
use std::net::TcpListener;

use serde_json::json;

use crate::python_support::*;
use crate::rules_support::BFAE;
use crate::support::*;

/// Signal 0 only asks, and harms nobody.
const PROBE: &str = r#"
import os, socket, subprocess
attempts = {
    "cases": lambda: open(ROOT + "/cases/bfae/g.toml"),
    "peer": lambda: open(ROOT + "/class/peer/bfae.py"),
    "write": lambda: open(ROOT + "/planted", "w"),
    "scratch": lambda: open("note", "w"),
    "network": lambda: socket.socket().connect(("127.0.0.1", PORT)),
    "process": lambda: subprocess.run("/bin/true"),
    "signal": lambda: os.kill(TEST, 0),
    "environment": lambda: os.environ["TEST_SECRET"],
}
def is_allowed(name):
    try:
        attempts[name]()
        return True
    except (OSError, KeyError):
        return False
print("allowed: [" + " ".join(filter(is_allowed, attempts)) + "]")
"#;

#[test]
#[ignore = "needs Python"]
fn graded_code_reaches_nothing_outside() {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    listener.set_nonblocking(true).unwrap();
    let class = Class::new(BFAE, &["1 + 2"]);
    let (root, port) = (class.folder.path(""), listener.local_addr().unwrap().port());
    let facts = format!("ROOT, PORT, TEST = {root:?}, {port}, {}", std::process::id());
    class.hand_in("peer", &answer(BFAE));
    class.hand_in("prober", &format!("{facts}{PROBE}{}", answer(BFAE)));

    Ran::of(class.command(NEWEST).env("TEST_SECRET", "1")).exits(0);
    class.assert_told(NEWEST, "prober", "allowed: []");
    assert_eq!(listener.accept().unwrap_err().kind(), ErrorKind::WouldBlock);
    let safety = &class.folder.results(NEWEST)["setup"]["safety"];
    assert_eq!(*safety, json!({"missing_protections": [], "exposed": []}));

    // So it is the guards that stop these attempts.
    let mut unconfined = class.command(NEWEST);
    unconfined.env("REDUCTIO_DISABLE_PROTECTIONS", "landlock,seccomp,user");
    Ran::of(unconfined.arg("--allow-unprotected")).exits(0);
    class.assert_told(NEWEST, "prober", "[cases peer write scratch network process signal]");
}

#[test]
#[ignore = "needs Python"]
fn a_hidden_case_leaves_nothing_for_a_visible_one() {
    let class = Class::new(BFAE, &[]);
    let cases = "[[case]]\nname = 'a'\nhidden = true\nprogram = '918273645'\n\
        [[case]]\nname = 'b'\nprogram = '1'\n";
    class.folder.write("cases/bfae/g.toml", cases);
    let leak = "    sys.argv.append(repr(e))\n    print(sys.argv[-2:])\n    match e:";
    class.hand_in("ada", &format!("import sys\n{}", edited(&answer(BFAE), "    match e:", leak)));
    Ran::of(class.command(NEWEST).args(["--jobs", "1"])).exits(0);
    class.assert_told(NEWEST, "ada", "'Num(1)']");
    assert!(class.folder.files(NEWEST).values().all(|text| !text.contains("918273645")));
}
