//! Characters that slides, word processors and input methods put in place of ASCII.

/// A sentence that names `c` and says what to type instead, if it passes for something else.
pub fn lookalike(c: char) -> Option<String> {
    let code = format!("U+{:04X}", u32::from(c));
    if let Some(name) = space(c) {
        Some(format!("This is {name} ({code}); type an ordinary space instead."))
    } else if let Some(name) = invisible(c) {
        Some(format!("There is an invisible {name} ({code}) here; delete it."))
    } else if let Some(ascii) = from_full_width(c) {
        Some(format!("`{c}` is a full-width character ({code}); type `{ascii}` instead."))
    } else {
        let (name, ascii) = symbol(c)?;
        Some(format!("`{c}` is {name} ({code}); type `{ascii}` instead."))
    }
}

fn space(c: char) -> Option<&'static str> {
    Some(match c {
        '\u{a0}' | '\u{2007}' | '\u{202f}' => "a non-breaking space",
        '\u{2000}'..='\u{200a}' | '\u{205f}' => "a typographic space",
        '\u{2028}' | '\u{2029}' | '\u{85}' => "a Unicode line separator",
        '\u{3000}' => "a full-width space",
        '\u{3164}' => "a Hangul filler",
        _ => return None,
    })
}

fn invisible(c: char) -> Option<&'static str> {
    Some(match c {
        '\u{200b}' => "zero-width space",
        '\u{200c}' | '\u{200d}' | '\u{2060}' => "zero-width joining mark",
        '\u{feff}' => "byte-order mark",
        '\u{ad}' => "soft hyphen",
        '\u{1a}' => "end-of-file mark",
        '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => {
            "text direction mark"
        }
        _ => return None,
    })
}

/// The full-width block repeats printable ASCII in order.
fn from_full_width(c: char) -> Option<char> {
    let index = ('！'..='～').position(|wide| wide == c)?;
    ('!'..='~').nth(index)
}

fn symbol(c: char) -> Option<(&'static str, &'static str)> {
    Some(match c {
        '“' | '”' | '„' | '‟' => ("a curly double quote", "\""),
        '‘' | '’' | '‚' | '‛' => ("a curly single quote", "'"),
        '«' | '»' => ("an angle quote", "\""),
        '″' => ("a double prime", "\""),
        '′' => ("a prime", "'"),
        '´' => ("an acute accent", "'"),
        '×' | '✕' => ("a multiplication sign", "*"),
        '·' | '⋅' | '∙' => ("a centred dot", "*"),
        '∗' => ("a mathematical asterisk", "*"),
        '÷' | '∕' | '⁄' => ("a division sign", "/"),
        '−' => ("a typographic minus sign", "-"),
        '‐'..='―' => ("a typographic dash", "-"),
        '⇒' | '⟹' => ("a double arrow", "=>"),
        '→' | '⟶' => ("an arrow", "->"),
        // PowerPoint and Word turn `==>` and `-->` into these Wingdings characters.
        '\u{f0e8}' => ("a symbol-font arrow", "=>"),
        '\u{f0e0}' => ("a symbol-font arrow", "->"),
        '≤' => ("a less-or-equal sign", "<="),
        '≥' => ("a greater-or-equal sign", ">="),
        '≠' => ("a not-equal sign", "!="),
        '…' => ("an ellipsis", ".."),
        '∷' => ("a proportion sign", "::"),
        '∶' => ("a ratio sign", ":"),
        '∣' | '│' => ("a typographic bar", "|"),
        '\u{37e}' => ("a Greek question mark", ";"),
        '。' => ("an ideographic full stop", "."),
        '、' => ("an ideographic comma", ","),
        '₩' | '￦' => ("a won sign", "\\"),
        'ﬁ' => ("a ligature", "fi"),
        'ﬂ' => ("a ligature", "fl"),
        'ﬀ' => ("a ligature", "ff"),
        _ => return None,
    })
}
