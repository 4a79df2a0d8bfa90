//! Axis-parallel boxes in rank space. A node is a [`Window`]; all arithmetic is on integers.

mod exits;
mod interval;
mod items;
mod ledger;
mod plan;
mod profile;
mod pure;
mod weighted;
mod window;

pub(super) use window::Window;

use super::driver::{self, Dive, Interrupted, Node, Space};
use super::scale::Scale;
use super::{entries::Entries, grid::Grid};
use crate::input::colour::Rule;
use crate::search::control::Control;
use crate::search::task::{CuboidTask, Outcome, RankBox};
use items::Items;
use plan::Plan;
use profile::Profiles;

/// Lists up to this size are always kept, and buffers up to it are passed on as they are.
const SHORT_BYTES: usize = 1 << 20;

pub(super) struct Boxes<'a> {
    weights: &'a [i128],
    axes: usize,
    all: Items,
    scale: Scale,
    is_pure: bool,
    /// Added to a blue's reach: under the touching rule it is inside only when a face is past it.
    margin: i32,
}

#[derive(Default)]
pub(super) struct Scratch {
    open: Items,
    recycled: Vec<Items>,
    profiles: Profiles,
    grid: Option<Grid<{ ledger::STEPS }>>,
    entries: Entries,
}

/// What a bound found out about a window.
struct Estimate {
    bound: i128,
    promise: i128,
    plan: Plan,
}

pub(crate) fn search(task: &CuboidTask, control: &Control, work_limit: u64) -> Outcome<RankBox> {
    if let (Rule::Weighted, [ranks]) = (task.rule, task.ranks.as_slice()) {
        return interval::heaviest(ranks, &task.weights, control);
    }
    let boxes = Boxes::new(task);
    driver::search(&boxes, [boxes.root(boxes.whole_window())], control, work_limit)
}

impl<'a> Boxes<'a> {
    pub(super) fn new(task: &'a CuboidTask) -> Self {
        let scale = Scale::new(task.weights.iter().copied());
        Self {
            weights: &task.weights,
            axes: task.ranks.len(),
            all: Items::all(task, scale),
            scale,
            is_pure: task.rule != Rule::Weighted,
            margin: i32::from(task.rule == Rule::Touching),
        }
    }

    /// Every box between the reds.
    fn whole_window(&self) -> Window {
        Window::new((0..self.axes).map(|axis| {
            let ranks = self.all.reds.column(axis).iter().map(|&rank| rank as u32);
            [[ranks.clone().min().unwrap_or(0), ranks.max().unwrap_or(0)]; 2]
        }))
    }

    pub(super) fn root(&self, window: Window) -> Node<Self> {
        let bound = self.weights.iter().map(|&weight| weight.max(0)).sum();
        Node { bound, promise: bound, region: (window, Plan::again()), items: None }
    }

    /// The items of a window that has passed its bound, found again.
    fn gather(&self, window: &Window, dive: &mut Dive<RankBox>, scratch: &mut Scratch) -> Items {
        let (all, open) = (&self.all, &mut scratch.open);
        dive.work += (all.reds.len() + all.blues.len()) as u64;
        open.base = self.sift(window, 0, Some(&all.reds), &mut open.reds)
            + self.sift(window, self.margin, Some(&all.blues), &mut open.blues);
        open.compact()
    }

    fn child(
        &self,
        mut window: Window,
        source: &Items,
        dive: &mut Dive<RankBox>,
        scratch: &mut Scratch,
    ) -> Option<Node<Self>> {
        window.tighten().then_some(())?;
        dive.work += 150 + (source.reds.len() + source.blues.len()) as u64;
        let Estimate { bound, promise, mut plan } = match self.is_pure {
            true => self.bound_pure(&mut window, source, dive, scratch),
            false => self.bound_weighted(&mut window, source, dive, scratch),
        }?;
        // A long list saves little over starting from all sites, and would add to the memory for each of them.
        plan.is_short = Self::bytes(&scratch.open) <= SHORT_BYTES.max(Self::bytes(&self.all) / 8);
        let Scratch { open, recycled, .. } = scratch;
        let items = plan.is_short.then(|| match open.reds.allocated_bytes() + open.blues.allocated_bytes() {
            ..=SHORT_BYTES => std::mem::replace(open, recycled.pop().unwrap_or_default()),
            _ => open.compact(),
        });
        Some(Node { bound, promise, region: (window, plan), items })
    }
}

impl Space for Boxes<'_> {
    type Region = (Window, Plan);
    type Items = Items;
    type Shape = RankBox;
    type Scratch = Scratch;

    fn expand(
        &self,
        node: &Node<Self>,
        dive: &mut Dive<RankBox>,
        scratch: &mut Scratch,
        children: &mut Vec<Node<Self>>,
    ) -> Result<(), Interrupted> {
        let (window, plan) = node.region;
        let gathered = (node.items.is_none() && plan.is_short).then(|| self.gather(&window, dive, scratch));
        let source = node.items.as_ref().or(gathered.as_ref()).unwrap_or(&self.all);
        children.extend(plan.windows(window).filter_map(|part| self.child(part, source, dive, scratch)));
        Ok(())
    }

    fn compact(items: &Items) -> Items {
        items.compact()
    }

    fn bytes(items: &Items) -> usize {
        items.reds.compact_bytes() + items.blues.compact_bytes()
    }

    fn recycle(items: Items, scratch: &mut Scratch) {
        if scratch.recycled.len() < 4 && Self::bytes(&items) <= SHORT_BYTES {
            scratch.recycled.push(items);
        }
    }
}
