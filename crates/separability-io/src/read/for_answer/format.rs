//! Reads another file as the search read its own.

use separability::{Note, StoredAnswer};

use crate::read::Format;
use crate::text::quoted;

impl Format {
    /// Adds what a stored answer remembers of the meaning of cells: its exact labels and missing values, and unless
    /// they are given, its decimal mark and order of dates. The layout belongs to one file, so such settings as
    /// [`skip`](Self::skip) are not taken over, but get a note.
    pub fn for_answer(self, answer: &StoredAnswer, notes: &mut Vec<Note>) -> Self {
        let given = self.given();
        let exact_labels = self.exact_labels || answer.has_exact_labels();
        let mut format = self.exact_labels(exact_labels).na(answer.na());
        let is_open = |name: &str| given.iter().all(|(own, _)| *own != name);
        for (name, value) in answer.read_with().iter().filter(|(name, _)| is_open(name)) {
            let setting =
                if value.is_empty() { format!("`{name}`") } else { format!("`{name}` {}", quoted(value)) };
            match (name.as_str(), value.parse(), value.parse()) {
                ("decimal", Ok(mark), _) => format = format.decimal(mark),
                ("date_order", _, Ok(order)) => format = format.date_order(order),
                _ => {
                    let text = format!(
                        "the search read its file with {setting}; give that again if this file needs it"
                    );
                    notes.push(Note::new("setting_not_repeated", text));
                    continue;
                }
            }
            let text = format!("read with {setting}, as the search did; give `{name}` if this file differs");
            notes.push(Note::new("setting_repeated", text));
        }
        format
    }
}
