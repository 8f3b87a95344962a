//! When nothing can be judged, each format still gets a report, and it holds no score.

use roxmltree::Document;
use serde_json::json;

use crate::support::{Folder, Ran, cases_of, solution};

#[test]
fn every_format_says_why_and_gives_no_score() {
    let folder = Folder::new();
    folder.write("kfae.rs", solution("kfae")).write("cases/kfae/g.toml", cases_of(&["1"]));
    folder.write("broken/kfae/g.toml", "\"</error><b>&\\u0000\u{ffff}\" = 1");
    let faults = [
        ("cases", "RUSTC", "absent", "to compile with"),
        ("cases", "REDUCTIO_CACHE", "kfae.rs/cache", "set REDUCTIO_CACHE"),
        ("broken", "TEST_NOTHING", "", "g.toml:1:1"),
    ];
    for (cases, variable, path, cause) in faults {
        let report = |format| {
            let mut check = folder
                .command(&["check", "--file", "kfae.rs", "--cases", cases, "--format", format]);
            Ran::of(check.env(variable, folder.path(path))).exits(2).complains(cause)
        };
        assert_eq!(report("human").stdout, "");

        let json = report("json").prints(cause).json();
        assert_eq!(json, json!({"schema": 1, "graded": false, "error": json["error"]}));

        let junit = crate::junit::valid(report("junit").omits("score").stdout);
        let xml = Document::parse(&junit).unwrap();
        let counts = ["tests", "errors", "failures"].map(|it| xml.root_element().attribute(it));
        assert_eq!(counts, ["1", "1", "0"].map(Some));
        let error = xml.descendants().find(|node| node.has_tag_name("error")).unwrap();
        assert!(error.attribute("message").unwrap().contains("not a grade"));
        assert!(error.text().unwrap().contains(cause));

        let page = report("html").prints("<h1>Not graded</h1>").prints(cause).stdout;
        assert!(!page.contains("<b>") && !page.contains("<progress"));
    }
}
