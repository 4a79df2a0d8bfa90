//! Each front end's words for the settings.
//!
//! The library and the readers name a setting in backticks, perhaps with a value: `` `max_columns` ``,
//! `` `decimal comma` ``. Only the names listed here are rewritten, so that a user's own backticks survive.

use crate::text::{escaped, quoted};

/// Settings whose flag is the keyword with hyphens.
const SAME_IN_BOTH: &str = "\
    alternatives angle angles balance case_file cases categories compactness condition_cost control_file \
    controls coordinates_file coords crs curve date_order decimal delimiter direction drop early_stop \
    encoding exact_labels f_beta geojson header holdout id lonlat mask matrix max_aspect max_columns \
    max_duration max_others max_radius max_share max_side max_values method min_cases min_duration \
    min_precision min_rows min_side model na no_header one_sided outcome penalty permutations plot \
    population population_file prospective resample rows rules seed shape sheet sides size_power skip \
    step_length strata strict study_period threads tight time time_limit time_step top use_missing";

/// The other settings: the name in messages, the flag, and the keyword.
const RENAMED: &[[&str; 3]] = &[
    ["class", "class", "target"],
    ["label", "label", "labels"],
    ["labels", "label", "labels"],
    ["weight", "weight", "weights"],
    ["weights", "weight", "weights"],
    ["count", "count", "count"],
    ["counts", "count", "count"],
    ["keep_identifiers", "coords", "coords"],
];

/// Whose words to use for settings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// Flags, such as `--max-columns 2`.
    Command,
    /// Keywords, such as `max_columns=2`.
    Python,
}

impl Dialect {
    /// Makes a message from the library or a reader fit to show: settings get this dialect's names, and characters
    /// that would steer a terminal are spelt out.
    ///
    /// ```
    /// use separability_io::show::Dialect;
    ///
    /// let message = "give `class`, or try `max_columns 2`";
    /// assert_eq!(Dialect::Command.reword(message), "give --class, or try --max-columns 2");
    /// assert_eq!(Dialect::Python.reword(message), "give `target`, or try `max_columns=2`");
    /// ```
    pub fn reword(self, message: &str) -> String {
        let mut text = String::new();
        let mut rest = message;
        while let Some((before, after)) = rest.split_once('`') {
            text += before;
            let reworded =
                after.split_once('`').and_then(|(inside, later)| Some((self.setting(inside)?, later)));
            let (words, later) = reworded.unwrap_or_else(|| ("`".into(), after));
            text += &words;
            rest = later;
        }
        escaped(&(text + rest))
    }

    /// The setting that collects a class. Its name is the table's own text, so it is not reworded.
    pub(super) fn choosing_class(self, name: &str) -> String {
        match self {
            Self::Command => format!("--class {}", quoted(name)),
            Self::Python => format!("`target={}`", quoted(name)),
        }
    }

    /// Gives `None` for anything but a setting's name, alone or with one word as its value.
    fn setting(self, phrase: &str) -> Option<String> {
        let (name, value) =
            phrase.split_once([' ', '=']).map_or((phrase, None), |(name, value)| (name, Some(value)));
        if value.is_some_and(|value| value.is_empty() || value.contains([' ', '"'])) {
            return None;
        }
        let same = SAME_IN_BOTH.split(' ').any(|same| same == name).then_some([name; 3]);
        let [_, flag, keyword] = same.or_else(|| RENAMED.iter().copied().find(|words| words[0] == name))?;
        let flag = flag.replace('_', "-");
        Some(match (self, value) {
            (Self::Command, None) => format!("--{flag}"),
            (Self::Command, Some(value)) => format!("--{flag} {value}"),
            (Self::Python, None) => format!("`{keyword}`"),
            (Self::Python, Some(value)) if value.parse::<f64>().is_ok() => format!("`{keyword}={value}`"),
            (Self::Python, Some(value)) => format!("`{keyword}=\"{value}\"`"),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::Dialect;

    #[test]
    fn a_users_backticks_survive_and_do_not_hide_a_setting() {
        let message = "columns \"`age`\" and \"it`s\" are left out; see `drop`";
        assert_eq!(
            Dialect::Command.reword(message),
            "columns \"`age`\" and \"it`s\" are left out; see --drop"
        );
    }

    #[test]
    fn a_word_as_a_value_is_quoted_for_python() {
        assert_eq!(Dialect::Python.reword("say `decimal comma`"), "say `decimal=\"comma\"`");
    }

    #[test]
    fn control_characters_are_spelt_out() {
        assert_eq!(Dialect::Python.reword("a\x1b[2J\nb"), "a\\u{1b}[2J\\nb");
    }
}
