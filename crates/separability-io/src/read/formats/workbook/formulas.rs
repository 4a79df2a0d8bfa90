//! Formulas that were never worked out. A library that writes a workbook stores no result for them, or stores zero.

use calamine::Data;
use separability::Note;

use super::sheet::cell_name;
use crate::text::counted;

/// Counts of a sheet's formulas.
#[derive(Default)]
pub(super) struct Formulas {
    all: usize,
    zeros: usize,
    without_result: usize,
    /// A row and a column.
    first_without_result: Option<(u32, u32)>,
}

impl Formulas {
    pub(super) fn add(&mut self, position: (u32, u32), result: &Data) {
        self.all += 1;
        self.zeros += usize::from(*result == Data::Float(0.0));
        if *result == Data::Empty {
            self.without_result += 1;
            self.first_without_result.get_or_insert(position);
        }
    }

    pub(super) fn note(&self) -> Option<Note> {
        let finding = match self.first_without_result {
            Some(first) => {
                let count = counted(self.without_result, "formula");
                format!("took {count} without a stored result as missing, starting at {}", cell_name(first))
            }
            None if self.all > 1 && self.zeros == self.all => {
                "every formula has the stored result 0, as if it was never worked out".into()
            }
            None => return None,
        };
        let remedy = "to get the results, recalculate the workbook in a spreadsheet program and save it";
        Some(Note::new("formulas_without_results", format!("{finding}; {remedy}")))
    }
}
