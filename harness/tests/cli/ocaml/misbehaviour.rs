//! Code that hangs, dies or floods gets the verdict that it gets in Rust.

use super::*;
use crate::rules_support::{BFAE, Example};
use crate::support::{cases_of, rules, verdicts};

const DOWN: &str = "let rec down n = 1 + down (n + 1) in ignore (down 0)";

#[test]
#[ignore = "needs OCaml 4.13 and 5"]
fn each_fault_in_a_rule_gets_its_verdict() {
    let caught = |code: &str| format!("try {code} with _ -> ()");
    let table = [
        ("while true do () done", "timeout"),
        ("while true do print_endline \"again\" done", "timeout"),
        ("failwith \"free identifier\"", "panic"),
        ("todo \"Vcc\"", "todo"),
        (&caught("todo \"Vcc\""), "todo"),
        ("exit 0", "crash"),
        (DOWN, "crash"),
        (&caught(DOWN), "crash"),
        ("let rec down k = 1 + down (AddFrame :: k) in ignore (down k)", "crash"),
        ("let rec grow k = grow (AddFrame :: k) in grow k", "memory"),
        (&caught("let rec grow s = grow (s ^ s) in grow \"s\""), "memory"),
        ("ignore (Array.make (1 lsl 40) 0)", "memory"),
        (
            &caught(
                "let rec grow n = grow (Z.mul n n) in grow (Z.of_string (String.make 60000 '9'))",
            ),
            "memory",
        ),
        ("for n = 1 to 20_000 do Printf.printf \"%d\\n\" n; prerr_endline x done", "pass"),
        ("output_string stdout (String.make 100_000 '\\xff'); Format.printf \"@[%s\" x", "pass"),
        ("try ignore (read_line ()); exit 1 with End_of_file -> ()", "pass"),
        ("Gc.compact ()", "pass"),
    ];
    // The first two cases reach the code, and the second expects an error.
    let cases = cases_of(&["1 + { vcc k; 2 }", "vcc k; x", "1 + 2"]);
    for version in VERSIONS {
        let reports = grade(version, &cases, &table.map(|(code, _)| in_vcc(code)), &[]);
        for ((code, verdict), report) in table.iter().zip(reports) {
            assert_eq!(verdicts(&report), [verdict, verdict, "pass"], "{version:?}: {code}");
            let blamed: &[_] = if ["pass", "todo"].contains(verdict) { &[] } else { &["Vcc"] };
            assert_eq!(rules(&report, "wrong"), blamed, "{version:?}: {code}");
        }
    }
}

#[test]
#[ignore = "needs OCaml"]
fn what_a_file_does_as_it_is_loaded_is_the_students_doing() {
    let table = [
        ("let () = raise Not_found", "panic"),
        ("let () = error \"free identifier\"", "panic"),
        ("let () = exit 0", "crash"),
        ("let () = print_string \"R\"; flush stdout", "pass"),
        ("let _ = Str.quote", "panic"),
    ];
    let answers = table.map(|(code, _)| format!("{}\n{code}\n", answer("kfae")));
    let reports = grade(Version::System, &cases_of(&["1", "x"]), &answers, &[]);
    for ((code, verdict), report) in table.iter().zip(reports) {
        assert_eq!(verdicts(&report), [*verdict; 2], "{code}");
    }
}

#[test]
#[ignore = "needs OCaml"]
fn no_case_is_remembered_in_the_next() {
    let counter = "let steps = ref 0\n".to_owned() + &in_vcc("incr steps; assert (!steps = 1)");
    let array = "let seen = [| 0 |]\n".to_owned() + &in_vcc("assert (seen.(0) = 0); seen.(0) <- 1");
    let library = in_vcc("assert (Format.get_margin () <> 50); Format.set_margin 50");
    let cases = cases_of(&["vcc k; 1", "vcc k; 2", "vcc k; 3"]);
    for report in grade(Version::System, &cases, &[counter, array, library], &["--jobs", "1"]) {
        assert_eq!(verdicts(&report), ["pass"; 3]);
    }
}

#[test]
#[ignore = "needs OCaml"]
fn a_value_that_no_term_stands_for_is_a_fault() {
    let number =
        |value: &str| edited(&answer("kfae"), "(k, NumValue n :: s)", &format!("(k, {value})"));
    let answers =
        [number("Obj.magic \"text\" :: s"), number("let rec all = NumValue n :: all in all")];
    let reports = grade(Version::System, &cases_of(&["1"]), &answers, &[]);
    assert_eq!([verdicts(&reports[0]), verdicts(&reports[1])], [["panic"]; 2]);
    assert!(reports[0].to_string().contains("is not of its type"));
    assert!(reports[1].to_string().contains("a part of itself"));
}

#[test]
#[ignore = "needs OCaml 4.13 and 5"]
fn an_ordinary_function_recurses_100000_deep() {
    let deep = "[{ repeat = 100000, text = '1 + (' }, '1', { repeat = 100000, text = ')' }]";
    let cases = format!("[[case]]\nname = 'deep'\nprogram = {deep}\n{}", cases_of(&["1 + 2"]));
    for (example, version) in [
        (BFAE, Version::System),
        (BFAE, Version::Five),
        (Example("cose212/fae-cps"), Version::System),
    ] {
        let folder = example.folder();
        folder
            .write("answer.ml", answer(example.0))
            .write(&format!("cases/{}/g.toml", example.name()), &cases);
        let args = ["check", "--file", "answer.ml", "--cases", "cases", "--jobs", "1", "--rules"];
        version.run(folder.command(&args).arg(example.rules_file())).exits(0);
    }
}

#[test]
#[ignore = "needs OCaml"]
fn a_continuation_must_be_called_once_and_its_answer_returned() {
    let (example, right) = (Example("cose212/fae-cps"), answer("cose212/fae-cps"));
    let folder = example.folder();
    folder.write("cases/fae-cps/g.toml", cases_of(&["1"]));
    for (code, message) in [
        ("ignore (k (NumV n)); k (NumV n)", "was called more than once"),
        ("ignore (k (NumV n)); Obj.magic (ref ())", "answer was not returned"),
        ("Obj.magic (ref ())", "was not called"),
    ] {
        folder.write("answer.ml", edited(&right, "k (NumV n)", code));
        example
            .run(&folder, &["check", "--file", "answer.ml", "--cases", "cases"])
            .exits(1)
            .prints(message);
    }
}

/// The answer measures its own process. To keep 16 bytes of each step would fail.
#[test]
#[ignore = "needs OCaml"]
fn memory_is_flat_over_a_million_steps() {
    let probe = "incr steps; if !steps mod 50_000 = 0 then (Gc.full_major (); \
        assert ((Gc.stat ()).live_words * 8 < 16_000_000));";
    let source = edited(&answer("imp"), "  match c with", &format!("  {probe}\n  match c with"));
    let (example, folder) = (Example("imp"), Example("imp").folder());
    folder.write("imp.ml", format!("let steps = ref 0\n{source}"));
    folder.write(
        "cases/imp/g.toml",
        cases_of(&["x := 0; while x < 250000 do x := x + 1"]) + "steps = 2000000\n",
    );
    example.run(&folder, &["check", "--file", "imp.ml", "--cases", "cases"]).exits(0);
}

#[test]
#[ignore = "needs OCaml"]
fn what_earlier_loads_left_behind_is_not_charged() {
    let table = "let table = Array.make 1_000_000 0\n";
    let source = table.to_owned() + &in_vcc("table.(0) <- List.length (List.init 100_000 Fun.id)");
    let folder = Folder::new();
    folder.write("course.toml", "[limits]\nmemory_mb = 24\nsubmission_seconds = 0.1\n");
    let more = ["--course", "course.toml", "--jobs", "1"];
    Ran::of(&mut check(&folder, &source, &cases_of(&["vcc k; 1"; 8]), &more)).exits(0);
}
