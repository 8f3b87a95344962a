//! Any name, as an identifier that a language takes.

use std::collections::HashSet;

const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi \
    omicron pi rho sigma sigma tau upsilon phi chi psi omega";

/// How a language names things. Each list has spaces between its words.
pub struct Conventions {
    pub keywords: &'static str,
    pub escape: Escape,
    pub letters: Letters,
    /// The types of `Int`, `Name` and `Addr`.
    pub built_in: [&'static str; 3],
    /// Whether a function or a variable can hide a type or a constructor of its name.
    pub has_one_namespace: bool,
    pub constructors_are: Constructors,
    pub types: Style,
    /// Errors are named as the constructors of one more sort.
    pub constructors: Style,
    pub fields: Style,
    /// What is `taken` here is taken for variables too.
    pub functions: Style,
    pub variables: Case,
    /// Whether a type checker wants a name to have one type throughout a function.
    pub variables_keep_their_type: bool,
}

#[derive(Clone, Copy)]
pub struct Style {
    pub case: Case,
    /// What the language or the kit already has.
    pub taken: &'static str,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Case {
    /// As the file has it, if it can be.
    Kept,
    /// The same, if it begins with a capital.
    KeptCapital,
    /// `type_check`
    Snake,
    /// `TypeCheck`
    Pascal,
    /// `typeCheck`
    Camel,
}

/// What becomes of a name that is a keyword.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Escape {
    /// `if_`
    Underscore,
    /// `` `if` `` where the name is kept, and otherwise `if1`.
    Backticks,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Letters {
    Ascii,
    Unicode,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Constructors {
    /// Two sorts may each have a `Num`.
    PerSort,
    /// The second `Num` is named for its sort too, as `NumValue`.
    Global,
}

/// Hands out identifiers that differ from each other and from the language's keywords.
#[derive(Clone)]
pub struct Scope {
    conventions: &'static Conventions,
    taken: HashSet<String>,
}

impl Conventions {
    pub fn scope(&'static self, taken: &str) -> Scope {
        Scope { conventions: self, taken: taken.split_whitespace().map(str::to_owned).collect() }
    }

    /// `name` in a case. It may yet be a keyword.
    fn recase(&self, name: &str, case: Case) -> String {
        let is_kept = |c: char| {
            let is_greek = matches!(c, 'Α'..='Ω' | 'α'..='ω') && self.letters == Letters::Unicode;
            is_greek || spell(c, self.letters) == c.to_string()
        };
        let words = words(name, self.letters);
        let pascal = |words: &[String]| words.iter().map(|word| capital(word)).collect::<String>();
        let (stem, letter) = match case {
            Case::KeptCapital => {
                let is_capital = name.starts_with(char::is_uppercase);
                return self.recase(name, if is_capital { Case::Kept } else { Case::Pascal });
            }
            // An underscore at either end has a meaning of its own in some languages.
            Case::Kept if name.chars().all(is_kept) && name.trim_matches('_') == name => {
                (name.to_owned(), "x")
            }
            Case::Kept if name.starts_with(char::is_lowercase) => {
                return self.recase(name, Case::Camel);
            }
            Case::Kept | Case::Pascal => (pascal(&words), "X"),
            Case::Snake => (words.join("_").to_lowercase(), "x"),
            Case::Camel => match words.split_first() {
                Some((first, rest)) => (first.to_lowercase() + &pascal(rest), "x"),
                None => (String::new(), "x"),
            },
        };
        let starts_well = |c: char| c.is_lowercase() || case != Case::Camel && !c.is_ascii_digit();
        if stem.starts_with(starts_well) { stem } else { format!("{letter}{stem}") }
    }
}

impl Scope {
    pub fn name(&mut self, name: &str, case: Case) -> String {
        let stem = self.conventions.recase(name, case);
        let is_keyword = self.conventions.keywords.split_whitespace().any(|word| word == stem);
        let mut name = match self.conventions.escape {
            _ if !is_keyword => stem.clone(),
            Escape::Underscore => format!("{stem}_"),
            Escape::Backticks if case == Case::Kept => format!("`{stem}`"),
            Escape::Backticks => format!("{stem}1"),
        };
        let is_numbered = stem.ends_with(|c: char| c.is_ascii_digit());
        let gap = if is_numbered && case != Case::Pascal { "_" } else { "" };
        let mut number = 1;
        while !self.taken.insert(name.clone()) {
            number += 1;
            name = format!("{stem}{gap}{number}");
        }
        name
    }

    pub fn variable(&mut self, name: &str) -> String {
        self.name(name, self.conventions.variables)
    }

    /// Whether `name` would get a number.
    pub fn has(&self, name: &str, case: Case) -> bool {
        self.taken.contains(&self.conventions.recase(name, case))
    }

    pub fn reserve<'a>(&mut self, names: impl IntoIterator<Item = &'a str>) {
        self.taken.extend(names.into_iter().map(str::to_owned));
    }

    /// Lets a new variable hide this one.
    pub fn release(&mut self, name: &str) {
        self.taken.remove(name);
    }
}

fn capital(word: &str) -> String {
    let mut letters = word.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// Splits at punctuation and at changes of case: `interpCPS` has two words, and so has `CPSValue`.
fn words(name: &str, letters: Letters) -> Vec<String> {
    let spelt: String = name.chars().map(|c| spell(c, letters)).collect();
    let letters: Vec<char> = spelt.chars().collect();
    let mut parted = String::new();
    for (at, &letter) in letters.iter().enumerate() {
        let follows_capital = at > 0 && letters[at - 1].is_uppercase();
        let leads_small = letters.get(at + 1).is_some_and(|next| next.is_lowercase());
        if letter.is_uppercase() && (!follows_capital || leads_small) {
            parted.push('_');
        }
        parted.push(letter);
    }
    parted.split('_').filter(|word| !word.is_empty()).map(str::to_owned).collect()
}

/// Letters stay if every compiler takes them as they are, in either case. Others are spelt out.
fn spell(c: char, letters: Letters) -> String {
    let (small, is_wide) = (c.to_lowercase().next().unwrap_or(c), letters == Letters::Unicode);
    match small {
        'ĳ' | 'ĸ' | 'ŀ' | 'ŉ' => format!("_u{:x}_", c as u32),
        'a'..='z' if !c.is_ascii() => small.into(),
        'a'..='z' | '0'..='9' => c.into(),
        'à'..='ö' | 'ø'..='ž' | 'а'..='џ' if is_wide => c.into(),
        'ぁ'..='ゔ' | 'ァ'..='ヺ' | 'ー' | '一'..='龥' | '가'..='힣' if is_wide => {
            c.into()
        }
        'α'..='ω' => {
            let name = GREEK.split_whitespace().nth(small as usize - 'α' as usize);
            format!("_{}_", name.unwrap_or_default())
        }
        '₀'..='₉' => (c as u32 - '₀' as u32).to_string(),
        _ if c.is_alphabetic() => format!("_u{:x}_", c as u32),
        _ => "_".into(),
    }
}
