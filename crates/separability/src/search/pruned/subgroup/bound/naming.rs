//! The bound on net weight, for faces that cost a condition to name or of which only so many may be named.
//!
//! Each further condition raises the hurdle by at least a *toll*. So a rule still has to clear the node's own hurdle
//! when the toll is taken from its net weight for each face that it newly names, and that adds up over the faces as
//! in [`net`](super::net). Where a window may name only `a` more faces, any higher toll is sound too if `a` times
//! the excess is given back. Both are Lagrangian relaxations.

use super::super::amount::{Amount, IntSums};
use super::super::faces::{Faces, Step};
use super::super::table::EntryTable;
use super::super::window::{Allowed, Window};
use crate::score::NetBound;
use crate::sorting;

/// The faces of a node, with what is known of their net weight.
pub(crate) struct Naming<'a, A> {
    pub(crate) table: &'a EntryTable<A>,
    pub(crate) windows: &'a [Window],
    /// As in [`net::narrow`](super::net::narrow), which has given the bound.
    pub(crate) base: IntSums<A>,
    pub(crate) bound: NetBound,
}

impl<A: Amount> Naming<'_, A> {
    /// Drops the steps that cannot pay their way; `None` if no rule is left. `hurdle` gives the net weight that a rule
    /// needs with so many more conditions, or `None` if it cannot afford them.
    pub(crate) fn narrow(
        &self,
        faces: &mut Faces<A>,
        hurdle: impl Fn(u32) -> Option<f64>,
        work: &mut u64,
    ) -> Option<()> {
        let price = self.bound.price;
        let own_hurdle = hurdle(0)?;
        let toll = self.least_toll(own_hurdle, faces.len() as u32, hurdle);
        let tolls = (0..self.windows.len()).map(|window| self.window_toll(faces, window, toll));
        let (tolls, refunds): (Vec<f64>, Vec<f64>) = tolls.collect::<Option<_>>()?;
        let removed = |window: usize, face: usize, step: &Step<A>| {
            step.own.net(price)
                + if self.windows[window].newly_names(face, step.cut) { tolls[window] } else { 0.0 }
        };
        let least_removed = |index: usize| {
            let face = faces.face(index);
            faces
                .steps(index)
                .iter()
                .map(|step| removed(face.window, face.number, step))
                .fold(f64::INFINITY, f64::min)
        };
        let least: Vec<f64> = (0..faces.len()).map(least_removed).collect();
        let refund: f64 = refunds.iter().sum();
        // Every figure is a few roundings away from exact ones that are no greater than this.
        let size = self.base.stake(price)
            + own_hurdle.abs()
            + refund
            + tolls.iter().sum::<f64>() * faces.len() as f64;
        let margin = size * f64::EPSILON * (16 + 8 * faces.len()) as f64;
        let slack = self.base.net(price) - least.iter().sum::<f64>() + refund + margin - own_hurdle;
        *work += 150 + 6 * faces.step_count() as u64;
        for (index, least) in least.into_iter().enumerate() {
            let (window, number) = (faces.face(index).window, faces.face(index).number);
            faces.narrow(index, |step| removed(window, number, step) - least <= slack)?;
        }
        Some(())
    }

    /// The least that the hurdle rises for each further condition, among the numbers that a rule might afford.
    fn least_toll(&self, own_hurdle: f64, most: u32, hurdle: impl Fn(u32) -> Option<f64>) -> f64 {
        if !self.table.has_cost {
            return 0.0;
        }
        let affordable =
            (1..=most).map_while(|more| Some((more, hurdle(more).filter(|&net| net <= self.bound.net)?)));
        // No face gains this much, so it stands for any higher toll.
        let prohibitive = 2.0 * self.base.stake(self.bound.price) + 1.0;
        affordable
            .map(|(more, net)| (net - own_hurdle) / f64::from(more))
            .fold(prohibitive, f64::min)
            .max(0.0)
    }

    /// The toll on a window's faces, and what is given back. `None` if it has to name more than it may.
    fn window_toll(&self, faces: &Faces<A>, index: usize, toll: f64) -> Option<(f64, f64)> {
        let window = &self.windows[index];
        let is_form_known = matches!(window.allowed, Allowed::Ends(_)) || window.named.is_some();
        let Some(most) = self.table.columns[window.column].most_named.filter(|_| is_form_known) else {
            return Some((0.0, 0.0));
        };
        let mut gains: Vec<f64> = faces.of_window(index).filter_map(|face| self.gain(faces, face)).collect();
        sorting::sort_by(&mut gains, |left, right| right.total_cmp(left));
        let named = window.named_count();
        // A window has paid for its first condition already. A toll above the best gain would only be given back.
        let (toll, refund) = match gains.first() {
            _ if named > 0 => (toll, 0.0),
            best => (best.map_or(0.0, |best| best.clamp(0.0, toll)), 1.0),
        };
        let allowed = most - named;
        let excess = gains.get(allowed as usize).map_or(0.0, |gain| (gain - toll).max(0.0));
        excess.is_finite().then(|| (toll + excess, toll * refund + excess * f64::from(allowed)))
    }

    /// The most net weight that naming a face adds: infinite if it must be named, and `None` if it cannot be.
    fn gain(&self, faces: &Faces<A>, index: usize) -> Option<f64> {
        let face = faces.face(index);
        let mut least_removed = [f64::INFINITY; 2];
        for step in faces.steps(index) {
            let least =
                &mut least_removed[usize::from(self.windows[face.window].newly_names(face.number, step.cut))];
            *least = least.min(step.own.net(self.bound.price));
        }
        let [unnamed, named] = least_removed;
        named.is_finite().then_some(unnamed - named)
    }
}
