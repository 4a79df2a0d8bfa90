//! Axis-parallel boxes in rank space. A node is a [`Window`]; all arithmetic is on integers.

mod interval;
mod items;
mod profile;
mod pure;
mod weighted;
mod window;

pub(super) use interval::heaviest_interval;
pub(super) use window::Window;

use super::columns::Columns;
use super::driver::{Dive, Interrupted, Node, Space};
use super::scale::Scale;
use crate::colour::Rule;
use crate::method::{CuboidTask, RankBox};
use fearless_simd::{Level, Simd, dispatch};
use items::Items;
use profile::Profiles;
use window::MOST_FACES;

pub(super) struct Boxes<'a> {
    weights: &'a [i128],
    all: Items,
    scale: Scale,
    is_pure: bool,
    /// Added to a blue's reach: under the touching rule it is inside only when a face is past it.
    margin: i32,
    level: Level,
}

#[derive(Default)]
pub(super) struct Scratch {
    open: Items,
    recycled: Vec<Items>,
    spare: Columns<i32>,
    profiles: Profiles,
}

/// How to divide a window. Child `i` has the face of cut `i` at or inside that cut, and the faces of all
/// earlier cuts outside theirs.
#[derive(Clone, Copy)]
pub(super) struct Plan {
    faces: [u8; MOST_FACES],
    positions: [i32; MOST_FACES],
    cuts: u8,
    /// Whether a last child has every face outside its cut.
    has_rest: bool,
}

impl Plan {
    /// One child, the window itself.
    fn again() -> Self {
        Self { faces: [0; MOST_FACES], positions: [0; MOST_FACES], cuts: 0, has_rest: true }
    }

    fn halves(face: usize, position: i32) -> Self {
        Self { has_rest: true, ..Self::one_of([(face, position)]) }
    }

    /// At least one face must be at or inside its position.
    fn one_of(cuts: impl IntoIterator<Item = (usize, i32)>) -> Self {
        let mut plan = Self { has_rest: false, ..Self::again() };
        for (cut, (face, position)) in cuts.into_iter().enumerate() {
            (plan.faces[cut], plan.positions[cut]) = (face as u8, position);
            plan.cuts += 1;
        }
        plan
    }
}

impl<'a> Boxes<'a> {
    pub(super) fn new(task: &'a CuboidTask) -> Self {
        let scale = Scale::new(task.weights.iter().copied());
        Self {
            weights: &task.weights,
            all: Items::all(task, scale),
            scale,
            is_pure: task.rule != Rule::Weighted,
            margin: i32::from(task.rule == Rule::Touching),
            level: Level::new(),
        }
    }

    /// Every box between the reds.
    pub(super) fn whole_window(&self, axes: usize) -> Window {
        Window::new((0..axes).map(|axis| {
            let ranks = self.all.reds.column(axis).iter().map(|&rank| rank as u32);
            [[ranks.clone().min().unwrap_or(0), ranks.max().unwrap_or(0)]; 2]
        }))
    }

    pub(super) fn root(&self, window: Window) -> Node<Self> {
        let bound = self.weights.iter().map(|&weight| weight.max(0)).sum();
        Node { bound, promise: bound, region: (window, Plan::again()), items: None }
    }

    #[inline(always)]
    fn child<V: Simd>(
        &self,
        simd: V,
        mut window: Window,
        source: &Items,
        dive: &mut Dive<RankBox>,
        scratch: &mut Scratch,
    ) -> Option<Node<Self>> {
        dive.work += 100 + (source.reds.len() + source.blues.len()) as u64;
        super::count(4, source.reds.len() + source.blues.len());
        let (bound, plan) = match self.is_pure {
            true => self.bound_pure(simd, &mut window, source, dive, scratch),
            false => self.bound_weighted(simd, &mut window, source, dive, scratch),
        }?;
        Some(Node {
            bound,
            promise: bound,
            region: (window, plan),
            items: Some(std::mem::replace(&mut scratch.open, scratch.recycled.pop().unwrap_or_default())),
        })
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
        let (mut rest, plan) = node.region;
        let source = node.items.as_ref().unwrap_or(&self.all);
        for cut in 0..usize::from(plan.cuts) + usize::from(plan.has_rest) {
            let mut window = rest;
            if cut < plan.cuts.into() {
                let (face, position) = (usize::from(plan.faces[cut]), plan.positions[cut]);
                (window.outer[face], rest.inner[face]) = (position, position + 1);
            }
            let child = dispatch!(self.level, simd => self.child(simd, window, source, dive, scratch));
            children.extend(child.map(|child| Node { bound: child.bound.min(node.bound), ..child }));
        }
        Ok(())
    }

    fn compact(items: &Items) -> Items {
        items.compact()
    }

    fn bytes(items: &Items) -> usize {
        items.reds.compact_bytes() + items.blues.compact_bytes()
    }

    fn recycle(items: Items, scratch: &mut Scratch) {
        if scratch.recycled.len() < 4 {
            scratch.recycled.push(items);
        }
    }
}
