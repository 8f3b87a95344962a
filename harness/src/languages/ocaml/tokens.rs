//! The keywords and names of an OCaml file, found as the compiler's lexer finds them.

use crate::languages::Word;

/// The other ways than `<-` to change a value. Such a file is loaded anew for each request.
const MUTABLE: &str = "ref contents lazy create Array ArrayLabels Atomic Bigarray Buffer Bytes \
    BytesLabels Dynarray Effect Ephemeron Float Genlex Hashtbl Lazy Lexing MoreLabels Mutex Pqueue \
    Queue Semaphore Seq Stack StdLabels Stream Weak";

/// These reach what outlasts a new load, in the libraries or the process.
const KEEP_STATE: &str = "Arg Callback Domain Dynlink Format Gc In_channel Marshal Obj Oo \
    Out_channel Parsing Printexc Random Scanf Sys Unix UnixLabels at_exit close_in close_in_noerr \
    close_out close_out_noerr randomize Fatal Functions Identity Terms allow_prints";

pub fn may_have_mutable_values(text: &str, words: &[Word]) -> bool {
    text.contains("<-")
        || words.iter().any(|it| MUTABLE.split_whitespace().any(|word| word == it.text))
}

pub fn may_keep_state(text: &str, words: &[Word]) -> bool {
    let has_modules = words.iter().any(|word| word.text == "module");
    // A rules file may have a constructor `Arg`, which is no use of that module.
    let is_constructor = |at: usize| {
        let Word { text: name, offset } = &words[at];
        let rest = text[offset + name.len()..].trim_start();
        let is_opened = at > 0 && ["open", "include"].contains(&&*words[at - 1].text);
        name.starts_with(char::is_uppercase)
            && !(has_modules || is_opened || rest.starts_with('.') || rest.starts_with("(*"))
    };
    words.iter().enumerate().any(|(at, Word { text: name, .. })| {
        let is_inner = name.starts_with("Stdlib__") || name.starts_with("Camlinternal");
        is_inner || KEEP_STATE.split_whitespace().any(|word| word == name) && !is_constructor(at)
    })
}

/// `Err` has the offset of a comment or a string that does not end.
pub fn words(text: &str) -> Result<Vec<Word>, usize> {
    let (mut words, mut comments, mut at) = (Vec::new(), Vec::new(), 0);
    while let Some(first) = text[at..].chars().next() {
        let (rest, is_code) = (&text[at..], comments.is_empty());
        at += match first {
            '(' if rest.starts_with("(*") => {
                comments.push(at);
                2
            }
            '*' if rest.starts_with("*)") && comments.pop().is_some() => 2,
            '"' => string(rest).ok_or(at)?,
            '{' => quoted_string(rest).map_or(Ok(1), |length| length.ok_or(at))?,
            '\'' => character(rest).unwrap_or(1),
            '#' if is_code && (at == 0 || text[..at].ends_with('\n')) => {
                directive(rest).unwrap_or(1)
            }
            // In a comment, digits are not read as a number.
            '0'..='9' if is_code => span(rest, |c| c.is_ascii_alphanumeric() || c == '_'),
            _ if first.is_ascii_alphabetic()
                || first == '_'
                || is_code && first.is_alphabetic() =>
            {
                let length = span(rest, |c| is_in_name(c) || is_code && c.is_alphabetic());
                words.extend(is_code.then(|| Word { text: rest[..length].to_owned(), offset: at }));
                length
            }
            _ => first.len_utf8(),
        };
    }
    comments.first().map_or(Ok(words), |&start| Err(start))
}

fn is_in_name(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_' || c == '\''
}

fn span(text: &str, fits: impl Fn(char) -> bool) -> usize {
    text.len() - text.trim_start_matches(fits).len()
}

// Each of these gives the length of the token that `text` starts with.

fn string(text: &str) -> Option<usize> {
    let mut bytes = text.bytes().enumerate().skip(1);
    loop {
        match bytes.next()? {
            (at, b'"') => return Some(at + 1),
            (_, b'\\') => drop(bytes.next()),
            _ => {}
        }
    }
}

/// `{id|…|id}` or `{%extension id|…|id}`. The inner `None` is for one that does not end.
fn quoted_string(text: &str) -> Option<Option<usize>> {
    let mut rest = &text[1..];
    if let Some(named) = rest.strip_prefix("%%").or(rest.strip_prefix('%')) {
        named.chars().next().filter(|&c| c.is_ascii_alphabetic() || c == '_')?;
        rest = named
            .trim_start_matches(|c| is_in_name(c) || c == '.')
            .trim_start_matches([' ', '\t', '\x0c']);
    }
    let (id, rest) = rest.split_at(span(rest, |c| c.is_ascii_lowercase() || c == '_'));
    let (inside, end) = (rest.strip_prefix('|')?, format!("|{id}}}"));
    Some(inside.find(&end).map(|at| text.len() - inside.len() + at + end.len()))
}

/// A quote may also begin a type variable.
fn character(text: &str) -> Option<usize> {
    match &text.as_bytes()[1..] {
        [b'\'', ..] => Some(2),
        [b'\\', _, b'\'', ..] | [b'\r', b'\n', b'\'', ..] => Some(4),
        [b'\\', b'0'..=b'9' | b'x', _, _, b'\'', ..] => Some(6),
        [b'\\', b'o', _, _, _, b'\'', ..] => Some(7),
        [b'\\', ..] => None,
        [_, b'\'', ..] => Some(3),
        _ => None,
    }
}

/// After `# 12 "file"`, the rest of the line is ignored.
fn directive(text: &str) -> Option<usize> {
    let line = text.split(['\r', '\n']).next()?;
    let number =
        line[1..].trim_start_matches([' ', '\t']).strip_prefix(|c: char| c.is_ascii_digit())?;
    let name =
        number.trim_start_matches(|c: char| c.is_ascii_digit()).trim_start_matches([' ', '\t']);
    name.strip_prefix('"')?.contains('"').then_some(line.len())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_constructor_is_not_taken_for_the_module_of_its_name() {
        let keeps_state = |text: &str| may_keep_state(text, &words(text).unwrap());
        assert!(!keeps_state("open Kit let f = function Arg (e, k) -> Obj k"));
        for text in ["Arg .current", "Arg (**).current", "open! Arg", "module A = Arg", "at_exit f"]
        {
            assert!(keeps_state(text), "{text}");
        }
    }

    #[test]
    fn only_code_has_words() {
        for (text, expected) in [
            ("let x' = 0x1f (* a (* b *) c *) in y", "let x' in y"),
            (r#"a "b \" (*" c (* "*)" '"' *) d"#, "a c d"),
            (r#"a '"' b '\'' c '\034' (d : 'e list) '\\' f"#, "a b c d e list f"),
            ("a {| b |} c {id| |} d |id} e {%x.y z| f |z} { g | h }", "a c e g h"),
            ("(* {| *) |} *) a ( * ) b", "a b"),
            ("# 1 \"a\" (*\nwhile\n# 2 \"b\" *)\no#m", "while o m"),
            ("(* it's *) a (* x'\"' *) \" *) b", "a b"),
        ] {
            let found: Vec<_> = words(text).unwrap().into_iter().map(|word| word.text).collect();
            assert_eq!(found.join(" "), expected, "{text}");
        }
        for (text, offset) in [("a (* (* *)", 2), ("a \"b", 2), ("(* \" *)", 3), ("{a| |}", 0)] {
            assert_eq!(words(text).err(), Some(offset), "{text}");
        }
    }
}
