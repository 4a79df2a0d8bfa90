//! The few directions of a window at which a best rectangle can be found.
//!
//! Turn a best rectangle clockwise, keeping it tight around its members. It stops when a blue meets a face,
//! which holds a red; or at the start of the range; or never, and then upright will do. So it is enough to try
//! the directions in which a red and a blue are level on a face that is open to both, and one fixed direction.
//! Under a score, any site with some of the other amount counts as a blue here, even if it is red as well.

use super::window::{Window, frame_at};
use crate::search::collinear::common_line;
use crate::sorting;
use geom_core::{Frame, Scalar, Side, Turn};

/// A site that is open on a face.
#[derive(Clone, Copy)]
pub(super) struct EventSite<S> {
    pub(super) at: [S; 2],
    /// Whether it is red, and so can hold the face in place.
    pub(super) supports: bool,
    /// Whether taking it in can make a rectangle worse.
    pub(super) harms: bool,
}

/// Distinct directions among a window's slopes.
pub(super) struct Events<S> {
    pub(super) frames: Vec<Frame<S>>,
    limit: usize,
}

/// There are more directions than the limit, or the search must end.
pub(super) struct TooMany;

impl<S: Scalar> Events<S> {
    pub(super) fn new(limit: usize) -> Self {
        Self { frames: Vec::new(), limit }
    }

    /// Adds the directions in which a red and a blue of `sites` are level on `side`. `may_go_on` is told of
    /// each batch of pairs that is tested.
    pub(super) fn add_side(
        &mut self,
        window: &Window,
        side: Side,
        mut sites: Vec<EventSite<S>>,
        may_go_on: &mut impl FnMut(usize) -> bool,
    ) -> Result<(), TooMany> {
        let start = frame_at::<S>(window.slopes[0]).turned(Turn::Clockwise);
        let end = frame_at::<S>(window.slopes[1]).turned(Turn::Counterclockwise);
        sorting::sort_by(&mut sites, |p, q| start.cmp_towards(side, p.at, q.at));
        let mut order: Vec<usize> = (0..sites.len()).collect();
        sorting::sort_by(&mut order, |&p, &q| end.cmp_towards(side, sites[p].at, sites[q].at));

        // Two sites are level somewhere only if they change places, and so only within a run that both orders share.
        let mut first = 0;
        let mut furthest = 0;
        for (place, &site) in order.iter().enumerate() {
            furthest = site.max(furthest);
            if furthest == place {
                self.add_run(window, side, &sites[first..=place], may_go_on)?;
                first = place + 1;
            }
        }
        Ok(())
    }

    fn add_run(
        &mut self,
        window: &Window,
        side: Side,
        run: &[EventSite<S>],
        may_go_on: &mut impl FnMut(usize) -> bool,
    ) -> Result<(), TooMany> {
        let reds = run.iter().filter(|site| site.supports);
        let blues = run.iter().filter(|site| site.harms);
        if run.len() == 1 || reds.clone().next().is_none() || blues.clone().next().is_none() {
            return Ok(());
        } else if let Some(line) = common_line(run.iter().map(|site| site.at)) {
            return self.add(window, line);
        }
        let [start, end] = window.slopes.map(frame_at::<S>);
        for red in reds {
            for blue in blues.clone() {
                if start.cmp_towards(side, red.at, blue.at) != end.cmp_towards(side, red.at, blue.at) {
                    Frame::new(red.at, blue.at).map_or(Ok(()), |frame| self.add(window, frame))?;
                }
            }
            may_go_on(run.len()).then_some(()).ok_or(TooMany)?;
        }
        Ok(())
    }

    fn add(&mut self, window: &Window, frame: Frame<S>) -> Result<(), TooMany> {
        let Some(frame) = window.orient(frame) else { return Ok(()) };
        if let Err(place) = self.frames.binary_search_by(|known| known.cmp_angle(&frame)) {
            self.frames.insert(place, frame);
        }
        if self.frames.len() > self.limit { Err(TooMany) } else { Ok(()) }
    }
}
