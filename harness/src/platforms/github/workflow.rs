//! Writes the workflow.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use crate::common::files::{refuse_to_replace, write_atomically};
use crate::platforms::{RiskFlag, template};

const PATH: &str = ".github/workflows/reductio.yml";
/// Of a line in a step's script.
const INDENT: &str = "          ";

/// Where the workflow gets reductio, and the hash that pins it.
pub enum Origin {
    Archive { url: String, sha256: String },
    Git { url: String, commit: String },
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reporter {
    Included,
    LeftOut,
}

pub fn write(
    workspace: &Path,
    origin: &Origin,
    reporter: Reporter,
    risk_flag: RiskFlag,
) -> Result<PathBuf> {
    let (script, url, pin) = match origin {
        Origin::Archive { url, sha256 } => {
            ensure!(is_hash(sha256, 64), "--sha256 takes the 64 hexadecimal digits of a SHA-256");
            ("github/from-archive.sh.in", url, sha256)
        }
        Origin::Git { url, commit } => {
            ensure!(
                is_hash(commit, 40),
                "--rev takes a commit's 40 hexadecimal digits, since a tag or a branch can move\n\
                 help: `git rev-parse 'TAG^{{commit}}'` prints them"
            );
            ("github/from-git.sh.in", url, commit)
        }
    };
    validate(url)?;
    let language = super::workspace_language(workspace)?;
    let path = workspace.join(PATH);
    refuse_to_replace(&path)?;

    let install: Vec<_> = template(script, &[]).lines().map(|it| format!("{INDENT}{it}")).collect();
    let (install, pin) = (install.join("\n"), pin.to_lowercase());
    let values = [
        ("INSTALL", &*install),
        ("PIN", &pin),
        ("FLAGS", risk_flag.flags()),
        ("IDENTITY", language.setup().identity),
        ("LANGUAGE", language.title()),
        ("URL", url),
    ];
    let mut text = template("github/workflow.yml", &values);
    if reporter == Reporter::Included {
        text += &template("github/reporter.yml", &[]);
    }
    write_atomically(&path, text.as_bytes())?;
    Ok(path)
}

fn is_hash(text: &str, digits: usize) -> bool {
    text.len() == digits && text.bytes().all(|byte| byte.is_ascii_hexdigit())
}

/// A URL that passes needs no escaping for YAML, for an expression or inside a shell's quotes.
fn validate(url: &str) -> Result<()> {
    let rest =
        ["https://", "http://", "file://"].iter().find_map(|scheme| url.strip_prefix(scheme));
    let rest = rest.unwrap_or_default();
    ensure!(!rest.is_empty(), "`{url}` is not a URL; expected https://…");
    let host = rest.split('/').next().unwrap_or_default();
    ensure!(!host.contains('@'), "the URL holds a login, which every student could read");
    let is_plain = |c: &char| c.is_ascii_alphanumeric() || "-._~:/?@&+,;=%".contains(*c);
    let odd = url.chars().find(|c| !is_plain(c));
    ensure!(odd.is_none(), "the URL holds {:?}; write it percent-encoded", odd.unwrap_or_default());
    Ok(())
}
