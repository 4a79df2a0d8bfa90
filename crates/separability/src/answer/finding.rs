//! One shape of a [`Solution`](crate::Solution), with its figures and its proof.

use crate::{Number, Outline, Purity};

/// One shape. Where nothing can be gained there is no outline, there are no members, and the value is 0.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Finding {
    /// The quantity that the score maximises.
    pub value: Number,
    /// No allowed shape is worth more. [`is_optimal`](Self::is_optimal) says which those are.
    pub upper_bound: Number,
    /// Whether the value is proven to be the best, and if not, why.
    pub proof: Proof,
    /// Where the shape lies.
    pub outline: Option<Outline>,
    /// Its sides, where its corners in doubles cannot tell which rows it holds.
    pub exact_sides: Option<crate::ExactSides>,
    /// With [`top`](crate::Question::top), the figures of its members together with those of all earlier shapes.
    pub running_total: Option<crate::Figures>,
    /// The rows in the shape, ascending, less those that earlier shapes set aside. Under [`Score::Pure`](crate::Score::Pure) these
    /// are the rows of the class alone. Rows that were held out are included.
    pub members: Vec<usize>,
    /// How many rows the members that were searched stand for, by their counts.
    pub size: u64,
    /// How many of those are of the class; `None` without labels.
    pub class_members: Option<u64>,
    /// R and B of the members that were searched; `None` for signed weights or an outcome.
    pub inside: Option<Amounts>,
    /// R / (R + B) and R / R\*. For a rectangle or box under [`Score::Penalty`](crate::Score::Penalty) or [`Score::Balance`](crate::Score::Balance), whose
    /// weights may be negative, it goes by the counts alone.
    pub purity: Option<Purity>,
    /// The outcome inside and outside, on the rows that were searched; likewise a rule's signed weights. Such a
    /// shape has no amounts and no purity.
    pub means: Option<crate::Means>,
    /// The same on the rows that were held out.
    pub held_out_means: Option<crate::Means>,
    /// How the shape does on the rows that were held out.
    pub held_out: Option<(Amounts, Purity)>,
    /// With [`top`](crate::Question::top), a rule's other figures leave out the rows of the class that earlier rules
    /// took. These do not.
    pub whole_table: Option<WholeTable>,
    /// With [`permutations`](crate::Question::permutations), its value's rank among the best values of the
    /// replicates. For a later shape that is cautious.
    pub p_value: Option<f64>,
    /// A scan's figures.
    pub cluster: Option<Cluster>,
    /// A cluster's locations and period, if the solution has a [`study`](crate::Solution::study).
    pub extent: Option<crate::ClusterExtent>,
    /// Under the touching rule, how many rows of other classes lie on the boundary, by their counts.
    pub others_on_boundary: u64,
    /// How many rows the outline covers that earlier shapes set aside.
    pub covers_set_aside: usize,
    /// Under a [`condition_cost`](crate::Question::condition_cost), the rule's score. Its value is that less the cost.
    pub score_before_cost: Option<Number>,
    /// How sure the held-out precision and recall are. A step of a curve has none.
    pub held_out_intervals: Option<crate::PurityIntervals>,
    /// If [`alternatives`](crate::Question::alternatives) were asked for, one for each limit of the first rule.
    pub alternatives: Vec<crate::Alternative>,
}

impl Finding {
    /// Whether it is proven that no allowed shape is better, on the rows that were searched.
    ///
    /// The question says which shapes are allowed. For a circle or an ellipse after the first, only each centre's best
    /// cluster is, if it overlaps no earlier one. Unless the solution [`is_exact`](crate::Solution::is_exact), the proof
    /// speaks of the rounded numbers.
    pub fn is_optimal(&self) -> bool {
        self.proof == Proof::Complete
    }
}

/// How one of several rules does by itself.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct WholeTable {
    /// R and B of all the searched rows that pass it.
    pub inside: Amounts,
    /// Their precision and recall.
    pub purity: Purity,
    /// The same for the rows that were held out.
    pub held_out: Option<(Amounts, Purity)>,
    /// R and B of the searched rows that earlier rules left for this one.
    pub left: Amounts,
}

/// How far a proof got.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Proof {
    /// No allowed shape is better. Under [`Score::Curve`](crate::Score::Curve) this speaks for the whole curve, and under [`Score::Scan`](crate::Score::Scan) and
    /// [`Score::MeanShift`](crate::Score::MeanShift) it holds to a relative error of 10⁻¹².
    Complete,
    /// The time limit or cancellation ended the search.
    Stopped,
    /// Numbers were rounded in a way that could change the answer.
    Rounded,
    /// Some of the [`Workers`](crate::Workers) gave no report.
    PartsMissing,
    /// No shape reaches [`Options::at_least`](crate::Options::at_least), and lesser ones were not looked for.
    BelowFloor,
    /// A rectangle or box of a scan over time would be better but for its share of the population, which changes
    /// unevenly over time, and the search could not rule out all that are nearly as large.
    ShareUnsettled,
    /// Of a set of [`rules`](crate::Question::rules): no single rule is better, and no rule could be dropped, added or
    /// replaced to its gain. A set that differs in more may be better.
    EachRule,
}

/// The amounts of the class and of the others. In a scan they are the cases, and the population or the controls.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Amounts {
    /// R.
    pub class: Number,
    /// B.
    pub others: Number,
}

/// How a scan's cluster compares with the rest.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Cluster {
    /// The cases inside, to the nearest whole number. [`Finding::inside`] has fractional ones exactly.
    pub observed: u64,
    /// The cases that it would have at the overall rate.
    pub expected: f64,
    /// The rate inside over the rate outside. It is infinite if all cases are inside, and NaN if all the population is too.
    pub relative_risk: f64,
}
