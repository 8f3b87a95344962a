//! Small pieces of code that look alike in every language.

use rules::handout::one_line;

/// It leaves room within 100 columns for what opens the body.
const WIDEST_SIGNATURE: usize = 98;

pub fn commas(items: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    items.into_iter().map(|item| item.as_ref().to_owned()).collect::<Vec<_>>().join(", ")
}

/// One item stands for itself.
pub fn tuple(items: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    match &items.into_iter().collect::<Vec<_>>()[..] {
        [only] => only.as_ref().to_owned(),
        items => format!("({})", commas(items)),
    }
}

/// `head(a, b)`, or only `head` if there are no fields.
pub fn variant(head: &str, fields: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    match commas(fields) {
        fields if fields.is_empty() => head.to_owned(),
        fields => format!("{head}({fields})"),
    }
}

/// `head(a, b)tail`, with a line for each parameter if one line would be too long.
pub fn signature(head: &str, parameters: &[String], tail: &str) -> String {
    let line = format!("{head}({}){tail}", commas(parameters));
    let lines = parameters.iter().map(|parameter| format!("    {parameter},\n"));
    match line.chars().count() > WIDEST_SIGNATURE {
        true => format!("{head}(\n{}){tail}", lines.collect::<String>()),
        false => line,
    }
}

/// Whether these pieces read well together on one line.
pub fn are_short(pieces: &[&str]) -> bool {
    let whole = pieces.concat();
    !whole.contains('\n') && whole.chars().count() <= 50
}

/// Each line ends with a line break, the last too.
pub fn indent(text: &str, spaces: usize) -> String {
    let margin = |line: &str| if line.is_empty() { 0 } else { spaces };
    text.lines().map(|line| format!("{:1$}{line}\n", "", margin(line))).collect()
}

/// A file's text on one line, with a space inside each of `marks`, which would open or close a
/// comment. Each mark is two ASCII characters.
pub fn in_comment(text: &str, marks: &[&str]) -> String {
    let part = |text: String, mark: &&str| {
        let (first, second) = mark.split_at(1);
        text.replace(mark, &format!("{first} {second}"))
    };
    marks.iter().fold(one_line(text), part)
}

/// A string literal with exactly this text. `escape` spells a character that cannot be seen,
/// whose code is below 0x10000.
pub fn quoted(text: &str, escape: impl Fn(u32) -> String) -> String {
    let spell = |c: char| match c {
        '"' | '\\' => format!("\\{c}"),
        _ if c == ' ' || one_line(&c.to_string()) == c.to_string() => c.into(),
        _ => escape(c as u32),
    };
    format!("\"{}\"", text.chars().map(spell).collect::<String>())
}
