//! Lines in the plane of the sums, in exact integers. The total R times the total B fits, many times over.

use crate::score::Sums;
use num_integer::Integer;

/// The sums whose net weight `run·R − rise·B` is `net`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Line {
    pub(super) rise: i128,
    /// Positive.
    pub(super) run: i128,
    pub(super) net: i128,
}

impl Line {
    /// The second has more B than the first.
    pub(super) fn through([from, to]: [Sums; 2]) -> Self {
        let step = to - from;
        let divisor = step.class.gcd(&step.others);
        let slope = Self { rise: step.class / divisor, run: step.others / divisor, net: 0 };
        Self { net: slope.net_of(from), ..slope }
    }

    pub(super) fn net_of(self, sums: Sums) -> i128 {
        self.run * sums.class - self.rise * sums.others
    }

    pub(super) fn is_under(self, sums: Sums) -> bool {
        self.net_of(sums) > self.net
    }

    pub(super) fn is_over(self, sums: Sums) -> bool {
        self.net_of(sums) < self.net
    }

    /// The lowest whole sums with this B that are not below the line.
    pub(super) fn at(self, others: i128) -> Sums {
        Sums { class: Integer::div_ceil(&(self.net + self.rise * others), &self.run).max(0), others }
    }
}

/// The edges of the upper hull of the origin and some sums, which ascend in B.
pub(super) fn upper_hull(points: impl Iterator<Item = Sums>) -> Vec<[Sums; 2]> {
    let mut corners = vec![Sums::ZERO];
    for point in points {
        while let [.., before, last] = corners[..]
            && Line::through([before, point]).is_over(last)
        {
            corners.pop();
        }
        corners.push(point);
    }
    corners.windows(2).map(|ends| [ends[0], ends[1]]).collect()
}
