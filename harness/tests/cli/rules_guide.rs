//! The commands of the guides and the README's report, held to what the binary does.

use crate::rules_support::Example;
use crate::support::*;

/// The language and the text of each fenced block of a page.
fn blocks(page: &str) -> Vec<(String, String)> {
    let text = repository_text(page).replace("\r\n", "\n");
    let fenced = text.split("```").skip(1).step_by(2);
    let parts = fenced.map(|block| block.split_once('\n').unwrap());
    parts.map(|(language, text)| (language.to_owned(), text.to_owned())).collect()
}

/// `text` with each hunk of a diff applied.
fn patched(text: String, hunks: &str) -> String {
    hunks.split("@@\n").fold(text.replace("\r\n", "\n"), |text, hunk| {
        let without = |sign| {
            let lines = hunk.lines().filter(|line| !line.starts_with(sign));
            lines.map(|line| &line[1..]).collect::<Vec<_>>().join("\n")
        };
        edited(&text, &without('+'), &without('-'))
    })
}

/// A `sh` block is run, and a `text` block is part of what that printed. A `diff` changes the file
/// that it names, and a block whose first line is a comment with a path is saved there.
#[cfg(target_os = "linux")]
fn follow(page: &str) -> Folder {
    let (folder, blocks) = (Folder::new(), blocks(page));
    let binaries = std::path::Path::new(BINARY).parent().unwrap().display();
    let path = format!("{binaries}:{}", std::env::var("PATH").unwrap());
    let mut printed = String::new();
    for (at, (language, text)) in blocks.iter().enumerate() {
        let (first, rest) = text.split_once('\n').unwrap();
        let (_, file) = first.split_once(' ').unwrap_or_default();
        match &**language {
            "sh" => {
                let shown = blocks.get(at + 1).map_or("", |(_, text)| text);
                let code = ["FAIL", "error:"].iter().position(|it| shown.starts_with(it));
                let variables =
                    [("PATH", path.clone().into()), ("samples", repository("reference/samples"))];
                let ran = Ran::of(folder.program("sh").args(["-ec", text]).envs(variables));
                let ran = ran.exits(code.map_or(0, |code| code as i32 + 1));
                printed = ran.stdout + &ran.stderr;
            }
            "text" => assert!(printed.contains(text), "no\n{text}in:\n{printed}"),
            "diff" => _ = folder.write(file, patched(folder.read(file), rest)),
            _ if first.starts_with(['#', '/']) => _ = folder.write(file, text),
            _ => {}
        }
    }
    folder
}

#[test]
#[cfg(target_os = "linux")]
fn the_format_s_first_example_runs() {
    follow("docs/rules-format.md").run(&["rules", "check", "sums.toml"]).exits(0);
}

#[test]
#[cfg(target_os = "linux")]
fn the_guide_goes_from_a_new_file_to_a_graded_class() {
    let folder = follow("docs/rules.md");
    let grades = folder.columns("grades", &["student", "score", "max_score"]);
    assert!(grades.len() == 2 && grades[0] == "ada 200 200", "{grades:?}");
}

#[test]
#[cfg(target_os = "linux")]
fn the_instructor_s_week_ends_in_a_full_gradebook() {
    let gradebook = follow("docs/instructors.md").read("grades/gradebook.csv");
    let cells = gradebook.lines().skip(2).map(|line| line.rsplit(',').next().unwrap());
    assert_eq!(Vec::from_iter(cells), ["21.00", "21.00", "19.00", "EX", "15.00"]);
}

#[test]
fn the_readme_shows_a_real_rule_mistake_and_report() {
    let [(_, rule), (_, mistake), (_, report), ..] = &blocks("README.md")[..] else { panic!() };
    let cek = Example("cek");
    assert!(rule.lines().all(|line| cek.rules().contains(line)), "{rule}");
    cek.check(&cek.folder(), &patched(cek.answer(), mistake), &[]).exits(1).prints(report);
}
