//! A file's names, as Rust identifiers.

use std::collections::HashSet;

const KEYWORDS: &str = "Self abstract as async await become box break const continue crate do dyn \
    else enum extern false final fn for gen if impl in let loop macro match mod move mut override \
    priv pub ref return self static struct super trait true try type typeof unsafe unsized use \
    virtual where while yield";

/// What the prelude and every kit have. A sort of such a name would hide it from the student.
pub const TYPES: &str = "Addr Answer Error Int Name AsMut AsRef Box Clone Copy Debug Default Drop \
    Eq Err Fn FnMut FnOnce From FromIterator Hash Into IntoIterator Iterator None Ok Option Ord \
    PartialEq PartialOrd Result Send Sized Some String Sync ToOwned ToString TryFrom TryInto Vec";

/// The methods that a constructor's function would hide.
pub const METHODS: &str = "clone eq fmt form from from_node into into_node ne to_owned to_string";

const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi \
    omicron pi rho sigma sigma tau upsilon phi chi psi omega";

/// The module of the exercise `name`, which is also the stem of the student's file.
pub fn module_name(name: &str) -> String {
    // The module's file stands beside the crate's `lib.rs`.
    Scope::without("lib").snake(name)
}

/// Hands out identifiers that differ from each other and from Rust's keywords.
#[derive(Clone, Default)]
pub struct Scope(HashSet<String>);

impl Scope {
    pub fn without(taken: &str) -> Scope {
        Scope(taken.split_whitespace().map(str::to_owned).collect())
    }

    /// Lets a new variable hide this one.
    pub fn release(&mut self, name: &str) {
        self.0.remove(name);
    }

    pub fn snake(&mut self, name: &str) -> String {
        self.unique(words(name).join("_").to_lowercase(), "x")
    }

    pub fn camel(&mut self, name: &str) -> String {
        let capital = |word: &String| {
            let mut letters = word.chars();
            letters
                .next()
                .into_iter()
                .flat_map(char::to_uppercase)
                .chain(letters)
                .collect::<String>()
        };
        self.unique(words(name).iter().map(capital).collect(), "X")
    }

    fn unique(&mut self, mut stem: String, letter: &str) -> String {
        if stem.chars().next().is_none_or(|first| first.is_ascii_digit()) {
            stem.insert_str(0, letter);
        }
        let is_keyword = KEYWORDS.split_whitespace().any(|keyword| keyword == stem);
        let (mut name, mut number) =
            (if is_keyword { format!("{stem}_") } else { stem.clone() }, 1);
        while !self.0.insert(name.clone()) {
            number += 1;
            let is_numbered = stem.ends_with(|c: char| c.is_ascii_digit());
            let gap = if is_numbered && letter == "x" { "_" } else { "" };
            name = format!("{stem}{gap}{number}");
        }
        name
    }
}

/// Splits at punctuation and at changes of case: `interpCPS` has two words, and so has `CPSValue`.
fn words(name: &str) -> Vec<String> {
    let letters: Vec<char> = name.chars().flat_map(|c| spell(c).into_iter()).collect();
    let mut words = vec![String::new()];
    for (at, &letter) in letters.iter().enumerate() {
        let follows_capital = at > 0 && letters[at - 1].is_uppercase();
        let leads_small = letters.get(at + 1).is_some_and(|next| next.is_lowercase());
        if letter == '_' || letter.is_uppercase() && (!follows_capital || leads_small) {
            words.push(String::new());
        }
        words
            .last_mut()
            .into_iter()
            .for_each(|word| word.extend((letter != '_').then_some(letter)));
    }
    words.retain(|word| !word.is_empty());
    words
}

/// Letters stay if every compiler takes them as they are, in either case. Others are spelt out.
fn spell(c: char) -> Vec<char> {
    let small = c.to_lowercase().next().unwrap_or(c);
    let text = match small {
        'ĳ' | 'ĸ' | 'ŀ' | 'ŉ' => format!("_u{:x}_", c as u32),
        'a'..='z' if !c.is_ascii() => small.into(),
        'a'..='z' | '0'..='9' | 'à'..='ö' | 'ø'..='ž' | 'а'..='џ' => c.into(),
        'ぁ'..='ゔ' | 'ァ'..='ヺ' | 'ー' | '一'..='龥' | '가'..='힣' => c.into(),
        'α'..='ω' => {
            let name = GREEK.split_whitespace().nth(small as usize - 'α' as usize);
            format!("_{}_", name.unwrap_or_default())
        }
        '₀'..='₉' => (c as u32 - '₀' as u32).to_string(),
        _ if c.is_alphabetic() => format!("_u{:x}_", c as u32),
        _ => "_".into(),
    };
    text.chars().collect()
}
