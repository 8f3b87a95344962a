//! Finding cases, and refusing broken ones with their place.

use crate::support::*;

#[track_caller]
fn refuses(rest: &str, place: &str, message: &str) {
    let ran =
        Folder::new().check(&solution("kfae"), &format!("[[case]]\nname = \"a\"\n{rest}"), &[]);
    assert_eq!(ran.exits(2).complains(&format!("g.toml:{place}: ")).complains(message).stdout, "");
}

#[test]
fn a_malformed_case_is_refused_at_its_place() {
    refuses("progam = \"1\"", "3:1", "did you mean `program`?");
    refuses("", "2:8", "missing key `program`");
    refuses("program = \"1\"\n[[case]]\nname = \"a\"\nprogram = \"2\"", "5:8", "`a` is repeated");
    refuses("program = \"1\"\nvalue = 1\nerror = \"x\"", "5:9", "only one of");
    refuses("program = \"1\"\nvalue = 1.5", "4:9", "expected an integer");
    refuses("program = \"1\"\npoints = -1", "4:10", "a number from 0");
    refuses("program = \"1\"\npoints = nan", "4:10", "a number from 0");
    refuses("program = \"1\"\nsteps = 0", "4:9", "from 1 to");
    refuses("program = \"1\"\ncheck = \"state\"", "4:9", "did you mean `states`?");
    refuses("program = “1”", "3:11", "curly");
    refuses(
        "program = [{ repeat = 9999999999999, text = \"1 + \" }]",
        "3:11",
        "longer than 16 MiB",
    );
    refuses("generate = { programs = 0, size = 5 }", "3:12", "expected 1 to");
}

#[test]
fn a_program_that_does_not_parse_is_refused_at_the_character() {
    refuses("program = \"1 + * 2\"", "3:16", "expected an expression, found `*`");
    refuses("program = \"\"\"\n1 +\n  2 )\"\"\"", "5:5", "found `)`");
    refuses("program = [\"1 + \", \"* 2\"]", "3:11", "program:1:5");
}

#[test]
fn an_expectation_that_the_reference_contradicts_is_a_broken_case() {
    refuses("program = \"1 + 2\"\nvalue = 4", "4:9", "the reference gives 3");
    refuses("program = \"1(x)\"\nerror = \"not a function\"", "4:9", "`free identifier`");
    refuses("program = \"1\"\ndiverges = true", "4:12", "the reference gives 1");
    refuses("program = \"1 + 2\"\nvalue = 3\nsteps = 2", "4:9", "still running after 2 steps");
    let start = "\"< ({} |- 1) :: [] || # >\"";
    refuses(
        &format!("program = \"1\"\nstates = [{start}]"),
        "4:10",
        "has 2 states, and this pins 1",
    );
    refuses(
        &format!("program = \"1\"\nstates = [{start},\n\"< [] || 2 :: # >\"]"),
        "5:1",
        "< [] || 1 :: # >",
    );
}

#[test]
fn no_case_at_all_is_an_error() {
    let folder = Folder::new();
    folder
        .check(&solution("kfae"), "# nothing yet", &[])
        .exits(2)
        .complains("there is no case for kfae");
    let check = |cases| folder.run(&["check", "--file", "kfae.rs", "--cases", cases]).exits(2);
    check("nowhere").complains("cannot read the case folder nowhere");
    check("cases/kfae").complains("a folder named after their exercise");
    folder.write("more/kfea/g.toml", "");
    check("more").complains("did you mean `kfae`?");
}

#[test]
fn groups_are_found_at_any_depth_in_every_folder_and_ordered() {
    let (folder, one) = (Folder::new(), cases_of(&["1"]));
    folder.write("cases/kfae/deep/er.TOML", &one).write("cases/kfae/._g.toml", [0, 5, 22, 7]);
    folder.write("more/kfae/z.toml", format!("order = 1\n{one}")).write("more/kfae/notes.md", "");
    let report = folder
        .check(&solution("kfae"), &one, &["--cases", "more", "--format", "json"])
        .exits(0)
        .json();
    let ids = report["exercises"][0]["cases"].as_array().unwrap().iter().map(|case| &case["id"]);
    assert_eq!(ids.collect::<Vec<_>>(), ["kfae::z::c1", "kfae::deep::er::c1", "kfae::g::c1"]);
}

#[test]
fn values_may_be_written_in_any_of_their_forms() {
    let case = |(name, program, value)| {
        format!("[[case]]\nname = \"{name}\"\nprogram = \"{program}\"\nvalue = {value}\n")
    };
    let cases = [
        ("a", "7", "\"7\""),
        ("b", "x => x", "\"<function>\""),
        ("c", "4294967296 * 4294967296", "18446744073709551616"),
    ];
    Folder::new().check(&solution("kfae"), &cases.map(case).concat(), &[]).exits(0);
}

#[test]
fn the_largest_programs_that_are_promised_are_checked() {
    let cases = r#"
        [[case]]
        name = "sum"
        program = [{ repeat = 999_999, text = "1 + " }, "1"]
        value = 1_000_000
        [[case]]
        name = "brackets"
        program = [{ repeat = 100_000, text = "1 + (" }, "0", { repeat = 100_000, text = ")" }]
        value = 100_000
        [[case]]
        name = "vals"
        program = ["val first = 1; ", { repeat = 100_000, text = "val x# = first; " }, "x100000"]
        value = 1
    "#;
    Folder::new().check(&solution("kfae"), cases, &[]).exits(0);
}
