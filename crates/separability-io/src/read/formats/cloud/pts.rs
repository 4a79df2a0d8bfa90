//! PTS: a line with the number of points and then a line for each, once for every scan.

use separability::decimal::Decimal;

use super::lines::Lines;
use crate::read::rows::Rows;
use crate::read::{Format, ReadError};

/// The columns, by how many there are.
fn names(width: usize) -> Option<&'static [&'static str]> {
    match width {
        3 => Some(&["x", "y", "z"]),
        4 => Some(&["x", "y", "z", "intensity"]),
        6 => Some(&["x", "y", "z", "red", "green", "blue"]),
        7 => Some(&["x", "y", "z", "intensity", "red", "green", "blue"]),
        _ => None,
    }
}

/// How many numbers a point has, if this is PTS.
///
/// The format has no signature, and a table of numbers under a numeric title starts in the same way. So it is not
/// PTS if the user says how to read the text, or if the first scan goes on past its count.
pub(crate) fn width(bytes: &[u8], format: &Format) -> Option<usize> {
    if format.matrix || format.skip > 0 || format.header.is_some() || format.delimiter.is_some() {
        return None;
    }
    let mut lines = Lines::new("PTS", bytes);
    let count: usize = lines.next().ok()??.parse().ok()?;
    let first = lines.next().ok()??;
    let width = first.split_ascii_whitespace().count();
    names(width).filter(|_| first.split_ascii_whitespace().all(|word| word.parse::<Decimal>().is_ok()))?;
    let after_scan = std::iter::from_fn(|| lines.next().ok()?).nth(count.checked_sub(1)?);
    after_scan.is_none_or(|line| line.parse::<usize>().is_ok()).then_some(width)
}

/// Reads all the scans, as one table.
pub(crate) fn open(text: &[u8], width: usize) -> Result<Rows, ReadError> {
    let mut rows = super::text_table(names(width).unwrap_or_default().iter().copied());
    let mut lines = Lines::new("PTS", text);
    while let Some(line) = lines.next()? {
        let count = lines.count(&line)?;
        for index in 0..count {
            let Some(line) = lines.next()? else {
                let cause = format!(
                    "a scan declares {count} points, and holds {index}; if the first line is a title, `skip` it"
                );
                return Err(ReadError::damaged("PTS", cause));
            };
            rows.push(lines.number, lines.cells(&line, width)?)?;
        }
    }
    Ok(rows)
}
