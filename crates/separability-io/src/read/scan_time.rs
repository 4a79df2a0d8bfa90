//! A scan's settings about time, whether flags, keywords or a parameter file give them.

use separability::{Cells, Column, Notation, Question, TimeStep};

use super::{Format, Request, Role, Task, interpret};

/// A scan's settings about time. Each field is named as the method of [`Question`] that takes it, and by default none
/// is given.
///
/// ```no_run
/// use separability_io::read::{SatscanFiles, ScanTime};
///
/// let mut time = ScanTime::default();
/// time.max_duration = Some(7);
/// let analysis = SatscanFiles::open("fever.prm")?.time(time).read()?;
/// # Ok::<(), separability_io::read::SatscanError>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the methods of the same names define them")]
pub struct ScanTime {
    pub time_step: Option<TimeStep>,
    pub step_length: Option<usize>,
    pub study_period: Option<[i64; 2]>,
    pub min_duration: Option<usize>,
    pub max_duration: Option<usize>,
    pub prospective: bool,
}

impl ScanTime {
    /// Gives a question those that are given.
    pub fn apply(&self, mut question: Question) -> Question {
        question = self.time_step.into_iter().fold(question, Question::time_step);
        question = self.step_length.into_iter().fold(question, Question::step_length);
        question = self.min_duration.into_iter().fold(question, Question::min_duration);
        question = self.max_duration.into_iter().fold(question, Question::max_duration);
        if let Some([first, last]) = self.study_period {
            question = question.study_period(first, last);
        }
        if self.prospective { question.prospective(true) } else { question }
    }

    /// These, and for the rest the `others`. Their length of a step only goes with their own unit: 7 days are not
    /// to become 7 months.
    pub(super) fn or(self, others: Self) -> Self {
        let time_step = self.time_step.or(others.time_step);
        Self {
            time_step,
            step_length: self.step_length.or(others.step_length.filter(|_| time_step == others.time_step)),
            study_period: self.study_period.or(others.study_period),
            min_duration: self.min_duration.or(others.min_duration),
            max_duration: self.max_duration.or(others.max_duration),
            prospective: self.prospective || others.prospective,
        }
    }
}

/// Reads two dates, or two whole numbers, as cells of a column of times would be read. They come back as
/// [`Question::study_period`] takes them. `None` for anything else.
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
