//! The proportions and the angle of an ellipse.

use std::f64::consts::PI;

/// Twice the ratio of the axes, and the number of turns: SaTScan's default ellipses.
const ELLIPSES: [(i64, u32); 5] = [(3, 4), (4, 6), (6, 9), (8, 12), (10, 15)];

/// Sines and cosines are rounded to multiples of one over this. That is coarse enough to make 0, ½ and 1 exact,
/// so the mirror images of a lattice tie, and it turns an ellipse by less than 10⁻¹³.
const TURN_UNITS: i64 = 1 << 44;

/// A circle or an ellipse, without its centre and size.
#[derive(Clone, Debug)]
pub(crate) struct Oval {
    /// The long axis over the short one.
    pub(crate) ratio: f64,
    /// From the first coordinate's axis to the long axis, in degrees counter-clockwise.
    pub(crate) angle: f64,
    /// The factor on the log likelihood ratio: 1 for a circle, and less for a longer ellipse.
    pub(crate) penalty: f64,
    /// The factors of x², xy and y². Over the divisor, they give the squared short semi-axis of the ellipse through
    /// a point that lies (x, y) from the centre.
    pub(super) factors: [i64; 3],
    pub(super) divisor: i64,
}

impl Oval {
    pub(crate) const CIRCLE: Self =
        Self { ratio: 1.0, angle: 0.0, penalty: 1.0, factors: [1, 0, 1], divisor: 1 };

    /// The circle and the 46 ellipses, with equal ratios together.
    pub(crate) fn ellipses(compactness: f64) -> Vec<Self> {
        let turned = |(double_ratio, turns)| {
            (0..turns).map(move |turn| Self::ellipse(double_ratio, turn, turns, compactness))
        };
        [Self::CIRCLE].into_iter().chain(ELLIPSES.into_iter().flat_map(turned)).collect()
    }

    /// With u along the long axis and v across it, the squared short semi-axis is u²/s² + v², for a ratio s. That is
    /// ((s² + 1)·(u² + v²) − (s² − 1)·(u² − v²)) / 2s², in which only u² − v² depends on the angle.
    fn ellipse(double_ratio: i64, turn: u32, turns: u32, compactness: f64) -> Self {
        let half_turns = f64::from(turn) / f64::from(turns);
        let (sine, cosine) = libm::sincos(2.0 * PI * half_turns);
        let [sine, cosine] = [sine, cosine].map(|value| (value * TURN_UNITS as f64).round() as i64);
        let square = double_ratio * double_ratio;
        let (round, stretch) = ((square + 4) * TURN_UNITS, square - 4);
        let ratio = double_ratio as f64 / 2.0;
        Self {
            ratio,
            angle: f64::from(180 * turn) / f64::from(turns),
            penalty: libm::pow(4.0 * ratio / ((ratio + 1.0) * (ratio + 1.0)), compactness),
            factors: [round - stretch * cosine, -2 * stretch * sine, round + stretch * cosine],
            divisor: 2 * square * TURN_UNITS,
        }
    }

    pub(super) fn rough_factors(&self) -> [f64; 3] {
        self.factors.map(|factor| factor as f64 / self.divisor as f64)
    }
}
