//! `grade` finds the C compiler behind whatever `PATH` has for `cc`.

use crate::grade_support::{course, right};
use crate::support::{Folder, Ran};

/// Grades a right answer with `path` as `PATH`, in which `.` is a folder that `script` has filled.
fn grade(script: &str, path: &str) -> (Folder, Ran) {
    let folder = course();
    folder.hand_in("ada", &right("ada"));
    Ran::of(folder.program("sh").args(["-ec", &format!("mkdir bin; cd bin; {script}")])).exits(0);
    let mut grade = folder.grade_command(&["class", "--cases", "cases", "--out", "out"]);
    let path = path.replace('.', folder.path("bin").to_str().unwrap());
    let ran = Ran::of(grade.env("RUSTC", which::which("rustc").unwrap()).env("PATH", path));
    (folder, ran)
}

#[track_caller]
fn links(script: &str, path: &str) {
    let (folder, ran) = grade(script, path);
    ran.exits(0);
    assert_eq!(folder.grades("out"), ["ada 2 graded"]);
}

#[test]
#[ignore = "needs ccache"]
fn ccache_is_passed_by() {
    links("test -e /usr/lib/ccache/cc", "/usr/lib/ccache:/usr/bin");
    links("ln -s /usr/bin/ccache cc", ".");
}

#[test]
fn so_are_scripts_and_links() {
    links(r#"printf '#!/bin/sh\nexec /usr/bin/cc "$@"' > cc; chmod +x cc"#, ".");
    links("ln -s /usr/bin/cc gcc", ".");
    links("ln -s nowhere cc", ".:/usr/bin");
}

#[test]
fn a_linker_that_is_only_off_the_path_need_not_be_installed() {
    let (_folder, ran) = grade("", ".");
    ran.exits(2).complains("/usr/bin/cc is one, but its folder is not on PATH").omits("install");
}
