//! `check --format junit`, read back by an XML parser.

use roxmltree::{Document, Node};

use crate::support::{Folder, cases_of, kfae_with_in_vcc, sample};

const PROGRAMS: [&str; 2] = ["1 + 2", "2 * { vcc k; 3 + k(5) }"];

fn junit(source: &str) -> String {
    Folder::new().check(source, &cases_of(&PROGRAMS), &["--format", "junit"]).exits(1).stdout
}

fn all<'a>(xml: &'a Document, tag: &str) -> Vec<Node<'a, 'a>> {
    xml.descendants().filter(|node| node.has_tag_name(tag)).collect()
}

#[test]
fn each_case_is_a_test_and_a_failure_names_its_rule() {
    let text = junit(&sample("stack-kept"));
    let xml = Document::parse(&text).unwrap();
    let suite = all(&xml, "testsuite")[0];
    let counts = ["name", "tests", "failures"].map(|name| suite.attribute(name).unwrap());
    assert_eq!(counts, ["kfae", "2", "1"]);
    let values: Vec<_> =
        all(&xml, "property").iter().map(|node| node.attribute("value").unwrap()).collect();
    assert_eq!(values, ["1", "2", "1", "1", "0", "1"]);
    let [failure] = all(&xml, "failure")[..] else { panic!("{text}") };
    assert_eq!(failure.parent().unwrap().attribute("name"), Some("kfae::g::c2"));
    assert_eq!(failure.attribute("type"), Some("wrong-state"));
    assert_eq!(failure.attribute("message"), Some("wrong-state at step 9, rule App2Cont"));
    assert!(
        failure.text().unwrap().contains("\n- expected  ⟨ (*) :: □ ‖ 5 :: 2 :: ■ ⟩\n"),
        "{text}"
    );
}

#[test]
fn a_compile_error_fails_every_test() {
    let text = junit(&sample("not-compiling"));
    let xml = Document::parse(&text).unwrap();
    let failures = all(&xml, "failure");
    assert_eq!(failures.len(), 2);
    assert!(failures.iter().all(|node| node.text().unwrap().contains("use of moved value")));
}

#[test]
fn what_a_student_prints_stays_text() {
    let code = r#"print!("</testcase>]]>&\0\u{1b}[0m\u{ffff}"); panic!("<failure/>\u{fffe}");"#;
    let text = junit(&kfae_with_in_vcc(code));
    let xml = Document::parse(&text).unwrap();
    assert_eq!((all(&xml, "testcase").len(), all(&xml, "failure").len()), (2, 1));
    let printed = all(&xml, "system-out")[0].text().unwrap();
    assert!(printed.starts_with("</testcase>]]>&\\0\\u{1b}[0m\u{fffd}"), "{printed}");
}
