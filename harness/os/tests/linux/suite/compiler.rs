//! The real `rustc`, `cc` and linker under a policy.

use std::{fs, io};

use reductio_os::{Launch, Role};

use super::{
    Outcome,
    fixture::{Fixture, run},
    tools,
};

fn rustc(fixture: &Fixture, source: &str, flag: &str) -> io::Result<Launch> {
    let (sysroot, folder) = (tools::sysroot()?, fixture.scratch.path());
    fs::write(folder.join("main.rs"), source)?;
    let mut policy = fixture.policy.clone();
    policy.read.push(sysroot.clone());
    policy.memory_bytes = 8 << 30;
    policy.file_bytes = 64 << 20;
    Ok(Launch {
        program: sysroot.join("bin/rustc"),
        args: vec!["main.rs".into(), flag.into()],
        env: vec![("PATH".into(), "/usr/bin:/bin".into()), ("TMPDIR".into(), folder.into())],
        cwd: folder.into(),
        policy: Some(policy),
    })
}

pub fn builds_a_working_program() -> Outcome {
    // The default linker, and GNU ld.
    for flag in ["-Copt-level=1", "-Clink-arg=-fuse-ld=bfd"] {
        let compiler = Fixture::new(Role::Compiler)?;
        let built = run(&rustc(&compiler, r#"fn main() { print!("hello") }"#, flag)?)?;
        assert!(built.exit.success() && built.stderr.is_empty(), "{built:?}");

        let worker = Fixture::new(Role::Worker)?;
        let program = compiler.scratch.path().join("main");
        let ran = run(&Launch { program, ..worker.launch("", "")? })?;
        assert_eq!(ran.stdout, "hello", "{ran:?}");
    }
    Ok(())
}

fn cannot_include(item: &str) -> Outcome {
    let fixture = Fixture::new(Role::Compiler)?;
    let launch = rustc(&fixture, &format!("{item} fn main() {{}}"), "--emit=metadata")?;
    let confined = run(&launch)?;
    assert!(confined.stderr.contains("Permission denied"), "{confined:?}");
    let control = run(&Launch { policy: None, ..launch })?;
    assert!(control.exit.success(), "{control:?}");
    Ok(())
}

pub fn includes_no_environment() -> Outcome {
    let harness = std::process::id();
    cannot_include(&format!(r#"const _: &[u8] = include_bytes!("/proc/{harness}/environ");"#))
}

pub fn includes_nothing_private() -> Outcome {
    let folder = tools::public_folder(0o700)?;
    let secret = folder.path().join("secret.rs");
    fs::write(&secret, "pub const ANSWER: u8 = 42;")?;
    cannot_include(&format!("const _: &str = include_str!({secret:?});"))?;
    cannot_include(&format!("#[path = {secret:?}] mod secret;"))?;

    assert!(std::env::var_os("CARGO_PKG_NAME").is_some());
    let fixture = Fixture::new(Role::Compiler)?;
    let source = r#"fn main() { env!("CARGO_PKG_NAME"); }"#;
    let confined = run(&rustc(&fixture, source, "--emit=metadata")?)?;
    assert!(confined.stderr.contains("not defined"), "{confined:?}");
    Ok(())
}
