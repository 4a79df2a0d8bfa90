//! Tries every choice of a band for each of six ends.

use super::bands::{BANDS, Bands, EDGES};

/// For each end of three columns, a bit for each band in which it may lie.
type Marks = [[u32; 2]; 3];

/// Marks the bands of every choice whose bound reaches the hurdle.
#[inline(always)]
pub(super) fn scan([gains, losses]: &[Vec<f64>; 2], bands: &[Bands; 3], hurdle: f64) -> Marks {
    let mut marks = Marks::default();
    let [first, ..] = bands;
    let mut planes = [[[0.0; EDGES]; EDGES]; 2];
    for low in first.allowed[0].clone() {
        for high in first.allowed[1].start.max(low)..first.allowed[1].end {
            let inner = [first.farthest[0][low], first.farthest[1][high].max(first.farthest[0][low])];
            for ((plane, sums), [from, to]) in
                planes.iter_mut().zip([gains, losses]).zip([[low, high + 1], inner])
            {
                let between = sums[to * EDGES * EDGES..].iter().zip(&sums[from * EDGES * EDGES..]);
                plane
                    .as_flattened_mut()
                    .iter_mut()
                    .zip(between)
                    .for_each(|(sum, (to, from))| *sum = to - from);
            }
            if planes[0][BANDS][BANDS] >= hurdle && scan_plane(&planes, bands, hurdle, &mut marks) {
                marks[0] = [marks[0][0] | 1 << low, marks[0][1] | 1 << high];
            }
        }
    }
    marks
}

/// The same for the other two columns, given the sums within the first's ends. Says whether any choice passes.
///
/// All high ends of the second column go side by side. Along the third, the net weight is a term for the high end less
/// one for the low end, so each end needs only the best of the other in the bands beyond. Two ends in one band are
/// tried apart, since their edges would cross and count its B as a gain.
#[inline(always)]
fn scan_plane(
    [gains, losses]: &[[[f64; EDGES]; EDGES]; 2],
    [_, second, third]: &[Bands; 3],
    hurdle: f64,
    marks: &mut Marks,
) -> bool {
    type Lanes = [f64; BANDS];
    let count = third.edges.len() - 1;
    let mut inner_losses = [[0.0; BANDS]; EDGES];
    for (inner, all) in inner_losses.iter_mut().zip(losses) {
        inner.iter_mut().zip(second.farthest[1]).for_each(|(inner, edge)| *inner = all[edge]);
    }
    let mut has_passed = false;
    for low in second.allowed[0].clone().take_while(|&low| gains[BANDS][BANDS] - gains[BANDS][low] >= hurdle)
    {
        let highs = (1_u32 << second.allowed[1].end) - (1 << second.allowed[1].start.max(low));
        // The R before one edge of the third column, less the B before another.
        let term = inlined(
            #[inline(always)]
            |outer: usize, inner: usize| -> Lanes {
                let (gain_before, loss_before) = (gains[outer][low], losses[inner][second.farthest[0][low]]);
                let mut terms = [0.0; BANDS];
                for high in 0..BANDS {
                    // Ends that have crossed hold no B.
                    let loss = inner_losses[inner][high] - loss_before;
                    terms[high] =
                        (gains[outer][high + 1] - gain_before) - if loss > 0.0 { loss } else { 0.0 };
                }
                terms
            },
        );
        let mut least = [f64::INFINITY; BANDS];
        let mut passing = 0;
        for band in 0..count {
            let [from, to] = [third.farthest[0][band], third.farthest[1][band]];
            let may_start = third.allowed[0].contains(&band);
            if third.allowed[1].contains(&band) {
                let high_term = term(band + 1, to);
                let alone =
                    if may_start { reaching(high_term, term(band, from.min(to)), hurdle) & highs } else { 0 };
                let lanes = alone | (reaching(high_term, least, hurdle) & highs);
                marks[2] = [
                    marks[2][0] | u32::from(alone != 0) << band,
                    marks[2][1] | u32::from(lanes != 0) << band,
                ];
                passing |= lanes;
            }
            if may_start {
                keep_best(&mut least, term(band, from), |new, old| new < old);
            }
        }
        if passing == 0 {
            continue;
        }
        has_passed = true;
        marks[1] = [marks[1][0] | 1 << low, marks[1][1] | passing];
        let mut greatest = [f64::NEG_INFINITY; BANDS];
        for band in (0..count).rev() {
            if third.allowed[0].contains(&band) {
                let lanes = reaching(greatest, term(band, third.farthest[0][band]), hurdle) & highs;
                marks[2][0] |= u32::from(lanes != 0) << band;
            }
            if third.allowed[1].contains(&band) {
                keep_best(&mut greatest, term(band + 1, third.farthest[1][band]), |new, old| new > old);
            }
        }
    }
    has_passed
}

/// Only a closure that is an argument may ask to be inlined, which it must be to use the chosen instruction set.
#[inline(always)]
fn inlined<F>(closure: F) -> F {
    closure
}

#[inline(always)]
fn keep_best(best: &mut [f64; BANDS], offered: [f64; BANDS], is_better: impl Fn(f64, f64) -> bool) {
    for lane in 0..BANDS {
        best[lane] = if is_better(offered[lane], best[lane]) { offered[lane] } else { best[lane] };
    }
}

/// A bit for each lane in which the difference reaches the hurdle.
#[inline(always)]
fn reaching(high: [f64; BANDS], low: [f64; BANDS], hurdle: f64) -> u32 {
    let mut lanes = 0;
    for lane in 0..BANDS {
        lanes |= u32::from(high[lane] - low[lane] >= hurdle) << lane;
    }
    lanes
}
