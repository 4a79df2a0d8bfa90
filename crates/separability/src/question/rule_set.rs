//! The setting that asks for a set of rules.

use crate::Question;

impl Question {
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
