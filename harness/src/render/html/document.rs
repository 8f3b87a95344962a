//! What every page has around its body.

use std::sync::OnceLock;

use base64::prelude::{BASE64_STANDARD, Engine};
use maud::{DOCTYPE, Markup, PreEscaped, html};
use serde::Serialize;
use sha2::{Digest, Sha256};

use crate::common::prose::printable;

pub static STEPPER: Assets = Assets {
    style: concat!(
        include_str!("assets/page.css"),
        include_str!("assets/student.css"),
        include_str!("assets/stepper.css")
    ),
    script: concat!(include_str!("assets/page.js"), include_str!("assets/stepper.js")),
    policy: OnceLock::new(),
};

pub static CLASS: Assets = Assets {
    style: concat!(include_str!("assets/page.css"), include_str!("assets/class.css")),
    script: concat!(include_str!("assets/page.js"), include_str!("assets/class.js")),
    policy: OnceLock::new(),
};

pub struct Assets {
    style: &'static str,
    script: &'static str,
    policy: OnceLock<String>,
}

pub fn document(title: &str, assets: &Assets, body: Markup) -> String {
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta http-equiv="Content-Security-Policy" content=(assets.policy.get_or_init(|| assets.policy()));
                meta name="viewport" content="width=device-width, initial-scale=1";
                link rel="icon" href="data:,";
                title { (printable(title)) " · reductio" }
                style { (PreEscaped(assets.style)) }
            }
            body {
                main { (PreEscaped(printable(&body.0))) }
                script type="module" { (PreEscaped(assets.script)) }
            }
        }
    };
    page.into_string() + "\n"
}

impl Assets {
    /// Nothing may be fetched, and no style or script but these two may apply.
    fn policy(&self) -> String {
        let [style, script] =
            [self.style, self.script].map(|text| BASE64_STANDARD.encode(Sha256::digest(text)));
        format!(
            "default-src 'none'; style-src 'sha256-{style}'; script-src 'sha256-{script}'; \
             img-src data:; base-uri 'none'; form-action 'none'"
        )
    }
}

/// A value for the page's script to read.
pub fn data(value: &impl Serialize) -> Markup {
    let json = serde_json::to_string(value).expect("every key is text");
    let mut escaped = String::with_capacity(json.len());
    for c in json.chars() {
        // With no `<` in it, no text can end the element.
        if c == '<' || c.is_control() {
            escaped += &format!("\\u{:04x}", u32::from(c));
        } else {
            escaped.push(c);
        }
    }
    html! { script type="application/json" { (PreEscaped(escaped)) } }
}
