//! The ends of a study period, from text.

use separability::{Cells, Column, Notation};

use super::{Format, Request, Role, Task, interpret};

/// Reads two dates, or two whole numbers, as cells of a column of times would be read. They come back as
/// [`Question::study_period`](separability::Question::study_period) takes them. `None` for anything else.
///
/// ```
/// use separability_io::read::study_period;
///
/// assert_eq!(study_period("1970-01-01", "1970-02-01"), Some([0, 31]));
/// assert_eq!((study_period("-3", "12"), study_period("1", "2.5")), (Some([-3, 12]), None));
/// ```
pub fn study_period(first: &str, last: &str) -> Option<[i64; 2]> {
    let ends = Column::texts("", [first, last]);
    let ends =
        interpret(ends, Role::Time, &Format::new(), &Request::new(Task::Scan), &mut Vec::new()).ok()?;
    let Cells::Numbers { values, missing, .. } = ends.cells() else { return None };
    let whole: Option<Vec<i64>> = values.iter().map(|end| end.to_string().parse().ok()).collect();
    whole
        .filter(|_| missing.is_empty() && matches!(ends.notation(), Notation::Plain | Notation::Date))?
        .try_into()
        .ok()
}
