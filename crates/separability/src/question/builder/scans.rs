//! The settings of a scan over locations and time, and of longitudes and latitudes.

use super::Question;
use crate::{Column, Model, Rates, TimeStep};

impl Question {
    /// Whether the two coordinates are longitude and latitude, in degrees. Lengths are then in km.
    ///
    /// Circles follow great circles, on a radius of 6,367 km. Rectangles and ellipses are found on a local
    /// [`Projection`](crate::Projection), and their corners and centres come back in degrees.
    pub fn lonlat(mut self, is_lonlat: bool) -> Self {
        self.settings.is_lonlat = is_lonlat;
        self
    }

    /// The greatest radius of a circle, or short semi-axis of an ellipse.
    pub fn max_radius(mut self, radius: f64) -> Self {
        self.settings.circles.max_radius = Some(radius);
        self
    }

    /// An ellipse whose axes have the ratio s is worth its log likelihood ratio times 4s/(s + 1)² to this power. It is
    /// 0.5 by default.
    pub fn compactness(mut self, power: f64) -> Self {
        self.settings.circles.compactness = Some(power);
        self
    }

    /// The cases that a circle or an ellipse with a raised rate needs. It is 2 by default.
    pub fn min_cases(mut self, cases: u64) -> Self {
        self.settings.circles.min_cases = Some(cases);
        self
    }

    /// For a scan, the name of each row's location, which [`ClusterExtent`](crate::ClusterExtent) lists. A row with
    /// cases must then have its coordinates and its population, and is not skipped for want of them.
    pub fn id(mut self, names: Column) -> Self {
        self.roles.id = Some(names);
        self
    }

    /// Whether a scan looks for raised rates, as it does by default, for lowered ones, or for both. Likewise for
    /// the mean of an [`outcome`](Self::outcome).
    pub fn direction(mut self, rates: Rates) -> Self {
        self.settings.study.rates = Some(rates);
        self
    }

    /// Adjusts a scan for these columns, such as age group and sex: a row expects its population times the overall rate
    /// of the rows with its values. Under [`Model::Permutation`], dates are shuffled only among such rows.
    pub fn strata(mut self, columns: Vec<Column>) -> Self {
        self.roles.strata = columns;
        self
    }

    /// A scan's model. The columns imply it, except for [`Model::Permutation`], which needs [`time`](Self::time).
    /// Under that model each row is one case, unless there are [`cases`](Self::cases).
    ///
    /// Naming [`Model::Poisson`] allows fractional cases, and changes nothing else. Circles, ellipses, time, strata, an
    /// `id` or a direction allow them too.
    pub fn model(mut self, model: Model) -> Self {
        self.settings.study.model = Some(model);
        self
    }

    /// Each row's date, or its time as a whole number. A cluster is then a shape and a run of time steps, and its share
    /// is that of its locations over the whole period.
    ///
    /// Give dates as days from 1970-01-01, in a column that is [`written_as`](Column::written_as) a
    /// [`Notation::Date`](crate::Notation::Date).
    ///
    /// ```
    /// use separability::{Column, Family, Model, Options, Question};
    ///
    /// // One row for each case.
    /// let x = Column::integers("x", [0, 0, 0, 0, 9, 9, 9, 9, 5, 5]);
    /// let y = Column::integers("y", [0, 0, 0, 0, 1, 1, 1, 1, 7, 7]);
    /// let day = Column::integers("day", [4, 4, 4, 1, 1, 2, 2, 3, 1, 3]);
    /// let question = Question::new(Family::Circles, vec![x, y]).time(day).model(Model::Permutation);
    /// let solution = question.prospective(true).solve(&Options::new())?;
    /// assert_eq!(solution.best().members, [0, 1, 2]);
    /// # Ok::<(), separability::Error>(())
    /// ```
    pub fn time(mut self, times: Column) -> Self {
        self.roles.time = Some(times);
        self
    }

    /// The unit of a time step, for dates. It is a day by default.
    pub fn time_step(mut self, step: TimeStep) -> Self {
        self.settings.study.time.step = Some(step);
        self
    }

    /// How many units make one time step, as [`TimeStep::cut`] counts them. It is 1 by default.
    pub fn step_length(mut self, units: usize) -> Self {
        self.settings.study.time.step_length = Some(units);
        self
    }

    /// The first and the last time of the study: days from 1970-01-01, or plain numbers. A row outside it is an error.
    /// By default it runs from the first row's day, week, month or year to the last row's.
    pub fn study_period(mut self, first: i64, last: i64) -> Self {
        self.settings.study.time.period = Some([first, last]);
        self
    }

    /// The fewest time steps that a cluster may last. It is 1 by default.
    pub fn min_duration(mut self, steps: usize) -> Self {
        self.settings.study.time.min_duration = Some(steps);
        self
    }

    /// The most time steps that a cluster may last. By default that is half of all, rounded down, or the only one.
    pub fn max_duration(mut self, steps: usize) -> Self {
        self.settings.study.time.max_duration = Some(steps);
        self
    }

    /// Whether a cluster must last until the final time step, as in surveillance.
    pub fn prospective(mut self, is_prospective: bool) -> Self {
        self.settings.study.time.is_prospective = is_prospective;
        self
    }

    /// Ends the [`permutations`](Self::permutations) once this many have done as well as the best shape. The p-value
    /// is then Besag and Clifford's: that number over the replicates drawn.
    pub fn early_stop(mut self, as_good: usize) -> Self {
        self.settings.early_stop = Some(as_good);
        self
    }
}
