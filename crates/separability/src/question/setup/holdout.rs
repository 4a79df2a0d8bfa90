//! The rows that a search does not see.

use crate::input::observations::Observations;
use crate::null::random::Random;
use crate::{Error, sorting};
use std::sync::Arc;

/// Replicates use the streams from 0.
const HOLDOUT_STREAM: u64 = u64::MAX;

/// Takes the share of each class out of the observations, at random, and returns those rows.
pub(super) fn hold_out(
    observations: &mut Observations,
    share: f64,
    seed: u64,
) -> Result<Observations, Error> {
    let by_class = |one, other| observations.class(one).cmp(&observations.class(other));
    let points = sorting::order(observations.points, &by_class);
    let mut random = Random::new(seed, HOLDOUT_STREAM);
    let mut held = vec![0; points.len()];
    for class in points.chunk_by(|&one, &other| observations.class(one) == observations.class(other)) {
        let counts: Vec<u64> = class.iter().map(|&point| observations.count(point)).collect();
        let size: u64 = counts.iter().sum();
        // The search keeps at least one row of every class.
        let picks = ((share * size as f64).round() as u64).min(size.saturating_sub(1));
        class.iter().zip(random.pick(picks, &counts)).for_each(|(&point, picked)| held[point] = picked);
    }
    Error::require(
        held.iter().any(|&count| count > 0),
        "`holdout` is too small a share to hold out any of these rows; raise it",
    )?;
    let searched = held.iter().enumerate().map(|(point, held)| observations.count(point) - held).collect();
    observations.counts = Some(Arc::new(searched));
    Ok(Observations { counts: Some(Arc::new(held)), ..observations.clone() })
}
