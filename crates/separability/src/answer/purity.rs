//! Precision and recall.

use crate::Colour;
use crate::input::colour_weights::count_red;

/// How well a set of members matches the red class.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Purity {
    /// The share of the members that are red; 0 if there are no members.
    pub precision: f64,
    /// The share of the red points that are members; 0 if there are no red points.
    pub recall: f64,
}

impl Purity {
    /// Measures `members`, which index `colours`, in O(n). An index past the end counts as blue.
    pub fn of(members: &[usize], colours: &[impl Copy + Into<Colour>]) -> Self {
        let hits = count_red(members.iter().filter_map(|&point| colours.get(point))) as f64;
        Self {
            precision: hits / members.len().max(1) as f64,
            recall: hits / count_red(colours.iter()).max(1) as f64,
        }
    }
}
