//! `check --format junit`, read back by an XML parser.

use roxmltree::{Document, Node};

use crate::support::{Folder, cases_of, kfae_with_in_vcc, sample};

const PROGRAMS: [&str; 2] = ["1 + 2", "2 * { vcc k; 3 + k(5) }"];

fn junit(source: &str) -> String {
    valid(Folder::new().check(source, &cases_of(&PROGRAMS), &["--format", "junit"]).exits(1).stdout)
}

/// Holds a report to what `junit-10.xsd` allows, of the elements that we have a use for.
#[track_caller]
pub fn valid(text: String) -> String {
    let xml = Document::parse(&text).unwrap();
    assert!(xml.root_element().has_tag_name("testsuites"));
    for node in xml.descendants().filter(Node::is_element) {
        // The schema leaves `time` optional, but other readers want it.
        let (required, optional, children) = match node.tag_name().name() {
            "testsuites" => ("time", "name tests failures errors", "testsuite"),
            "testsuite" => ("name tests failures errors time", "skipped", "properties testcase"),
            "properties" => ("", "", "property"),
            "property" => ("name value", "", ""),
            "testcase" => ("name time", "classname", "failure error system-out"),
            _ => ("", "type message", ""),
        };
        let has = |list: &str, name: &str| list.split(' ').any(|it| it == name);
        let is_known = |name| has(required, name) || has(optional, name);
        let mut below = node.children().filter(Node::is_element);
        assert!(required.split_whitespace().all(|name| node.has_attribute(name)), "{node:?}");
        assert!(node.attributes().all(|it| is_known(it.name())), "{node:?}");
        assert!(below.all(|it| has(children, it.tag_name().name())), "{node:?}");
        if let Some(time) = node.attribute("time") {
            assert_eq!(time, format!("{:.3}", time.parse::<f64>().unwrap().abs()));
        }
    }
    text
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
    let pair = |node: &Node| ["name", "value"].map(|it| node.attribute(it).unwrap()).join("=");
    assert_eq!(
        all(&xml, "property").iter().map(pair).collect::<Vec<_>>().join(" "),
        "score=1 max_score=2 kfae::g::c1.score=1 kfae::g::c1.max_score=1 \
         kfae::g::c2.score=0 kfae::g::c2.max_score=1"
    );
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

/// Code could spell out a hidden case in the time that it takes.
#[test]
fn a_case_has_its_time_unless_it_is_hidden() {
    let source = kfae_with_in_vcc("std::thread::sleep(std::time::Duration::from_millis(10));");
    let cases = cases_of(&["vcc k; 1", "vcc k; 2"]) + "hidden = true\n";
    let text = valid(Folder::new().check(&source, &cases, &["--format", "junit"]).exits(0).stdout);
    let xml = Document::parse(&text).unwrap();
    let times = xml.descendants().filter_map(|node| node.attribute("time")?.parse().ok());
    let [all, suite, shown, hidden] = times.collect::<Vec<f64>>()[..] else { panic!("{text}") };
    assert!(shown >= 0.01);
    assert_eq!([all, suite, hidden], [shown, shown, 0.0]);
}
