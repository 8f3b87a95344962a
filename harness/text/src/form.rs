//! How a file was saved, so that an edited copy can be saved the same way.

use crate::legacy::Legacy;
use crate::wide::Wide;
use crate::{Problem, Text};

pub(crate) const BOM: char = '\u{feff}';

/// A file's encoding, byte-order mark and line ends. The default is plain UTF-8 with LF.
#[derive(Clone, Debug, Default)]
pub struct Form {
    charset: Charset,
    /// Some tools add a mark to a file that already has one.
    marks: usize,
    /// One per line, since spreadsheets end rows with CRLF but lines within a cell with LF.
    line_ends: Vec<LineEnd>,
}

impl Form {
    /// Saves `content`, whose lines end with LF, as the decoded file was saved.
    ///
    /// While the number of lines is unchanged, each keeps its own line end. Otherwise all get
    /// the file's commonest. Fails on a character that the file's code page lacks.
    pub fn encode(&self, content: &str) -> Result<Vec<u8>, Problem> {
        let same_lines = lines(content).count() == self.line_ends.len() + 1;
        let usual = self.commonest_line_end();
        let mut saved = BOM.to_string().repeat(self.marks);
        for (index, (text, end)) in lines(content).enumerate() {
            saved.push_str(text);
            if end.is_some() {
                let end = if same_lines { self.line_ends[index] } else { usual };
                saved.push_str(end.as_str());
            }
        }
        match &self.charset {
            Charset::Utf8 => Ok(saved.into_bytes()),
            Charset::Wide(wide) => Ok(wide.encode(&saved)),
            Charset::Legacy(legacy) => legacy.encode(&saved),
        }
    }

    /// Separates a file's characters into its content and its form.
    pub(crate) fn strip(saved: &str, charset: Charset) -> Text {
        let body = saved.trim_start_matches(BOM);
        let marks = (saved.len() - body.len()) / BOM.len_utf8();
        let mut content = String::with_capacity(body.len());
        let mut line_ends = Vec::new();
        for (text, end) in lines(body) {
            content.push_str(text);
            if let Some(end) = end {
                content.push('\n');
                line_ends.push(end);
            }
        }
        Text { content, form: Self { charset, marks, line_ends } }
    }

    fn commonest_line_end(&self) -> LineEnd {
        // The last of equals wins, so a file of one line gets LF.
        [LineEnd::Cr, LineEnd::CrLf, LineEnd::Lf]
            .into_iter()
            .max_by_key(|kind| self.line_ends.iter().filter(|end| *end == kind).count())
            .unwrap_or(LineEnd::Lf)
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) enum Charset {
    #[default]
    Utf8,
    Wide(Wide),
    Legacy(Legacy),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LineEnd {
    Lf,
    CrLf,
    Cr,
}

impl LineEnd {
    fn as_str(self) -> &'static str {
        match self {
            Self::Lf => "\n",
            Self::CrLf => "\r\n",
            Self::Cr => "\r",
        }
    }
}

/// Each line with its end. The last, which may be empty, has none.
pub(crate) fn lines(text: &str) -> impl Iterator<Item = (&str, Option<LineEnd>)> {
    let mut remaining = Some(text);
    std::iter::from_fn(move || {
        let rest = remaining.take()?;
        let Some(length) = rest.find(['\r', '\n']) else {
            return Some((rest, None));
        };
        let end = match rest.as_bytes()[length..] {
            [b'\r', b'\n', ..] => LineEnd::CrLf,
            [b'\r', ..] => LineEnd::Cr,
            _ => LineEnd::Lf,
        };
        remaining = Some(&rest[length + end.as_str().len()..]);
        Some((&rest[..length], Some(end)))
    })
}
