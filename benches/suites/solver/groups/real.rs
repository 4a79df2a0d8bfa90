//! The default method on real data.

use bench_report::{Table, figures::count};
use separability::Method;

use crate::{Result, Settings, input::figure, real_set::RealSet, stopwatch::Stopwatch};

/// Smaller sets take a few milliseconds at most. They are checked, and left out of the table.
const LEAST_SHOWN: usize = 10_000;

pub(crate) fn run(settings: &Settings) -> Result<String> {
    let folder = settings.data.as_deref().ok_or("the real suite needs SEPARABILITY_BENCH_DATA")?;
    let mut table =
        Table::new(["File", "Columns", "Red", "Points", "Problem", "Value", "Bound", "Time to prove"]);
    for set in RealSet::found_in(folder)? {
        let (input, exponent) = set.read(folder)?;
        let watch = match settings.quick {
            true => Stopwatch { limit: 0.2, budget: 0.0 },
            false => Stopwatch { limit: if set.is_open() { 60.0 } else { 10.0 }, budget: 0.4 },
        };
        let solve = watch.time(&input, Method::Auto)?;
        if input.size() < LEAST_SHOWN {
            continue;
        }
        table.row([
            format!("`{}`", set.file),
            set.coords.replace(' ', ", "),
            set.class.clone().unwrap_or(format!("by {}", set.column)),
            count(input.size()),
            set.kind().to_string(),
            figure(solve.value, exponent),
            figure(solve.bound, exponent),
            solve.to_string(),
        ]);
    }
    Ok(table.to_string())
}
