//! What a file's tokens say about it. Comments and strings say nothing.

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use crate::languages::Word;

/// Without one of these, safe Rust cannot carry anything from one case to the next.
const STATEFUL: [&str; 7] =
    ["static", "thread_local", "thread", "set_hook", "include", "path", "fs"];

pub fn may_keep_state(words: &[Word]) -> bool {
    words.iter().any(|word| STATEFUL.contains(&&*word.text))
}

pub fn words(text: &str) -> Result<Vec<Word>, usize> {
    let words = text.parse().map(flatten);
    let words = words.map_err(|error: proc_macro2::LexError| error.span().byte_range().start);
    // The lexer keeps a copy of each file for its spans.
    proc_macro2::extra::invalidate_current_thread_spans();
    words
}

fn flatten(stream: TokenStream) -> Vec<Word> {
    let mut words = Vec::new();
    let mut open = vec![stream.into_iter()];
    let mut previous = ' ';
    while let Some(innermost) = open.last_mut() {
        let token = innermost.next();
        let before = previous;
        previous = if let Some(TokenTree::Punct(punct)) = &token { punct.as_char() } else { ' ' };
        match token {
            None => drop(open.pop()),
            Some(TokenTree::Group(group)) => {
                let (delimiter, inside) = (group.delimiter(), group.stream());
                // With the group gone, its tokens are moved and not copied.
                drop(group);
                let inside = inside.into_iter();
                if delimiter != Delimiter::Bracket || !is_doc_comment(&inside) {
                    open.push(inside);
                }
            }
            // After a quote it is a lifetime or a label: `'static`.
            Some(TokenTree::Ident(ident)) if before != '\'' => {
                let text = ident.to_string().trim_start_matches("r#").to_owned();
                words.push(Word { text, offset: ident.span().byte_range().start });
            }
            Some(_) => {}
        }
    }
    words
}

/// The lexer turns a doc comment into `#[doc = "…"]`.
fn is_doc_comment(inside: &proc_macro2::token_stream::IntoIter) -> bool {
    inside.size_hint().0 == 3
        && matches!(&inside.clone().collect::<Vec<_>>()[..],
            [TokenTree::Ident(doc), TokenTree::Punct(_), TokenTree::Literal(_)] if doc == "doc")
}
