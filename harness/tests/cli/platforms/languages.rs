//! The platforms in other languages than Rust.

use std::fs::File;

use super::actions::commands;
use super::{classroom50, github, gradescope, handed_out, link, shell};
use crate::rules_support::IMP;
use crate::support::{Folder, Ran, cases_of, edited, repository_text};

/// A course of `imp`, whose one case of two points a wrong `While` fails.
fn instructor(language: Option<&str>) -> Folder {
    let folder = Folder::new();
    let language = language.map(|name| format!("language = '{name}'")).unwrap_or_default();
    folder.write("course.toml", format!("rules = ['imp.toml']\ncases = ['cases']\n{language}"));
    folder.write("imp.toml", IMP.rules());
    folder.write("cases/imp/g.toml", cases_of(&["x := 1", "while false do skip"]));
    handed_out(folder)
}

/// An answer with a wrong `While`, and the line of that rule's arm.
fn wrong(file: &str) -> (String, usize) {
    let right = repository_text(&format!("exercises/examples/imp/{file}"));
    let again = if file.ends_with(".py") { "Seq(body, c)" } else { "Seq (body, c)" };
    (edited(&right, again, "body"), right.lines().position(|it| it.contains("While")).unwrap() + 1)
}

#[test]
#[ignore = "needs bash, curl, tar, Python, OCaml, root, Landlock and seccomp"]
fn a_workflow_installs_what_its_runner_lacks_and_needs_no_rust() {
    let languages = [
        ("python", "python/imp.py", "imp.py", ""),
        ("ocaml", "ocaml/imp.ml", "src/imp.ml", "ocaml"),
    ];
    for (language, example, path, packages) in languages {
        let (folder, (answer, line)) = (instructor(Some(language)), wrong(example));
        folder.write(&format!("handout/{path}"), answer);
        let (bin, ocamlc) = (folder.path("bin"), which::which("ocamlc").unwrap());
        let apt = format!(
            "#!/bin/sh\n[ $2 = update ] || {{ echo \"installed $5.\"; ln -s {ocamlc:?} {bin:?}; }}"
        );
        folder.write("apt-get", apt);
        let tools = "bash cat curl cut env gzip id ln mkdir python3 sha256sum tar";
        let script = "install -D apt-get bin/apt-get; ln -s /usr/bin/$tool bin";
        shell(&folder, &format!("for tool in {tools}; do {script}; done"));
        let mut runner = github::runner_for(folder);
        runner.variables.push(("PATH".into(), bin.display().to_string()));
        shell(&runner.folder, "mv handout repository");

        // The second runner has the cache, but again no package.
        for _ in 0..2 {
            let job = runner.push();
            assert!(job.summary.starts_with("## 1/2 points"), "{}", job.log);
            let annotation = format!("::error file={path},line={line},");
            assert!(commands(&job.log)[0].starts_with(&annotation), "{}", job.log);
            let installed = job.log.lines().filter_map(|it| it.strip_prefix("installed "));
            assert_eq!(installed.collect::<String>().trim_end_matches('.'), packages);
            shell(&runner.folder, "rm -f bin/ocamlc");
        }
    }
}

#[test]
#[ignore = "needs Python, OCaml, Landlock and seccomp"]
fn a_checkout_s_answer_is_found_in_whichever_language_it_is() {
    let folder = instructor(None);
    classroom50::make(&folder, &[]).exits(0);
    let folder = classroom50::unpacked(folder);
    let grade = |score: u64, sign: &str| {
        let (log, result, _) = classroom50::grade(&folder);
        assert!(result["score"] == score && log.contains(sign), "{log}");
    };
    let ((python, line), (ocaml, _)) = (wrong("python/imp.py"), wrong("ocaml/imp.ml"));
    folder.write("checkout/hw 1/imp.py", &python);
    grade(1, &format!("::error file=hw 1/imp.py,line={line},"));

    // Rust's skeleton is no answer.
    shell(&folder, "rm -r checkout; cp -R handout checkout");
    folder.write("checkout/imp.py", &python);
    grade(1, "::error file=imp.py,");
    folder.write("checkout/src/imp.ml", ocaml);
    grade(0, "there are answers in src/imp.ml and imp.py; keep only one");
    folder.write("elsewhere.py", python);
    link(&folder, "checkout/imp.py", "elsewhere.py");
    grade(1, "::error file=src/imp.ml,");
    folder.write("checkout/src/imp.rs", IMP.answer());
    grade(2, "2 of 2 cases pass");
}

#[test]
fn an_image_installs_each_language_that_the_course_allows_and_no_other() {
    let signs = ["rustup", "scala3-compiler_3", "packages ocaml", "packages python3"];
    let installed = |folder: Folder, more: &[&str]| {
        gradescope::make(&folder, more).exits(0);
        let zip = zip::ZipArchive::new(File::open(folder.path("a.zip")).unwrap());
        let setup = std::io::read_to_string(zip.unwrap().by_name("setup.sh").unwrap()).unwrap();
        Vec::from_iter(signs.into_iter().filter(|sign| setup.contains(sign)))
    };
    assert_eq!(installed(instructor(None), &[]), signs);
    assert_eq!(installed(instructor(None), &["--exercise", "cps-basics"]), ["rustup"]);
    for (language, sign) in ["rust", "scala", "ocaml", "python"].into_iter().zip(signs) {
        assert_eq!(installed(instructor(Some(language)), &[]), [sign]);
    }
    let ran = gradescope::make(&instructor(Some("ocaml")), &["--rust", "stable"]);
    ran.exits(2).complains("this course needs no Rust");
}

#[test]
#[ignore = "needs bash, Python, Landlock and seccomp"]
fn an_image_has_its_kit_and_grades_an_upload_without_rust() {
    let folder = gradescope::image(instructor(Some("python")), &[], "exit 1");
    // The mock starts with the kits of other tests.
    shell(&folder, "rm -r opt; PATH=$PWD/stubs:$PATH bash autograder/source/setup.sh");
    let kits = || shell(&folder, "ls -d opt/reductio/cache/kit-*");
    let before = kits();
    folder.write("autograder/submission/IMP.py", wrong("python/imp.py").0);
    Ran::of(gradescope::script(&folder).env("RUSTC", "nothing")).exits(0);
    assert_eq!(gradescope::results(&folder)["score"], 1);
    assert_eq!(kits(), before);
}
