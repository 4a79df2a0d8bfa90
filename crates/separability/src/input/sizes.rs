//! What a question asks of a shape's size and pose.

use super::settings::{Settings, first_given};
use crate::{Error, Family, Score};

/// Lengths stay finite when they are added to coordinates.
const MAX_LENGTH: f64 = super::cloud::MAX_COORDINATE;

/// The sizes that a rectangle or a box was allowed, in the units of the coordinates.
///
/// Each list has one length for all axes, or one for each axis.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct SizeLimits {
    /// No side is shorter.
    pub min_side: Option<Vec<f64>>,
    /// No side is longer.
    pub max_side: Option<Vec<f64>>,
    /// A rectangle's long side is at most this many times its short one.
    pub max_aspect: Option<f64>,
    /// The sides are just these.
    pub sides: Option<Vec<f64>>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct SizeSettings {
    pub(crate) limits: SizeLimits,
    pub(crate) is_tight: bool,
    pub(crate) is_mask: bool,
}

impl SizeSettings {
    /// `None` if every size is allowed.
    pub(crate) fn limits(&self) -> Option<&SizeLimits> {
        Some(&self.limits).filter(|limits| **limits != SizeLimits::default())
    }

    /// Whether a pure shape keeps other classes off its boundary, whatever rule was asked for.
    pub(crate) fn needs_strict_rule(&self) -> bool {
        self.is_mask || self.limits().is_some()
    }

    pub(crate) fn check(&self, settings: &Settings, score: Score, axes: usize) -> Result<(), Error> {
        let is_rectangle = matches!(settings.family, Family::Rectangles(_));
        let SizeLimits { min_side, max_side, max_aspect, sides } = &self.limits;
        let given = [
            ("min_side", min_side.is_some()),
            ("max_side", max_side.is_some()),
            ("max_aspect", max_aspect.is_some()),
            ("sides", sides.is_some()),
            ("tight", self.is_tight),
        ];
        if let Some(name) = first_given(&given) {
            let has_sides = is_rectangle || settings.family == Family::Boxes;
            Error::require(has_sides, &format!("`{name}` is for rectangles and boxes; leave it out"))?;
        }
        if self.is_mask {
            Error::require(is_rectangle, "`mask` is for rectangles; leave it out")?;
            let refusal = "with `mask`, a rectangle holds set pixels and no other; leave out the score";
            Error::require(matches!(score, Score::Pure(_)), refusal)?;
            // A narrower one could leave the picture between two pixels.
            let is_narrow = sides.iter().flatten().any(|&side| side < 1.0);
            Error::require(!is_narrow, "with `mask`, `sides` must be at least 1, which is one pixel")?;
        }
        self.limits.check_each(is_rectangle, axes)?;
        self.limits.check_together(axes)
    }
}

impl SizeLimits {
    /// The least and the greatest side on an axis.
    pub(crate) fn side_range(&self, axis: usize) -> [f64; 2] {
        let range = [
            on_axis(&self.min_side, axis).unwrap_or(0.0),
            on_axis(&self.max_side, axis).unwrap_or(f64::INFINITY),
        ];
        on_axis(&self.sides, axis).map_or(range, |side| [side; 2])
    }

    fn check_each(&self, is_rectangle: bool, axes: usize) -> Result<(), Error> {
        let lists = [("min_side", &self.min_side), ("max_side", &self.max_side), ("sides", &self.sides)];
        for (name, lengths) in lists.into_iter().filter_map(|(name, list)| Some((name, list.as_ref()?))) {
            let count = lengths.len();
            let (is_right, wanted) = match (is_rectangle, name) {
                (true, "sides") => (count == 2, "a width and a height for a rectangle".into()),
                (true, _) => (count == 1, "one length for a rectangle".into()),
                (false, _) => {
                    ([1, axes].contains(&count), format!("one length, or one for each of the {axes} axes"))
                }
            };
            Error::require(is_right, &format!("`{name}` takes {wanted}, but got {count}"))?;
            let may_be_zero = name == "min_side";
            let is_length =
                |length: f64| length <= MAX_LENGTH && (length > 0.0 || (may_be_zero && length == 0.0));
            if let Some(odd) = lengths.iter().find(|&&length| !is_length(length)) {
                let least = if may_be_zero { "of 0 or more" } else { "above 0" };
                return Err(Error::settings(format!(
                    "`{name}` takes a length {least} and up to 1e300, not {odd:?}"
                )));
            }
        }
        let Some(aspect) = self.max_aspect else { return Ok(()) };
        let refusal = "`max_aspect` is for rectangles; a box takes `min_side`, `max_side` and `sides`";
        Error::require(is_rectangle, refusal)?;
        let refusal = format!(
            "`max_aspect` is the long side over the short one, so give 1 (a square) or more, not {aspect:?}"
        );
        Error::require((1.0..f64::INFINITY).contains(&aspect), &refusal)
    }

    fn check_together(&self, axes: usize) -> Result<(), Error> {
        let ascending = [("min_side", &self.min_side), ("sides", &self.sides), ("max_side", &self.max_side)];
        for axis in 0..axes {
            let given = Vec::from_iter(
                ascending.iter().filter_map(|(name, list)| Some((name, on_axis(list, axis)?))),
            );
            if let Some([(first, more), (second, less)]) = given.windows(2).find(|pair| pair[0].1 > pair[1].1)
            {
                return Err(Error::settings(format!(
                    "`{first}` asks for {more}, which is more than the {less} of `{second}`; change one of them"
                )));
            }
        }
        let (Some(aspect), Some(&[width, height])) = (self.max_aspect, self.sides.as_deref()) else {
            return Ok(());
        };
        // The quotient of two decimals may round to just above an aspect that it equals.
        let is_met = width.max(height) / width.min(height) <= aspect * (1.0 + 4.0 * f64::EPSILON);
        let refusal =
            format!("`sides` of {width} by {height} break a `max_aspect` of {aspect}; leave one out");
        Error::require(is_met, &refusal)
    }
}

fn on_axis(lengths: &Option<Vec<f64>>, axis: usize) -> Option<f64> {
    lengths.as_ref().and_then(|lengths| lengths.get(axis).or(lengths.first())).copied()
}
