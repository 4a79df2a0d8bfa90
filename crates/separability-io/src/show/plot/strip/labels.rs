//! The names under the bars of categories. No two may look the same, however little room there is.

use crate::text::shortened;

/// The names that had to give way to a number, which the legend explains.
#[derive(Default)]
pub(super) struct CategoryLabels(Vec<String>);

impl CategoryLabels {
    /// Each name in `room` characters, or as a number if it would then look like another.
    pub(super) fn fitted(&mut self, names: &[String], room: usize) -> Vec<String> {
        let short: Vec<String> = names.iter().map(|name| shortened(name, room)).collect();
        let label = |(name, own): (&String, &String)| {
            if own == name || short.iter().filter(|&other| other == own).count() == 1 {
                return own.clone();
            }
            let index = self.0.iter().position(|known| known == name).unwrap_or_else(|| {
                self.0.push(name.clone());
                self.0.len() - 1
            });
            format!("[{}]", index + 1)
        };
        names.iter().zip(&short).map(label).collect()
    }

    pub(super) fn remarks(&self) -> impl Iterator<Item = String> {
        self.0.iter().zip(1..).map(|(name, number)| format!("[{number}] {name}"))
    }
}

#[cfg(test)]
mod tests {
    use super::CategoryLabels;

    #[test]
    fn names_that_would_be_cut_to_the_same_are_numbered() {
        let names = ["department of north", "department of south", "headquarters", "hub"].map(String::from);
        let mut labels = CategoryLabels::default();
        let fitted = labels.fitted(&names, 8);
        assert!(
            fitted[..2] == ["[1]", "[2]"] && fitted[2].starts_with("head") && fitted[3] == "hub",
            "{fitted:?}"
        );
        assert_eq!(Vec::from_iter(labels.remarks()), ["[1] department of north", "[2] department of south"]);
    }
}
