//! The front door for rows whose columns are known at run time.

mod outcome;
mod rules;
mod scans;
mod sizes;

use super::solve;
use crate::input::roles::Roles;
use crate::input::settings::Settings;
use crate::{Column, Error, Family, Options, Score, Solution, Workers};

/// Which shape of a family has the best score on these rows?
///
/// Give the columns that place a row, then those that say what it is worth: [`labels`](Self::labels),
/// [`weights`](Self::weights), or a scan's [`cases`](Self::cases). A row with a missing value in one of them is
/// skipped, except that a subgroup keeps rows with gaps in the columns that it may limit. Nothing is checked before
/// [`solve`](Self::solve).
///
/// Errors and notes name settings in backticks, by the command's words. `label`, `weight` and `count` are the methods
/// [`labels`](Self::labels), [`weights`](Self::weights) and [`counts`](Self::counts); `shape` and `max_columns` are the
/// [`Family`]; and `max_share`, `f_beta` and their like are the [`Score`].
///
/// ```
/// use separability::{Column, Family, Question, Options, Score};
///
/// let age = Column::integers("age", [22, 25, 29, 41, 58, 27]);
/// let purpose = Column::texts("purpose", ["car", "car", "travel", "car", "house", "house"]);
/// let outcome = Column::texts("outcome", ["bad", "bad", "bad", "good", "good", "good"]);
///
/// let solution = Question::new(Family::Subgroups(2), vec![age, purpose])
///     .labels(outcome)
///     .class("bad")
///     .score(Score::min_precision(0.9))
///     .solve(&Options::new())?;
/// assert_eq!(solution.best().members, [0, 1, 2]);
/// assert!(solution.best().is_optimal());
/// # Ok::<(), separability::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Question {
    pub(super) columns: Vec<Column>,
    pub(super) roles: Roles,
    pub(super) settings: Settings,
}

impl Question {
    /// A question about the shapes of a family. The columns are their coordinates, or those that a subgroup may limit.
    pub fn new(family: Family, columns: Vec<Column>) -> Self {
        Self { columns, roles: Roles::default(), settings: Settings::new(family) }
    }

    /// Each row's class. Labels that differ only in letter case, padding or the spelling of a number are one class.
    pub fn labels(mut self, labels: Column) -> Self {
        self.roles.labels = Some(labels);
        self
    }

    /// The class to collect. Without one each is tried, and a tie goes to the larger.
    ///
    /// Where the labels are numbers, `>900`, `>=900`, `<900` or `<=900` makes a class of all that pass, unless a
    /// label has just that name.
    pub fn class(mut self, name: impl Into<String>) -> Self {
        self.settings.class = Some(name.into());
        self
    }

    /// Whether to take labels as they are written, so that `Red` is not `red`.
    pub fn exact_labels(mut self, is_exact: bool) -> Self {
        self.settings.exact_labels = is_exact;
        self
    }

    /// Each row's weight: signed without labels, and with them what the row adds to its side of the score.
    pub fn weights(mut self, weights: Column) -> Self {
        self.roles.weights = Some(weights);
        self
    }

    /// How many identical rows each row stands for. Every result is distributed as for the table written out in full.
    pub fn counts(mut self, counts: Column) -> Self {
        self.roles.counts = Some(counts);
        self
    }

    /// For a scan, each row's cases. Give its [`population`](Self::population) or its [`controls`](Self::controls)
    /// too. With labels and a class in place of these, each row is one case or one control.
    pub fn cases(mut self, cases: Column) -> Self {
        self.roles.cases = Some(cases);
        self
    }

    /// For a scan by the Poisson model, each row's population or expected cases. The cases must be whole numbers,
    /// unless you name that [`model`](Self::model).
    pub fn population(mut self, population: Column) -> Self {
        self.roles.population = Some(population);
        self
    }

    /// For a scan by the Bernoulli model, each row's controls.
    pub fn controls(mut self, controls: Column) -> Self {
        self.roles.controls = Some(controls);
        self
    }

    /// What makes a shape good. By default that is a scan of up to half the population if there are cases, the shift
    /// in the mean of an outcome, the sum of the weights if there are no labels, F1 for subgroups, a penalty of 1 with
    /// labels and weights, and otherwise purity under the touching rule.
    pub fn score(mut self, score: Score) -> Self {
        self.settings.score = Some(score);
        self
    }

    /// Whether a subgroup may use columns that only identify rows. By default they are left out, with a note.
    /// Other families use every column, and by default add a note for one that is named as an identifier.
    pub fn keep_identifiers(mut self, are_kept: bool) -> Self {
        self.settings.keep_identifiers = are_kept;
        self
    }

    /// Finds up to this many shapes. Each sets aside its members of the class, or of positive weight; other rows
    /// stay, and so do the totals in the score. A scan's later clusters share no row with earlier ones, and later circles and
    /// ellipses are chosen among each centre's best cluster alone. Under a time limit, a shape that is slow to prove
    /// leaves time for the later ones.
    pub fn top(mut self, count: usize) -> Self {
        self.settings.top = Some(count);
        self
    }

    /// Tests every shape against this many Monte Carlo replicates, which place the labels, weights or cases at random.
    /// Each repeats the whole search, with its choice of columns and class.
    pub fn permutations(mut self, count: usize) -> Self {
        self.settings.permutations = Some(count);
        self
    }

    /// Keeps this share of each class from a subgroup's search, and measures the rule on it.
    pub fn holdout(mut self, share: f64) -> Self {
        self.settings.holdout = Some(share);
        self
    }

    /// The seed of the replicates and of the holdout. It is 0 by default.
    pub fn seed(mut self, seed: u64) -> Self {
        self.settings.seed = seed;
        self
    }

    /// Answers the question on rayon's current pool. Values in the options are in the score's units.
    ///
    /// # Errors
    /// [`Error::Settings`] or [`Error::Unsupported`] if the question is wrong whatever the rows hold, and
    /// [`Error::Data`], [`Error::NoColumns`] or [`Error::TooManyPoints`] if the rows are at fault.
    pub fn solve(self, options: &Options<f64>) -> Result<Solution, Error> {
        solve::solve(self, options, None)
    }

    /// The same, with long searches and replicates spread over workers. The value, the proof and the p-value are
    /// those of [`solve`](Self::solve).
    ///
    /// # Errors
    /// As [`solve`](Self::solve).
    pub fn solve_with(self, options: &Options<f64>, workers: &dyn Workers) -> Result<Solution, Error> {
        solve::solve(self, options, Some(workers))
    }

    /// Does one task for [`Workers::run`], and returns its report. Of the options only cancellation is used.
    ///
    /// # Errors
    /// As [`solve`](Self::solve), or [`Error::Settings`] if the task is for another question or release.
    pub fn work(self, task: &[u8], options: &Options<f64>) -> Result<Vec<u8>, Error> {
        solve::work(self, task, options)
    }
}
