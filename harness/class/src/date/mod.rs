//! Dates in file names, written as the language of whoever downloaded them has it.
//!
//! `05-10-2026` may be in May or in October. So a date keeps every reading, and one date is later
//! than another only if it is so in all of them.

mod clock;
mod words;
mod written;

use std::cmp::Ordering;

use itertools::Itertools;
use jiff::civil;

use crate::time::Time;
use words::Token;
pub use written::{Written, timestamp};

/// A date and a time of day.
pub struct Date {
    text: String,
    /// Empty if the text was not understood.
    readings: Vec<Reading>,
}

/// The order of the fields of a date that is all numbers.
#[derive(Clone, Copy, PartialEq)]
pub enum FirstField {
    Day,
    Month,
    Year,
}

#[derive(Clone)]
struct Reading {
    /// What it assumes, if anything.
    first: Option<FirstField>,
    year: u32,
    month: Month,
    day: u32,
    /// Since midnight.
    second: Option<u32>,
}

#[derive(Clone, PartialEq)]
enum Month {
    Number(u32),
    /// In a language that is not known. The days of one month still have an order.
    Word(String),
}

/// The orders that fit all of `texts`, which one platform wrote in one way.
pub fn common_orders<'a>(texts: impl Iterator<Item = &'a str>) -> Vec<FirstField> {
    let mut orders = vec![FirstField::Day, FirstField::Month, FirstField::Year];
    for readings in texts.map(read).filter(|readings| !readings.is_empty()) {
        orders.retain(|&order| readings.iter().any(|it| it.first.is_none_or(|it| it == order)));
    }
    orders
}

impl Date {
    /// `orders` come from [`common_orders`]. If there are none, no date says anything of another.
    pub fn read(text: &str, orders: &[FirstField]) -> Date {
        let mut readings = read(text);
        match orders {
            [] => readings.iter_mut().for_each(|reading| reading.first = None),
            _ => readings.retain(|it| it.first.is_none_or(|first| orders.contains(&first))),
        }
        Date { text: text.to_owned(), readings }
    }

    /// All that it may be. There are none if the text was not understood.
    pub fn times(&self) -> Vec<Time> {
        self.readings.iter().flat_map(Reading::times).unique().map(Time::local).collect()
    }

    /// `None` if the order cannot be told.
    pub fn compare(&self, other: &Date) -> Option<Ordering> {
        if self.text == other.text {
            return Some(Ordering::Equal);
        }
        let mut answers = self.readings.iter().flat_map(|ours| {
            let agrees = |it: &&Reading| ours.first.zip(it.first).is_none_or(|(a, b)| a == b);
            other.readings.iter().filter(agrees).map(|theirs| ours.compare(theirs))
        });
        let first = answers.next()?;
        first.filter(|_| answers.all(|answer| answer == first))
    }
}

impl Reading {
    fn new(year: &str, month: Month, day: &str) -> Option<Reading> {
        let year = match (year.len(), year.parse::<u32>().ok()?) {
            (2, short) => 2000 + short,
            (_, long) => Some(long).filter(|_| is_year(year))?,
        };
        let day = small_number(day, 31)?;
        Some(Reading { first: None, year, month, day, second: None })
    }

    fn date(&self) -> Option<civil::Date> {
        let Month::Number(month) = self.month else { return None };
        civil::Date::new(self.year as i16, month as i8, self.day as i8).ok()
    }

    /// With no time of day, it lies between the day's first second and its last.
    fn times(&self) -> Vec<civil::DateTime> {
        let at = |second: u32| {
            let [hour, minute, second] = [second / 3600, second / 60 % 60, second % 60];
            Some(self.date()?.at(hour as i8, minute as i8, second as i8, 0))
        };
        self.second.map_or(vec![0, 86_399], |it| vec![it]).into_iter().filter_map(at).collect()
    }

    fn compare(&self, other: &Reading) -> Option<Ordering> {
        let months = match (&self.month, &other.month) {
            _ if self.year != other.year => self.year.cmp(&other.year),
            (Month::Number(ours), Month::Number(theirs)) => ours.cmp(theirs),
            (ours, theirs) => (ours == theirs).then_some(Ordering::Equal)?,
        };
        match months.then(self.day.cmp(&other.day)) {
            Ordering::Equal => Some(self.second?.cmp(&other.second?)),
            days => Some(days),
        }
    }
}

fn read(text: &str) -> Vec<Reading> {
    let tokens = words::tokens(text);
    // A few languages put the time first, in at most four tokens.
    let turned = |by: usize| {
        let (time, date) = tokens.split_at_checked(by)?;
        let ends_in_year = date.last().and_then(Token::number).is_some_and(is_year);
        (by == 0 || ends_in_year).then(|| date_then_time(&[date, time].concat()))
    };
    [0, 4, 3, 2, 1].into_iter().filter_map(turned).find(|it| !it.is_empty()).unwrap_or_default()
}

fn date_then_time(tokens: &[Token]) -> Vec<Reading> {
    let numbers: Vec<_> = tokens.iter().filter_map(Token::number).collect();
    // What follows the first so many numbers.
    let after = |count: usize| {
        let mut places = (0..tokens.len()).filter(|&at| tokens[at].number().is_some());
        &tokens[places.nth(count - 1).map_or(tokens.len(), |at| at + 1)..]
    };
    let head = &tokens[..tokens.len() - after(2).len()];
    let head: Vec<_> = head.iter().filter_map(Token::word).collect();
    let with_word = |month: Month| match numbers[..] {
        [year, day, ..] if is_year(year) => Reading::new(year, month, day),
        [day, year, ..] => Reading::new(year, month, day),
        _ => None,
    };
    // `mar.` is also a Tuesday, before a month's name or before a date in numbers.
    let is_in_numbers = numbers.len() > 3 && is_year(numbers[2]);
    let month = head.iter().rev().find_map(|word| words::month(word)).filter(|_| !is_in_numbers);
    let (days, used) = match (month, &numbers[..]) {
        (Some(month), _) => (Vec::from_iter(with_word(Month::Number(month))), 2),
        (None, [joined, ..]) if joined.len() > 4 => (without_separators(joined), 1),
        (None, [_, year, ..]) if is_year(year) && !head.is_empty() => {
            (Vec::from_iter(with_word(Month::Word(head.join(" ")))), 2)
        }
        (None, &[first, second, third, ..]) => (in_numbers([first, second, third]), 3),
        _ => return Vec::new(),
    };
    let seconds = clock::read(after(used));
    let at = |day: Reading| seconds.iter().map(move |&second| Reading { second, ..day.clone() });
    days.into_iter().flat_map(at).collect()
}

fn in_numbers([a, b, c]: [&str; 3]) -> Vec<Reading> {
    let orders = [
        (FirstField::Day, [c, b, a]),
        (FirstField::Month, [c, a, b]),
        (FirstField::Year, [a, b, c]),
    ];
    let reading = |(first, [year, month, day]): (_, [&str; 3])| {
        let reading = Reading::new(year, Month::Number(small_number(month, 12)?), day)?;
        Some(Reading { first: Some(first).filter(|_| !is_year(a)), ..reading })
    };
    orders.into_iter().filter_map(reading).collect()
}

/// A file name cannot hold `/`, so `10/5/2026` may have become `1052026`.
fn without_separators(digits: &str) -> Vec<Reading> {
    let cuts = (1..digits.len()).flat_map(|one| (one + 1..digits.len()).map(move |two| (one, two)));
    let fields = cuts.map(|(one, two)| [&digits[..one], &digits[one..two], &digits[two..]]);
    let readings = |fields: [&str; 3]| {
        let mut readings = in_numbers(fields);
        // Where the month comes first, the day has a leading zero only if the month would.
        if fields[0].len() == 1 && fields[1].starts_with('0') {
            readings.retain(|reading| reading.first != Some(FirstField::Month));
        }
        readings
    };
    fields.flat_map(readings).collect()
}

pub fn is_year(digits: &str) -> bool {
    digits.len() == 4 && ("1990".."2100").contains(&digits)
}

/// From 1 to `most`, in one or two digits.
fn small_number(digits: &str, most: u32) -> Option<u32> {
    digits.parse().ok().filter(|number| digits.len() <= 2 && (1..=most).contains(number))
}
