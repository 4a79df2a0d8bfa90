//! Dates in a declared pattern, such as `dd/MM/yyyy HH:mm`, which settles the order that the text leaves open.

/// The letters of Java's date patterns that are read, from the year down to the second.
const PARTS: [char; 6] = ['y', 'M', 'd', 'H', 'm', 's'];

/// The numbers of a date in their order, each with its place in [`PARTS`] and its declared digits.
pub(super) struct Pattern(Vec<(usize, usize)>);

impl Pattern {
    /// `None` unless the pattern has a full year and only numbers. Other dates are read as any cell is.
    pub(super) fn new(pattern: &str) -> Option<Self> {
        let letters: Vec<char> = pattern.replace("'T'", " ").chars().collect();
        let runs = letters.chunk_by(char::eq).filter(|run| run[0].is_alphabetic());
        let part = |run: &[char]| {
            let place = PARTS.iter().position(|&letter| letter == run[0])?;
            // Three letters of a month spell its name, and two of a year leave the century open.
            (if place == 0 { run.len() == 4 } else { run.len() <= 2 }).then_some((place, run.len().max(2)))
        };
        let parts: Vec<_> = runs.map(part).collect::<Option<_>>()?;
        parts.iter().any(|&(place, _)| place == 0).then_some(Self(parts))
    }

    /// The date in ISO form. `None` if the text does not follow the pattern.
    pub(super) fn to_iso(&self, mut text: &str) -> Option<String> {
        let mut numbers = [0, 1, 1, 0, 0, 0];
        for &(place, most_digits) in &self.0 {
            text = text.trim_start_matches(|c: char| !c.is_ascii_digit());
            let digits = text.bytes().take(most_digits).take_while(u8::is_ascii_digit).count();
            numbers[place] = text[..digits].parse::<u16>().ok()?;
            text = &text[digits..];
        }
        let [year, month, day, hour, minute, second] = numbers;
        let date = format!("{year:04}-{month:02}-{day:02}");
        let has_time = self.0.iter().any(|&(place, _)| PARTS[place] == 'H');
        let iso = if has_time { format!("{date}T{hour:02}:{minute:02}:{second:02}") } else { date };
        (!text.contains(|c: char| c.is_ascii_digit())).then_some(iso)
    }
}
