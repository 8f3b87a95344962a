//! The time of day: `900 PM`, `9.00 p.m.`, `21 h 00`, `210000`, `오후 900`.

use super::words::Token;

const MORNING: &str = "am a vorm vm fm yb ap öö ص 오전 午前 上午 凌晨 पूर्वाह्न";
const AFTERNOON: &str = "pm p nachm nm em yh ip ös م 오후 午後 下午 晚上 अपराह्न";
/// Words that say nothing of the half of the day.
const FILLERS: &str = "at a as las la alle ore h hs hrs uhr um uur u om kl klo min t z utc gmt \
                       r г в 日 時 时 点 分 秒 일 시 분 초";

/// Each reading, in seconds since midnight. It is `None` if there is no time to be read.
pub fn read(tokens: &[Token]) -> Vec<Option<u32>> {
    let numbers: Vec<_> = tokens.iter().filter_map(Token::number).collect();
    let Some([hour, minute, second]) = fields(&numbers) else { return vec![None] };
    let at = |hour: u32| Some((hour * 60 + minute) * 60 + second);
    if hour > 12 {
        return vec![at(hour)];
    }
    let words = || tokens.iter().filter_map(Token::word);
    // `a` is a morning after the time, and an `at` before it.
    let last = tokens.last().and_then(Token::word);
    let says =
        |list: &str| words().any(|word| is_in(list, word) && (word != "a" || last == Some(word)));
    match (says(MORNING), says(AFTERNOON)) {
        (true, false) => vec![at(hour % 12)],
        (false, true) => vec![at(hour % 12 + 12)],
        _ if words().all(|word| is_in(FILLERS, word)) => vec![at(hour)],
        _ => vec![at(hour % 12), at(hour % 12 + 12)],
    }
}

/// False for a word that might change the time, such as `EST`.
pub fn is_known(token: &Token) -> bool {
    token.word().is_none_or(|word| [MORNING, AFTERNOON, FILLERS].iter().any(|it| is_in(it, word)))
}

/// Hour, minute and second. A file name cannot hold `:`, so they often run together.
fn fields(numbers: &[&str]) -> Option<[u32; 3]> {
    let digits = match numbers {
        [joined, ..] if joined.len() > 2 => {
            let (hour, rest) = joined.split_at(2 - joined.len() % 2);
            let (minute, second) = rest.split_at(2);
            vec![hour, minute, second]
        }
        [] => return None,
        apart => apart.to_vec(),
    };
    let field = |at: usize, limit: u32| match digits.get(at).filter(|it| !it.is_empty()) {
        Some(digits) => digits.parse().ok().filter(|&number| number < limit),
        None => Some(0),
    };
    Some([field(0, 24)?, field(1, 60)?, field(2, 60)?])
}

fn is_in(list: &str, word: &str) -> bool {
    list.split_whitespace().any(|entry| super::words::fold(entry) == word)
}
