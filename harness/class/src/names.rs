//! How names are tidied and compared.

use unicode_normalization::UnicodeNormalization;

/// `name` with its accents composed, and with no control character.
pub fn tidy(name: &str) -> String {
    name.nfc().map(|c| if c.is_control() { char::REPLACEMENT_CHARACTER } else { c }).collect()
}

/// The runs of letters and digits, in lower case.
pub fn words(name: &str) -> Vec<String> {
    let name = tidy(name).to_lowercase();
    name.split(|c: char| !c.is_alphanumeric()).filter(|it| !it.is_empty()).map(Into::into).collect()
}
