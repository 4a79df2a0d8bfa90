//! Parsers for the values of flags. Each error says what would be right.

use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use separability::decimal::Decimal;
use separability::{Direction, DirectionRange, Method};

const PENALTY_PLACES: u32 = 20;

/// A penalty as the ratio of two integers: a point of the class earns `10^places`, and another costs `cost`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Penalty {
    pub(crate) cost: i128,
    pub(crate) places: u32,
}

pub(super) fn penalty(text: &str) -> Result<Penalty, String> {
    let number: Option<Decimal> = text.trim().parse().ok();
    let parts = number.map(Decimal::to_parts).filter(|&(digits, _)| digits >= 0);
    let (digits, exponent) = parts.ok_or("the penalty must be a number of 0 or more, such as 0.5")?;
    let places = exponent.min(0).unsigned_abs();
    let cost =
        10_i128.checked_pow(exponent.max(0).unsigned_abs()).and_then(|shift| shift.checked_mul(digits));
    let cost = cost.filter(|&cost| cost <= 10_i128.pow(PENALTY_PLACES) && places <= PENALTY_PLACES);
    Ok(Penalty { cost: cost.ok_or(format!("the penalty may have at most {PENALTY_PLACES} digits"))?, places })
}

fn degrees(text: &str) -> Result<f64, String> {
    text.trim()
        .trim_end_matches('°')
        .parse()
        .map_err(|_| "an angle is a number of degrees, such as 22.5".into())
}

pub(super) fn angle(text: &str) -> Result<DirectionRange, String> {
    Direction::from_degrees(degrees(text)?).map(Into::into).map_err(|error| error.to_string())
}

pub(super) fn angles(text: &str) -> Result<DirectionRange, String> {
    let ends = text.split_once("..").filter(|_| !text.contains("..."));
    let (from, to) = ends.ok_or("a range is two angles in degrees with two dots between, such as 10..35")?;
    DirectionRange::from_degrees(degrees(from)?, degrees(to)?).map_err(|error| error.to_string())
}

pub(super) fn count<const MAX: usize>(text: &str) -> Result<usize, String> {
    let count = text.trim().parse().ok().filter(|count| (1..=MAX).contains(count));
    count.ok_or_else(|| format!("it must be a whole number from 1 to {MAX}"))
}

pub(super) fn seconds(text: &str) -> Result<Duration, String> {
    let seconds = text.trim().parse().ok().filter(|seconds| *seconds >= 0.0);
    let seconds = seconds.ok_or("it must be a number of seconds, 0 or more, such as 2.5")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

pub(super) fn method() -> impl TypedValueParser<Value = Method> {
    PossibleValuesParser::new(["auto", "pruned", "sweep", "in-place"]).map(|name| match name.as_str() {
        "pruned" => Method::Pruned,
        "sweep" => Method::Sweep,
        "in-place" => Method::InPlace,
        _ => Method::Auto,
    })
}
