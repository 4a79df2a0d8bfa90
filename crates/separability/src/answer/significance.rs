//! The result of a test against chance.

/// How one replicate did against a value, in the order in which results for several classes override each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Comparison {
    Worse,
    Undecided,
    AsGood,
}

/// How a value compares with those of shuffles, or of other replicates by chance. Each method is linear in their
/// number.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Significance {
    comparisons: Vec<Comparison>,
    has_ended_early: bool,
}

impl Significance {
    pub(crate) fn new(comparisons: Vec<Comparison>) -> Self {
        Self { comparisons, has_ended_early: false }
    }

    pub(crate) fn ended_early(self, has_ended_early: bool) -> Self {
        Self { has_ended_early, ..self }
    }

    /// Whether the replicates ended by [`early_stop`](crate::Question::early_stop).
    pub fn has_ended_early(&self) -> bool {
        self.has_ended_early
    }

    /// The number of shuffles.
    pub fn permutations(&self) -> usize {
        self.comparisons.len()
    }

    /// How many shuffles have a shape that reaches the value.
    pub fn as_good(&self) -> usize {
        self.comparisons.iter().filter(|&&result| result == Comparison::AsGood).count()
    }

    /// How many shuffles the time limit or cancellation left undecided.
    pub fn undecided(&self) -> usize {
        self.comparisons.iter().filter(|&&result| result == Comparison::Undecided).count()
    }

    /// `(1 + as_good + undecided) / (permutations + 1)`: undecided shuffles count against significance. After
    /// an early end neither 1 is added, which gives Besag and Clifford's p-value.
    pub fn p_value(&self) -> f64 {
        let observed = usize::from(!self.has_ended_early);
        (observed + self.as_good() + self.undecided()) as f64 / (self.permutations() + observed) as f64
    }

    /// Joins two tests of the same points with the same seed, such as one for each of several classes:
    /// a shuffle is as good if it is in either. Shuffles that only one test made are dropped.
    #[must_use]
    pub fn or(&self, other: &Self) -> Self {
        Self::new(self.comparisons.iter().zip(&other.comparisons).map(|(a, b)| *a.max(b)).collect())
    }
}
