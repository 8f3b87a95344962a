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
fn a_spent_budget_fails_no_case_that_finishes() {
    let folder = Folder::new();
    folder.write("course.toml", "[limits]\ncase_seconds = 0.1\nsubmission_seconds = 0.15\n");
    let cases = cases_of(&["1", "vcc k; 1", "2", "vcc k; 2", "3", "4"]);
    for jobs in ["1", "6"] {
        let more = ["--course", "course.toml", "--jobs", jobs, "--format", "json"];
        let report = folder.check(&kfae_with_in_vcc("loop {}"), &cases, &more).exits(1).json();
        assert_eq!(verdicts(&report), ["pass", "timeout", "pass", "timeout", "pass", "pass"]);
    }
}

#[test]
fn a_hang_in_one_rule_costs_the_points_of_a_panic_there() {
    let folder = Folder::new();
    let hidden = cases_of(&["1 + 2", "vcc k; k(1)", "(x => x)(1)"])
        .replace("\nprogram", "\nhidden = true\nprogram");
    folder.write("more/kfae/z.toml", hidden).write("course.toml", "cases = ['more']");
    let passes = |code: &str| {
        let arm = "Value::Closure(x, body, env) => {";
        folder.write("kfae.rs", edited(&solution("kfae"), arm, &format!("{arm} {code}")));
        let check = ["check", "--file", "kfae.rs", "--course", "course.toml", "--format", "json"];
        let report = folder.run(&check).exits(1).json();
        assert_eq!(rules(&report, "wrong"), ["App2Fun"]);
        verdicts(&report).iter().map(|verdict| *verdict == "pass").collect::<Vec<_>>()
    };
    let with_a_panic = passes("panic!();");
    assert!(with_a_panic.ends_with(&[true, true, false]));
    assert_eq!(passes("loop {}"), with_a_panic);
    assert_eq!(passes("let mut all = vec![]; loop { all.push(vec![1u8; 999]); }"), with_a_panic);
}

#[test]
fn a_judgement_that_never_returns_costs_the_points_of_a_panic_too() {
    let (folder, example) = (Folder::new(), "exercises/examples/cose212/bfae/bfae");
    folder.write("bfae.toml", repository_text(&format!("{example}.toml")));
    let (right, arm) = (repository_text(&format!("{example}.rs")), "Form::Seq(first, second) => {");
    let score = |code: &str, verdict: &str| {
        folder.write("bfae.rs", edited(&right, arm, &format!("{arm} if true {{ {code} }}")));
        let check = ["check", "--file", "bfae.rs", "--rules", "bfae.toml", "--format", "json"];
        let report = folder.run(&check).exits(1).omits("has overflowed its stack").json();
        assert_eq!(rules(&report, "wrong"), ["interp.Seq"]);
        assert_eq!(report["exercises"][0]["findings"][0]["verdict"], verdict);
        report["score"].clone()
    };
    let with_a_panic = score("panic!()", "panic");
    assert_eq!(score("loop {}", "timeout"), with_a_panic);
    assert_eq!(score("return interp(e, env, mem);", "crash"), with_a_panic);
}

/// Wall time is never less than CPU time, so a busy machine only makes this easier to pass.
#[test]
fn a_case_that_overruns_its_limit_a_little_is_tried_again_with_more() {
    let spin = "let start = std::time::Instant::now(); while start.elapsed().as_millis() < 650 {}";
    let folder = Folder::new();
    folder.write("course.toml", "[limits]\ncase_seconds = 0.5\n");
    folder
        .check(&kfae_with_in_vcc(spin), &cases_of(&["vcc k; 1"]), &["--course", "course.toml"])
        .exits(0);
}

#[test]
fn a_slow_rule_is_not_taken_for_the_endless_one_beside_it() {
    let slow = "let start = std::time::Instant::now(); while start.elapsed().as_millis() < 60 {}";
    let arm = "Frame::Mul => {";
    let source = edited(&kfae_with_in_vcc("loop {}"), arm, &format!("{arm} {slow}"));
    let cases = cases_of(&["vcc k; 1", "vcc k; 2", "vcc k; 3", "1 * 2"]);
    let report = Folder::new().check(&source, &cases, &["--format", "json"]).exits(1).json();
    assert_eq!(verdicts(&report), ["timeout", "timeout", "timeout", "pass"]);
}

#[test]
fn a_check_of_results_lets_a_machine_take_more_steps_or_fewer() {
    let one_step = edited(&solution("kfae"), "pub fn reduce(", "fn step(");
    let paced = |body: &str| {
        format!(
            "{one_step}\npub fn reduce(k: Cont, s: Stack) -> Result<(Cont, Stack), Error> {{ {body} }}"
        )
    };
    let faster = "let (k, s) = step(k, s)?; if k.is_empty() { Ok((k, s)) } else { step(k, s) }";
    let slower = "thread_local!(static TICKS: std::cell::Cell<u32> = 0.into());
        TICKS.set(TICKS.get() + 1);
        if TICKS.get() % 3 == 0 { step(k, s) } else { Ok((k, s)) }";
    let cases = "[[case]]\nname = 'many'\ngenerate = { programs = 100, size = 60 }\n\
        check = 'result'\nsteps = 50\n";
    for body in [faster, slower] {
        Folder::new().check(&paced(body), cases, &[]).exits(0);
    }
    for wrong in [paced("Ok((k, s))"), sample("stack-kept")] {
        Folder::new().check(&wrong, cases, &[]).exits(1);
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
