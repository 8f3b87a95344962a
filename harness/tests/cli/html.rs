//! What the HTML pages hold. `ci/browser/` tests what a browser makes of them.

use std::fs;

use serde_json::{Value, json};

use crate::grade_support::{BROKEN, course};
use crate::support::*;

const ESCAPE: &str = "2 * { vcc k; 3 + k(5) }";
const HTML: &[&str] = &["--format", "html"];
const MARKUP: &str = "</script><img src=x><!--";

/// What the page gives its script: a table for each stepper, or the class.
fn data(page: &str) -> Vec<Value> {
    let parse = |rest: &str| serde_json::from_str(rest.split_once("</script>").unwrap().0).unwrap();
    page.split(r#"<script type="application/json">"#).skip(1).map(parse).collect()
}

fn first_difference(table: &Value) -> &Value {
    &table["rows"][table["firstDifference"].as_u64().unwrap() as usize]
}

/// A cell as text: its columns from the top down, with `!` before what is marked.
fn drawn(table: &Value, cell: &Value) -> String {
    let text = |place: &Value| table["texts"][place.as_u64().unwrap() as usize].as_str().unwrap();
    let column = |column: &Value| {
        let entries = column["entries"].as_array().unwrap().iter().map(|it| text(it).to_owned());
        let more = (column["more"] != 0).then(|| format!("{} more", column["more"]));
        let mut entries: Vec<_> = entries.chain(more).collect();
        for place in column["marked"].as_array().into_iter().flatten() {
            entries[place.as_u64().unwrap() as usize].insert(0, '!');
        }
        entries.join(", ")
    };
    match cell["columns"].as_array() {
        Some(columns) => columns.iter().map(column).collect::<Vec<_>>().join(" | "),
        None => text(cell.get("line").unwrap_or(&cell["ending"])).to_owned(),
    }
}

/// The reference's side and the student's, where the stepper opens.
fn opening(table: &Value) -> [String; 2] {
    [0, 1].map(|side| drawn(table, &first_difference(table)["cells"][side]))
}

fn lit<'a>(table: &'a Value, row: &Value) -> Option<&'a str> {
    let end = |which: usize| Some(row["lit"][which].as_u64()? as usize);
    Some(&table["program"].as_str()?[end(0)?..end(1)?])
}

fn tables_of(source: &str, programs: &[&str]) -> Vec<Value> {
    data(&Folder::new().check(source, &cases_of(programs), HTML).exits(1).stdout)
}

fn traced(args: &[&str]) -> Ran {
    Folder::new().run(&[&["trace"], HTML, args].concat())
}

#[test]
fn a_stepper_opens_at_the_entry_that_differs() {
    let page = Folder::new().check(&sample("stack-kept"), &cases_of(&["1", ESCAPE]), HTML).exits(1);
    let page = page.prints("<strong>1</strong> / 2 points").prints("kept the current stack");
    let page = page.prints(r##"<a href="#kfae-App2Cont">"##).prints(r#"id="kfae-App2Cont""#);
    let [table] = &data(&page.omits("://").stdout)[..] else { panic!("one cause, one stepper") };
    let row = first_difference(table);
    assert_eq!((&row["step"], &row["rule"]), (&json!(9), &json!("App2Cont")));
    assert_eq!(lit(table, row), Some("k(5)"));
    assert_eq!(opening(table), ["(*) | 5, 2", "(*) | 5, !3, 2"]);
    assert_eq!(drawn(table, &table["names"]["⟨κ₀ ‖ s₀⟩"]), "(*) | 2");
}

/// Each run has named other environments and continuations before it goes wrong.
#[test]
fn the_page_and_the_terminal_give_each_name_the_same_number() {
    let escape = "(x => 2 * { vcc k; 3 + k(5) * x })(1 + { vcc j; (y => 4)(j) })";
    let lost = edited(
        &solution("fae-cps"),
        "b, env, cont(move |v2| multiply",
        "b, Env::empty(), cont(move |v2| multiply",
    );
    for (exercise, source, program, names) in [
        ("kfae", sample("stack-kept"), escape, &["σ₀", "κ₀", "s₀"][..]),
        ("fae-cps", lost, "val a = 1; val b = 2; a * b", &["σ₀"]),
    ] {
        let folder = Folder::new();
        folder
            .write("a.rs", source)
            .write(&format!("cases/{exercise}/g.toml"), cases_of(&[program]));
        let check = ["check", exercise, "--file", "a.rs", "--cases", "cases"];
        let trace = ["trace", "--exercise", exercise, "--file", "a.rs", "-e", program];
        for command in [&check[..], &trace] {
            let terminal = folder.run(command).exits(1).stdout;
            let table = &data(&folder.run(&[command, HTML].concat()).exits(1).stdout)[0];
            for name in names {
                let definition = format!("{name} = {}", drawn(table, &table["names"][name]));
                let defined = terminal.matches(&format!("{name} = ")).count().max(1);
                assert_eq!(
                    terminal.matches(&definition).count(),
                    defined,
                    "{definition}\n{terminal}"
                );
            }
        }
    }
}

#[test]
fn in_tall_columns_only_what_differs_is_marked() {
    let marks = |program: String| {
        let sides = opening(&tables_of(&sample("stack-kept"), &[&program])[0]);
        sides.map(|side| side.split([',', '|']).filter(|it| it.contains('!')).collect::<String>())
    };
    let under = |depth: u32, inner: &str| {
        (1..=depth).fold(inner.to_owned(), |inner, n| format!("{n} + ({inner})"))
    };
    assert_eq!(marks(under(20, "vcc k; 99 + k(0)")), ["", " !99"]);
    // Every entry in view is a 7, on both sides.
    let sevens = format!("{}vcc k; 7 + k(0){}", "7 + (".repeat(20), ")".repeat(20));
    assert_eq!(marks(sevens), [" !9 more", " !10 more"]);
}

#[test]
fn every_cause_has_a_stepper() {
    let spoil = |source: String, arm: &str| {
        edited(&source, &format!("{arm} =>"), &format!("{arm} if true => panic!(),\n{arm} =>"))
    };
    let arms =
        ["Form::Num(n)", "Form::Id(x)", "Form::Fun(x, body)", "Form::Vcc(x, body)", "Frame::Add"];
    let source = arms.into_iter().fold(solution("kfae"), spoil);
    assert_eq!(tables_of(&source, &["1 + 2", "x", "x => x", "vcc k; k"]).len(), 5);
}

#[test]
fn code_that_hangs_is_shown_up_to_that_step() {
    let tables = tables_of(&sample("endless"), &[ESCAPE]);
    assert_eq!(lit(&tables[0], first_difference(&tables[0])), Some("vcc k; 3 + k(5)"));
    assert_eq!(opening(&tables[0]), ["(σ₀ ⊢ 3 + k(5)), (*) | 2", "your code ran out of time"]);
}

#[test]
fn a_trace_of_your_file_shows_both_runs() {
    let folder = Folder::new();
    let trace = |source: &str| {
        folder
            .write("kfae.rs", source)
            .run(&[&["trace", "--file", "kfae.rs", "-e", ESCAPE], HTML].concat())
    };
    let wrong = trace(&sample("stack-kept")).exits(1).prints("rule App2Cont");
    assert_eq!(opening(&data(&wrong.stdout)[0])[1], "(*) | 5, !3, 2");
    let right = &data(&trace(&solution("kfae")).exits(0).prints("Your run is right").stdout)[0];
    assert_eq!(right["firstDifference"], Value::Null);
    assert_eq!(drawn(right, &right["rows"][11]["cells"][1]), "10");
}

#[test]
fn an_interpreter_shows_its_calls() {
    let page =
        traced(&["--exercise", "exceptions", "-e", "try 1 + raise(12) catch (x) x"]).exits(0);
    let table = &data(&page.stdout)[0];
    let row = &table["rows"][2];
    assert_eq!(drawn(table, &row["cells"][0]), "eval(1, h₁, k₁)");
    assert_eq!(lit(table, row), Some("1"));
}

#[test]
fn a_translation_shows_its_source_beside_both_outputs() {
    let folder = Folder::new();
    let source = edited(&solution("cps-callcc"), "fun(x, translate(a))", "fun(x, a)");
    folder
        .write("cps_callcc.rs", source)
        .write("cases/cps-callcc/g.toml", cases_of(&["(x => x)(7)"]));
    let page =
        folder.run(&[&["check", "--file", "cps_callcc.rs", "--cases", "cases"], HTML].concat());
    let page = page.exits(1).prints(r#"(<mark class="lit">x =&gt; x</mark>)(7)"#).stdout;
    let (yours, expected) =
        page.split_once("Your output").unwrap().1.split_once("reference's output").unwrap();
    assert!(yours.contains("(x =&gt; x)") && yours.contains("<code>error: "), "{yours}");
    assert!(expected.contains("<code>7</code>") && expected.contains("How it runs"), "{expected}");
}

#[test]
fn a_long_run_gives_a_small_page() {
    let omega = "val f = x => 1 + x(x); f(f)";
    let page = traced(&["-e", omega]).exits(1).prints("after 1000000 steps").stdout;
    let steps = |table: &Value| {
        let rows = table["rows"].as_array().unwrap();
        [&rows[0], &rows[rows.len() - 1]].map(|row| row["step"].as_u64().unwrap())
    };
    assert_eq!(data(&page).iter().map(steps).collect::<Vec<_>>(), [[0, 300], [999_700, 1_000_000]]);
    assert!(page.len() < 1_000_000, "{}", page.len());

    // Each round makes new long numbers, environments and continuations.
    let name = "n".repeat(60);
    let busy = format!(
        "val f = f => {name} => {name} + {{ vcc k; f(f)({name} + 1) }}; f(f)({})",
        "9".repeat(60)
    );
    let page = traced(&["-e", &busy, "--steps", "5000"]).exits(1).stdout;
    assert!(page.len() < 1_000_000, "{}", page.len());
}

#[test]
fn what_a_student_writes_stays_text() {
    let folder = Folder::new();
    let noisy =
        kfae_with_in_vcc(&format!(r#"println!("{MARKUP}\x1b"); if true {{ panic!("{MARKUP}") }}"#));
    let cases = format!("{}hint = '{MARKUP}'", cases_of(&[ESCAPE]));
    let [ran, _] = [&noisy, &format!("{BROKEN} \"{MARKUP}\"")].map(|source| {
        let page = folder.check(source, &cases, HTML).exits(1);
        page.prints("&lt;/script&gt;&lt;img src=x&gt;").omits("<img").omits("<!--").omits("\x1b")
    });
    assert_eq!(opening(&data(&ran.stdout)[0])[1], format!("panic: {MARKUP}"));
}

#[test]
fn no_page_shows_a_hidden_case() {
    let marker = "424242";
    let case = format!(
        "[[case]]\nname = 'n{marker}'\nprogram = '{marker} * ({ESCAPE})'\nhint = '{marker}'\n"
    );
    let folder = Folder::new();
    folder.hand_in("ada", &sample("stack-kept"));
    let pages = |case: &str| {
        let check = folder.check(&sample("stack-kept"), case, HTML).exits(1).stdout;
        folder.grade("out", &[]).exits(0);
        [check, folder.read("out/feedback/ada.html")]
    };
    for page in pages(&format!("{case}hidden = true")) {
        assert!(!page.contains(marker) && page.contains("hidden_1"), "{page}");
    }
    assert!(!folder.read("out/index.html").contains(marker));
    assert!(pages(&case).iter().all(|page| data(page)[0].to_string().contains(marker)));
}

#[test]
fn the_class_page_leads_to_each_students_page() {
    let folder = course();
    folder.hand_in("Zoë & co, 1", &sample("stack-kept")).hand_in("bob", BROKEN);
    folder.grade("out", &[]).exits(0);
    let index = folder.read("out/index.html");
    let class = &data(&index)[0];
    let link = "feedback/Zo%C3%AB%20_%20co%2C%201.html";
    let answers = json!([{"status": "graded", "signs": "✓✓✓✓✓✓–✓––✓✗"}]);
    let zoe =
        json!({"name": "Zoë & co, 1", "page": link, "score": 1, "band": 5, "answers": answers});
    assert_eq!(class["students"][0], zoe);
    assert_eq!(class["students"][1]["answers"][0]["status"], "compile-error");
    assert_eq!(class["exercises"][0]["rules"][11], "App2Cont");
    assert!(index.contains(r#"aria-label="50–59%: 1 student""#));
    let group = index.split_once("stack-not-restored").unwrap().1.split_once("</li>").unwrap().0;
    assert!(group.contains(link) && group.contains("Zoë &amp; co") && !group.contains("bob"));
    let page = folder.read("out/feedback/Zoë _ co, 1.html");
    assert_eq!(opening(&data(&page)[0])[1], "(*) | 5, !3, 2");

    // A second run makes the pages from what it kept, and only for those who are still there.
    fs::remove_file(folder.path("out/feedback/Zoë _ co, 1.html")).unwrap();
    fs::remove_dir_all(folder.path("class/bob")).unwrap();
    folder.grade("out", &[]).exits(0).prints("Judged 0 files");
    assert_eq!(folder.read("out/feedback/Zoë _ co, 1.html"), page);
    assert!(!folder.path("out/feedback/bob.html").exists());
    assert!(!folder.read("out/index.html").contains("bob.html"));
}
