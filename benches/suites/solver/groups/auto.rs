//! The default method against the better choice, on inputs whose ties defeat the pruning.

use bench_report::{Table, figures::count, figures::time, target::verdict};
use separability::{Boundary, Method};

use crate::input::{Input, Kind};
use crate::{Result, Settings, family::Family, stopwatch::Stopwatch};

pub(crate) fn run(settings: &Settings) -> Result<String> {
    let (length, side) = if settings.quick { (60, 8) } else { (1000, 30) };
    let watch = Stopwatch { limit: 15.0, budget: if settings.quick { 0.0 } else { 0.3 } };
    let mut table = Table::new(["Input", "Problem", "`pruned`", "`sweep`", "`auto`", "Allowed", "Result"]);
    for (family, size) in [(Family::Line, length), (Family::Circle, length), (Family::Checker, side * side)] {
        for kind in [Kind::Lmr(Boundary::Touching), Kind::Lmr(Boundary::Strict), Kind::Lwr] {
            let input = Input::generate(kind, family, size);
            let sweep = watch.time(&input, Method::Sweep)?;
            // Once it has outlasted the sweep, the pruned search cannot be the faster one.
            let pruned = Stopwatch { limit: sweep.seconds + 0.1, ..watch }.time(&input, Method::Pruned)?;
            let auto = watch.time(&input, Method::Auto)?;
            let allowed = 2.0 * sweep.seconds.min(pruned.seconds) + 0.1;
            table.row([
                format!("{} {}", count(size), family.name()),
                kind.to_string(),
                pruned.to_string(),
                sweep.to_string(),
                auto.to_string(),
                time(allowed),
                verdict(auto.is_proven() && auto.seconds <= allowed),
            ]);
        }
    }
    Ok(table.to_string())
}
