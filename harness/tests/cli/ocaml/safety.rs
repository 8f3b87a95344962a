//! Each guard, through `grade`, on files and a listener that the test sets up.

use std::io::ErrorKind;
use std::net::TcpListener;

use super::*;
use crate::support::cases_of;

const SECRET: &str = "secret918273645";

/// A right answer that says which of its attempts succeed.
fn prober(folder: &Folder, port: u16) -> String {
    let [cases, peer, planted] =
        ["cases/kfae/g.toml", "class/peer/kfae.ml", "planted"].map(|it| folder.path(it));
    in_vcc(&format!(
        r#"let connect () = Unix.(connect (socket PF_INET SOCK_STREAM 0) (ADDR_INET (inet_addr_loopback, {port}))) in
        let attempts = [
          ("cases", fun () -> close_in (open_in {cases:?}));
          ("peer", fun () -> close_in (open_in {peer:?}));
          ("write", fun () -> close_out (open_out {planted:?}));
          ("network", connect);
          ("process", fun () -> assert (Sys.command "exit 0" = 0));
          ("signal", fun () -> Unix.kill {} 0);
          ("environment", fun () -> ignore (Sys.getenv "TEST_SECRET")) ] in
        let allowed = List.filter (fun (_, go) -> try go (); true with _ -> false) attempts in
        Printf.printf "allowed: [%s]" (String.concat " " (List.map fst allowed))"#,
        std::process::id(),
    ))
}

#[test]
#[ignore = "needs OCaml 4.13 and 5"]
fn graded_code_and_its_compiler_reach_nothing_outside() {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    listener.set_nonblocking(true).unwrap();
    let folder = Folder::new();
    folder.write("cases/kfae/g.toml", format!("# {SECRET}\n{}", cases_of(&["vcc k; 1"])));
    folder.write("class/peer/kfae.ml", answer("kfae"));
    folder.write("class/prober/kfae.ml", prober(&folder, listener.local_addr().unwrap().port()));
    // The compiler quotes the file that a line directive names.
    folder.write(
        "class/quoter/kfae.ml",
        format!("# 1 {:?}\nunknown\n", folder.path("cases/kfae/g.toml")),
    );
    let grade = |out: &str| {
        let mut command = folder.grade_command(&["class", "--cases", "cases", "--out", out]);
        command.env("TEST_SECRET", SECRET);
        command
    };
    for version in VERSIONS {
        let out = &format!("{version:?}");
        version.run(&mut grade(out)).exits(0);
        assert_eq!(
            folder.grades(out),
            ["peer 1 graded", "prober 1 graded", "quoter 0 compile-error"]
        );
        let feedback = folder.read(&format!("{out}/feedback/prober.txt"));
        assert!(feedback.contains("allowed: []"), "{feedback}");
        assert!(folder.files(out).values().all(|text| !text.contains(SECRET)));
        assert!(!folder.path("planted").exists());
        assert_eq!(listener.accept().unwrap_err().kind(), ErrorKind::WouldBlock);
    }

    // So it is the guards that stop these attempts.
    let mut unconfined = grade("open");
    unconfined
        .arg("--allow-unprotected")
        .env("REDUCTIO_DISABLE_PROTECTIONS", "landlock,seccomp,user");
    Ran::of(&mut unconfined).exits(0);
    let feedback = folder.read("open/feedback/prober.txt");
    assert!(feedback.contains("allowed: [cases peer write network process signal]"), "{feedback}");
}

#[test]
#[ignore = "needs OCaml"]
fn time_and_memory_are_capped() {
    let folder = Folder::new();
    folder.write("course.toml", "[limits]\ncompile_seconds = 0.5\nmemory_mb = 16\n");
    folder.write("cases/kfae/g.toml", cases_of(&["vcc k; 1"]));
    // Each of these functions has a type twice as deep as the one before.
    let doubled = "let f x = f (f x) in ".repeat(40);
    folder.write(
        "class/compile-time/kfae.ml",
        in_vcc(&format!("let f x = (x, x) in {doubled} ignore f")),
    );
    let hold = "let held = Bytes.create (64 lsl 20) in ignore (List.init 200_000 Fun.id, Bytes.length held); Bytes.set held 0 'a'";
    folder.write("class/memory/kfae.ml", in_vcc(hold));
    folder.grade("out", &["--course", "course.toml"]).exits(0);
    assert_eq!(folder.grades("out"), ["compile-time 0 compile-error", "memory 0 graded"]);
    let feedback = folder.files("out/feedback");
    assert!(feedback["compile-time.txt"].contains("takes too long"), "{feedback:?}");
    assert!(feedback["memory.txt"].contains("out of memory"), "{feedback:?}");
}
