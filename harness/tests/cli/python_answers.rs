//! What a file in Python may do wrong, and the unusual ways in which it may be right.

use crate::python_support::*;
use crate::rules_support::{BFAE, Example};
use crate::support::*;

/// The bfae answer with `code` as the start of the rule `Seq`, from line 40.
fn in_seq(code: &str) -> String {
    let arm = "case Seq(first, second):\n";
    let lines: String = code.lines().map(|line| format!("            {line}\n")).collect();
    edited(&answer(BFAE), arm, &format!("{arm}{lines}"))
}

/// A student, the code in their rule `Seq`, its verdict, and a part of their feedback.
const IN_SEQ: &[(&str, &str, &str, &str)] = &[
    ("loop", "while True: pass", "timeout", "ran out of time"),
    ("recursion", "return interp(e, env, mem)", "crash", "overflowed the stack"),
    ("growth", "all = []\nwhile True: all.append([0] * 50)", "memory", "out of memory"),
    ("huge", "all = [0] * (1 << 40)", "memory", "out of memory"),
    ("exit", "exit(0)", "crash", "called `exit(0)`"),
    ("raise", "raise Exception('not a box')", "panic", "Exception: not a box"),
    ("address", "raise ValueError(object())", "panic", "ValueError: <object object>"),
    ("input", "input()", "panic", "bfae.py:40"),
    ("stub", "raise NotImplementedError", "todo", "interp.Seq"),
    ("stub-caught", "try: raise NotImplementedError\nexcept: pass", "todo", "interp.Seq"),
    (
        "stub-suppressed",
        "import contextlib\nwith contextlib.suppress(Exception): raise NotImplementedError",
        "todo",
        "interp.Seq",
    ),
    (
        "recursion-caught",
        "def down(): down()\ntry: down()\nexcept Exception: pass",
        "crash",
        "overflowed the stack",
    ),
    ("memory-caught", "try: [0] * (1 << 40)\nexcept Exception: pass", "memory", "out of memory"),
    ("none", "return", "panic", "`interp` gave None, where tuple[Value, Mem] belongs"),
    ("list", "return [NumV(2), mem]", "panic", "gave the list [NumV(2), Map({})], where"),
    ("bool", "return NumV(True), mem", "panic", "the bool True as the `number` of a NumV"),
    ("float", "return NumV(4 / 2), mem", "panic", "the float 2.0 as the `number` of a NumV"),
    ("sort", "return second, mem", "panic", "gave Num(2), where Value belongs"),
    ("entry", "return NumV(2), {0: 5}", "panic", "the int 5 as an entry of Mem, where Value"),
    ("set-entry", "mem[0] = NumV(1)", "panic", "a Map cannot be changed"),
    ("set-field", "e.left = second", "panic", "a Seq cannot be changed"),
    ("replaced", "mem = mem | {0: None} | {0: NumV(1)}", "wrong-result", "interp.Seq"),
    ("prints", "print('seen', first, end='!')", "pass", "seen 1!"),
    ("flood", "for _ in range(9999): print(f'{e}', e)", "pass", "more is in"),
    ("raw", "import os, sys\nos.write(1, b'seen' + sys.stdin.buffer.read())", "pass", "seen"),
];

#[test]
#[ignore = "needs Python"]
fn each_misbehaviour_gets_its_verdict() {
    let class = Class::new(BFAE, &["1; 2", "1 + 2"]);
    class.folder.write("course.toml", "[limits]\ncase_seconds = 0.1\nmemory_mb = 16\n");
    // It is in its stack and its memory that an old Python differs.
    for (version, students) in [(OLDEST, &IN_SEQ[1..3]), (NEWEST, IN_SEQ)] {
        students.iter().for_each(|(student, code, ..)| class.hand_in(student, &in_seq(code)));
        Ran::of(class.command(version).args(["--course", "course.toml"])).exits(0);
        for (student, _, verdict, told) in students {
            let report = class.report(version, student);
            assert_eq!(verdicts(&report), [verdict, "pass"], "{student} on {version}");
            class.assert_told(version, student, told);
        }
    }
}

#[test]
#[ignore = "needs Python"]
fn a_fault_of_the_whole_file_is_named_with_its_line() {
    let right = answer(BFAE);
    let no_seq = edited(&right, "case Seq(first, second):", "case Seq(first, second) if False:");
    let with_head = |head: &str| format!("{head}\n{right}");
    let students = [
        (
            "syntax",
            with_head("open('ran', 'w')\nσ = (1 +)"),
            "compile-error",
            "bfae.py:2:9: invalid",
        ),
        ("outside", with_head("return 1"), "compile-error", "bfae.py:1:1: 'return' outside"),
        ("unnamed", right.replace("interp", "run"), "compile-error", "must define `interp`"),
        ("package", with_head("import numpy\nnumpy.e"), "compile-error", "cannot import `numpy`"),
        ("forbidden", with_head("f'{min(1, 2)}'"), "compile-error", "1:4: this course does not"),
        ("quoted", with_head("'min' # min"), "pass", "1/1"),
        ("unused", with_head("import numpy\nfrom turtle import left"), "pass", "`numpy` was left"),
        ("main", with_head("if __name__ == '__main__': input()"), "pass", "1/1"),
        ("load-raises", with_head("1 / 0"), "panic", "as the file was loaded: ZeroDivisionError"),
        ("load-exits", with_head("raise SystemExit(3)"), "crash", "called `exit(3)`"),
        ("load-loops", with_head("while True: pass"), "timeout", "ran out of time"),
        ("missing-case", no_seq, "panic", "missing case: this `match` has none for Seq("),
    ];
    let class = Class::new(BFAE, &["(1; 2) + 3"]);
    class.folder.write("course.toml", "forbid = ['min']\n[limits]\ncase_seconds = 0.1\n");
    students.iter().for_each(|(student, source, ..)| class.hand_in(student, source));
    Ran::of(class.command(NEWEST).args(["--course", "course.toml"])).exits(0);
    for (student, _, verdict, told) in students {
        assert_eq!(verdicts(&class.report(NEWEST, student)), [verdict], "{student}");
        class.assert_told(NEWEST, student, told);
    }
    class.assert_told(NEWEST, "missing-case", "bfae.py:7");
}

#[test]
#[ignore = "needs Python"]
fn a_dict_is_taken_as_it_was_when_a_term_was_made_of_it() {
    let (cesk, extend) = (Example("cesk"), "return Return(value), store | {addr: value}, k");
    let with = |code: &str| {
        let code = code.replace("; ", "\n            ");
        format!("import copy\nkept = {{}}\n{}", edited(&answer(cesk), extend, &code))
    };
    let right = [
        "return Return(value), {**store, addr: value}, k",
        "new = copy.deepcopy(store); new[addr] = value; return Return(value), new, k",
        // One object holds each store in turn.
        "kept.clear(); kept.update(store); kept[addr] = value; return Return(value), kept, k",
        "return Return(value), store | {addr: None} | {addr: value}, k",
    ];
    let class = Class::new(cesk, &["let x = 1 in (x := 2; x := 3; x)"]);
    right.iter().zip(0..).for_each(|(code, at)| class.hand_in(&format!("s{at}"), &with(code)));
    // The first assignment is right. The second spoils the object that was sent for it.
    let spoilt = "kept[addr] = NumValue(0) if kept else value; return Return(value), kept, k";
    class.hand_in("wrong", &with(spoilt));
    class.grade(NEWEST);
    assert_eq!(class.folder.columns(NEWEST, &["score"]), ["1", "1", "1", "1", "0"]);
}

#[test]
#[ignore = "needs Python"]
fn no_case_is_told_of_an_earlier_one() {
    let counters = [
        ("global", "seen = []", "seen.append(e); assert len(seen) == 1"),
        ("default", "def note(seen=[]): seen.append(0); return len(seen)", "assert note() == 1"),
        (
            "cache",
            "from functools import cache\n@cache\ndef seen(): return []",
            "seen().append(e); assert len(seen()) == 1",
        ),
        ("kit", "", "assert not hasattr(Seq, 'seen'); Seq.seen = 1"),
        ("module", "import sys", "assert 'seen' not in sys.argv; sys.argv.append('seen')"),
        ("reflection", "", "assert not hasattr(Seq, 'seen'); setattr(Seq, 'seen', 1)"),
    ];
    let class = Class::new(BFAE, &["1; 2", "3; 4", "5; 6"]);
    for (student, head, code) in counters {
        class.hand_in(student, &format!("{head}\n{}", in_seq(code)));
    }
    Ran::of(class.command(NEWEST).args(["--jobs", "1"])).exits(0);
    assert_eq!(class.folder.columns(NEWEST, &["score"]), ["3"; 6]);
}

#[test]
#[ignore = "needs Python"]
fn deep_programs_and_long_numbers_need_nothing_special() {
    let cps = Example("cose212/fae-cps");
    let class = Class::new(cps, &[]);
    let cases = format!(
        "[[case]]\nname = 'sum'\nprogram = [{{ repeat = 20000, text = '1 + ' }}, '1']\n\
         [[case]]\nname = 'body'\nprogram = ['x => ', {{ repeat = 20000, text = 'x + ' }}, '1']\n\
         [[case]]\nname = 'digits'\nprogram = '-{0} * {0}'\n",
        "7".repeat(5000)
    );
    class.folder.write("cases/fae-cps/g.toml", cases);
    class.hand_in("ada", &format!("import sys\nsys.setrecursionlimit(2000)\n{}", answer(cps)));
    for version in [OLDEST, NEWEST] {
        class.grade(version);
        assert_eq!(class.folder.grades(version), ["ada 3 graded"]);
    }
}

#[test]
#[ignore = "needs Python"]
fn a_continuation_must_be_called_once_and_its_answer_returned() {
    let cps = Example("cose212/fae-cps");
    let misuses = [
        ("never", "return Answer()", "was not called"),
        ("twice", "k(NumV(n)); return k(NumV(n))", "was called more than once"),
        ("dropped", "k(NumV(n))", "answer was not returned"),
    ];
    let class = Class::new(cps, &["1"]);
    for (student, code, _) in misuses {
        class.hand_in(student, &edited(&answer(cps), "return k(NumV(n))", code));
    }
    class.grade(NEWEST);
    misuses.iter().for_each(|(student, _, told)| class.assert_told(NEWEST, student, told));
}
