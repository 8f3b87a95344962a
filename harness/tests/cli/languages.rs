//! The same mistake gets the same verdicts, score, blame and smallest program in every language.

use std::fs;

use serde_json::{Value, json};

use crate::rules_support::{Example, Mistake, mistakes_in};
use crate::support::{Folder, Ran, repository, repository_text, solution, toolchain};

const OTHERS: [&str; 3] = ["scala", "ocaml", "python"];

/// One exercise's answers in one language: the right one, and then each mistake.
struct Answers {
    exercise: &'static str,
    language: &'static str,
    file: String,
    texts: Vec<String>,
}

impl Answers {
    fn in_rust(exercise: &'static str, right: String, mistakes: &[Mistake]) -> Answers {
        Answers::new(
            exercise,
            "rust",
            format!("{}.rs", exercise.replace('-', "_")),
            right,
            mistakes,
        )
    }

    /// `folder` has a folder for the language, with the answer and `edits.toml`.
    fn read(
        exercise: &'static str,
        folder: &str,
        language: &'static str,
        like: &[Mistake],
    ) -> Answers {
        let folder = format!("{folder}/{language}");
        let files = fs::read_dir(repository(&folder)).unwrap().map(Result::unwrap);
        let mut names = files.filter(|it| it.path().is_file()).map(|it| it.file_name());
        let file = names.find(|name| name != "edits.toml").unwrap().into_string().unwrap();
        let mistakes = mistakes_in(&format!("{folder}/edits.toml"));
        let names = |all: &[Mistake]| Vec::from_iter(all.iter().map(|it| it.name.clone()));
        assert_eq!(names(&mistakes), names(like), "{folder}");
        let right = repository_text(&format!("{folder}/{file}"));
        Answers::new(exercise, language, file, right, &mistakes)
    }

    fn new(
        exercise: &'static str,
        language: &'static str,
        file: String,
        right: String,
        mistakes: &[Mistake],
    ) -> Answers {
        let right = right.replace("\r\n", "\n");
        let wrong = mistakes.iter().map(|mistake| mistake.apply(&right));
        Answers {
            exercise,
            language,
            file,
            texts: [right.clone()].into_iter().chain(wrong).collect(),
        }
    }
}

#[test]
#[ignore = "needs Scala, OCaml and Python"]
fn in_the_examples() {
    let folders = ["cek", "cesk", "imp", "lambda"].into_iter();
    let cose212 = ["cose212/bfae", "cose212/fae-cps", "cose212/kfae", "cose212/tfae"];
    assert_examples_alike(&Vec::from_iter(folders.chain(cose212).map(Example)));
}

/// It has the name of another example, so it needs a class of its own.
#[test]
#[ignore = "needs Scala, OCaml and Python"]
fn in_the_kfae_example() {
    assert_examples_alike(&[Example("kfae")]);
}

#[test]
#[ignore = "needs Scala, OCaml and Python"]
fn in_the_shipped_kfae() {
    let chosen = mistakes_in("reference/styles/kfae/scala/edits.toml");
    let mut mistakes = mistakes_in("reference/mistakes/kfae.toml");
    mistakes.retain(|mistake| chosen.iter().any(|it| it.name == mistake.name));
    let others = OTHERS.map(|it| Answers::read("kfae", "reference/styles/kfae", it, &mistakes));
    let mut all = vec![Answers::in_rust("kfae", solution("kfae"), &mistakes)];
    all.extend(others);
    assert_alike(&Folder::new(), &all, &[]);
}

fn assert_examples_alike(examples: &[Example]) {
    let (folder, mut all, mut flags) = (Folder::new(), Vec::new(), Vec::new());
    for example in examples {
        let (name, mistakes) = (example.name(), example.mistakes());
        folder.write(&example.rules_file(), example.rules());
        flags.extend([format!("--rules={}", example.rules_file()), format!("--exercise={name}")]);
        all.push(Answers::in_rust(name, example.answer(), &mistakes));
        let place = format!("exercises/examples/{}", example.0);
        all.extend(OTHERS.map(|language| Answers::read(name, &place, language, &mistakes)));
    }
    assert_alike(&folder, &all, &flags);
}

/// They are graded as one class, in which a student has one answer to each exercise.
fn assert_alike(folder: &Folder, all: &[Answers], flags: &[String]) {
    for Answers { exercise, language, file, texts } in all {
        for (number, text) in texts.iter().enumerate() {
            folder.write(&format!("class/{language}{number}/{exercise}/{file}"), text);
        }
    }
    let mut grade = folder.grade_command(&["class", "--out", "out"]);
    Ran::of(grade.args(flags).env("REDUCTIO_SCALA", toolchain("scala-3.3.3"))).exits(0);
    let results = folder.results("out");
    let mut differences = Vec::new();
    for Answers { exercise, language, texts, .. } in all {
        for number in 0..texts.len() {
            let of = |language| {
                let student =
                    named(&results["students"], "student", &format!("{language}{number}"));
                outcome(&named(&student["exercises"], "name", exercise)["report"])
            };
            let (theirs, in_rust) = (of(*language), of("rust"));
            assert_eq!(
                in_rust["score"] == in_rust["max_score"],
                number == 0,
                "{exercise} {number}"
            );
            let parts = theirs.as_object().unwrap().iter().filter(|(key, it)| in_rust[key] != **it);
            differences.extend(parts.map(|(key, it)| {
                let [it, in_rust] = [it, &in_rust[key]].map(Value::to_string);
                format!(
                    "{exercise}, {language}{number}, {key}:\n  {it:.700}\n  in Rust: {in_rust:.700}"
                )
            }));
        }
    }
    assert!(differences.is_empty(), "{}", differences.join("\n"));
}

fn named<'a>(list: &'a Value, key: &str, name: &str) -> &'a Value {
    list.as_array().unwrap().iter().find(|it| it[key] == name).unwrap()
}

/// All of a report that must not depend on the language.
fn outcome(report: &Value) -> Value {
    let each = |list: &str, keys: &[&str]| -> Vec<Value> {
        let items = report[list].as_array().unwrap().iter().filter(|it| it["verdict"] != "pass");
        items.map(|item| keys.iter().map(|key| item[key].clone()).collect()).collect()
    };
    json!({
        "score": report["score"],
        "max_score": report["max_score"],
        "message": report["message"],
        "failures": each("cases", &["id", "verdict", "divergence"]),
        "rules": report["rules"],
        "findings": each("findings", &["verdict", "rule", "smallest", "misconception"]),
    })
}
