//! A rules file that has been read and checked.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use anyhow::{Error, Result, anyhow, ensure};
use reductio_text::Syntax;
use rules::{Definition, Derived, Probes, Semantics};

use crate::common::source::Source;
use crate::report::RuleId;

const MOST_FAULTS_SHOWN: usize = 10;

pub struct RulesFile {
    /// The exercise's.
    pub name: String,
    pub path: PathBuf,
    pub source: Source,
    pub semantics: Semantics,
    /// It decides the derived cases, and the programs that stand behind them.
    pub seed: u64,
    /// The rules that are not given, in the order of the exercise's own.
    pub(super) written_rules: Vec<rules::RuleId>,
    pub(super) derived: OnceLock<Derived>,
    pub(super) probes: OnceLock<Probes>,
}

impl RulesFile {
    pub fn read(path: &Path, seed: u64) -> Result<RulesFile> {
        let source = Source::read(path, Syntax::Toml)?;
        let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        let definition = rules::check(&source.text).map_err(|faults| refusal(&source, &faults))?;
        RulesFile::check_name(&name)?;
        let all = (0..definition.rules.len()).map(rules::RuleId);
        let written_rules = all.filter(|&id| !definition[definition[id].function].given).collect();
        let (semantics, derived) = (Semantics::new(definition), OnceLock::new());
        Ok(RulesFile {
            name,
            path: path.to_owned(),
            source,
            semantics,
            seed,
            written_rules,
            derived,
            probes: OnceLock::new(),
        })
    }

    /// The name goes into case ids, file names and code.
    pub fn check_name(name: &str) -> Result<()> {
        let is_plain = name.chars().all(|c| c.is_alphanumeric() || c == '-' || c == '_');
        ensure!(
            is_plain && name.starts_with(char::is_alphabetic) && name.len() <= 60,
            "`{name}` cannot be the name of an exercise\n\
             help: name the file with a letter, then up to 59 letters, digits, `-` and `_`, then `.toml`"
        );
        Ok(())
    }

    pub fn definition(&self) -> &Definition {
        self.semantics.definition()
    }

    /// What to say of a program to which no rule applies, when there is no error for that.
    pub(super) fn stuck(&self) -> String {
        format!(
            "the run gets stuck, which is a fault of {}; add a rule, or name an error as `stuck`",
            self.source.name
        )
    }

    /// The exercise's id for a rule, which one that is given lacks.
    pub(super) fn rule_id(&self, rule: rules::RuleId) -> Option<RuleId> {
        self.written_rules.binary_search(&rule).ok().map(RuleId)
    }

    pub(super) fn rule_named(&self, label: &str) -> Option<RuleId> {
        self.written_rules.iter().position(|&id| self.definition()[id].label == label).map(RuleId)
    }

    pub(super) fn label(&self, clause: Option<rules::ClauseId>) -> Option<String> {
        clause.map(|id| self.definition()[self.definition().rule_of(id)].label.clone())
    }
}

/// One error that shows each fault at its place.
pub(super) fn refusal(source: &Source, faults: &[rules::Fault]) -> Error {
    let show = |fault: &rules::Fault| {
        source
            .error_with_help(fault.span.clone(), &fault.message, fault.help.as_deref())
            .to_string()
    };
    let mut shown: Vec<_> = faults.iter().take(MOST_FAULTS_SHOWN).map(show).collect();
    if faults.len() > shown.len() {
        shown.push(format!("and {} more", faults.len() - shown.len()));
    }
    anyhow!(shown.join("\n\nerror: "))
}
