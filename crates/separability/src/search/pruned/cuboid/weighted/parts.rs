//! A relaxation in *parts* that each choose their best positions alone: a [`SlabPlane`] for the two axes with the most
//! open weight, and a [`Profile`] for every other face.
//!
//! The items are [dealt out](shares) so that, wherever the faces are, the parts add up to no less than the box
//! weighs. So the sum of the parts' peaks is a bound. Its lead over the threshold is the *slack*, and no part of a
//! better box can be that far below its own peak.

use super::plane::SlabPlane;
use super::profile::Profile;
use super::scan::{Scan, Spans};
use super::shares;
use crate::search::pruned::cuboid::items::Items;
use crate::search::pruned::cuboid::plan::Plan;
use crate::search::pruned::cuboid::survey;
use crate::search::pruned::cuboid::window::{ByFace, Range, Window};
use crate::search::pruned::face::Face;
use crate::search::pruned::scale::LANE_TOTAL;
use crate::sorting;

/// The counted work of a node, and of each item on each axis.
const NODE_WORK: u64 = 800;
const ITEM_WORK: u64 = 1;

/// A plane errs by about the weight of one slab on each face. Slabs are made thin enough for the incumbent to weigh
/// about this many times as much, if the work allows.
const FINENESS: f64 = 60.0;

#[derive(Default)]
pub(super) struct Parts {
    plane: SlabPlane,
    profiles: Vec<Profile>,
    /// The plane's cells, and then the profiles'.
    table: Vec<i32>,
    scan: Scan,
    plane_peak: i32,
    profile_peaks: Vec<i32>,
    /// For each face, the magnitude of the weight that is open on it.
    doubts: ByFace<i32>,
}

impl Parts {
    /// The sum of the parts' peaks. `None` if `spend` says to give up.
    pub(super) fn solve(
        &mut self,
        window: &Window,
        open: &Items,
        stakes: f64,
        mut spend: impl FnMut(u64) -> Option<()>,
    ) -> Option<i64> {
        spend(NODE_WORK + ITEM_WORK * (open.len() * window.axes()) as u64)?;
        self.doubts = survey::open_weights(window, &[&open.reds, &open.blues]);
        self.lay_out(window, open.len() as u64, stakes);
        let refund = shares::deal(window, open, &self.plane, &self.profiles, &mut self.table);

        self.profile_peaks.clear();
        self.profile_peaks.extend(self.profiles.iter().map(|profile| profile.accumulate(&mut self.table)));
        self.plane.accumulate(&mut self.table[..self.plane.len()]);
        self.plane_peak = self.scan.solve(&self.plane, &self.table, spend)?;
        Some(self.profile_peaks.iter().chain([&self.plane_peak, &refund]).map(|&peak| i64::from(peak)).sum())
    }

    /// Chooses the parts and clears their table.
    fn lay_out(&mut self, window: &Window, items: u64, stakes: f64) {
        let doubt =
            |axis: usize| self.doubts[Face::upper(axis).index()] + self.doubts[Face::lower(axis).index()];
        let mut axes: ByFace<usize> = (0..window.axes()).collect();
        sorting::sort_by(&mut axes, |&one, &other| doubt(other).cmp(&doubt(one)));
        // A face that cannot move has no open item, and needs no part.
        let others = axes[2..].iter().flat_map(|&axis| [Face::upper(axis), Face::lower(axis)]);
        let mut others = others.filter(|&face| window[face].width() > 0).peekable();

        let doubt_in_plane = f64::from(doubt(axes[0])) + f64::from(doubt(axes[1]));
        let wanted = (FINENESS * doubt_in_plane / stakes) as usize;
        self.plane = SlabPlane::choose(window, [axes[0], axes[1]], items, wanted, others.peek().is_none());

        let mut len = self.plane.len();
        self.profiles.clear();
        for face in others {
            let profile = Profile::new(face, window[face], len);
            len = profile.end();
            self.profiles.push(profile);
        }
        self.table.clear();
        self.table.resize(len, 0);
    }

    /// A box with each face in the middle of its best slab or cell.
    pub(super) fn best_box(&self, window: &Window) -> Window {
        let mut single = window.clone();
        self.confine(&mut single, self.scan.best_box(&self.plane, &self.table, self.plane_peak));
        for face in Face::PLANAR.map(|role| self.plane.face(role)) {
            single[face] = Range::at(single[face].inner + single[face].width() / 2);
        }
        for (profile, &peak) in self.profiles.iter().zip(&self.profile_peaks) {
            single[profile.face] = Range::at(profile.best_position(&self.table, peak));
        }
        single
    }

    /// Narrows the window by a positive slack, and halves the face that leaves the most weight in doubt.
    pub(super) fn narrow(&self, window: &mut Window, slack: i64) -> Plan {
        // No part's value is as low as minus the lanes' total, so a lower threshold would say no more.
        let threshold = |peak: i32| (i64::from(peak) - slack).max((-LANE_TOTAL).into()) as i32;
        let before = window.clone();
        self.confine(window, self.scan.spans(&self.plane, &self.table, threshold(self.plane_peak)));
        for (profile, peak) in self.profiles.iter().zip(&self.profile_peaks) {
            window[profile.face] = profile.positions_above(&self.table, threshold(*peak));
        }
        Plan::halving_most_doubt(window, &before, &self.doubts)
    }

    fn confine(&self, window: &mut Window, spans: Spans) {
        for role in Face::PLANAR {
            let face = self.plane.face(role);
            window[face] = self.plane.slabs(role).positions(face, window[face], spans[role]);
        }
    }
}
