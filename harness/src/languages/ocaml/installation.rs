//! Finds the OCaml in use, and says how to run it.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{env, fs};

use anyhow::{Context, Result, anyhow, ensure};
use reductio_os::{Launch, Policy, Role, executable_name};
use serde::{Deserialize, Serialize};

use crate::languages::tool::{noted, output_of, stamp};

const OLDEST: (u32, u32) = (4, 13);

pub const INSTALL: &str = "help: install OCaml 4.13 or later: your system's `ocaml` package, or \
    opam from https://ocaml.org/install. With opam, run `eval $(opam env)` first";

#[derive(Serialize, Deserialize)]
pub struct Installation {
    ocamlc: PathBuf,
    pub ocamlrun: PathBuf,
    /// The standard library's folder.
    library: PathBuf,
    /// Such as `OCaml 5.3.0`.
    pub version: String,
}

impl Installation {
    pub fn find() -> Result<Installation> {
        let command = which::which("ocamlc")
            .map_err(|_| anyhow!("cannot find `ocamlc` to compile with\n{INSTALL}"))?;
        let chosen = ["OCAMLLIB", "CAMLLIB"].map(|name| env::var(name).unwrap_or_default());
        let key = [&*stamp(&command), &chosen[0], &chosen[1]];
        noted(&key, |it: &Installation| &it.ocamlrun, || Installation::ask(&command))
    }

    fn ask(command: &Path) -> Result<Installation> {
        let config = output_of(command, &["-config"], INSTALL)?;
        let setting = |name: &str| {
            let value = config.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix(": "));
            value.with_context(|| format!("{} is not ocamlc\n{INSTALL}", command.display()))
        };
        let version = setting("version")?;
        let mut numbers =
            version.split(|c: char| !c.is_ascii_digit()).map_while(|it| it.parse().ok());
        let (major, minor) = OLDEST;
        ensure!(
            numbers.next().zip(numbers.next()) >= Some(OLDEST),
            "the exercises need OCaml {major}.{minor} or later, and this is {version}\n{INSTALL}"
        );
        ensure!(setting("int_size")? == "63", "the exercises need a 64-bit OCaml\n{INSTALL}");
        let ocamlc = command.canonicalize()?;
        let programs = ocamlc.parent().unwrap_or(&ocamlc);
        let missing =
            |what: &str| anyhow!("cannot find {what} of {}\n{INSTALL}", command.display());
        // Where an installation was moved, as conda's is, the compiler may name its old place.
        let libraries =
            [setting("standard_library")?.into(), programs.with_file_name("lib").join("ocaml")];
        let library = libraries.into_iter().find(|it: &PathBuf| it.join("stdlib.cma").is_file());
        let ocamlrun = Some(programs.join(executable_name("ocamlrun"))).filter(|it| it.is_file());
        let ocamlrun = ocamlrun.or_else(|| which::which("ocamlrun").ok());
        Ok(Installation {
            ocamlrun: ocamlrun.ok_or_else(|| missing("the `ocamlrun`"))?.canonicalize()?,
            library: library.ok_or_else(|| missing("the standard library"))?.canonicalize()?,
            version: format!("OCaml {version}"),
            ocamlc,
        })
    }

    /// Changes when another compiler is used.
    pub fn identity(&self) -> String {
        [&*self.version, &stamp(&self.ocamlc), &stamp(&self.library.join("stdlib.cma"))].join("\n")
    }

    /// What `ocamlrun` reads. Nothing else in its prefix is open, which may be a home folder.
    pub fn read_to_run(&self) -> Vec<PathBuf> {
        // OCaml 5 may be linked with zstd, and conda keeps that beside it.
        let beside =
            self.ocamlrun.parent().and_then(|bin| fs::read_dir(bin.with_file_name("lib")).ok());
        let zstd = beside.into_iter().flatten().flatten();
        let zstd = zstd.filter(|it| it.file_name().as_encoded_bytes().starts_with(b"libzstd.so"));
        let own =
            [self.ocamlrun.clone(), self.library.join("stublibs"), self.library.join("ld.conf")];
        let own = own.into_iter().chain(zstd.map(|it| it.path())).filter(|path| path.exists());
        reductio_os::system_read_paths(Role::Worker).into_iter().chain(own).collect()
    }

    pub fn read_to_compile(&self) -> Vec<PathBuf> {
        [self.read_to_run(), vec![self.ocamlc.clone(), self.library.clone()]].concat()
    }

    pub fn compiler(
        &self,
        args: impl IntoIterator<Item = impl Into<OsString>>,
        cwd: &Path,
        policy: Option<Policy>,
    ) -> Launch {
        Launch { program: self.ocamlc.clone(), ..self.interpreter(args, cwd, policy) }
    }

    pub fn interpreter(
        &self,
        args: impl IntoIterator<Item = impl Into<OsString>>,
        cwd: &Path,
        policy: Option<Policy>,
    ) -> Launch {
        let env = vec![
            ("OCAMLLIB".into(), self.library.clone().into()),
            ("CAML_LD_LIBRARY_PATH".into(), self.library.join("stublibs").into()),
        ];
        let args = args.into_iter().map(Into::into).collect();
        Launch { program: self.ocamlrun.clone(), args, env, cwd: cwd.to_owned(), policy }
    }
}
