//! A date's numbers and words, and the names of the months.

use std::sync::LazyLock;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// A language a line. `/` parts the spellings of one month. Of two languages, the first counts.
const MONTHS: [&str; 17] = [
    "january february march april may june july august september october november december",
    "janvier février mars avril mai juin juillet août septembre octobre novembre décembre",
    "enero febrero marzo abril mayo junio julio agosto septiembre/setiembre octubre noviembre \
     diciembre",
    "janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro",
    "januari februari maart/mrt april mei juni juli augustus september oktober november december",
    "januar/jänner februar märz/mrz april mai juni juli august september oktober november dezember",
    "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre",
    // Swedish, Danish and Norwegian.
    "januari februari marts april maj juni juli augusti september oktober november desember",
    "ocak şubat mart nisan mayis haziran temmuz ağustos eylül ekim kasim aralik",
    "ionawr chwefror mawrth ebrill mai mehefin gorffennaf awst medi hydref tachwedd rhagfyr",
    "tammikuuta helmikuuta maaliskuuta huhtikuuta toukokuuta kesäkuuta heinäkuuta elokuuta \
     syyskuuta lokakuuta marraskuuta joulukuuta",
    "stycznia lutego marca kwietnia maja czerwca lipca sierpnia września października listopada \
     grudnia",
    "gener febrer març abril maig juny juliol agost setembre octubre novembre desembre",
    "января февраля марта апреля мая/май июня июля августа сентября октября ноября декабря",
    "ιανουαρίου φεβρουαρίου μαρτίου απριλίου μαΐου ιουνίου ιουλίου αυγούστου σεπτεμβρίου \
     οκτωβρίου νοεμβρίου δεκεμβρίου",
    "يناير فبراير مارس أبريل مايو يونيو يوليو أغسطس سبتمبر أكتوبر نوفمبر ديسمبر",
    "जनवरी फ़रवरी मार्च अप्रैल मई जून जुलाई अगस्त सितंबर/सितम्बर अक्टूबर/अक्तूबर नवंबर/नवम्बर दिसंबर/दिसम्बर",
];

#[derive(Clone)]
pub enum Token {
    /// In ASCII digits.
    Number(String),
    /// In lower case, without accents.
    Word(String),
}

impl Token {
    pub fn number(&self) -> Option<&str> {
        if let Token::Number(digits) = self { Some(digits) } else { None }
    }

    pub fn word(&self) -> Option<&str> {
        if let Token::Word(word) = self { Some(word) } else { None }
    }
}

/// Any other character only separates, so a narrow space is as good as any.
pub fn tokens(text: &str) -> Vec<Token> {
    // The `日` of `5日午後900` ends the date.
    let text: Vec<_> = fold(text).replace('日', "日 ").chars().map(ascii_digit).collect();
    let kind = |c: &char| (c.is_ascii_digit(), c.is_alphabetic());
    let mut tokens = Vec::new();
    for run in text.chunk_by(|a, b| kind(a) == kind(b)) {
        match (kind(&run[0]), tokens.last_mut()) {
            ((true, _), _) => tokens.push(Token::Number(run.iter().collect())),
            // `p. m.`
            (_, Some(Token::Word(half))) if run == ['m'] && half.len() == 1 => half.push('m'),
            ((_, true), _) => tokens.push(Token::Word(run.iter().collect())),
            _ => {}
        }
    }
    tokens
}

/// From 1, for a month's name or for its first three letters or more.
pub fn month(word: &str) -> Option<u32> {
    static NAMES: LazyLock<Vec<(String, u32)>> = LazyLock::new(|| {
        let months = MONTHS.iter().flat_map(|language| language.split_whitespace().zip(1..));
        months.flat_map(|(all, month)| all.split('/').map(move |it| (fold(it), month))).collect()
    });
    let fits = |name: &str| name == word || word.chars().count() >= 3 && name.starts_with(word);
    NAMES.iter().find(|(name, _)| fits(name)).map(|&(_, month)| month)
}

pub fn fold(text: &str) -> String {
    text.to_lowercase().replace('ı', "i").nfkd().filter(|&c| !is_combining_mark(c)).collect()
}

/// Arabic, Persian and Devanagari digits become ASCII ones.
fn ascii_digit(c: char) -> char {
    let digit = |zero: char| char::from_digit((c as u32).checked_sub(zero as u32)?, 10);
    ['٠', '۰', '०'].into_iter().find_map(digit).unwrap_or(c)
}
