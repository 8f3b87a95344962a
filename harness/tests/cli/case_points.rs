//! Groups that share their points, and workspaces that lack cases.

use std::fs;

use crate::support::*;

/// Three cases that share 2 points. The last is hidden, and the `stack-kept` sample fails it.
fn sharing() -> String {
    format!("points = 2\n{}hidden = true\n", cases_of(&["1", "2", "2 * { vcc k; 3 + k(5) }"]))
}

fn points(report: &serde_json::Value) -> Vec<String> {
    let cases = report["exercises"][0]["cases"].as_array().unwrap();
    cases.iter().map(|case| case["max_score"].to_string()).collect()
}

#[test]
fn a_groups_cases_share_its_points_exactly() {
    let folder = Folder::new();
    let json = ["--format", "json"];
    let report = folder.check(&solution("kfae"), &sharing(), &json).exits(0).json();
    assert_eq!(points(&report), ["0.666667", "0.666667", "0.666666"]);
    assert_eq!((report["score"].as_u64(), report["max_score"].as_u64()), (Some(2), Some(2)));
    folder.check(&sample("stack-kept"), &sharing(), &[]).exits(1).prints("1.333334/2 points");
}

#[test]
fn a_share_is_the_same_in_a_workspace_and_after_blessing() {
    let folder = Folder::new();
    let settings = "cases = [\"mine\"]\nshipped_cases = false\nweights = { kfae = 3 }";
    folder.write("course.toml", settings).write("mine/kfae/g.toml", sharing());
    folder.run(&["cases", "bless", "--course", "course.toml"]).exits(0).prints("changed 3 cases");
    folder.run(&["cases", "verify", "--course", "course.toml"]).exits(0).prints("worth 6 points");
    folder.run(&["init", "ws", "--course", "course.toml"]).exits(0);
    let own = "[[case]]\nname = \"own\"\nprogram = \"3\"\npoints = 9\n";
    folder.write("ws/cases/kfae/g.toml", folder.read("ws/cases/kfae/g.toml") + own);
    let mut check = folder.command(&["check", "--format", "json"]);
    assert_eq!(points(&Ran::of(check.current_dir(folder.path("ws"))).json()), ["2", "2", "0"]);
}

#[test]
fn points_that_could_be_read_in_two_ways_are_refused() {
    let folder = Folder::new();
    let verify = || folder.run(&["cases", "verify", "--cases", "a", "--cases", "b"]).exits(2);
    folder.write("a/kfae/g.toml", sharing() + "points = 1\n");
    folder.write("b/kfae/h.toml", cases_of(&["1"]));
    verify().complains("this case has points of its own").complains("g.toml:");
    folder.write("a/kfae/g.toml", "points = 2");
    verify().complains("there is no case to share these points");
    folder.write("a/kfae/h.toml", sharing()).write("a/kfae/g.toml", "");
    verify().complains("h.toml is part of this group too");
}

#[test]
fn a_workspace_that_lacks_a_case_gives_no_score_and_says_how_to_restore_it() {
    let folder = Folder::new();
    folder.write("mine/kfae/extra.toml", cases_of(&["1", "2"]));
    folder.write("course.toml", "exercises = [\"kfae\"]\ncases = [\"mine\"]");
    folder.run(&["init", ".", "--course", "course.toml"]).exits(0);
    let (check, extra) = (|| folder.run(&["check"]), folder.read("cases/kfae/extra.toml"));
    fs::remove_file(folder.path("cases/kfae/errors.toml")).unwrap();
    check()
        .exits(2)
        .complains("cases/kfae/errors.toml is missing")
        .complains("run `reductio init`");
    folder.run(&["init"]).exits(0);
    folder.write("cases/kfae/extra.toml", cases_of(&["1"]));
    check()
        .exits(2)
        .complains("extra.toml lacks the case `c2`")
        .complains("your course handed out");
    fs::remove_dir_all(folder.path("cases")).unwrap();
    folder.run(&["list"]).exits(2).complains("cases/kfae/scope.toml is missing");
    folder.run(&["init"]).exits(0);
    folder.write("cases/kfae/extra.toml", extra);
    check().exits(1).prints("0/102 points");
}
