//! Keeps a student's line on the stack while a library's function fails.
//!
//! In `| Id x -> Env.find x env` the call is a tail call, so when `Not_found` is raised nothing is
//! left of that line. The names of such functions are therefore replaced by functions, on the same
//! line, that call them and wait for the result.

use crate::languages::Word;

/// Functions that may not return, with the number of their arguments.
const PLAIN: &[(&str, usize)] =
    &[("exit", 1), ("failwith", 1), ("invalid_arg", 1), ("todo", 1), ("int_of_string", 1)];

/// The same, for those that are named after a module. No module stands for any.
const QUALIFIED: &[(Option<&str>, &[&str], usize)] = &[
    (None, &["find"], 2),
    (Some("List"), &["hd", "tl"], 1),
    (Some("List"), &["nth", "assoc", "assq", "combine"], 2),
    (Some("List"), &["map2", "iter2", "for_all2"], 3),
    (Some("List"), &["fold_left2"], 4),
    (Some("Option"), &["get"], 1),
    (Some("Result"), &["get_ok"], 1),
    (Some("Stack"), &["pop", "top"], 1),
    (Some("String"), &["sub"], 3),
    (Some("Z"), &["to_int", "of_string"], 1),
    (Some("Z"), &["div", "rem"], 2),
];

/// `None` if there is nothing to replace. The new text may not compile, as when the student has
/// defined one of these names; if it does, it means the same.
pub fn with_frames(text: &str, words: &[Word]) -> Option<String> {
    let (mut new, mut copied) = (String::new(), 0);
    for (at, word) in words.iter().enumerate() {
        let module =
            words[..at].last().filter(|it| &text[it.offset + it.text.len()..word.offset] == ".");
        let arity = match module {
            None => PLAIN.iter().find(|(name, _)| *name == word.text).map(|(_, arity)| *arity),
            Some(module) if module.text.starts_with(|c: char| c.is_ascii_uppercase()) => {
                QUALIFIED.iter().find_map(|(owner, names, arity)| {
                    let fits =
                        owner.is_none_or(|it| it == module.text) && names.contains(&&*word.text);
                    fits.then_some(*arity)
                })
            }
            Some(_) => None,
        };
        let (start, end) = (module.unwrap_or(word).offset, word.offset + word.text.len());
        // After these it is a field, a label, a method or a tag.
        let is_value = !text[..start].ends_with(['.', '~', '?', '#', '`']);
        if let Some(arity) = arity.filter(|_| is_value) {
            let (name, arguments) = (&text[start..end], ["a", "b", "c", "d"][..arity].join(" "));
            new += &text[copied..start];
            new += &format!("(fun {arguments} -> Stdlib.fst ({name} {arguments}, ()))");
            copied = end;
        }
    }
    (copied > 0).then(|| new + &text[copied..])
}
