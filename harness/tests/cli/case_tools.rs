//! `cases verify`, `bless` and `audit`, on an author's own cases.

use std::fs;

use crate::support::{Folder, Ran, cases_of};

const GROUP: &str = "mine/kfae/g.toml";
/// Too long a run to be pinned unasked.
const LONG: &str = "1 + 2 + 3 + 4 + 5";

fn with_cases(cases: impl AsRef<[u8]>) -> Folder {
    let folder = Folder::new();
    folder.write(GROUP, cases);
    folder
}

fn tool(folder: &Folder, name: &str) -> Ran {
    folder.run(&["cases", name, "--cases", "mine"])
}

/// Blesses `before` into `after`, which a second blessing leaves alone and `verify` accepts.
#[track_caller]
fn assert_blessed(before: &str, after: &str) -> Ran {
    let folder = with_cases(before);
    let ran = tool(&folder, "bless").exits(0);
    assert_eq!(folder.read(GROUP), after);
    tool(&folder, "bless").exits(0).prints("nothing to change");
    assert_eq!(folder.read(GROUP), after);
    tool(&folder, "verify").exits(0);
    ran
}

#[test]
fn verify_accepts_the_shipped_cases() {
    let ran = Folder::new().run(&["cases", "verify", "kfae"]).exits(0);
    ran.prints("cases worth 100 points; the solution passes").omits("unused").omits("hidden");
}

#[test]
fn verify_names_hidden_cases_and_unused_rules() {
    let folder = with_cases(cases_of(&["1", "1 * 2"]) + "hidden = true\npoints = 0.5\n");
    tool(&folder, "verify")
        .exits(0)
        .prints("kfae: 2 cases worth 1.5 points")
        .prints("kfae::hidden_1 is kfae::g::c2 at mine")
        .prints("g.toml:5:8")
        .prints("unused    Add1 Add2 Id Fun App1 App2Fun App2Error Vcc App2Cont\n");
}

#[test]
fn verify_and_audit_refuse_a_broken_case() {
    let folder = with_cases(cases_of(&["1 + 1"]) + "value = 3\n");
    for name in ["verify", "audit"] {
        tool(&folder, name).exits(2).complains("g.toml:4:9: broken case: the reference gives 2");
    }
}

#[test]
fn verify_and_audit_refuse_a_case_that_the_solution_fails_within_the_limits() {
    // It holds a thousand numbers of 40 kB at once.
    let folder = with_cases(
        "[[case]]\nname = 'heavy'\nhidden = true\nprogram = ['val n = ', \
         { repeat = 90000, text = '7' }, '; ', { repeat = 1000, text = 'n + # + (' }, '0', \
         { repeat = 1000, text = ')' }]",
    );
    tool(&folder, "verify").exits(0);
    folder.write("course.toml", "limits.memory_mb = 16");
    for name in ["verify", "audit"] {
        let ran = folder.run(&["cases", name, "--cases", "mine", "--course", "course.toml"]);
        ran.exits(2).complains("g.toml:2:8: broken case: the solution itself gets `memory`");
    }
}

#[test]
fn bless_adds_what_is_missing_and_keeps_the_rest() {
    let before = format!(
        "# Week 3\norder   = 1\n\n\
         [[case]] # first\n  name='short'\n  program = '7'   # a number\n\n\
         # about the next\n[[case]]\nname = 'long'\nprogram = '{LONG}'\ndiverges = false\n\
         [[case]]\nname = 'free'\ncheck = 'result'\n[[case.program]]\nrepeat = 2\ntext = 'x'\n\
         [[case]]\nname = 'random'\ngenerate.programs = 2\ngenerate.size = 5\n\
         [[case]]\nname = 'large'\nprogram = '{LONG} + 9223372036854775807'\n\
         [[case]]\nname = 'endless'\nsteps = 50\nprogram = '(x => x(x))(x => x(x))'"
    );
    let after = before
        .replace(
            "# a number\n",
            "# a number\n  value = 7\n  \
             states = [\"< ({} |- 7) :: [] || # >\", \"< [] || 7 :: # >\"]\n",
        )
        .replace("false\n", "false\nvalue = 15\n")
        .replace("'result'\n", "'result'\nerror = \"free identifier\"\n")
        .replace("807'\n", "807'\nvalue = \"9223372036854775822\"\n")
        + "\ndiverges = true";
    assert_blessed(&before, &after)
        .prints("  short: value = 7; added `states` (2)\n")
        .prints("changed 5 cases in 1 file");
}

#[test]
fn bless_corrects_outcomes_in_place() {
    let case = |name: &str, outcome: &str, program: &str| {
        format!("[[case]]\nname = '{name}'\n# why\n{outcome}  # so\nprogram = '{program}'\n")
    };
    let file = |outcomes: [&str; 4]| {
        case("number", outcomes[0], LONG)
            + &case("kind", outcomes[1], &format!("{LONG} + x"))
            + &case("ends", outcomes[2], LONG)
            + &case("right", outcomes[3], LONG)
    };
    assert_blessed(
        &file(["value  =  16", "value = 1", "diverges = true", "value = '015'"]),
        &file(["value  =  15", "error = \"free identifier\"", "value = 15", "value = '015'"]),
    )
    .prints("number: value = 15, which was value = 16")
    .omits("right");
}

#[test]
fn bless_corrects_pinned_states_and_keeps_their_comments() {
    let before = "\
[[case]]
name = 'grows'
program = '1(x)'
error = 'free identifier'
states = [
  '<({} |- 1(x)) :: [] || #>', # right
  'wrong' # App1
]
[[case]]
name = 'shrinks'
program = '7'
value = 7
states = [
  'wrong',
  '<[] || 7 :: #>', # Num
  # surplus
  'one', 'two']
prints = [1]
";
    let after = "\
[[case]]
name = 'grows'
program = '1(x)'
error = 'free identifier'
states = [
  '<({} |- 1(x)) :: [] || #>', # right
  \"< ({} |- 1) :: ({} |- x) :: (@) :: [] || # >\", # App1
  \"< ({} |- x) :: (@) :: [] || 1 :: # >\"
]
[[case]]
name = 'shrinks'
program = '7'
value = 7
states = [
  \"< ({} |- 7) :: [] || # >\",
  '<[] || 7 :: #>' # Num
  # surplus
]
prints = []
";
    assert_blessed(before, after).prints("grows: corrected `states` (3)");
}

#[test]
fn bless_fills_an_empty_list_of_states_however_long_the_run() {
    let folder = with_cases(cases_of(&[LONG]) + "states = []\n");
    tool(&folder, "bless").exits(0).prints("corrected `states` (14)");
    assert!(folder.read(GROUP).ends_with("  \"< [] || 15 :: # >\",\n]\nvalue = 15\n"));
    tool(&folder, "verify").exits(0);
}

#[test]
fn bless_edits_inline_tables() {
    assert_blessed(
        "case = [\n  { name = 'a', program = 'x' }, # free\n]\n",
        "case = [\n  { name = 'a', program = 'x', error = \"free identifier\", \
         states = [\"< ({} |- x) :: [] || # >\"] }, # free\n]\n",
    );
}

#[test]
fn bless_keeps_the_encoding_and_line_ends() {
    fn utf16(text: &str) -> Vec<u8> {
        format!("\u{feff}# 한글\r\n{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()
    }
    let marked = |text: &str| format!("\u{feff}{text}").into_bytes();
    let cp949 = |text: &str| [b"# \xc7\xd1\xb1\xdb\r\n", text.as_bytes()].concat();
    let before = cases_of(&[LONG]).replace('\n', "\r\n");
    for save in [utf16, marked, cp949] {
        let folder = with_cases(save(&before));
        tool(&folder, "bless").exits(0);
        assert_eq!(fs::read(folder.path(GROUP)).unwrap(), save(&format!("{before}value = 15\r\n")));
    }
}

#[test]
fn bless_writes_nothing_if_any_case_cannot_be_settled() {
    let endless = cases_of(&["(x => x(x))(x => x(x))"]);
    for (bad, complaint) in [
        (cases_of(&["1 +"]), "the program does not parse"),
        (cases_of(&[LONG]) + "value = 15\nsteps = 3", "still running after 3 steps"),
        (endless.clone() + "diverges = true\nstates = []", "too many or too long to pin"),
        (endless + "value = 1\ndiverges = false", "the reference never ends"),
    ] {
        let folder = with_cases(cases_of(&["1"]));
        folder.write("mine/kfae/z.toml", &bad);
        tool(&folder, "bless").exits(2).complains("z.toml:").complains(complaint);
        assert_eq!((folder.read(GROUP), folder.read("mine/kfae/z.toml")), (cases_of(&["1"]), bad));
    }
}

#[test]
fn bless_needs_files_and_leaves_a_workspaces_given_cases() {
    let folder = Folder::new();
    folder.run(&["cases", "bless"]).exits(2).complains("--cases DIR");

    let cases = cases_of(&[LONG, LONG]);
    folder.write("reductio.toml", "[handout.kfae.groups]\ng = ['c1']\n");
    folder.write("cases/kfae/g.toml", &cases).run(&["cases", "bless"]).exits(0);
    assert_eq!(folder.read("cases/kfae/g.toml"), cases + "value = 15\n");
}

#[test]
fn audit_shows_what_thin_cases_let_through() {
    let folder = with_cases(cases_of(&["1 + 2", "2 * { vcc k; 3 + k(5) }"]) + "hidden = true\n");
    let ran = tool(&folder, "audit").exits(1).prints("caught by 2 cases").prints("App2Error 0/2");
    let row = |name: &str| {
        let line = ran.stdout.lines().find(|line| line.starts_with(&format!("{name} "))).unwrap();
        line.split_whitespace().skip(1).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(row("vcc_does_not_shadow"), "Vcc 0 - SURVIVES");
    assert_eq!(row("sum_right_operand_first"), "Add1 2 3 results alone miss it");
    assert_eq!(row("stack_kept"), "App2Cont 1 6", "only the hidden case catches it");
    ran.prints("unused    Fun App2Fun App2Error\n");
}
