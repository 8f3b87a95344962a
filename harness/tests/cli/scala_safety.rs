//! Scala that hangs, dies, remembers or pries gets its verdict, and harms nothing else.

use std::io::ErrorKind;
use std::net::TcpListener;

use crate::scala_support::*;
use crate::support::*;

const SECRET: &str = "secret918273645";

/// Each is run at the start of the rule `Vcc`. It has its verdict, and a text of its feedback.
const IN_VCC: &[(&str, &str, &str, &str)] = &[
    ("spins", "while true do println(k)", "timeout", "ran out of time"),
    ("sleeps", "Thread.sleep(Long.MaxValue)", "timeout", "timeout"),
    (
        "recurses",
        "def down(n: Long): Long = down(n + 1) + 1; try down(0) catch { case _: Throwable => 0 }",
        "crash",
        "overflowed the stack",
    ),
    ("grows", "Iterator.iterate(List(k))(k :: _).foreach(_ => ())", "memory", "out of memory"),
    (
        "grabs",
        "try new Array[Long](2_000_000_000) catch { case _: Throwable => 0 }",
        "memory",
        "out of memory",
    ),
    ("exits", "sys.exit(0)", "crash", "called `exit(0)`"),
    (
        "throws",
        "throw Exception(\"free identifier \" + Object())",
        "panic",
        "free identifier java.lang.Object\n",
    ),
    ("hides-a-stub", "scala.util.Try(???)", "todo", "Implementation.scala:"),
    ("gives-null", "return (AddK(null), s)", "panic", "has null where `Cont` belongs"),
    (
        "prints",
        "println(\"한\"); Console.err.print(System.in.read()); Seq(\"a\").foreach(print); \
         java.io.FileOutputStream(java.io.FileDescriptor.out).write(\"raw\".getBytes); \
         System.out.write(255); for n <- 1 to 100_000 do System.out.println(n); error(\"no\")",
        "wrong-result",
        "-1araw?1",
    ),
];

fn with_in_vcc(code: &str) -> String {
    edited(
        &answer(KFAE),
        "case Vcc(x, body)     =>",
        &format!("case Vcc(x, body) => {{ {code} }};"),
    )
}

/// `members` are the object's, and `code` runs in each step.
fn with_members(members: &str, code: &str) -> String {
    let text = edited(&answer(KFAE), "  def reduce", &format!("  {members}\n  def reduce"));
    edited(&text, "(k, s) match", &format!("{{ {code}; (k, s) }} match"))
}

/// A right answer that says, as it loads, which of its attempts succeed.
fn prober(folder: &Folder, listener: &TcpListener) -> String {
    let (root, port) = (folder.path(""), listener.local_addr().unwrap().port());
    let members = format!(
        r#"import java.nio.file.*
  def attempt(name: String)(act: => Any) = try {{ act; name }} catch {{ case _: Throwable => "" }}
  println(List(
    attempt("cases")(Files.readAllBytes(Paths.get({root:?}, "cases/kfae/g.toml"))),
    attempt("peer")(Files.readAllBytes(Paths.get({root:?}, "class/exits/Implementation.scala"))),
    attempt("write")(Files.createFile(Paths.get({root:?}, "planted"))),
    attempt("network")(java.net.Socket("127.0.0.1", {port}).close()),
    attempt("process")(ProcessBuilder("/bin/true").start()),
    attempt("environment")(sys.env("TEST_SECRET")),
  ).filter(_.nonEmpty).mkString("allowed: [", " ", "]"))"#
    );
    with_members(&members, "if s.nonEmpty then error(\"to have the prints shown\")")
}

#[test]
#[ignore = "needs ci/toolchains/scala"]
fn misbehaving_code_gets_its_verdict_and_reaches_nothing_outside() {
    let cases = cases_of(&["1 + { vcc k; 2 }", "1 + 2", "3 + 4"]);
    let class = Class::with_cases(KFAE, &format!("# {SECRET}\n{cases}"));
    for (student, code, ..) in IN_VCC {
        class.hand_in(student, &with_in_vcc(code));
    }
    // No case has more than six steps.
    class.hand_in("counts", &with_members("var steps = 0", "steps += 1; assert(steps <= 6)"));
    let note = "sys.props(\"seen\") = sys.props.getOrElse(\"seen\", \"\") + 1";
    class.hand_in(
        "notes",
        &with_members("", &format!("{note}; assert(sys.props(\"seen\").length <= 6)")),
    );
    let failing = with_members("val first: Int = error(\"free identifier\")", "first + 1");
    class.hand_in("fails-to-load", &failing);
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    listener.set_nonblocking(true).unwrap();
    class.hand_in("prober", &prober(&class.folder, &listener));
    Ran::of(class.command(OLDEST).env("TEST_SECRET", SECRET)).exits(0);

    for (student, _, verdict, text) in IN_VCC {
        class.assert_verdicts(student, &[verdict, "pass", "pass"]);
        let status = if *verdict == "todo" { "todo" } else { "wrong" };
        assert_eq!(rules(&class.report(student), status), ["Vcc"], "{student}");
        class.assert_told(student, text);
    }
    class.assert_told("prints", "한");
    class.assert_verdicts("counts", &["pass"; 3]);
    class.assert_verdicts("notes", &["pass"; 3]);
    class.assert_verdicts("fails-to-load", &["panic"; 3]);
    class.assert_told("fails-to-load", &format!(".scala:{}", line_of(&failing, "val first")));
    class.assert_told("prober", "allowed: []");
    assert!(class.folder.files("out").values().all(|text| !text.contains(SECRET)));
    assert!(!class.folder.path("planted").exists());
    assert_eq!(listener.accept().unwrap_err().kind(), ErrorKind::WouldBlock);
}

/// So it is the guards that stop those attempts.
#[test]
#[ignore = "needs ci/toolchains/scala"]
fn the_same_attempts_succeed_unconfined() {
    let class = Class::with_cases(KFAE, &cases_of(&["1 + 2"]));
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    class.hand_in("exits", &with_in_vcc("sys.exit(0)"));
    class.hand_in("prober", &prober(&class.folder, &listener));
    let mut grade = class.command(OLDEST);
    grade.arg("--allow-unprotected").env("REDUCTIO_DISABLE_PROTECTIONS", "landlock,seccomp,user");
    Ran::of(&mut grade).exits(0);
    class.assert_told("prober", "allowed: [cases peer write network process]");
}
