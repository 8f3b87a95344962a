//! Which characters make words, symbols and metavariables, and their other spellings.

pub const BLANK: [char; 4] = [' ', '\t', '\r', '\n'];

/// What may be typed for a symbol anywhere.
pub const TYPED: [(&str, &str); 3] = [("→", "-->"), ("↦", "|->"), ("∅", "{}")];

pub fn is_greek(c: char) -> bool {
    matches!(c, '\u{370}'..='\u{3ff}' | 'µ') && c.is_alphabetic()
}

/// A Greek letter is a word by itself, so that `λx` is two.
pub fn in_word(c: char) -> bool {
    c.is_ascii_digit() || c == '_' || c.is_alphabetic() && !is_greek(c) && !is_mark(c)
}

/// Whether a word would run on from `before` into `after`.
pub fn joins(before: &str, after: &str) -> bool {
    before.ends_with(in_word) && after.starts_with(in_word)
}

/// Subscripts and primes.
pub fn is_mark(c: char) -> bool {
    matches!(c, '₀'..='₉' | 'ₐ'..='ₜ' | 'ᵢ'..='ᵥ' | 'ⱼ' | '\'' | '′' | '″' | '‴')
}

/// The length of what may follow a metavariable's letters.
pub fn suffix_length(text: &str) -> usize {
    let ends = |&(at, c): &(usize, char)| match c {
        '_' => !text[at + 1..].starts_with(|next: char| next.is_ascii_digit()),
        _ => !c.is_ascii_digit() && !is_mark(c),
    };
    text.char_indices().find(ends).map_or(text.len(), |(at, _)| at)
}

/// One spelling for `e₁′`, `e1'`, `e_1'` and `e′₁`.
pub fn plain(metavariable: &str) -> String {
    let (mut text, mut primes) = (String::new(), 0);
    for c in metavariable.chars() {
        match c {
            '₀'..='₉' => text.extend(char::from_digit(c as u32 - '₀' as u32, 10)),
            '\'' | '′' => primes += 1,
            '″' => primes += 2,
            '‴' => primes += 3,
            '_' => {}
            _ => text.push(c),
        }
    }
    text + &"'".repeat(primes)
}

/// The length of the word, run of ASCII operators or other character that `text` starts with.
pub fn literal_length(text: &str) -> usize {
    let run = |within: &dyn Fn(char) -> bool| text.len() - text.trim_start_matches(within).len();
    let operator = |c: char| c.is_ascii_punctuation() && !"()[]{},;_'\"`".contains(c);
    run(&in_word).max(run(&operator)).max(text.chars().next().map_or(0, char::len_utf8))
}

/// Characters that no notation is meant to have: unseen ones, and doubles of ASCII.
pub fn is_pasted(c: char) -> bool {
    let unseen = c.is_whitespace()
        || c.is_control()
        || matches!(c, '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}');
    unseen
        || matches!(c, '\u{ad}' | '\u{feff}' | '\u{3164}' | '\u{37e}' | '！'..='～' | '‘'..='‟' | '\u{f000}'..='\u{f0ff}')
}

/// A character of the rules' notation, and what is mistaken for it.
pub const DOUBLES: [(&str, &[&str]); 12] = [
    ("→", &["->", "⟶", "➔", "➝", "⇾", "=>", "⇒"]),
    ("↦", &["->", "⟼", "→", ":=", "="]),
    ("⊢", &["|-", "├", "⊦"]),
    ("⇒", &["=>", "⟹"]),
    ("⟨", &["<", "\u{2329}", "\u{3008}", "‹"]),
    ("⟩", &[">", "\u{232a}", "\u{3009}", "›"]),
    ("‖", &["||", "∥", "ǁ"]),
    ("∅", &["Ø", "ø", "⌀"]),
    ("λ", &["\\", "𝜆", "𝛌"]),
    ("□", &["☐", "◻", "▢", "[]"]),
    ("■", &["◼", "▪", "∎"]),
    ("::", &["∷"]),
];

/// `text` for a terminal that has only ASCII. A character with no usual spelling stays.
pub fn ascii(text: &str) -> String {
    const SPELLINGS: &str = "→ --> ↦ |-> ∅ {} ⊢ |- ⇒ => ⇓ ==> ⟨ < ⟩ > ‖ || λ \\ □ [] ■ # … ... \
        × * · . ∙ . • . ∘ o ¬ ~ ∧ /\\ ∨ \\/ ≤ <= ≥ >= ≠ != ← <- ▷ |> ◁ <| ⊤ Top ⊥ Bot ∀ forall ∃ exists \
        ⟦ [[ ⟧ ]] Λ /\\ α alpha β beta γ gamma δ delta ε eps κ k μ mu π pi ρ rho σ sigma τ tau φ phi \
        ℓ l Γ Gamma Δ Delta Σ Sigma ′ ' ₀ 0 ₁ 1 ₂ 2 ₃ 3 ₄ 4 ₅ 5 ₆ 6 ₇ 7 ₈ 8 ₉ 9";
    let mut spelled = String::new();
    for c in text.chars() {
        let mut rest = SPELLINGS.split(' ').skip_while(|word| !word.starts_with(c));
        match (!c.is_ascii()).then(|| rest.nth(1)).flatten() {
            Some(spelling) => spelled.push_str(spelling),
            None => spelled.push(c),
        }
    }
    spelled
}
