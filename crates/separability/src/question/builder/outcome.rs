//! The settings of a question about a measurement.

use crate::objective::parameter_as_written;
use crate::{Column, Question, Score};

impl Question {
    /// A measurement, in place of labels. The best shape is where its mean is highest, by [`Score::MeanShift`].
    ///
    /// ```
    /// use separability::{Column, Family, Options, Question};
    ///
    /// let rooms = Column::integers("rooms", [1, 2, 2, 3, 4, 5]);
    /// let rent = Column::integers("rent", [500, 650, 700, 750, 1300, 1500]);
    /// let solution = Question::new(Family::Subgroups(1), vec![rooms]).outcome(rent).solve(&Options::new())?;
    /// assert_eq!(solution.best().members, [4, 5]);
    /// assert_eq!(solution.best().means.and_then(|means| means.inside), Some(1400.0));
    /// # Ok::<(), separability::Error>(())
    /// ```
    pub fn outcome(mut self, outcome: Column) -> Self {
        self.roles.outcome = Some(outcome);
        self
    }

    /// How much a shape's size counts beside the shift in its [`outcome`](Self::outcome): from 0, for not at all, to
    /// 1. It is 0.5 by default. This sets the [`score`](Self::score) to [`Score::MeanShift`].
    pub fn size_power(self, power: f64) -> Self {
        self.score(Score::MeanShift(parameter_as_written(power)))
    }
}
