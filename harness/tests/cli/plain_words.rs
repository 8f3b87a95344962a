//! Messages speak only of what the student has, and say what they leave out.

use crate::rules_support::IMP;
use crate::support::*;
use crate::workspace::kfae_workspace;

#[test]
fn compile_errors_name_no_other_exercise_and_no_missing_path() {
    const SLIPS: &str =
        "fn slips(e: Error, x: Expr) { Error::Nope; Vec::<u8>::new(1); x.form(1); e.0; }";
    let folder = Folder::new();
    for exercise in ["kfae", "fae-cps", "cps-one-pass"] {
        let slips =
            if exercise == "cps-one-pass" { SLIPS.replace("Error", "Op") } else { SLIPS.into() };
        folder.write("mine.rs", skeleton(exercise) + &slips);
        let ran = folder.run(&["check", exercise, "--file", "mine.rs"]).exits(1).prints("Nope");
        let own = format!("kit::{}::", exercise.replace('-', "_"));
        let text = ran.stdout.replace(&own, "");
        assert!(!text.contains("kit::"), "{text}");
        let places: Vec<_> = text.lines().filter(|line| line.contains(".rs:")).collect();
        assert!(places.len() == 4 && places.iter().all(|it| it.contains(" mine.rs:")), "{text}");
    }
    let check =
        |source: String| folder.write("kfae.rs", source).run(&["check", "--file", "kfae.rs"]);
    check(edited(&skeleton("kfae"), "pub fn reduce", "pub fn step"))
        .prints("must define `pub fn reduce`")
        .omits("main.rs");
    check(skeleton("kfae") + "fn f(v: kit::exceptions::Value) -> Value { v }")
        .prints("found `kit::exceptions::Value`");
}

#[test]
fn a_program_in_the_place_of_a_file_suggests_the_flag() {
    for command in ["run", "trace"] {
        Folder::new().run(&[command, "1 + 2"]).exits(2).complains("-e '1 + 2'");
        Folder::new().run(&[command, "lost.kfae"]).exits(2).complains("lost.kfae").omits("-e");
    }
}

#[test]
fn trace_mine_stops_a_step_after_the_first_difference() {
    let folder = Folder::new();
    folder.write("kfae.rs", sample("right-operand-first"));
    let program = "(1 + 2) * (x => y => x)(3)(4) * 5 * 6";
    let ran = folder.run(&["trace", "--file", "kfae.rs", "-e", program]).exits(1);
    assert_eq!(ran.stdout.matches("differs").count(), 2, "{}", ran.stdout);
    ran.prints("the rest is left out").prints("rule Add1").omits("where");
}

#[test]
fn list_says_what_it_did_not_check() {
    let outside = Folder::new().run(&["list"]).exits(0).complains("Nothing was checked").stdout;
    assert_eq!(outside.lines().count(), exercises().len());
    let is_rust_only =
        |name| outside.lines().any(|it| it.starts_with(name) && it.contains("only Rust"));
    assert!(is_rust_only("control") && !is_rust_only("kfae"), "{outside}");

    let folder = kfae_workspace();
    let settings = folder.read("reductio.toml");
    folder.write("reductio.toml", edited(&settings, "hidden = 0", "hidden = 3"));
    folder.write("src/kfae.rs", sample("not-compiling"));
    folder.run(&["list"]).prints("not checked:").prints("3 hidden cases; every case and rule");
}

#[test]
fn a_long_name_keeps_the_columns_of_list() {
    let (folder, name) = (Folder::new(), "a-small-imperative-language");
    folder.write(&format!("{name}.toml"), IMP.rules());
    folder.run(&["init", "course", "--rules", &format!("{name}.toml")]).exits(0);
    let list = Ran::of(folder.command(&["list"]).current_dir(folder.path("course"))).prints(name);
    let lines: Vec<_> = list.stdout.lines().collect();
    assert_eq!(lines[0].find("state"), lines[1].find("not started"), "{}", list.stdout);
}

#[test]
fn text_that_would_reorder_a_line_is_spelled_out() {
    let folder = Folder::new();
    let source = kfae_with("panic!(\"left\\u{202e}right\");");
    folder.check(&source, &cases_of(&["1"]), &[]).prints("left\\u{202e}right").omits("\u{202e}");

    folder.write("imp.toml", edited(&IMP.rules(), "\nAssign = \"⟨", "\n\"As\\u202esign\" = \"⟨"));
    for command in
        [&["rules", "check", "imp.toml"][..], &["trace", "--rules", "imp.toml", "-e", "x := 1"]]
    {
        folder.run(command).exits(0).prints("As\\u{202e}sign").omits("\u{202e}");
    }
}
