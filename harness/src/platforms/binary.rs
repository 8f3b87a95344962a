//! The reductio that a bundle carries to the platform.

use std::path::Path;
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use elf::abi::{EM_X86_64, PT_INTERP};
use elf::{ElfBytes, endian::AnyEndian};

/// Only this version's binary holds this text. Scripts and the binary that they call must match.
const MARK: &str = concat!("[reductio ", env!("CARGO_PKG_VERSION"), " for platforms]");

const HELP: &str = "help: unpack this version's release archive for Linux, and name its \
                    `reductio` with --binary";

/// The file at `path`, or else this program. It is not run, since this may not be Linux.
pub fn read_binary(path: Option<&Path>) -> Result<Vec<u8>> {
    let path = path.map_or_else(env::current_exe, |path| Ok(path.to_owned()))?;
    let name = path.display();
    let bytes = fs::read(&path).with_context(|| format!("cannot read {name}"))?;
    let elf = ElfBytes::<AnyEndian>::minimal_parse(&bytes).ok();
    let elf = elf.filter(|elf| elf.ehdr.e_machine == EM_X86_64);
    let elf =
        elf.with_context(|| format!("{name} is not a program for Linux on x86-64\n{HELP}"))?;
    ensure!(
        memchr::memmem::find(&bytes, std::hint::black_box(MARK).as_bytes()).is_some(),
        "{name} is not reductio {}\n{HELP}",
        env!("CARGO_PKG_VERSION")
    );
    if elf.segments().into_iter().flatten().any(|segment| segment.p_type == PT_INTERP) {
        anstream::eprintln!(
            "warning: {name} is dynamically linked, and will not start where the C library is \
             older than the one it was built with\n{HELP}"
        );
    }
    Ok(bytes)
}
