//! One walk along the edge of the bar, chord by chord.
//!
//! It ends, since every search settles its chord, raises the bar, or finds sums above the hull of the corners.

use super::super::rule::passes;
use super::super::{Conjunction, RuleTask};
use super::lines::{Line, upper_hull};
use crate::objective::linear;
use crate::score::fraction::whole;
use crate::score::{Bar, Findings, Floor, Leaders, Sums, first_true};
use crate::search::control::{Control, Part};
use crate::sorting;
use std::collections::BTreeSet;
use std::time::Duration;

/// A chord is divided while its middle is worth less than this share of the bar. Lower chords are fewer, but each is
/// harder to prove.
const LEAST_SHARE_OF_BAR: f64 = 0.9;
/// Guessing goes on while it raises the bar by this factor. A smaller gain saves the proof less than a guess costs.
const TELLING_GAIN: f64 = 1.02;

type Chord = [Sums; 2];

pub(super) struct Walk<'a> {
    task: &'a RuleTask<'a>,
    control: &'a Control<'a>,
    leaders: Leaders<Conjunction>,
    totals: Sums,
    /// The least and the greatest B of the rules to search.
    sizes: [i128; 2],
    /// The values of B at which chords may end.
    corners: BTreeSet<i128>,
    /// Lines that no rule lies above, each with a B around which it may fail the bar.
    proven: Vec<(Line, i128)>,
}

impl<'a> Walk<'a> {
    pub(super) fn new(task: &'a RuleTask<'a>, bar: &Bar, control: &'a Control<'a>) -> Self {
        let totals: Sums = task.amounts.iter().copied().sum();
        // Rows that another rule holds count towards a least size, and have no B.
        let without_others =
            task.row_counts.iter().map(|&rows| i128::from(rows)).sum::<i128>() - totals.others;
        let sizes = [(i128::from(task.restrictions.min_rows) - without_others.max(0)).max(1), totals.others];
        let sizes = control.part.map_or(sizes, |part| sizes_of_part(sizes, part));
        let corners = sizes.into_iter().filter(|_| sizes[0] <= sizes[1]).collect();
        let proven = vec![(Line { rise: 0, run: 1, net: totals.class }, totals.others)];
        Self { task, control, leaders: Leaders::new(bar.clone()), totals, sizes, corners, proven }
    }

    pub(super) fn run(mut self) -> Findings<Conjunction> {
        self.guess();
        loop {
            let open = self.open_chords();
            let open_level = open.iter().map(|&chord| self.ceiling(chord)).max();
            match (open.first(), open_level) {
                (Some(&chord), Some(level)) if !self.is_done() => self.search(chord, level, self.control),
                _ => return Findings { shapes: self.leaders.into_shapes(), open_level },
            }
        }
    }

    fn is_done(&self) -> bool {
        (self.control.stop_at_first && !self.leaders.shapes().is_empty()) || self.control.should_stop()
    }

    /// Moves towards the best price without proving anything, since a proof under a low bar is slow. A search that
    /// has no time makes one guess.
    fn guess(&mut self) {
        let hurried = self.control.within(Duration::ZERO);
        let any_level = self.leaders.bar().scorer().ceiling(Sums { others: 0, ..self.totals });
        let mut failures = 0;
        // The two chords nearest to the leader lie on its two sides.
        while failures < 2
            && let Some(&chord) = self.open_chords().get(failures)
        {
            let before = self.leaders.bar().level() as f64;
            self.search(chord, any_level, &hurried);
            failures =
                if self.leaders.bar().level() as f64 > before * TELLING_GAIN { 0 } else { failures + 1 };
            if self.is_done() {
                return;
            }
        }
    }

    /// Searches for the rule that lies highest above a chord. No open rule is above `open_level`, for reports.
    fn search(&mut self, chord: Chord, open_level: i128, control: &Control) {
        let line = Line::through(chord);
        let split = |net: i128| Sums { class: net.max(0), others: (-net).max(0) };
        let amounts = &Vec::from_iter(self.task.amounts.iter().map(|&sums| split(line.net_of(sums))));
        let totals: Sums = amounts.iter().copied().sum();
        if totals.class <= line.net {
            return self.proven.push((Line { net: totals.class, ..line }, chord[1].others));
        }
        let level = self.leaders.best_level();
        let report = |_, _| self.control.report(level, open_level.max(level));
        let mut control = control.reporting_to(&report);
        control.part = None;
        // The hull starts at the origin, so no chord's net weight is negative.
        let bar = Bar::new(linear::scorer(1, 1, totals, whole(1)), &Floor::Above(whole(line.net)));
        let found = RuleTask { amounts, ..*self.task }.search(&bar, &control);

        let mut bound = (Line { net: line.net.max(found.open_level.unwrap_or(0)), ..line }, chord[1].others);
        for (_, rule) in found.shapes {
            let members = (0..amounts.len()).filter(|&row| passes(self.task.columns, &rule.cuts, row));
            let sums: Sums = members.map(|row| self.task.amounts[row]).sum();
            bound = (Line { net: bound.0.net.max(line.net_of(sums)), ..line }, sums.others);
            if self.leaders.bar().is_beaten_by(sums) {
                // A long chord costs about as much to prove as a short one, so those of a lower bar are joined again.
                self.corners = self.sizes.into();
            }
            self.corners.insert(sums.others);
            self.leaders.offer(sums, || rule);
        }
        self.proven.push(bound);
    }

    /// The most R that fails the bar beside this B.
    fn highest_failing(&self, others: i128) -> Sums {
        let class = self.leaders.bar().least_class(others).map_or(i128::MAX, |least| least - 1);
        Sums { class: class.clamp(0, self.totals.class), others }
    }

    /// The chords that a rule may yet lie above, the nearest to the leader first.
    fn open_chords(&mut self) -> Vec<Chord> {
        let ends = self.proven.iter().flat_map(|&(line, within)| self.failing_stretch(line, within));
        self.corners.extend(Vec::from_iter(ends.flatten()));
        loop {
            let mut chords = upper_hull(self.corners.iter().map(|&others| self.highest_failing(others)));
            chords.retain(|&chord| self.is_open(chord));
            if let Some(middle) = chords.iter().find_map(|&chord| self.sagging_middle(chord)) {
                self.corners.insert(middle);
                continue;
            }
            let leader =
                self.leaders.shapes().first().map_or(self.totals.others / 8, |(sums, _)| sums.others);
            let ratio = |end: Sums| end.others.max(leader) as f64 / end.others.min(leader).max(1) as f64;
            let distance = |chord: &Chord| ratio(chord[0]).min(ratio(chord[1]));
            sorting::sort_by(&mut chords, |left, right| distance(left).total_cmp(&distance(right)));
            return chords;
        }
    }

    fn is_open(&self, [from, to]: Chord) -> bool {
        let [least, greatest] = self.sizes;
        // Neighbours share an end, so a chord that only touches the sizes matters just if there is no other.
        let is_wanted = to.others.min(greatest) > from.others.max(least)
            || (least == greatest && from.others < least && least <= to.others);
        is_wanted && self.proven.iter().all(|(line, _)| line.is_over(from) || line.is_over(to))
    }

    /// The least and the greatest B around `within` at which a line fails the bar, if it fails there.
    fn failing_stretch(&self, line: Line, within: i128) -> Option<[i128; 2]> {
        let fails = |others| !self.leaders.bar().is_beaten_by(line.at(others));
        let towards = |end: i128| {
            let step = (end - within).signum();
            let first_beating =
                first_true(1, (end - within).abs().max(1), |steps| !fails(within + step * steps));
            first_beating.map_or(end, |steps| within + step * (steps - 1))
        };
        let is_usable = (self.sizes[0]..=self.sizes[1]).contains(&within) && fails(within);
        is_usable.then(|| self.sizes.map(towards))
    }

    /// Where to divide a chord, if it lies too far below the bar.
    fn sagging_middle(&self, chord: Chord) -> Option<i128> {
        let middle = (chord[0].others.max(self.sizes[0]) * chord[1].others).isqrt();
        let (line, bar) = (Line::through(chord), self.leaders.bar());
        let sags = (bar.scorer().ceiling(line.at(middle)) as f64) < LEAST_SHARE_OF_BAR * bar.level() as f64;
        (sags && line.is_under(self.highest_failing(middle))).then_some(middle)
    }

    /// A level that no rule exceeds if its B is that of a chord. Along a line, the score is greatest at an end.
    fn ceiling(&self, chord: Chord) -> i128 {
        let scorer = self.leaders.bar().scorer();
        let ends = chord.map(|end| end.others.max(self.sizes[0]));
        let along = |line: Line| scorer.ceiling(line.at(ends[0])).max(scorer.ceiling(line.at(ends[1])));
        self.proven.iter().map(|&(line, _)| along(line)).min().unwrap_or(i128::MAX)
    }
}

/// Each part takes the rules of some sizes. Chords span about even ratios of B, and so do the parts.
fn sizes_of_part([least, greatest]: [i128; 2], part: &Part) -> [i128; 2] {
    let start = |index: usize| {
        let ratio = libm::pow((greatest + 1) as f64 / least as f64, index as f64 / part.count as f64);
        if index == part.count { greatest + 1 } else { ((least as f64 * ratio) as i128).min(greatest + 1) }
    };
    [start(part.index).max(least), start(part.index + 1) - 1]
}
