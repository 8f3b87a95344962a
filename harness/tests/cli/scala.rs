//! Answers in Scala: a class laid out as COSE212's, the kit, and the workspace.

use crate::rules_support::Example;
use crate::scala_support::*;
use crate::support::*;

const PACKAGE: &str = "src/main/scala/kuplrg";

/// An assignment's whole sbt project, with the course's own sources and its build's output.
fn hand_in_project(class: &Class, student: &str, assignment: &str, source: &str) {
    let files = [
        ("build.sbt", &*format!("lazy val root = project.settings(name := \"{assignment}\")\n")),
        ("project/build.properties", "sbt.version=1.9.9\n"),
        (&format!("{PACKAGE}/Implementation.scala"), source),
        (&format!("{PACKAGE}/Template.scala"), "package kuplrg\ntrait Template { def eval = 0 }\n"),
        (&format!("{PACKAGE}/error.scala"), "package kuplrg\nclass PLError extends Exception\n"),
        ("src/test/scala/kuplrg/Spec.scala", "package kuplrg\nimport Implementation.*\n"),
        ("target/scala-3.3.3/classes/kuplrg/Implementation.class", "\u{ca}\u{fe}"),
    ];
    for (path, text) in files {
        class.folder.write(&format!("class/{student}/{assignment}/{path}"), text);
    }
}

#[test]
#[ignore = "needs ci/toolchains/scala"]
fn repositories_like_cose212s_are_graded_as_they_are() {
    let (class, right) = (Class::new(KFAE), answer(KFAE));
    let helpers = "type BOp[T] = (T, T) => T
  val times: BOp[BigInt] = _ * _
  def eval(value: Value): Boolean = value match
    case _: NumV | ContV(_: Cont, _: Stack) => applies
    case closure: CloV => closure.body.str.nonEmpty && closure.env.contains(closure.param)
  def applies = false
  def fresh(names: Set[String]): String = throw PLError(names.mkString)

  override def reduce";
    let styled = edited(&right, "def reduce", helpers);
    let styled =
        edited(&styled, "number(left) * number(right)", "times(number(left), number(right))");
    let styled =
        edited(&styled, "package kuplrg\n", "package kuplrg\nimport cats.instances.bigInt\n");
    let vcc = "        case Vcc(x, body)     => (EvalK(env + (x -> ContV(k, s)), body, k), s)\n";
    let irrefutable = "val NumV(a) = left: @unchecked; (k, NumV(a + number(right)) :: s)";
    let match_error = edited(&right, "(k, NumV(number(left) + number(right)) :: s)", irrefutable);
    let stub = edited(&right, "(savedK, v :: savedS)", "???");
    let broken = edited(&right, "lookUp(x, env) :: s", "lookUp(y, env) :: s");
    let files = [
        ("broken", &broken),
        ("match-error", &match_error),
        ("no-case", &edited(&right, vcc, "")),
        ("stub", &stub),
        ("styled", &styled),
    ];
    for (student, source) in files {
        hand_in_project(&class, student, "kfae", source);
    }
    for student in files.map(|(student, _)| student).into_iter().chain(["without"]) {
        hand_in_project(&class, student, "fae-cps", &answer(Example("cose212/fae-cps")));
        hand_in_project(&class, student, "bfae", &answer(Example("cose212/bfae")));
    }
    class.grade(OLDEST);

    let grades = class.folder.grades("out");
    assert_eq!(grades[0], "broken 0 compile-error");
    assert_eq!(grades[4..], ["styled 100 graded", "without 0 missing"]);
    class.assert_told("without", "FAIL Implementation.scala is missing");
    class.assert_told("styled", "ignored the unused import of `cats.instances.bigInt`");
    let at = |text, part| format!("kfae/{PACKAGE}/Implementation.scala:{}", line_of(text, part));
    class.assert_told("broken", &at(&broken, "lookUp(y"));
    assert_eq!(rules(&class.report("match-error"), "wrong"), ["Add2"]);
    class.assert_told("match-error", "MatchError: no case fits C");
    class.assert_told("match-error", &at(&match_error, "@unchecked"));
    assert_eq!(rules(&class.report("no-case"), "wrong"), ["Vcc"]);
    class.assert_told("no-case", "MatchError: no case fits Vcc(x, Id(x))");
    // Scala puts a failed match on the line of its last case.
    class.assert_told("no-case", &at(&right, "case App(fun, arg)"));
    assert_eq!(rules(&class.report("stub"), "todo"), ["App2Cont"]);
    class.assert_told("stub", &at(&stub, "???"));
}

/// `wide` has 2,000 environments, each with a closure over the one before. In `siblings`, large
/// environments differ in one name, and the run outlasts the worker's table.
const DEEP_CASES: &str = r#"
[[case]]
name = "small"
program = "7"

[[case]]
name = "deep"
program = [{ repeat = 100000, text = "1 + (" }, "1", { repeat = 100000, text = ")" }]

[[case]]
name = "wide"
program = [{ repeat = 2000, text = "val f# = x => x + #; " }, "y => f1(f2000(y))"]

[[case]]
name = "siblings"
program = [
  { repeat = 100, text = "val x# = #; " }, "val f = a => a + x1; val g = b => c => b + x2; ",
  { repeat = 4000, text = "f(g(" }, "0", { repeat = 4000, text = ")(2))" },
]
"#;

#[test]
#[ignore = "needs ci/toolchains/scala"]
fn a_continuation_is_called_once_at_any_depth() {
    let example = Example("cose212/fae-cps");
    let (class, right) = (Class::with_cases(example, DEEP_CASES), answer(example));
    let with = |number: &str| edited(&right, "=> k(NumV(n))", &format!("=> {number}"));
    let misuses = [
        ("direct", "NumV(n)", "the continuation was not called"),
        ("dropped", "k(NumV(n)); NumV(n)", "the continuation's answer was not returned"),
        ("twice", "scala.util.Try(k(k(NumV(n)))).getOrElse(NumV(n))", "called more than once"),
    ];
    for (student, number, _) in misuses {
        class.hand_in(
            student,
            &with(&format!("if n != 7 || env.nonEmpty then k(NumV(n)) else {{ {number} }}")),
        );
    }
    let looks = "val answer = k(NumV(n)); println(s\"${answer.str} $expr $env\"); answer";
    class.hand_in(
        "looks",
        &edited(&with(looks), "(k, s) match", "{ println(s\"$k\" * 9); (k, s) } match"),
    );
    class.grade(NEWEST);
    class.assert_verdicts("looks", &["pass"; 4]);
    for (student, _, message) in misuses {
        class.assert_told(student, message);
    }
}

#[test]
#[ignore = "needs ci/toolchains/scala"]
fn a_workspace_has_a_project_for_each_exercise() {
    let (folder, lambda) = (Folder::new(), Example("lambda"));
    folder.write("lambda.toml", lambda.rules()).write("kfae.toml", KFAE.rules());
    let init =
        ["init", "work", "--language", "scala", "--rules", "lambda.toml", "--rules", "kfae.toml"];
    folder.run(&init).exits(0);
    assert!(folder.read("work/build.sbt").contains("Project(\"lambda\", file(\"lambda\"))"));
    assert!(folder.read(&format!("work/kfae/{PACKAGE}/Implementation.scala")).contains("???"));

    // The workspace's own kit is whole, and works without the worker.
    let uses = r#"import Term.*
@main def use(): Unit =
  val term = Abs("y", App(Var("x"), App(Var("y"), Var("y1"))))
  val replaced = term.substitute("x", App(Var("y"), Abs("x", Var("x"))))
  assert(replaced.str == "λy2. y (λx. x) (y2 y1)", replaced.str)
  assert(Set(replaced)(Abs("z", App(App(Var("y"), Abs("y", Var("y"))), App(Var("z"), Var("y1"))))))
  assert(Abs("x", Var("y")) != Abs("y", Var("y")) && term.substitute("y", Var("z")).eq(term))
  assert(applies(Implementation.reduce(Var("x"))) == None)
  println("used")
"#;
    let sources = "work/lambda/src/main/scala";
    folder.write(&format!("{sources}/Implementation.scala"), answer(lambda));
    folder.write("Use.scala", uses).write("classes/keep", "");
    let files = folder.files(sources).into_keys().map(|file| format!("{sources}/{file}"));
    let jars = toolchain(&format!("scala-{OLDEST}/lib/*"));
    let java = || {
        let mut java = folder.program("java");
        java.args(["-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-cp"]);
        java.arg(std::env::join_paths([jars.clone(), "classes".into()]).unwrap());
        java
    };
    let flags = [
        "-usejavacp",
        "-encoding",
        "UTF-8",
        "-deprecation",
        "-feature",
        "-Werror",
        "-d",
        "classes",
    ];
    Ran::of(java().arg("dotty.tools.dotc.Main").args(flags).args(files).arg("Use.scala")).exits(0);
    Ran::of(java().arg("use")).exits(0).prints("used");

    let mut check = with_scala(folder.command(&["check", "--format", "json"]), OLDEST);
    let report = Ran::of(check.current_dir(folder.path("work"))).exits(1).json();
    let exercises = report["exercises"].as_array().unwrap();
    let score = |name: &str| &exercises.iter().find(|it| it["name"] == name).unwrap()["score"];
    assert_eq!([score("lambda"), score("kfae")], [100, 0]);
}

#[test]
#[ignore = "needs ci/toolchains/scala"]
fn a_kit_copes_with_names_that_hide_each_other() {
    let answer = "package edu.`type`
object Implementation extends Template {
  def walk(t: Term, k: ((Terms, Tree)) => (Terms, Tree)): (Terms, Tree) = t match
    case Term.Term(Term.Int(x, body), u) => k((List(body).substitute(x, u), Nil :: Nil))
    case _                               => k((List(t), Nil))
}
";
    let folder = Folder::new();
    folder.write("hiding.toml", repository_text("harness/tests/fixtures/hiding.toml"));
    folder.write("Implementation.scala", answer);
    let check = ["check", "--rules", "hiding.toml", "--file", "Implementation.scala"];
    Ran::of(&mut with_scala(folder.command(&check), OLDEST)).exits(0).prints("100/100 points");
}
