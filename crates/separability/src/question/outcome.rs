//! The settings of a question about a measurement.

use super::setup::Setup;
use crate::objective::mean_shift::direction_of;
use crate::{Column, Outcome, Question, Score};
use geom_core::decimal::Decimal;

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
    pub fn size_power(self, power: Decimal) -> Self {
        self.score(Score::MeanShift(power))
    }
}

impl Setup {
    pub(super) fn outcome(&self, column: String, class: u16) -> Outcome {
        let (objective, observations) = (&self.analysis.objective, &self.analysis.observations);
        let totals = self.totals(observations, class);
        let mean = objective.means(observations, class, totals, totals).and_then(|means| means.inside);
        Outcome { column, direction: direction_of(class), mean }
    }
}
