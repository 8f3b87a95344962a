//! Written, derived and hidden cases of an exercise from a rules file.

use crate::rules_support::IMP;
use crate::support::*;

const MINE: &str = "mine/imp/g.toml";

#[test]
fn written_cases_take_the_place_of_derived_ones_and_are_verified_blessed_and_audited() {
    let folder = IMP.folder();
    let tool = |name| IMP.run(&folder, &["cases", name, "--cases", "mine"]);
    folder.write(MINE, cases_of(&["x := 2 * 3", "x := y"]) + "value = 1\n");
    tool("verify").exits(2).complains("g.toml:7:");
    tool("bless").exits(0);
    let blessed = folder.read(MINE);
    for part in ["value = \"[x ↦ 6]\"", "error = \"unset variable\"", "states = ["] {
        assert!(blessed.contains(part), "{blessed}");
    }
    assert_eq!(folder.files("mine").len(), 1);
    tool("verify").exits(0).prints("2 cases worth 2 points").prints("unused");
    tool("audit").exits(1).prints("SURVIVES").prints("shown by");
    IMP.check(&folder, &IMP.answer(), &["--cases", "mine"]).exits(0).prints("2/2");
}

#[test]
fn bless_writes_the_derived_cases_out_and_never_over_an_edit() {
    let folder = IMP.folder();
    let derived = IMP.run(&folder, &["cases", "verify"]).exits(0).stdout;
    IMP.run(&folder, &["cases", "bless"]).exits(0).prints("Wrote the derived cases");
    IMP.run(&folder, &["cases", "verify", "--cases", "cases"]).exits(0).prints(&derived);

    let file = "cases/imp/While.toml";
    folder.write(file, format!("# Mine.\n{}", folder.read(file)));
    std::fs::remove_file(folder.path("cases/imp/generated.toml")).unwrap();
    let edited = folder.files("cases");
    IMP.run(&folder, &["cases", "bless"]).exits(0).omits("Wrote");
    assert_eq!(folder.files("cases"), edited);
}

#[test]
fn a_machine_may_keep_its_own_pace_if_only_the_result_is_checked() {
    let folder = IMP.folder();
    let hasty = edited(
        &IMP.answer(),
        "Command::skip() => Ok((c2, store))",
        "Command::skip() => reduce(c2, store)",
    );
    let cases = cases_of(&["x := 1; y := x + 1"]);
    let check = |source: &str| IMP.check(&folder, source, &["--cases", "mine"]);
    folder.write(MINE, &cases);
    check(&hasty).exits(1).prints("wrong state at step 2, rule SeqSkip");
    folder.write(MINE, cases + "check = \"result\"");
    check(&hasty).exits(0);
    check(&IMP.wrong("sequence_loses_the_store")).exits(1);
}

#[test]
fn hidden_cases_from_a_seed_are_counted_and_never_shown_or_handed_out() {
    const SEED: &str = "7654321";
    let folder = IMP.folder();
    folder.write("course.toml", format!("rules = [\"imp.toml\"]\nhidden_seed = {SEED}"));
    folder.run(&["init", "handout", "--course", "course.toml"]).exits(0);
    IMP.run(&folder, &["init", "plain"]).exits(0);
    assert_eq!(folder.files("handout/cases"), folder.files("plain/cases"));
    assert!(folder.files("handout").values().all(|text| !text.contains(SEED)));
    assert!(!folder.read("handout/reductio.toml").contains("hidden = 0"));

    folder.write("class/ada/imp.rs", IMP.answer());
    folder.write("class/bob/imp.rs", IMP.wrong("subtraction_reversed"));
    IMP.grade(&folder, "out", &["--hidden-seed", "1"]).exits(2).complains("must differ");
    IMP.grade(&folder, "out", &["--hidden-seed", SEED]).exits(0);
    assert_eq!(folder.columns("out", &["score", "max_score"])[0], "200 200");
    let results = folder.results("out");
    let bob = &results["students"][1]["exercises"][0]["report"];
    let hidden = bob["cases"].as_array().unwrap().iter().filter(|case| case["hidden"] == true);
    let failed: Vec<_> = hidden.filter(|case| case["verdict"] != "pass").collect();
    assert!(!failed.is_empty() && failed.iter().all(|case| case.get("divergence").is_none()));
    for (name, text) in folder.files("out") {
        assert!(!text.contains(SEED) && !text.contains("derived-hidden"), "{name}");
    }
}

#[test]
fn a_changed_rules_file_is_judged_anew_and_its_shards_do_not_merge() {
    let folder = IMP.folder();
    // The case says nothing of its result, so only the rules differ between the runs.
    folder.write(MINE, cases_of(&["x := 7 * 2"]));
    folder.write("class/ada/imp.rs", IMP.answer());
    let grade = |out, more: &[&str]| {
        IMP.grade(&folder, out, &[&["--cases", "mine"], more].concat()).exits(0);
        folder.grades(out)
    };
    assert_eq!(grade("out", &[]), ["ada 1 graded"]);
    grade("1", &["--shard", "1/2"]);
    grade("2", &["--shard", "2/2"]);
    folder.run(&["merge", "1", "2", "--out", "merged"]).exits(0);
    assert_eq!(folder.files("merged"), folder.files("out"));

    folder.write("imp.toml", edited(&IMP.rules(), "n₁ * n₂", "n₁ + n₂"));
    assert_eq!(grade("out", &[]), ["ada 0 graded"]);
    grade("2", &["--shard", "2/2"]);
    folder.run(&["merge", "1", "2", "--out", "mixed"]).exits(2).complains("different");
}
