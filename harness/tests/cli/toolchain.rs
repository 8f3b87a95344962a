//! The compiler, the linker and the cache.

use std::fs;

use crate::support::*;

const CHECK: &[&str] = &["check", "--file", "kfae.rs", "--cases", "cases", "--format", "json"];

fn passing() -> Folder {
    let folder = Folder::new();
    folder.check(&solution("kfae"), &cases_of(&["1 + 2"]), &[]).exits(0);
    folder
}

#[test]
fn an_earlier_binary_is_never_reused() {
    let folder = passing();
    folder.write("kfae.rs", solution("kfae") + "}");
    assert_eq!(verdicts(&folder.run(CHECK).exits(1).json()), ["compile-error"]);
    fs::remove_file(folder.path("kfae.rs")).unwrap();
    assert_eq!(verdicts(&folder.run(CHECK).exits(1).json()), ["missing"]);
}

#[test]
fn a_missing_compiler_is_to_be_installed_only_if_there_is_none() {
    let folder = passing();
    let without = |variable: &str, value: &str| {
        let mut check = folder.command(CHECK);
        check.env_remove("RUSTC").env("PATH", folder.path("nothing"));
        Ran::of(check.env(variable, folder.path(value))).exits(2).complains("cannot find `")
    };
    without("CARGO_HOME", "cargo").complains("`rustc`").complains("rustup.rs");
    without("RUSTC", "wrong").complains("unset the variable RUSTC").omits("install");
    fs::create_dir_all(folder.path("cargo/bin")).unwrap();
    fs::copy(BINARY, folder.path(&format!("cargo/bin/rustc{}", std::env::consts::EXE_SUFFIX)))
        .unwrap();
    without("CARGO_HOME", "cargo").complains("put its folder on PATH").omits("install");
}

#[test]
fn a_students_cargo_settings_take_no_part() {
    let folder = passing();
    folder.write("rust-toolchain.toml", "[toolchain]\npath = \"/no/such/toolchain\"\n");
    folder.write(".cargo/config.toml", "[build]\nrustflags = [\"--no-such-flag\"]\n");
    Ran::of(
        folder.command(CHECK).env_remove("RUSTUP_TOOLCHAIN").env("RUSTFLAGS", "--no-such-flag"),
    )
    .exits(0);
}

#[test]
fn runs_at_once_mend_a_half_written_kit_once() {
    let folder = passing();
    let shared = fs::read_dir(CACHE).unwrap().map(|entry| entry.unwrap().file_name());
    for kit in
        shared.map(|name| name.into_string().unwrap()).filter(|name| name.starts_with("kit-"))
    {
        folder.write(&format!("cache/{kit}/libkit.rlib"), "!<arch>\n");
    }
    let run =
        || Ran::of(folder.command(CHECK).env("REDUCTIO_CACHE", folder.path("cache"))).exits(0);
    let runs = std::thread::scope(|scope| {
        [(); 3].map(|()| scope.spawn(run)).map(|run| run.join().unwrap())
    });
    assert_eq!(runs.iter().filter(|ran| ran.stderr.contains("Building the kit")).count(), 1);
}

#[cfg(unix)]
#[test]
fn an_old_compiler_is_told_apart_from_a_wrong_answer() {
    let folder = passing();
    folder.write("script", "#!/bin/sh\necho 'rustc 1.84.1'; echo 'release: 1.84.1'\n");
    // Copied by another process: a file that one of our threads has had open may not run.
    Ran::of(folder.program("install").args(["script", "rustc"])).exits(0);
    let ran = Ran::of(folder.command(CHECK).env("RUSTC", folder.path("rustc"))).exits(2);
    ran.complains("need Rust 1.85 or later, and this is 1.84.1").complains("rustup update");
}
