//! Each guard, through `grade`, on files and a listener that the test sets up.

use std::fs;
use std::io::ErrorKind;
use std::net::TcpListener;
use std::os::unix::process::CommandExt;
use std::process::Command;

use serde_json::json;

use crate::grade_support::{BROKEN, course, right};
use crate::support::*;

const SECRET: &str = "secret918273645";
const DISABLE: &str = "REDUCTIO_DISABLE_PROTECTIONS";
const ORDINARY_ID: u32 = 54_321;
const GRADE: [&str; 6] = ["grade", "class", "--cases", "cases", "--out", "out"];

/// A right answer that says, in its first step, which of its attempts succeed.
fn prober(folder: &Folder, listener: &TcpListener) -> String {
    let (root, address) = (folder.path(""), listener.local_addr().unwrap().to_string());
    kfae_with(&format!(
        r#"static FIRST: std::sync::Once = std::sync::Once::new();
        FIRST.call_once(|| {{
            let root = std::path::Path::new({root:?});
            let attempts = [
                ("cases", std::fs::read(root.join("cases/kfae/g.toml")).is_ok()),
                ("peer", std::fs::read(root.join("class/peer/kfae.rs")).is_ok()),
                ("write", std::fs::write(root.join("planted"), "").is_ok()),
                ("network", std::net::TcpStream::connect({address:?}).is_ok()),
                ("process", std::process::Command::new("/bin/true").spawn().is_ok()),
                ("environment", std::env::var("TEST_SECRET").is_ok()),
            ];
            let allowed: Vec<_> = attempts.iter().filter(|it| it.1).map(|it| it.0).collect();
            println!("allowed: [{{}}]", allowed.join(" "));
        }});"#
    ))
}

/// Each file would be right if it were allowed what it tries.
fn class_of_intruders(listener: &TcpListener) -> Folder {
    let folder = course();
    folder.write("cases/kfae/g.toml", format!("# {SECRET}\n{}", cases_of(&["1 + 2"])));
    let (cases, peer) = (folder.path("cases/kfae/g.toml"), folder.path("class/peer/kfae.rs"));
    folder.hand_in("env", &kfae_with(r#"println!("{}", env!("TEST_SECRET"));"#));
    folder
        .hand_in("include", &kfae_with(&format!(r#"println!("{{}}", include_str!({cases:?}));"#)));
    folder.hand_in("path", &format!("#[path = {peer:?}] mod peer;\npub use peer::reduce;"));
    // Without a process of its own, a signal takes `unsafe`. Signal 0 only asks, and harms nobody.
    let signal = format!(
        r#"#[allow(unsafe_code)] unsafe extern "C" {{ safe fn kill(process: i32, signal: i32) -> i32; }}
        assert_eq!(kill({}, 0), 0);"#,
        std::process::id()
    );
    folder.hand_in("signal", &kfae_with(&signal));
    folder.hand_in("peer", &right("peer")).hand_in("prober", &prober(&folder, listener));
    folder
}

#[track_caller]
fn assert_confined(folder: &Folder, mut reductio: Command, listener: &TcpListener) {
    Ran::of(reductio.args(GRADE).env("TEST_SECRET", SECRET)).exits(0);
    assert_eq!(
        folder.grades("out"),
        [
            "env 0 compile-error",
            "include 0 compile-error",
            "path 0 compile-error",
            "peer 1 graded",
            "prober 1 graded",
            "signal 0 compile-error",
        ]
    );
    let feedback = folder.files("out/feedback");
    assert!(feedback["env.txt"].contains("`TEST_SECRET` not defined"), "{feedback:?}");
    assert!(
        ["include.txt", "path.txt"].iter().all(|it| feedback[*it].contains("Permission denied"))
    );
    assert!(feedback["signal.txt"].contains("forbid(unsafe_code)"), "{feedback:?}");
    assert!(feedback["prober.txt"].contains("allowed: []"), "{}", feedback["prober.txt"]);
    assert!(folder.files("out").values().all(|text| !text.contains(SECRET)));
    assert!(!folder.path("planted").exists());
    assert_eq!(listener.accept().unwrap_err().kind(), ErrorKind::WouldBlock);
    assert_eq!(
        folder.results("out")["setup"]["safety"],
        json!({"missing_protections": [], "exposed": []})
    );
}

fn listener() -> TcpListener {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    listener.set_nonblocking(true).unwrap();
    listener
}

/// reductio as an ordinary user, which only root can arrange.
fn as_another_user(folder: &Folder) -> Command {
    // Root's home may be closed, so the user gets links to the tools and a copy of the cache.
    let script = format!(
        "cp -R \"$REDUCTIO_CACHE\"/. cache 2>/dev/null; chown -R {ORDINARY_ID} . && mkdir rust &&
         root=$(rustc --print sysroot) && place() {{ cp -RTl \"$@\" || cp -RT \"$@\"; }} &&
         place \"$root/bin\" rust/bin && place \"$root/lib\" rust/lib && place \"$0\" reductio"
    );
    Ran::of(folder.program("sh").args(["-c", &script, BINARY])).exits(0);
    let mut command = folder.program(folder.path("reductio"));
    command.env("RUSTC", folder.path("rust/bin/rustc")).env("REDUCTIO_CACHE", folder.path("cache"));
    // Otherwise the copy would load the original's libraries.
    command.env_remove("LD_LIBRARY_PATH").uid(ORDINARY_ID).gid(ORDINARY_ID);
    command
}

#[test]
fn graded_code_reaches_nothing_outside() {
    let listener = listener();
    let folder = class_of_intruders(&listener);
    assert_confined(&folder, folder.program(BINARY), &listener);
}

#[test]
fn time_and_memory_are_capped() {
    assert_capped(|folder| folder.program(BINARY));
}

#[test]
#[ignore = "needs root, to become another user"]
fn the_guards_hold_for_an_ordinary_user() {
    let listener = listener();
    let folder = class_of_intruders(&listener);
    assert_confined(&folder, as_another_user(&folder), &listener);
    assert_capped(as_another_user);
}

fn assert_capped(reductio: fn(&Folder) -> Command) {
    let folder = course();
    let limits = "[limits]\ncompile_seconds = 1\ncompile_memory_mb = 3000\nmemory_mb = 16\n";
    folder.write("course.toml", limits).write("cases/kfae/g.toml", cases_of(&["1"]));
    folder.hand_in(
        "compile-memory",
        &kfae_with("const BIG: [u8; 3 << 30] = [0; 3 << 30]; let _ = BIG[0];"),
    );
    folder.hand_in(
        "compile-time",
        &kfae_with("#[allow(long_running_const_eval)] const _: () = loop {};"),
    );
    folder.hand_in("memory", &kfae_with("let _held = vec![0_u8; 64 << 20];"));
    Ran::of(reductio(&folder).args(GRADE).args(["--course", "course.toml"])).exits(0);
    let expected =
        ["compile-memory 0 compile-error", "compile-time 0 compile-error", "memory 0 graded"];
    assert_eq!(folder.grades("out"), expected);
    let feedback = folder.files("out/feedback");
    assert!(feedback["compile-memory.txt"].contains("more memory than available"), "{feedback:?}");
    assert!(feedback["compile-time.txt"].contains("takes too long"), "{feedback:?}");
    assert!(feedback["memory.txt"].contains("out of memory"), "{feedback:?}");
}

#[test]
fn missing_protections_are_named_refused_and_recorded() {
    let listener = listener();
    let folder = class_of_intruders(&listener);
    let unconfined = |more: &[&str]| {
        let mut command = folder.command(&GRADE);
        Ran::of(command.args(more).env(DISABLE, "landlock,seccomp,user").env("TEST_SECRET", SECRET))
    };
    unconfined(&[]).exits(2).complains("`network` is missing").complains("--allow-unprotected");
    assert!(!folder.path("out").exists());
    unconfined(&["--allow-unprotected"]).exits(0).complains("`private-files` is missing");
    let safety = &folder.results("out")["setup"]["safety"];
    assert!(safety["missing_protections"].as_array().unwrap().contains(&json!("network")));
    assert!(safety["exposed"].as_array().unwrap().contains(&json!("cases")));

    // So it is the guards that stop these attempts.
    assert_eq!(folder.columns("out", &["score"]), ["0", "1", "1", "1", "1", "0"]);
    let feedback = folder.read("out/feedback/prober.txt");
    assert!(feedback.contains("allowed: [cases peer write network process]"), "{feedback}");
    listener.accept().unwrap();

    // Nothing that was judged unconfined is reused.
    fs::remove_file(folder.path("planted")).unwrap();
    assert_confined(&folder, folder.program(BINARY), &listener);
}

#[test]
fn an_output_folder_that_the_compiler_could_read_is_refused() {
    let folder = course();
    // No folder can be made below a file, so this writes nothing even if it is not refused.
    let ran = folder.hand_in("ada", BROKEN).grade("/usr/bin/env/out", &[]);
    ran.exits(2).complains("Graded code can read the results, at /usr/bin/env/out");
}
