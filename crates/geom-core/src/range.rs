//! Closed ranges of orientations, and the rule that turns degrees into integers.

use crate::{Direction, Frame, Scalar, Turn};

/// Steps from 0° to 45°, and so the longer component of a direction made from degrees.
const OCTANT: i64 = 1 << 32;

/// Why degrees give no direction or range.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum AngleError {
    /// The angle is NaN or infinite.
    #[error("the angle {degrees} is not a finite number; give degrees, such as 30")]
    #[non_exhaustive]
    NotFinite {
        /// The angle.
        degrees: f64,
    },
    /// The range ends before it starts.
    #[error("the range {from}..{to} runs backwards; to wrap, let it end past 90, as in 75..100")]
    #[non_exhaustive]
    Backwards {
        /// The start, in degrees.
        from: f64,
        /// The end, in degrees.
        to: f64,
    },
}

impl Direction {
    /// The direction at an angle from the x axis, the same on every platform.
    ///
    /// With `a` the angle modulo 90°, it is `(2³², round(2³² tan a))` up to 45°, and the mirror image
    /// of the direction for `90° - a` above. Multiples of 45° are exact; other angles move by less
    /// than 10⁻⁸ degrees.
    ///
    /// # Errors
    /// [`AngleError::NotFinite`].
    pub fn from_degrees(degrees: f64) -> Result<Self, AngleError> {
        Ok(at_step(step(reduced(degrees)?)))
    }
}

fn reduced(degrees: f64) -> Result<f64, AngleError> {
    if degrees.is_finite() { Ok(degrees.rem_euclid(90.0)) } else { Err(AngleError::NotFinite { degrees }) }
}

/// Numbers the directions of [0°, 90°] from 0 to `2 * OCTANT`.
fn step(degrees: f64) -> i64 {
    let rise = |degrees: f64| (libm::tan(degrees.to_radians()) * OCTANT as f64).round() as i64;
    if degrees <= 45.0 { rise(degrees) } else { 2 * OCTANT - rise(90.0 - degrees) }
}

fn at_step(step: i64) -> Direction {
    let step = step % (2 * OCTANT);
    Direction::reduced([OCTANT.min(2 * OCTANT - step).into(), OCTANT.min(step).into()])
}

/// A closed range of orientations, counter-clockwise from a start to an end and wrapping at 90°.
/// The default holds every orientation. Each method costs a few comparisons of [`Direction`]s at most.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct DirectionRange {
    ends: Option<[Direction; 2]>,
}

impl DirectionRange {
    /// From `start` counter-clockwise to `end`. Equal ends give that one direction.
    pub fn new(start: Direction, end: Direction) -> Self {
        Self { ends: Some([start, end]) }
    }

    /// The angles from `from` to `to`, each mapped by [`Direction::from_degrees`]. `75.0, 100.0` wraps
    /// round to 10°, and a width of 90° or more holds every orientation.
    ///
    /// # Errors
    /// [`AngleError::NotFinite`], or [`AngleError::Backwards`] if `to < from`.
    pub fn from_degrees(from: f64, to: f64) -> Result<Self, AngleError> {
        let (start, end) = (reduced(from)?, reduced(to)?);
        if to < from {
            return Err(AngleError::Backwards { from, to });
        }
        // The reduced ends are 0 or 90 closer together than the given ones, up to rounding.
        let wraps = (to - from) - (end - start) > 45.0;
        let (first, last) = (step(start), step(end) + if wraps { 2 * OCTANT } else { 0 });
        if to - from >= 90.0 || last - first >= 2 * OCTANT {
            return Ok(Self::default());
        }
        Ok(Self::new(at_step(first), at_step(last.max(first))))
    }

    /// The start and the end; `None` if the range holds every orientation.
    pub fn ends(&self) -> Option<&[Direction; 2]> {
        self.ends.as_ref()
    }

    /// Whether the range holds a direction.
    pub fn contains(&self, direction: &Direction) -> bool {
        self.ends
            .as_ref()
            .is_none_or(|[start, end]| on_arc(start <= end, start <= direction, direction <= end))
    }
}

impl From<Direction> for DirectionRange {
    fn from(direction: Direction) -> Self {
        Self::new(direction.clone(), direction)
    }
}

fn on_arc(unwrapped: bool, after_start: bool, before_end: bool) -> bool {
    if unwrapped { after_start && before_end } else { after_start || before_end }
}

/// A [`DirectionRange`] in the form that tests frames, in O(1) and with no allocation.
/// The default holds every orientation.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct FrameRange<S> {
    ends: Option<[Frame<S>; 2]>,
}

impl<S: Scalar> FrameRange<S> {
    /// The same range; `None` if [`Frame::from_direction`] cannot express an end.
    pub fn new(range: &DirectionRange) -> Option<Self> {
        let Some([start, end]) = range.ends() else { return Some(Self::default()) };
        Some(Self { ends: Some([Frame::from_direction(start)?, Frame::from_direction(end)?]) })
    }

    /// The start and the end, each in [0°, 90°); `None` if the range holds every orientation.
    pub fn ends(&self) -> Option<[Frame<S>; 2]> {
        self.ends
    }

    /// Whether the range holds a frame, modulo quarter turns. An infinitesimal turn counts: it takes a
    /// frame at an end of the range either into it or out of it.
    #[inline]
    pub fn contains(&self, frame: &Frame<S>) -> bool {
        let Some([start, end]) = &self.ends else { return true };
        let mut frame = frame.in_first_quadrant();
        let [from, to] = frame.ends();
        if from[1] == to[1] && frame.turn() == Turn::Clockwise {
            frame = frame.quarter_turned();
        }
        on_arc(start.cmp_angle(end).is_le(), start.cmp_angle(&frame).is_le(), frame.cmp_angle(end).is_le())
    }
}
