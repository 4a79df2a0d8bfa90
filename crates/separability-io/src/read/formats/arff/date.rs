//! Dates and times in a declared pattern of Java's, such as `dd/MM/yyyy HH:mm`. Nothing about them is guessed.

use chrono::NaiveDate;

use crate::read::cells::date::{self, full_year, month_number};

/// The letters that are read. Those for a weekday or an era add nothing to the date.
const LETTERS: &str = "yYMLdDHkKhmsSaEuGzZX";
const TIME_LETTERS: &str = "HkKhmsS";
const DATE_LETTERS: &str = "yYMLdD";

pub(super) struct Pattern(Vec<Part>);

/// A run of one letter.
#[derive(Clone, Copy)]
struct Part {
    letter: char,
    length: usize,
    /// Whether another part follows with nothing between, so that only `length` says where this one ends.
    abuts_next: bool,
}

/// What a text says. The rest is as on 1970-01-01 at midnight.
struct Fields<'a> {
    year: u32,
    month: u32,
    day: u32,
    day_of_year: Option<u32>,
    clock: [u32; 3],
    is_afternoon: bool,
    fraction: &'a str,
    zone: &'a str,
}

impl Pattern {
    /// The error is a letter that is not read.
    pub(super) fn new(pattern: &str) -> Result<Self, char> {
        // Every other stretch between quotes is literal.
        let letters: Vec<char> =
            pattern.split('\'').step_by(2).collect::<Vec<_>>().join(" ").chars().collect();
        let runs: Vec<_> = letters.chunk_by(char::eq).collect();
        let is_part = |run: &&[char]| run[0].is_ascii_alphabetic();
        let part = |(at, run): (usize, &&[char])| match LETTERS.contains(run[0]) {
            true => Ok(Part {
                letter: run[0],
                length: run.len(),
                abuts_next: runs.get(at + 1).is_some_and(is_part),
            }),
            false => Err(run[0]),
        };
        runs.iter().enumerate().filter(|(_, run)| is_part(run)).map(part).collect::<Result<_, _>>().map(Self)
    }

    pub(super) fn has_short_year(&self) -> bool {
        self.0.iter().any(|part| "yY".contains(part.letter) && part.length == 2)
    }

    fn has_any(&self, letters: &str) -> bool {
        self.0.iter().any(|part| letters.contains(part.letter))
    }

    /// The date or the time in ISO form. `None` if the text does not follow the pattern.
    pub(super) fn to_iso(&self, mut text: &str) -> Option<String> {
        let mut fields = Fields {
            year: 1970,
            month: 1,
            day: 1,
            day_of_year: None,
            clock: [0; 3],
            is_afternoon: false,
            fraction: "0",
            zone: "",
        };
        for part in &self.0 {
            fields.set(*part, part.take(&mut text)?)?;
        }
        let Fields { year, month, day, clock: [hour, minute, second], fraction, zone, .. } = fields;
        let date = match fields.day_of_year {
            Some(ordinal) => NaiveDate::from_yo_opt(year as i32, ordinal)?,
            None => NaiveDate::from_ymd_opt(year as i32, month, day)?,
        };
        let hour = hour + if fields.is_afternoon && !self.has_any("Hk") { 12 } else { 0 };
        let fraction = if fraction == "0" { String::new() } else { format!(".{fraction}") };
        let time = format!("{hour:02}:{minute:02}:{second:02}{fraction}{zone}");
        let iso = match (self.has_any(DATE_LETTERS), self.has_any(TIME_LETTERS)) {
            (true, true) => format!("{date}T{time}"),
            (true, false) => date.to_string(),
            (false, _) => time,
        };
        (date::is_moment(&iso) && !text.contains(|c: char| c.is_ascii_digit())).then_some(iso)
    }
}

impl Part {
    /// Takes its own word, zone or digits from the text, and the literals before them.
    fn take<'a>(self, text: &mut &'a str) -> Option<&'a str> {
        let is_name = "aEG".contains(self.letter) || ("ML".contains(self.letter) && self.length > 2);
        let belongs = |c: char| match self.letter {
            'z' | 'Z' | 'X' => c.is_ascii_alphanumeric() || "+-:".contains(c),
            _ if is_name => c.is_ascii_alphabetic(),
            _ => c.is_ascii_digit(),
        };
        let rest = &text[text.find(belongs)?..];
        let length = rest.find(|c| !belongs(c)).unwrap_or(rest.len());
        let is_counted = self.abuts_next && rest.starts_with(|c: char| c.is_ascii_digit());
        let (own, after) = rest.split_at(if is_counted { length.min(self.length.max(2)) } else { length });
        *text = after;
        Some(own)
    }
}

impl<'a> Fields<'a> {
    fn set(&mut self, part: Part, word: &'a str) -> Option<()> {
        let number = || word.parse::<u16>().ok().map(u32::from);
        match part.letter {
            'y' | 'Y' if part.length <= 2 && word.len() == 2 => self.year = full_year(number()?),
            'y' | 'Y' => self.year = number()?,
            'M' | 'L' => self.month = number().or_else(|| month_number(word))?,
            'd' => self.day = number()?,
            'D' => self.day_of_year = Some(number()?),
            'H' => self.clock[0] = number()?,
            'k' => self.clock[0] = number()? % 24,
            'h' | 'K' => self.clock[0] = number()? % 12,
            'm' => self.clock[1] = number()?,
            's' => self.clock[2] = number()?,
            'S' => self.fraction = word,
            'a' => self.is_afternoon = word.eq_ignore_ascii_case("pm"),
            'z' | 'Z' | 'X' => self.zone = word,
            _ => {}
        }
        Some(())
    }
}
