//! What a student sees in a terminal.

use crate::rules_support::BFAE;
use crate::support::*;
use crate::terminal_support::*;
use crate::workspace::kfae_workspace;

const USUAL: (u16, u16) = (80, 24);
const DOWN: &str = "\x1b[B";

/// `Add2` is wrong, and `Mul2` and `Vcc` are not written.
fn half_done() -> Folder {
    let answer = edited(&kfae_with_in_vcc("todo!(\"Vcc\");"), "n1 + n2", "n1 - n2");
    let answer = edited(&answer, "Frame::Mul => {", "Frame::Mul => { todo!(\"Mul2\");");
    let folder = kfae_workspace();
    folder.write("src/kfae.rs", answer);
    folder
}

#[test]
fn the_wrong_rule_is_in_view_at_every_size_and_keys_show_the_rest() {
    let folder = half_done();
    let terminal = Terminal::run(&folder, USUAL, "exec $0 watch");
    let essentials = ["/100 points", "FAIL", "rule Add2", "- expected", "+ yours", "^", "1 of 3"];
    assert!(!terminal.shows(&essentials).contains("TODO"));
    for size in [(40, 12), (132, 50), (60, 16), (30, 10), USUAL] {
        terminal.resize(size);
        terminal.shows(&essentials);
    }
    terminal.press("n");
    terminal.shows(&["/100 points", "TODO", "handouts/kfae.md", "2 of 3"]);
    terminal.press("pp");
    terminal.shows(&["TODO", "3 of 3"]);
    terminal.press("n");
    terminal.resize((60, 10));
    assert!(!terminal.shows(&["rule Add2", "↓ more"]).contains("trace --mine"));
    terminal.press(&DOWN.repeat(60));
    terminal.shows(&["/100 points", "todo Mul2 Vcc"]);
    terminal.press(&format!("a{}", " ".repeat(30)));
    terminal.shows(&["points", "arithmetic", "a one"]);

    folder.write("src/kfae.rs", edited(&solution("kfae"), "n1 + n2", "n1 + 없는_이름"));
    terminal.shows(&["0/100 points", "does not compile", "없는_이름", "src/kfae.rs:"]);
    folder.write("src/kfae.rs", solution("kfae"));
    terminal.shows(&["100/100 points", "PASS"]);
}

#[test]
fn a_judgement_with_wide_characters_fits() {
    let folder = BFAE.folder();
    let mistake = BFAE.mistakes().remove(0);
    folder.write("bfae.rs", BFAE.wrong(&mistake.name));
    folder.write(
        "bfae.toml",
        BFAE.rules().replace(
            "hint = \"",
            "hint = \"규칙을 다시 읽어 보세요. 規則をもう一度読んでください。 ",
        ),
    );
    let terminal = Terminal::run(&folder, USUAL, "exec $0 watch --rules bfae.toml --file bfae.rs");
    let rule = format!("rule {}", mistake.rule);
    for size in [(44, 40), (37, 14), USUAL] {
        terminal.shows(&["/100 points", &rule, "- expected", "+ yours", "quit"]);
        terminal.resize(size);
    }
}

/// GNU's `env` undoes a `nohup` around the tests.
#[test]
#[cfg(target_os = "linux")]
fn every_way_out_gives_the_terminal_back() {
    let folder = kfae_workspace();
    let script = "before=$(stty -g); \
        sh -c 'echo $$ > pid; exec env --default-signal=HUP $0 watch --case arithmetic' $0; \
        echo status $?; [ $before = $(stty -g) ] && echo the same modes";
    let ways = [("q", 0), ("\x03", 130), ("INT", 130), ("TERM", 143), ("HUP", 129), ("QUIT", 131)];
    for (way, status) in ways {
        let mut terminal = Terminal::run(&folder, USUAL, script);
        terminal.shows(&["TODO", "quit"]);
        assert!(terminal.screen().alternate_screen());
        match way.len() {
            1 => terminal.press(way),
            _ => signal(way, folder.read("pid").trim()),
        }
        let screen = terminal.finish();
        let ending = format!("status {status}\nthe same modes");
        assert!(screen.contents().contains(&ending), "{way}:\n{}", screen.contents());
        assert!(!screen.alternate_screen() && !screen.hide_cursor(), "{way}");
    }
}

#[test]
fn watch_needs_no_keyboard() {
    let folder = half_done();
    let mut terminal = Terminal::run(&folder, USUAL, "exec $0 watch < /dev/null");
    terminal.shows(&["rule Add2", "Ctrl-C stops"]);
    terminal.resize((50, 12));
    terminal.shows(&["/100 points", "rule Add2", "+ yours"]);
    terminal.press("\x03");
    assert!(!terminal.finish().alternate_screen());
}

#[test]
fn no_command_breaks_a_word() {
    let folder = half_done();
    let program = "val 함수 = x => x + 1; 함수(2) + 함수(3)".replace("함수", "increment");
    let commands: [&[&str]; 5] = [
        &["list"],
        &["check"],
        &["hint"],
        &["trace", "-e", &program],
        &["trace", "--mine", "-e", &program],
    ];
    for command in commands {
        let whole = folder.run(command).stdout;
        for columns in [33, 80] {
            let script = format!("$0 '{}'", command.join("' '"));
            let screen = Terminal::run(&folder, (columns, 400), &script).finish();
            let shown = screen.contents();
            assert!(is_within_the_edge(&screen), "{command:?}:\n{shown}");
            let words = whole.split(|c: char| !c.is_alphanumeric());
            let lost: Vec<_> = words.filter(|word| !shown.contains(word)).collect();
            assert!(!whole.is_empty() && lost.is_empty(), "{command:?} broke {lost:?}:\n{shown}");
        }
    }
}
