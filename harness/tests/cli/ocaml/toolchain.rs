//! Finding OCaml.

use super::*;
use crate::support::cases_of;

#[test]
fn without_ocaml_the_message_says_what_to_install() {
    let folder = Folder::new();
    let mut command = check(&folder, &answer("kfae"), &cases_of(&["1"]), &[]);
    Ran::of(command.env("PATH", folder.path("nothing")))
        .exits(2)
        .complains("install OCaml 4.13 or later");
}

#[cfg(unix)]
#[test]
fn an_old_ocaml_is_refused() {
    let folder = Folder::new();
    // A child writes the script, so that no other test's child has it open while it runs.
    let script = "mkdir bin && printf '#!/bin/sh\\necho version: 4.08.1\\n' > bin/ocamlc && chmod +x bin/ocamlc";
    Ran::of(folder.program("sh").args(["-c", script])).exits(0);
    let mut command = check(&folder, &answer("kfae"), &cases_of(&["1"]), &[]);
    Ran::of(command.env("PATH", folder.path("bin")))
        .exits(2)
        .complains("4.13 or later, and this is 4.08.1");
}

/// A switch is a prefix in a home folder. Its `ocamlc` is a link, and its other files are private.
#[cfg(target_os = "linux")]
#[test]
#[ignore = "needs OCaml 5"]
fn a_switch_laid_out_as_opams_works_and_its_other_files_are_closed() {
    let (folder, switch) = (Folder::new(), "home/.opam/default");
    let script = format!(
        "mkdir -p {switch}/bin {switch}/lib/ocaml && cd {switch} && ln -s ocamlc.opt bin/ocamlc &&
         cp \"$0\"/bin/ocamlc.opt \"$0\"/bin/ocamlrun bin && cp -a \"$0\"/lib/libzstd.so* lib && cd lib/ocaml &&
         for part in \"$0\"/lib/ocaml/*.cm[ioa] \"$0\"/lib/ocaml/runtime-launch-info; do cp \"$part\" .; done &&
         for part in stublibs unix dynlink; do cp -R \"$0\"/lib/ocaml/$part .; done"
    );
    Ran::of(folder.program("sh").args(["-c", &script]).arg(Version::prefix())).exits(0);
    let private = format!("{switch}/lib/notes.txt");
    let read = format!(
        "match open_in {:?} with _ -> exit 1 | exception Sys_error _ -> ()",
        folder.path(&private)
    );
    folder.write(&private, "mine").write("class/ada/kfae.ml", in_vcc(&read));
    folder.write("cases/kfae/g.toml", cases_of(&["vcc k; 1"]));
    let mut command = folder.grade_command(&["class", "--cases", "cases", "--out", "out"]);
    command
        .env("PATH", folder.path(switch).join("bin"))
        .env("REDUCTIO_CACHE", folder.path("cache"));
    Ran::of(&mut command).exits(0);
    assert_eq!(folder.grades("out"), ["ada 1 graded"]);
    assert!(folder.read("out/results.json").contains("OCaml 5."));
}
