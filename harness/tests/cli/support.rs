//! Drives the real binary, in a folder of the test's own.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

pub const BINARY: &str = env!("CARGO_BIN_EXE_reductio");
/// Shared by all tests, so that the kit is built once.
pub const CACHE: &str = concat!(env!("CARGO_TARGET_TMPDIR"), "/cache");

/// A path in the repository.
pub fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap().join(path)
}

pub fn repository_text(path: &str) -> String {
    fs::read_to_string(repository(path)).unwrap()
}

/// A path among what the scripts in `ci/toolchains/` install.
pub fn toolchain(path: &str) -> PathBuf {
    let root = std::env::var_os("REDUCTIO_TOOLCHAINS").unwrap_or("/opt/reductio-toolchains".into());
    Path::new(&root).join(path)
}

/// The names of the exercises, from their folders.
pub fn exercises() -> Vec<String> {
    let folders = fs::read_dir(repository("exercises")).unwrap();
    let mut names: Vec<_> =
        folders.map(|one| one.unwrap().file_name().into_string().unwrap()).collect();
    names.retain(|name| !["kit", "examples", "runtimes"].contains(&&**name));
    names.sort();
    names
}

pub fn solution(exercise: &str) -> String {
    repository_text(&format!("reference/src/solutions/{}.rs", exercise.replace('-', "_")))
}

pub fn skeleton(exercise: &str) -> String {
    repository_text(&format!("exercises/{exercise}/{}.rs", exercise.replace('-', "_")))
}

/// The kfae file of a made-up student in `reference/samples/`.
pub fn sample(student: &str) -> String {
    repository_text(&format!("reference/samples/{student}/kfae.rs"))
}

/// `text` with its one `old` replaced.
#[track_caller]
pub fn edited(text: &str, old: &str, new: &str) -> String {
    assert_eq!(text.matches(old).count(), 1, "`{old}` must occur once");
    text.replace(old, new)
}

/// The kfae solution, with `code` run at the start of every step.
pub fn kfae_with(code: &str) -> String {
    let first = "let (frame, k) = k.pop();";
    edited(&solution("kfae"), first, &format!("{code}\n{first}"))
}

/// The kfae solution, with `code` run at the start of the rule `Vcc`.
pub fn kfae_with_in_vcc(code: &str) -> String {
    let arm = "Form::Vcc(x, body) => {";
    edited(&solution("kfae"), arm, &format!("{arm} {code}"))
}

/// A file of cases named `c1`, `c2` and so on, which the reference decides.
pub fn cases_of(programs: &[&str]) -> String {
    let case =
        |(program, number)| format!("[[case]]\nname = \"c{number}\"\nprogram = \"{program}\"\n");
    programs.iter().zip(1..).map(case).collect()
}

pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> Folder {
        Folder(TempDir::new().unwrap())
    }

    pub fn path(&self, path: &str) -> PathBuf {
        self.0.path().join(path)
    }

    pub fn write(&self, path: &str, content: impl AsRef<[u8]>) -> &Folder {
        let path = self.path(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
        self
    }

    #[track_caller]
    pub fn read(&self, path: &str) -> String {
        fs::read_to_string(self.path(path)).unwrap()
    }

    /// `program`, to be run here with the tests' cache and no colour settings.
    pub fn program(&self, program: impl AsRef<std::ffi::OsStr>) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.0.path()).stdin(Stdio::null()).env("REDUCTIO_CACHE", CACHE);
        for variable in ["NO_COLOR", "CLICOLOR", "CLICOLOR_FORCE"] {
            command.env_remove(variable);
        }
        command
    }

    pub fn command(&self, args: &[&str]) -> Command {
        let mut command = self.program(BINARY);
        command.args(args);
        command
    }

    pub fn run(&self, args: &[&str]) -> Ran {
        Ran::of(&mut self.command(args))
    }

    /// Checks `source` as `kfae.rs` against the one group `cases`, with `more` arguments.
    pub fn check(&self, source: &str, cases: &str, more: &[&str]) -> Ran {
        self.write("kfae.rs", source).write("cases/kfae/g.toml", cases);
        self.run(&[&["check", "--file", "kfae.rs", "--cases", "cases"], more].concat())
    }
}

#[derive(Debug)]
pub struct Ran {
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Ran {
    pub fn of(command: &mut Command) -> Ran {
        let output = command.output().unwrap();
        let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
        Ran {
            code: output.status.code(),
            stdout: text(&output.stdout),
            stderr: text(&output.stderr),
        }
    }

    #[track_caller]
    pub fn exits(self, code: i32) -> Ran {
        assert_eq!(self.code, Some(code), "\n{:.4000}{:.4000}", self.stdout, self.stderr);
        self
    }

    #[track_caller]
    pub fn prints(self, text: &str) -> Ran {
        assert!(
            self.stdout.contains(text),
            "no `{text}` in:\n{:.6000}{:.2000}",
            self.stdout,
            self.stderr
        );
        self
    }

    #[track_caller]
    pub fn complains(self, text: &str) -> Ran {
        assert!(self.stderr.contains(text), "no `{text}` in:\n{:.4000}", self.stderr);
        self
    }

    /// Neither stream holds `text`.
    #[track_caller]
    pub fn omits(self, text: &str) -> Ran {
        let both = format!("{}{}", self.stdout, self.stderr);
        assert!(!both.contains(text), "`{text}` is in:\n{both:.6000}");
        self
    }

    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error}: {self:?}"))
    }
}

/// The verdict of each case of a JSON report's first exercise.
pub fn verdicts(report: &Value) -> Vec<&str> {
    let cases = report["exercises"][0]["cases"].as_array().unwrap();
    cases.iter().map(|case| case["verdict"].as_str().unwrap()).collect()
}

/// The rules of a JSON report's first exercise that have `status`.
pub fn rules<'a>(report: &'a Value, status: &str) -> Vec<&'a str> {
    let rules = report["exercises"][0]["rules"].as_array().unwrap().iter();
    rules
        .filter(|rule| rule["status"] == status)
        .map(|rule| rule["name"].as_str().unwrap())
        .collect()
}

/// Waits for something that must happen. The deadline only keeps a failure from hanging.
#[track_caller]
pub fn wait_until(what: &str, mut is_so: impl FnMut() -> bool) {
    let start = std::time::Instant::now();
    while !is_so() {
        assert!(start.elapsed().as_secs() < 180, "gave up waiting until {what}");
        std::thread::sleep(std::time::Duration::from_millis(20));
    }
}

/// Whether any process runs a program that is, or was, below `folder`.
#[cfg(target_os = "linux")]
pub fn runs_from(folder: &Path) -> bool {
    let processes = fs::read_dir("/proc").unwrap().flatten();
    processes
        .filter_map(|one| fs::read_link(one.path().join("exe")).ok())
        .any(|exe| exe.starts_with(folder))
}
