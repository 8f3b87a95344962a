//! What is generated alike for every language: given functions, `done`, skeletons and handouts.

use crate::support::*;

/// How a language says a few things.
struct Language {
    name: &'static str,
    /// Of the student's file in a workspace, with `{}` for the exercise.
    path: &'static str,
    /// With `{}` for the rule.
    stub: &'static str,
    /// The bodies of `reduce` and `ask` for `given.toml`.
    answers: [&'static str; 2],
}

const RUST: Language = Language {
    name: "rust",
    path: "src/{}.rs",
    stub: "todo!(\"{}\")",
    answers: ["next(e, mem, reduce, ask)", "k.call(value(e, env, mem, reduce, ask)?)"],
};

const SCALA: Language = Language {
    name: "scala",
    path: "{}/src/main/scala/Implementation.scala",
    stub: "???",
    answers: ["next(e, mem)", "k(value(e, env, mem))"],
};

const OCAML: Language = Language {
    name: "ocaml",
    path: "src/{}.ml",
    stub: "todo \"{}\"",
    answers: ["next ~reduce ~ask e mem", "k (value ~reduce ~ask e env mem)"],
};

const PYTHON: Language = Language {
    name: "python",
    path: "{}.py",
    stub: "raise NotImplementedError(\"{}\")",
    answers: ["return next(e, mem, reduce, ask)", "return k(value(e, env, mem, reduce, ask))"],
};

/// They reach each clause of `given.toml`, and each way in which one can fail.
const PROGRAMS: &str = "3; λx. x; λx. _other; λx. _tmp; x; let y be 1 in x; 7 / 2; -7 / 2; 7 / 0; \
    nil / 0; nil / 1; 1 ~ 2; 2 ~ 2; 3 ~ 2; (λx. x) ~ (λy. y); (λx. x) ~ (λy. x); nil ~ 1; \
    nil ~ nil; (nil / 1) ? 4; 5 ? 4; cons(1, 2); shape(cons(1, cons(1, nil))); shape(0); \
    shape(-3); shape(10); shape(11); shape(11) ? 1; shape(cons(-7, cons(1, nil))); \
    shape(100000000000000000000); shape(cons(cons(1, nil), nil)); shape(cons(4, nil)); \
    shape(λx. x); apply(λx. λy. x, y); let x be box(2) in open(x); let x be nil / 1 in 2; open(1); \
    box(box(1))";

#[test]
fn in_rust() {
    RUST.try_all();
}

#[test]
#[ignore = "needs Scala"]
fn in_scala() {
    SCALA.try_all();
}

#[test]
#[ignore = "needs OCaml"]
fn in_ocaml() {
    OCAML.try_all();
}

#[test]
#[ignore = "needs Python"]
fn in_python() {
    PYTHON.try_all();
}

impl Language {
    fn try_all(&self) {
        self.given_functions_agree_with_their_rules();
        self.each_rule_is_todo_and_a_compile_error_names_its_own();
    }

    fn given_functions_agree_with_their_rules(&self) {
        // If a clause derived a premise again, this would take 2⁶⁰ calls.
        let deep = format!("{}1{}", "1 ~ (nil ~ (".repeat(60), "))".repeat(60));
        let programs: Vec<_> = PROGRAMS.split("; ").chain([&*deep]).collect();
        let folder = Folder::new();
        folder.write("given.toml", repository_text("reference/rules/tests/files/given.toml"));
        folder.write("cases/given/g.toml", cases_of(&programs));
        let path = self.init(&folder, "given", &["--rules", "given.toml", "--cases", "cases"]);
        let handout = folder.read("mine/handouts/given.md");
        for heading in ["## Syntax", "## Your code", "## A worked example"] {
            assert_eq!(handout.matches(heading).count(), 1, "{heading}");
        }
        let answer = self.filled(&folder.read(&path), "Step", self.answers[0]);
        folder.write(&path, self.filled(&answer, "ask.Ask", self.answers[1]));
        let all = format!("{0}/{0} points", programs.len());
        check(&folder, &[]).exits(0).prints(&all).omits("warning");
    }

    fn each_rule_is_todo_and_a_compile_error_names_its_own(&self) {
        let folder = Folder::new();
        let path = self.init(&folder, "kfae", &["--rules", &kfae_rules()]);
        let report = check(&folder, &["--format", "json"]).exits(1).json();
        assert_eq!((report["score"].as_f64(), rules(&report, "todo").len()), (Some(0.0), 12));
        check(&folder, &[]).omits("warning");
        // `Add` is a constructor of two sorts, and the last rule is three matches deep.
        let skeleton = folder.read(&path);
        for rule in ["Add1", "Add2", "App2Cont"] {
            let text = self.filled(&skeleton, rule, "17 17");
            let line = text.lines().position(|line| line.contains("17 17")).unwrap() + 1;
            folder.write(&path, text);
            check(&folder, &[]).exits(1).prints(&format!("line {line} is in rule {rule}"));
        }
    }

    /// Makes the workspace `mine`, and gives the path of the student's file.
    fn init(&self, folder: &Folder, exercise: &str, flags: &[&str]) -> String {
        folder.run(&[&["init", "mine", "--language", self.name], flags].concat()).exits(0);
        format!("mine/{}", self.path.replace("{}", exercise))
    }

    /// With `code` for the stub of `rule`.
    fn filled(&self, text: &str, rule: &str, code: &str) -> String {
        let (stub, start) = (self.stub.replace("{}", rule), text.find(&format!("// {rule}: ")));
        let (before, rest) = text.split_at(start.unwrap_or(0));
        assert!(rest.contains(&stub), "{text}");
        before.to_owned() + &rest.replacen(&stub, code, 1)
    }
}

fn kfae_rules() -> String {
    repository("exercises/kfae/kfae.toml").display().to_string()
}

fn check(folder: &Folder, flags: &[&str]) -> Ran {
    let mut check = folder.command(&["check"]);
    check.args(flags).current_dir(folder.path("mine"));
    Ran::of(check.env("REDUCTIO_SCALA", toolchain("scala-3.3.3")))
}
