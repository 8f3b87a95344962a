//! A scratch folder with its own cache, and the commands that are timed in it.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use tempfile::TempDir;

use crate::usage::seconds;

pub const BINARY: &str = env!("CARGO_BIN_EXE_reductio");

pub struct Lab {
    folder: TempDir,
    /// The compiler itself. Rustup's proxy would add to the time that is to be beaten.
    rustc: PathBuf,
    kit: OnceLock<PathBuf>,
    edits: AtomicU64,
}

pub fn cores() -> usize {
    std::thread::available_parallelism().map_or(1, usize::from)
}

pub fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path)
}

pub fn solution(module: &str) -> String {
    fs::read_to_string(repository(&format!("reference/src/solutions/{module}.rs"))).unwrap()
}

pub fn sample(student: &str) -> String {
    fs::read_to_string(repository(&format!("reference/samples/{student}/kfae.rs"))).unwrap()
}

fn stdout_of(command: &mut Command) -> String {
    String::from_utf8(command.output().unwrap().stdout).unwrap().trim().to_owned()
}

impl Lab {
    pub fn new() -> Lab {
        let sysroot = stdout_of(Command::new("rustc").args(["--print", "sysroot"]));
        let rustc = Path::new(&sysroot).join("bin/rustc");
        Lab { folder: TempDir::new().unwrap(), rustc, kit: OnceLock::new(), edits: 0.into() }
    }

    pub fn rustc_version(&self) -> String {
        stdout_of(Command::new(&self.rustc).arg("-V"))
    }

    pub fn exercises(&self) -> Vec<String> {
        let list = stdout_of(&mut self.reductio(&["list"]));
        list.lines().flat_map(|line| line.split(' ').next()).map(String::from).collect()
    }

    pub fn path(&self, path: &str) -> PathBuf {
        self.folder.path().join(path)
    }

    pub fn write(&self, path: &str, text: &str) {
        let path = self.path(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    /// Writes `code` with a change that no earlier save had.
    pub fn save(&self, path: &str, code: &str) {
        let edit = self.edits.fetch_add(1, Relaxed);
        let definition = match path.rsplit('.').next() {
            Some("scala") => format!("def edit: Int = {edit}"),
            Some("ml") => format!("let edit = {edit}"),
            Some("py") => format!("EDIT = {edit}"),
            _ => format!("pub const EDIT: u64 = {edit};"),
        };
        self.write(path, &format!("{code}\n{definition}\n"));
    }

    pub fn command(&self, program: impl AsRef<OsStr>, args: &[&str]) -> Command {
        let mut command = Command::new(program);
        // Cargo sets this for a benchmark, and it slows the start of every program.
        command.env_remove("LD_LIBRARY_PATH").env_remove("CARGO_TARGET_DIR");
        command.args(args).current_dir(self.path("")).env("REDUCTIO_CACHE", self.path("cache"));
        command
    }

    pub fn reductio(&self, args: &[&str]) -> Command {
        self.command(BINARY, args)
    }

    /// The cached kit, built now unless it has been.
    pub fn kit(&self) -> &Path {
        self.kit.get_or_init(|| {
            self.write("warm/kfae.rs", &solution("kfae"));
            seconds(&mut self.reductio(&["check", "--file", "warm/kfae.rs"]), 0);
            self.cached_kits().remove(0)
        })
    }

    /// The generated kit that `check` adds to the cache.
    pub fn kit_built_by(&self, check: impl FnOnce()) -> PathBuf {
        self.kit();
        let before = self.cached_kits();
        check();
        self.cached_kits().into_iter().find(|kit| !before.contains(kit)).unwrap()
    }

    fn cached_kits(&self) -> Vec<PathBuf> {
        let cached = fs::read_dir(self.path("cache")).unwrap().flatten();
        cached.map(|entry| entry.path().join("libkit.rlib")).filter(|kit| kit.exists()).collect()
    }

    /// Compiles and links `file` against the built kit, in `folder`, with rustc's default flags.
    pub fn bare_rustc(&self, module: &str, file: &str, folder: &str) -> Command {
        self.bare_rustc_against(self.kit(), module, file, folder)
    }

    /// The same against `kit`, which may be a generated one.
    pub fn bare_rustc_against(
        &self,
        kit: &Path,
        module: &str,
        file: &str,
        folder: &str,
    ) -> Command {
        let code = fs::read_to_string(self.path(file)).unwrap();
        let public =
            code.lines().filter_map(|line| line.strip_prefix("pub fn ")?.split('(').next());
        let functions: Vec<_> = public.map(|name| format!("answer::{name}")).collect();
        let main = format!(
            "#[path = {:?}] pub mod answer;\nfn main() {{ kit::{module}::grader::serve({}) }}",
            self.path(file),
            functions.join(", ")
        );
        self.write(&format!("{folder}/main.rs"), &main);
        let base = self.kit().parent().filter(|_| kit != self.kit());
        let kit = format!("--extern=kit={}", kit.display());
        let mut command = self.command(&self.rustc, &["main.rs", "--edition=2024", &kit]);
        command.args(base.map(|folder| format!("-Ldependency={}", folder.display())));
        command.current_dir(self.path(folder));
        command
    }
}
