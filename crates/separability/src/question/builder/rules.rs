//! The settings of a question that only rules have.

use crate::{ConditionCost, Question};

impl Question {
    /// Maximises a rule's score less this cost for each of its conditions, which is then its value. Give a number,
    /// or [`ConditionCost::Auto`].
    ///
    /// ```
    /// use separability::{Column, Family, Options, Question};
    ///
    /// let age = Column::integers("age", [18, 22, 25, 29, 41, 58, 63]);
    /// let outcome = Column::texts("outcome", ["good", "bad", "bad", "bad", "good", "good", "good"]);
    /// let question = Question::new(Family::Subgroups(1), vec![age]).labels(outcome).class("bad");
    ///
    /// // A lower end would add 0.14 to F1, which is less than it costs.
    /// assert_eq!(question.clone().solve(&Options::new())?.best().conditions(), 2);
    /// assert_eq!(question.condition_cost(0.2).solve(&Options::new())?.best().conditions(), 1);
    /// # Ok::<(), separability::Error>(())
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

    /// Finds up to this many rules, whose union is the one shape of the answer: a
    /// [`Geometry::RuleSet`](crate::Geometry::RuleSet). It is scored as one rule would be, and pays any
    /// [`condition_cost`](Self::condition_cost) for the conditions of all.
    ///
    /// The best of all sets is out of reach. What is proven is [`Proof::EachRule`](crate::Proof::EachRule).
    ///
    /// ```
    /// use separability::{Column, Family, Options, Proof, Question};
    ///
    /// let age = Column::integers("age", [18, 22, 35, 41, 47, 52, 58, 79, 84]);
    /// let risk = Column::integers("risk", [1, 1, 0, 0, 0, 0, 0, 1, 1]);
    /// let question = Question::new(Family::Subgroups(1), vec![age]).labels(risk).class("1");
    /// let solution = question.rules(2).solve(&Options::new())?;
    /// assert_eq!(solution.best().members, [0, 1, 7, 8]);
    /// assert_eq!((solution.best().rules().len(), solution.best().proof), (2, Proof::EachRule));
    /// # Ok::<(), separability::Error>(())
    /// ```
    pub fn rules(mut self, count: usize) -> Self {
        self.settings.max_rules = Some(count);
        self
    }
}
