//! The settings of a question that only rules have.

use crate::{ConditionCost, Question};

impl Question {
    /// Maximises a rule's score less this cost for each of its conditions, which is then its value.
    ///
    /// ```
    /// use separability::{Column, ConditionCost, Family, Options, Question};
    ///
    /// let age = Column::integers("age", [18, 22, 25, 29, 41, 58, 63]);
    /// let outcome = Column::texts("outcome", ["good", "bad", "bad", "bad", "good", "good", "good"]);
    /// let question = Question::new(Family::Subgroups(1), vec![age]).labels(outcome).class("bad");
    ///
    /// // A lower end would add 0.14 to F1, which is less than it costs.
    /// let cost: ConditionCost = "0.2".parse()?;
    /// assert_eq!(question.clone().solve(&Options::new())?.best().conditions(), 2);
    /// assert_eq!(question.condition_cost(cost).solve(&Options::new())?.best().conditions(), 1);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn condition_cost(mut self, cost: impl Into<ConditionCost>) -> Self {
        self.settings.rules.condition_cost = Some(cost.into());
        self
    }

    /// Whether a rule's limit on numbers may have only one end.
    pub fn one_sided(mut self, is_one_sided: bool) -> Self {
        self.settings.rules.one_sided = is_one_sided;
        self
    }

    /// The most values that a rule's set may name, whether as those that pass or as those that fail.
    pub fn max_values(mut self, count: usize) -> Self {
        self.settings.rules.max_values = Some(count);
        self
    }

    /// Whether a rule's limit may let missing values pass, or only those. By default they fail every limit.
    pub fn use_missing(mut self, may_pass: bool) -> Self {
        self.settings.rules.use_missing = may_pass;
        self
    }

    /// The fewest rows, of any class, that a rule may hold. Rows go by their counts and not their weights. Those
    /// that are held out, or that an earlier rule set aside, do not count.
    pub fn min_rows(mut self, count: u64) -> Self {
        self.settings.rules.min_rows = Some(count);
        self
    }

    /// Repeats the search for the first rule on this many random halves of the rows, and gives each of its
    /// conditions a [`Stability`](crate::Stability).
    pub fn resample(mut self, count: usize) -> Self {
        self.settings.rules.resample = Some(count);
        self
    }

    /// Whether to find, for each column of the first rule, the best rule without that column.
    pub fn alternatives(mut self, are_wanted: bool) -> Self {
        self.settings.rules.alternatives = are_wanted;
        self
    }
}
