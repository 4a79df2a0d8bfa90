//! The answer as an SVG picture.
//!
//! Shapes in a few dimensions are drawn over the points, one panel for each projection. Rules, and boxes with more
//! axes than that can show, are drawn limit by limit against each column's values. A curve gets a panel of its own,
//! and so does an outcome.

mod axis;
mod curve;
mod figure;
mod frame;
mod kinds;
mod outcome;
mod points;
mod rates;
mod scatter;
mod strip;
mod svg;
mod timeline;

use std::io::{self, Write};

use separability::{Proof, Score};

use super::Report;
use figure::Figure;
pub use points::Points;
use points::Rows;

/// Beyond this many axes, panels of pairs would be too many to read.
const MAX_PROJECTED_AXES: usize = 8;

impl Report<'_> {
    /// Draws the answer over the table that the question was given.
    ///
    /// # Errors
    /// Those of `out`, or [`io::ErrorKind::InvalidInput`] if the points are not that table's.
    pub fn plot(&self, points: &Points, out: &mut impl Write) -> io::Result<()> {
        out.write_all(self.svg(points)?.as_bytes())
    }

    fn svg(&self, points: &Points) -> io::Result<String> {
        let rows = Rows::new(points, self.solution).ok_or_else(|| {
            io::Error::new(io::ErrorKind::InvalidInput, "the points to draw are not those of the question")
        })?;
        let best = self.solution.best();
        let mut figure = Figure::new(
            self.headline(best)
                + if matches!(best.proof, Proof::Complete | Proof::EachRule) { "" } else { " (unproven)" },
        );
        let is_curve = self.solution.score == Score::Curve && !self.is_one_step();
        if is_curve {
            curve::draw(self, &mut figure);
        }
        if !self.is_rule() && self.solution.columns.len() <= MAX_PROJECTED_AXES {
            // One more panel fits beside a curve.
            if !is_curve || self.solution.columns.len() <= 2 {
                scatter::draw(self, &rows, &mut figure);
            }
        } else if !is_curve {
            strip::draw(self, &rows, &mut figure);
        }
        outcome::draw(self, &rows, &mut figure);
        Ok(figure.into_svg())
    }
}
