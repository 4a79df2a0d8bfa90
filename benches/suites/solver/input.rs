//! A problem's input, and one checked solve of it.

use std::cell::Cell;
use std::fmt;
use std::time::Duration;

use bench_report::figures::{count, time};
use separability::decimal::Decimal;
use separability::{Boundary, Colour, Error, Method, Options, Problem, Shape, Value};

use crate::{Result, family::Family, memory, timed::timed};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Kind {
    Lmr(Boundary),
    Lwr,
    Lmc(Boundary),
}

impl Kind {
    /// The three problems. Only degenerate inputs tell the two boundary rules apart.
    pub(crate) const STRICT: [Self; 3] =
        [Self::Lmr(Boundary::Strict), Self::Lwr, Self::Lmc(Boundary::Strict)];
    pub(crate) const TOUCHING: [Self; 3] =
        [Self::Lmr(Boundary::Touching), Self::Lwr, Self::Lmc(Boundary::Touching)];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Lmr(_) => "LMR",
            Self::Lwr => "LWR",
            Self::Lmc(_) => "LMC",
        }
    }
}

/// The name with the rule.
impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Lwr => write!(f, "LWR"),
            Self::Lmr(Boundary::Strict) | Self::Lmc(Boundary::Strict) => write!(f, "{}, strict", self.name()),
            _ => write!(f, "{}, touching", self.name()),
        }
    }
}

pub(crate) enum Points {
    Lmr(Vec<[i64; 2]>, Vec<bool>, Boundary),
    Lwr(Vec<[i64; 2]>, Vec<i64>),
    Lmc(Vec<[i64; 3]>, Vec<bool>, Boundary),
}

pub(crate) struct Input {
    pub(crate) name: String,
    pub(crate) points: Points,
    /// The optimum lies in this closed range, by all the answers so far.
    optimum: Cell<[i128; 2]>,
}

/// What one solve found, and what it cost from the caller's slices to the answer.
#[derive(Clone, Copy)]
pub(crate) struct Solve {
    pub(crate) seconds: f64,
    pub(crate) peak_bytes: usize,
    pub(crate) value: i128,
    pub(crate) bound: i128,
}

impl Solve {
    pub(crate) fn is_proven(&self) -> bool {
        self.value == self.bound
    }
}

/// The time, marked if it did not suffice.
impl fmt::Display for Solve {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", if self.is_proven() { "" } else { "stopped at " }, time(self.seconds))
    }
}

impl Input {
    pub(crate) fn new(name: String, points: Points) -> Self {
        Self { name, points, optimum: Cell::new([0, i128::MAX]) }
    }

    pub(crate) fn generate(kind: Kind, family: Family, size: usize) -> Self {
        let points = match kind {
            Kind::Lmr(rule) => {
                let (points, reds) = family.generate(size);
                Points::Lmr(points, reds, rule)
            }
            Kind::Lwr => {
                let (points, reds) = family.generate(size);
                Points::Lwr(points, unit_weights(&reds))
            }
            Kind::Lmc(rule) => {
                let (points, reds) = family.generate(size);
                Points::Lmc(points, reds, rule)
            }
        };
        Self::new(format!("{kind}, {} {}", count(size), family.name()), points)
    }

    pub(crate) fn size(&self) -> usize {
        match &self.points {
            Points::Lmr(points, ..) | Points::Lwr(points, _) => points.len(),
            Points::Lmc(points, ..) => points.len(),
        }
    }

    /// The least and the greatest that the optimum can be, by all the answers so far.
    pub(crate) fn optimum(&self) -> [i128; 2] {
        self.optimum.get()
    }

    /// Checks that a value and a bound agree with every earlier pair, whoever found it.
    pub(crate) fn witness(&self, who: impl fmt::Display, value: i128, bound: i128) -> Result<()> {
        let [least, most] = self.optimum.get();
        if value.max(least) > bound.min(most) {
            let name = &self.name;
            Err(format!("{name}: {who} puts the optimum in {value}..={bound}, others in {least}..={most}"))?;
        }
        self.optimum.set([value.max(least), bound.min(most)]);
        Ok(())
    }
}

impl Points {
    /// Solves for red on the current thread pool.
    pub(crate) fn solve(&self, method: Method, limit: Duration) -> Result<Solve> {
        let whole = |count: usize| count as i128;
        match self {
            Self::Lmr(points, reds, rule) => checked(method, limit, whole, || {
                Ok(Problem::largest_rectangle(points, reds)?.class(Colour::Red).boundary(*rule))
            }),
            Self::Lwr(points, weights) => {
                checked(method, limit, |total| total, || Problem::heaviest_rectangle(points, weights))
            }
            Self::Lmc(points, reds, rule) => checked(method, limit, whole, || {
                Ok(Problem::largest_cuboid(points, reds)?.class(Colour::Red).boundary(*rule))
            }),
        }
    }
}

fn checked<T: Shape, V: Value>(
    method: Method,
    limit: Duration,
    whole: fn(V) -> i128,
    pose: impl FnOnce() -> std::result::Result<Problem<T, V>, Error>,
) -> Result<Solve> {
    let options = Options::new().method(method).time_limit(limit);
    let solve = || pose().and_then(|problem| Ok((problem.solve(&options)?, problem)));
    let ((solved, peak_bytes), seconds) = timed(|| memory::peak(solve));
    let (answer, problem) = solved?;
    problem.verify(&answer)?;
    Ok(Solve { seconds, peak_bytes, value: whole(answer.value()), bound: whole(answer.upper_bound()) })
}

pub(crate) fn unit_weights(reds: &[bool]) -> Vec<i64> {
    reds.iter().map(|&red| if red { 1 } else { -1 }).collect()
}

/// A value whose unit is ten to the power of `exponent`.
pub(crate) fn figure(units: i128, exponent: i16) -> String {
    match usize::try_from(units) {
        Ok(whole) if exponent == 0 => count(whole),
        _ => Decimal::new(units, exponent).to_string(),
    }
}
