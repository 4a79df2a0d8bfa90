//! Targets, their verdicts, and finding the missed ones in a finished table.

use std::fmt;

use crate::Table;
use crate::figures::rounded;

/// What marks a row as missed. A suite in another language writes the same word.
pub const MISSED: &str = "**missed**";

/// The cell that says whether a target was met.
pub fn verdict(is_met: bool) -> String {
    if is_met { "met" } else { MISSED }.into()
}

/// The rows of Markdown tables that have a missed target.
pub fn missed(text: &str) -> impl Iterator<Item = &str> {
    text.lines().filter(|line| line.starts_with('|') && line.contains(MISSED))
}

/// The limit that a ratio should keep.
#[derive(Clone, Copy, Debug)]
pub enum Goal {
    /// The ratio should be this or more.
    AtLeast(f64),
    /// The ratio should be this or less.
    AtMost(f64),
}

/// A table of ratios, each measured within one run and judged against its goal. Displaying it writes it.
#[derive(Debug)]
pub struct Targets(Table);

impl Default for Targets {
    fn default() -> Self {
        Self(Table::new(["What", "Measured", "Ratio", "Target", "Result"]))
    }
}

impl Targets {
    /// Adds a row. A ratio that is not sound, as when a search was stopped, misses whatever its size.
    pub fn judge(&mut self, what: String, measured: String, ratio: f64, goal: Goal, is_sound: bool) {
        let is_met = match goal {
            Goal::AtLeast(least) => ratio >= least,
            Goal::AtMost(most) => ratio <= most,
        };
        self.0.row([what, measured, rounded(ratio), goal.to_string(), verdict(is_sound && is_met)]);
    }

    /// Adds a row for a target that this run cannot measure.
    pub fn skip(&mut self, what: &str, reason: &str, goal: Goal) {
        self.0.row([what.into(), reason.into(), String::new(), goal.to_string(), "not run".into()]);
    }
}

impl fmt::Display for Goal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::AtLeast(least) => write!(f, "at least {least}"),
            Self::AtMost(most) => write!(f, "at most {most}"),
        }
    }
}

impl fmt::Display for Targets {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_ratio_beyond_its_goal_or_an_unsound_one_is_found_again() {
        let mut targets = Targets::default();
        for (what, ratio, is_sound) in [("a", 2.0, true), ("b", 2.1, true), ("c", 1.0, false)] {
            targets.judge(what.into(), String::new(), ratio, Goal::AtMost(2.0), is_sound);
        }
        targets.skip("d", "no data", Goal::AtLeast(1.0));
        assert!(missed(&targets.to_string()).map(|row| &row[2..3]).eq(["b", "c"]));
    }
}
