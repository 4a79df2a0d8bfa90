//! Parsers for the values of flags. Each error says what would be right.

use std::ops::Bound::{Excluded, Included, Unbounded};
use std::ops::RangeBounds;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use separability::decimal::Decimal;
use separability::{AngleError, ConditionCost, Direction, DirectionRange, Method, Rates};
use separability_io::read::study_period;

const ZERO: Decimal = Decimal::new(0, 0);
const ONE: Decimal = Decimal::new(1, 0);

/// An exact decimal in a range. `remedy` is the error for anything else.
fn decimal(text: &str, range: impl RangeBounds<Decimal>, remedy: &str) -> Result<Decimal, String> {
    text.trim().parse().ok().filter(|number| range.contains(number)).ok_or_else(|| remedy.into())
}

pub(super) fn penalty(text: &str) -> Result<Decimal, String> {
    decimal(text, ZERO.., "the penalty must be a number of 0 or more, such as 0.5")
}

pub(super) fn others(text: &str) -> Result<Decimal, String> {
    decimal(text, ZERO.., "it must be a number of 0 or more; 0 asks for a pure shape")
}

pub(super) fn beta(text: &str) -> Result<Decimal, String> {
    decimal(
        text,
        (Excluded(ZERO), Unbounded),
        "it must be a number above 0; 1 weighs precision and recall alike",
    )
}

pub(super) fn precision(text: &str) -> Result<Decimal, String> {
    decimal(text, ZERO..=ONE, "a precision is a number from 0 to 1, such as 0.8 for 80%")
}

pub(super) fn share(text: &str) -> Result<Decimal, String> {
    decimal(text, (Excluded(ZERO), Included(ONE)), "a share is above 0 and at most 1, such as 0.1 for 10%")
}

pub(super) fn holdout(text: &str) -> Result<f64, String> {
    let remedy = "the share to hold out is above 0 and below 1, such as 0.3 for 30%";
    decimal(text, (Excluded(ZERO), Excluded(ONE)), remedy).map(Decimal::to_f64)
}

pub(super) fn size_power(text: &str) -> Result<Decimal, String> {
    decimal(text, ZERO..=ONE, "it must be a number from 0 to 1, such as 0.5")
}

pub(super) fn cost(text: &str) -> Result<ConditionCost, &'static str> {
    text.parse().map_err(|_| "it must be auto, or a number of 0 or more in the score's units, such as 0.01")
}

pub(super) fn rows(text: &str) -> Result<u64, &'static str> {
    text.trim().parse().map_err(|_| "it must be a whole number of rows, such as 50")
}

pub(super) fn period(text: &str) -> Result<[i64; 2], &'static str> {
    let ends = text.split_once("..").and_then(|(first, last)| study_period(first, last));
    ends.filter(|[first, last]| first <= last)
        .ok_or("give two dates or two whole numbers in order, such as 2024-01-01..2024-06-30")
}

fn degrees(text: &str) -> Result<f64, String> {
    text.trim()
        .trim_end_matches('°')
        .parse()
        .map_err(|_| "an angle is a number of degrees, such as 22.5".into())
}

/// Allowed angles. The library counts them modulo 90°.
#[derive(Clone, Debug)]
pub(super) struct Angles {
    pub(super) range: DirectionRange,
    /// Whether they start a quarter turn from the start of that range.
    pub(super) is_quarter_turned: bool,
}

impl Angles {
    fn new(from: f64, range: Result<DirectionRange, AngleError>) -> Result<Self, String> {
        let range = range.map_err(|error| error.to_string())?;
        Ok(Self { range, is_quarter_turned: from.rem_euclid(180.0) >= 90.0 })
    }
}

pub(super) fn angle(text: &str) -> Result<Angles, String> {
    let angle = degrees(text)?;
    Angles::new(angle, Direction::from_degrees(angle).map(Into::into))
}

pub(super) fn angles(text: &str) -> Result<Angles, String> {
    let ends = text.split_once("..").filter(|_| !text.contains("..."));
    let (from, to) = ends.ok_or("a range is two angles in degrees with two dots between, such as 10..35")?;
    let from = degrees(from)?;
    Angles::new(from, DirectionRange::from_degrees(from, degrees(to)?))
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

pub(super) fn crs(text: &str) -> Result<String, String> {
    let remedy =
        "GIS readers would ignore this name; give a code such as EPSG:32618, or a definition in WKT or PROJ";
    separability_io::show::crs_name(text).ok_or_else(|| remedy.into())
}

/// One of `choices`, by its `name`. The help lists them.
pub(super) fn one_of<T: Copy + Send + Sync>(
    choices: &'static [T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    let named = move |text: String| {
        choices.iter().copied().find(|&choice| name(choice) == text).ok_or("no such choice")
    };
    PossibleValuesParser::new(choices.iter().map(|&choice| name(choice))).try_map(named)
}

pub(super) fn direction() -> impl TypedValueParser<Value = Rates> {
    one_of(&[Rates::High, Rates::Low, Rates::Both], Rates::name)
}

pub(super) fn method() -> impl TypedValueParser<Value = Method> {
    PossibleValuesParser::new(["auto", "pruned", "sweep", "in-place"]).map(|name| match name.as_str() {
        "pruned" => Method::Pruned,
        "sweep" => Method::Sweep,
        "in-place" => Method::InPlace,
        _ => Method::Auto,
    })
}
