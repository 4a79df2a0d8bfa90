//! The order in which locations enter the zones of one centre and oval.

use super::map::{LEAST_KEY, View};
use crate::score::fraction::Fraction;
use crate::search::threshold::threshold;
use crate::sorting;

/// Locations are sorted by *codes*: their keys' bits as singles, less those of the least key. Keys lie between
/// 10⁻¹⁰ and 5, which is 36 octaves of 2²³ codes, so three digits of ten bits hold a code.
const DIGIT_BITS: u32 = 10;
const DIGITS: usize = 3;
const BINS: usize = 1 << DIGIT_BITS;

/// A key's error is far below the step between two singles, so codes further apart than this are in the true order.
const DOUBTFUL_CODES: u32 = 1;

/// Below this length the three tables of a radix sort cost more than comparisons do.
const LEAST_FOR_RADIX: usize = threshold(200, 6);

/// Outweighs the rounding of a sum of up to 2³⁰ doubles.
const SUM_ERROR: f64 = 1e-6;

/// How large a zone may be.
#[derive(Debug)]
pub(super) struct ZoneLimits {
    /// Each location's, over the whole period.
    baselines: Vec<i128>,
    rough_baselines: Vec<f64>,
    most_baseline: i128,
    max_radius: Option<Fraction>,
}

impl ZoneLimits {
    pub(super) fn new(baselines: Vec<i128>, most_baseline: i128, max_radius: Option<Fraction>) -> Self {
        let rough_baselines = baselines.iter().map(|&baseline| baseline as f64).collect();
        Self { baselines, rough_baselines, most_baseline, max_radius }
    }

    pub(super) fn most_baseline(&self) -> i128 {
        self.most_baseline
    }

    /// A code at which the zones are already too populous, so that locations beyond it need no sorting.
    fn last_code(&self, codes: &[u32]) -> u32 {
        const SHIFT: u32 = DIGIT_BITS * (DIGITS as u32 - 1) - 1;
        let mut bins = [0.0; BINS];
        for (code, baseline) in codes.iter().zip(&self.rough_baselines) {
            bins[(code >> SHIFT) as usize % BINS] += baseline;
        }
        let mut left = self.most_baseline as f64 * (1.0 + SUM_ERROR);
        let allowed = bins.iter().take_while(|&bin| {
            left -= bin;
            left >= 0.0
        });
        (allowed.count() as u32 + 1) << SHIFT
    }
}

/// The locations of the largest allowed zone.
#[derive(Clone, Debug)]
pub(super) struct Neighbours {
    /// Nearest first.
    pub(super) order: Vec<u32>,
    /// Whether a zone ends with each. It does not if the next is just as near.
    pub(super) ends_zone: Vec<bool>,
}

/// A code above its location, so that words sort by code.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Entry(u64);

impl Entry {
    fn code(self) -> u32 {
        (self.0 >> 32) as u32
    }

    fn location(self) -> usize {
        self.0 as u32 as usize
    }

    fn digit(self, place: usize) -> usize {
        (self.code() >> (DIGIT_BITS * place as u32)) as usize % BINS
    }
}

fn code(key: f32) -> u32 {
    key.to_bits().saturating_sub((LEAST_KEY as f32).to_bits())
}

impl Neighbours {
    pub(super) fn new(view: &View, limits: &ZoneLimits) -> Self {
        let codes: Vec<u32> = view.keys().into_iter().map(code).collect();
        let radius = limits.max_radius.as_ref().map(|radius| (radius, view.key_of_reach(radius)));
        let last_code = limits.last_code(&codes).min(radius.map_or(u32::MAX, |(_, key)| code(key as f32)));
        let mut entries = sorted(entries_up_to(&codes, last_code + DOUBTFUL_CODES));
        let mut ends_zone = order_close_calls(&mut entries, view);

        let mut left = limits.most_baseline;
        let is_affordable = |entry: &&Entry| {
            left -= limits.baselines[entry.location()];
            left >= 0
        };
        let mut len = entries.iter().take_while(is_affordable).count();
        if let Some((radius, key)) = radius {
            len = entries[..len].partition_point(|entry| view.is_within(entry.location(), radius, key));
        }
        len = ends_zone[..len].iter().rposition(|&ends| ends).map_or(0, |last| last + 1);
        ends_zone.truncate(len);
        Self { order: entries[..len].iter().map(|entry| entry.location() as u32).collect(), ends_zone }
    }
}

fn entries_up_to(codes: &[u32], last_code: u32) -> Vec<Entry> {
    // Each entry is written, and kept by moving on: a branch would be mispredicted half the time.
    let mut entries = vec![Entry::default(); codes.len()];
    let mut len = 0;
    for (location, &code) in codes.iter().enumerate() {
        entries[len] = Entry(u64::from(code) << 32 | location as u64);
        len += usize::from(code <= last_code);
    }
    entries.truncate(len);
    entries
}

fn sorted(mut entries: Vec<Entry>) -> Vec<Entry> {
    if entries.len() < LEAST_FOR_RADIX {
        entries.sort_unstable();
        return entries;
    }
    let mut counts = [[0_u32; BINS]; DIGITS];
    for entry in &entries {
        counts.iter_mut().enumerate().for_each(|(place, counts)| counts[entry.digit(place)] += 1);
    }
    let mut spare = vec![Entry::default(); entries.len()];
    for (place, starts) in counts.iter_mut().enumerate() {
        starts.iter_mut().fold(0, |before, count| before + std::mem::replace(count, before));
        for &entry in &entries {
            let start = &mut starts[entry.digit(place)];
            spare[*start as usize] = entry;
            *start += 1;
        }
        std::mem::swap(&mut entries, &mut spare);
    }
    entries
}

/// Puts entries whose codes are close into their true order, and tells which are nearer than the next.
fn order_close_calls(entries: &mut [Entry], view: &View) -> Vec<bool> {
    let compare = |one: &Entry, other: &Entry| view.compare(one.location(), other.location());
    let mut ends_zone = Vec::with_capacity(entries.len());
    for close in entries.chunk_by_mut(|one, next| next.code() - one.code() <= DOUBTFUL_CODES) {
        if close.len() > 1 {
            sorting::sort_by(close, compare);
            ends_zone.extend(close.windows(2).map(|pair| compare(&pair[0], &pair[1]).is_lt()));
        }
        ends_zone.push(true);
    }
    ends_zone
}
