//! Notices when dividing has stopped deciding sites, which is the sign of ties.

use super::plan::Plan;

/// So few open sites are always finished exactly.
const FEW_SITES: usize = 10;
/// Generations without progress before the first attempt at an exact finish.
const PATIENCE: u32 = 6;

#[derive(Clone, Copy)]
pub(super) struct Stall {
    sites: usize,
    /// The open sites when they last became a quarter fewer, and the generations since.
    sites_at_start: usize,
    generations: u32,
}

impl Stall {
    pub(super) const NONE: Self = Self { sites: usize::MAX, sites_at_start: usize::MAX, generations: 0 };

    /// The state of a child with about this many open sites.
    pub(super) fn after(self, sites: usize) -> Self {
        match sites < self.sites_at_start - self.sites_at_start / 4 {
            true => Self { sites, sites_at_start: sites, generations: 1 },
            false => Self { sites, generations: self.generations + 1, ..self },
        }
    }

    /// For how many directions an exact finish is worth trying now. A stalled subtree can double in each
    /// generation, so the offer grows geometrically too; that is also why the search ends.
    pub(super) fn exact_limit(self, plan: Plan) -> Option<usize> {
        if matches!(plan, Plan::Exact) || self.sites <= FEW_SITES {
            return Some(usize::MAX);
        }
        let overdue = self.generations.checked_sub(PATIENCE).filter(|overdue| overdue.is_multiple_of(2))?;
        Some(2_usize.saturating_pow(1 + overdue / 2))
    }
}
