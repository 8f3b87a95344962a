//! A file's text, in forms that stay text in Markdown and in comments.

/// `text` on one line, with the characters that hide or reorder text spelt out.
pub fn one_line(text: &str) -> String {
    let is_hidden = |c: char| {
        c.is_control()
            || matches!(c, '\u{61c}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}')
            || matches!(c, '\u{2060}'..='\u{206f}' | '\u{feff}')
    };
    let spell = |c: char| if is_hidden(c) { c.escape_unicode().to_string() } else { c.into() };
    text.split_whitespace().collect::<Vec<_>>().join(" ").chars().map(spell).collect()
}

/// `text` as part of a sentence or a heading.
pub fn plain(text: &str) -> String {
    let escape = |c: char| match "\\`*_[]<>&#|~!$:@{}".contains(c) {
        true => format!("\\{c}"),
        false => c.into(),
    };
    one_line(text).chars().map(escape).collect()
}

/// `text` as code within a line.
pub fn code(text: &str) -> String {
    let text = one_line(text);
    let (fence, pad) = (fence(&text, 1), if text.contains('`') { " " } else { "" });
    format!("{fence}{pad}{text}{pad}{fence}")
}

/// Lines that have been through [`one_line`], as a block of code.
pub fn block(language: &str, lines: &str) -> String {
    let fence = fence(lines, 3);
    format!("{fence}{language}\n{}\n{fence}", lines.trim_end())
}

fn fence(text: &str, least: usize) -> String {
    let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    "`".repeat(least.max(longest + 1))
}
