//! Code that hangs, dies or floods gets a verdict, and harms nothing else.

use crate::support::*;

/// The first two cases reach the code, and the second expects an error.
fn verdicts_with(code: &str) -> Vec<String> {
    let cases = cases_of(&["1 + { vcc k; 2 }", "vcc k; x", "1 + 2"]);
    let report = Folder::new().check(&kfae_with_in_vcc(code), &cases, &["--format", "json"]).json();
    if verdicts(&report)[0] != "pass" {
        assert_eq!(report["exercises"][0]["cases"][0]["divergence"]["step"], 3);
        assert_eq!(rules(&report, "wrong"), ["Vcc"]);
    }
    verdicts(&report).into_iter().map(String::from).collect()
}

macro_rules! gets {
    ($($name:ident: $code:expr => $verdict:literal,)*) => {$(
        #[test]
        fn $name() {
            assert_eq!(verdicts_with($code), [$verdict, $verdict, "pass"]);
        }
    )*};
}

gets! {
    an_endless_loop: "loop {}" => "timeout",
    a_state_that_never_changes: "return Ok((k.push(Frame::Eval(env, expr)), s));" => "wrong-state",
    a_panic: "panic!(\"free identifier\");" => "panic",
    exit_with_success: "std::process::exit(0);" => "crash",
    an_abort: "std::process::abort();" => "crash",
    a_stack_overflow: "fn down(n: u64) -> u64 { down(n + 1) + 1 } down(0);" => "crash",
    endless_allocation: "let mut all = vec![]; loop { all.push(vec![1u8; 1 << 20]); }" => "memory",
    endless_small_allocations: "let mut all = vec![]; loop { all.push(Box::new(1u64)); }" => "memory",
    one_huge_allocation: "let all = vec![1u8; 1 << 45]; println!(\"{}\", all[7]);" => "memory",
    endless_printing: "loop { println!(\"again\"); }" => "timeout",
    a_flood_of_prints: "for n in 0..100_000 { println!(\"{n}\"); dbg!(&k); }" => "pass",
    raw_writes_to_standard_output: "std::io::Write::write_all(&mut std::io::stdout(), &[0xff; 100_000]).unwrap();" => "pass",
    reading_standard_input: "std::io::stdin().read_line(&mut String::new()).unwrap();" => "pass",
}

#[test]
fn sleeping_for_ever_is_a_timeout() {
    let source = kfae_with("std::thread::park();");
    let report =
        Folder::new().check(&source, &cases_of(&["1"]), &["--format", "json"]).exits(1).json();
    assert_eq!(verdicts(&report), ["timeout"]);
}

#[test]
fn prints_are_shown_with_their_case_and_cannot_drive_the_terminal() {
    let source =
        kfae_with_in_vcc("println!(\"\\x1b[2Jseen {x}\"); if s.len() > 0 { panic!(\"boom\") }");
    let folder = Folder::new();
    let ran = folder.check(&source, &cases_of(&["1 + { vcc here; 2 }"]), &[]).exits(1);
    ran.prints("printed   \\u{1b}[2Jseen here")
        .prints("panic: boom")
        .prints("at        kfae.rs:")
        .omits("\x1b");
    folder.check(&source, &cases_of(&["vcc there; 2"]), &[]).exits(0).prints("seen there");
}

#[test]
fn the_budget_for_the_whole_file_is_counted_in_case_order() {
    let folder = Folder::new();
    folder.write("course.toml", "[limits]\ncase_seconds = 0.1\nsubmission_seconds = 0.15\n");
    let cases = cases_of(&["1", "vcc k; 1", "2", "vcc k; 2", "3", "4"]);
    for jobs in ["1", "6"] {
        let more = ["--course", "course.toml", "--jobs", jobs, "--format", "json"];
        let report = folder.check(&kfae_with_in_vcc("loop {}"), &cases, &more).exits(1).json();
        assert_eq!(verdicts(&report), ["pass", "timeout", "pass", "timeout", "timeout", "timeout"]);
    }
}

#[test]
fn code_that_remembers_earlier_cases_is_graded_the_same_for_any_jobs() {
    let count = "static STEPS: std::sync::atomic::AtomicU32 = std::sync::atomic::AtomicU32::new(0);
        assert!(STEPS.fetch_add(1, std::sync::atomic::Ordering::Relaxed) < 4);";
    Folder::new()
        .check(&kfae_with(count), &cases_of(&["1 + 2", "3 + 4", "5 + 6"]), &["--jobs", "1"])
        .exits(0);
}

#[cfg(target_os = "linux")]
#[test]
fn no_process_outlives_the_harness() {
    for (signal, code) in [("INT", Some(130)), ("TERM", Some(143)), ("KILL", None)] {
        let folder = Folder::new();
        folder.write("kfae.rs", kfae_with("loop {}")).write("tmp/keep", "");
        folder.write("course.toml", "[limits]\ncase_seconds = 600\n");
        let mut command =
            folder.command(&["check", "--file", "kfae.rs", "--course", "course.toml"]);
        let mut harness = command.env("TMPDIR", folder.path("tmp")).spawn().unwrap();
        wait_until("a worker runs", || runs_from(&folder.path("tmp")));
        let kill = format!("kill -s {signal} {}", harness.id());
        Ran::of(folder.program("sh").args(["-c", &kill])).exits(0);
        assert_eq!(harness.wait().unwrap().code(), code);
        wait_until("no worker runs", || !runs_from(&folder.path("tmp")));
    }
}
