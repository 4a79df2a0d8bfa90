//! Each problem by each method on each family, at growing sizes.

use std::{fs, iter};

use bench_report::figures::{count, rounded};
use bench_report::plot::{Mark, Plot};
use bench_report::{Table, growth};
use separability::Method;

use crate::input::{Input, Kind, Solve};
use crate::{Result, Settings, family::Family, stopwatch::Stopwatch};

/// An exponent is fitted to this many of the largest sizes, which span a factor of ten.
const FITTED_SIZES: usize = 4;

/// One method's solves of one family, by growing size.
#[derive(Clone, Default)]
struct Series(Vec<(usize, Solve)>);

impl Series {
    fn exponent(&self, sizes: usize) -> Option<f64> {
        let proven = self.0.iter().rev().filter(|(_, solve)| solve.is_proven()).take(sizes);
        growth::exponent(&proven.map(|(size, solve)| [*size as f64, solve.seconds]).collect::<Vec<_>>())
    }

    /// Whether a solve of this size promises to take less than `patience` seconds.
    fn can_reach(&self, size: usize, patience: f64) -> bool {
        self.0.last().is_none_or(|(last_size, last)| {
            let growth =
                (size as f64 / *last_size as f64).powf(self.exponent(3).unwrap_or(1.0).clamp(1.0, 3.5));
            last.is_proven() && last.seconds * growth < patience
        })
    }

    fn marks(&self) -> Vec<Mark> {
        let mark = |&(size, solve): &(usize, Solve)| Mark {
            size,
            seconds: solve.seconds,
            proven: solve.is_proven(),
        };
        self.0.iter().map(mark).collect()
    }

    fn summary(&self) -> String {
        let Some((size, solve)) = self.0.iter().rfind(|(_, solve)| solve.is_proven()) else {
            return "nothing proven".into();
        };
        let exponent = self.exponent(FITTED_SIZES).map_or("?".into(), |exponent| format!("{exponent:.1}"));
        let bytes = rounded(solve.peak_bytes as f64 / *size as f64);
        format!("**{exponent}**; {} in {solve}; {bytes} B", count(*size))
    }
}

pub(crate) fn run(settings: &Settings) -> Result<String> {
    let all = [Method::Auto, Method::Pruned, Method::Sweep, Method::InPlace];
    let mut table =
        Table::new(iter::once("Input".into()).chain(all.iter().map(|method| format!("`{method}`"))));
    for kind in Kind::STRICT {
        // The paper has no in-place LWR.
        let methods = if kind == Kind::Lwr { &all[..3] } else { &all[..] };
        let (name, legend) = (kind.name(), methods.iter().map(Method::to_string).collect());
        let mut plot = Plot { title: format!("{name}: time to prove"), legend, panels: Vec::new() };
        for family in Family::ALL {
            let series = grow(settings, kind, family, methods)?;
            let cells = series.iter().map(Series::summary).chain(iter::repeat(String::new())).take(all.len());
            table.row(iter::once(format!("{name}, {}", family.name())).chain(cells));
            plot.panels.push((family.name().into(), series.iter().map(Series::marks).collect()));
        }
        let file = format!("scaling-{}.svg", name.to_lowercase());
        fs::write(settings.out.join(&file), plot.to_string())?;
    }
    Ok(table.to_string())
}

/// The methods share each input, so that their values are checked against one another.
fn grow(settings: &Settings, kind: Kind, family: Family, methods: &[Method]) -> Result<Vec<Series>> {
    let (largest, patience, budget) = if settings.quick { (1000, 0.02, 0.0) } else { (1_000_000, 1.2, 0.02) };
    let watch = Stopwatch { limit: 2.0 * patience, budget };
    let sizes = (1..).flat_map(|power| [1, 2, 5].map(|digit| digit * 10_usize.pow(power)));
    let mut all = vec![Series::default(); methods.len()];
    let mut growing: Vec<_> = methods.iter().zip(&mut all).collect();
    for size in sizes.take_while(|&size| size <= largest) {
        growing.retain(|(_, series)| series.can_reach(size, patience));
        if growing.is_empty() {
            break;
        }
        let input = Input::generate(kind, family, size);
        for (method, series) in &mut growing {
            series.0.push((size, watch.time(&input, **method)?));
        }
    }
    Ok(all)
}
