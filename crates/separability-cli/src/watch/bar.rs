//! The progress bar, which fills as the best value and the bound close in on each other.

use std::io::{self, IsTerminal};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use separability::Progress;

use super::ticker::Ticker;

/// Work that ends sooner shows no bar.
const FIRST_DRAW: Duration = Duration::from_millis(400);
const REDRAW: Duration = Duration::from_millis(100);
const STEPS: u64 = 1000;

/// It is drawn only on a terminal, and cleared when it is dropped.
#[derive(Debug)]
pub(crate) struct Bar {
    latest: Arc<Mutex<Option<Progress<f64>>>>,
    painter: Option<Ticker>,
}

impl Bar {
    pub(crate) fn start(permutations: Option<usize>) -> Self {
        let latest = Arc::new(Mutex::new(None));
        let painter = io::stderr().is_terminal().then(|| paint(Arc::clone(&latest), permutations)).flatten();
        Self { latest, painter }
    }

    /// The search waits for this, so it only leaves the figures for the painter.
    pub(crate) fn show(&self, progress: Progress<f64>) {
        if self.painter.is_some()
            && let Ok(mut latest) = self.latest.lock()
        {
            *latest = Some(progress);
        }
    }
}

fn paint(latest: Arc<Mutex<Option<Progress<f64>>>>, permutations: Option<usize>) -> Option<Ticker> {
    let style = ProgressStyle::with_template("{spinner} {elapsed} [{bar:24}] {wide_msg}").ok()?;
    let bar =
        ProgressBar::new(STEPS).with_style(style.progress_chars("=> ")).with_finish(ProgressFinish::AndClear);
    Ticker::start(FIRST_DRAW, REDRAW, move || {
        let (share, message) =
            describe(latest.lock().ok().and_then(|latest| *latest), permutations.unwrap_or(1));
        bar.set_position((share * STEPS as f64) as u64);
        bar.set_message(message + "; Ctrl-C stops here");
        bar.tick();
    })
}

/// How much is done, and the same in words.
fn describe(progress: Option<Progress<f64>>, permutations: usize) -> (f64, String) {
    // Eight digits are every digit of most counts, and still fit the line.
    let short = |value: f64| format!("{value:.7e}").parse().unwrap_or(value);
    match progress {
        None => (0.0, "searching".into()),
        Some(Progress { replicates: Some(done), .. }) => {
            (done as f64 / permutations as f64, format!("{done} of {permutations} permutations"))
        }
        Some(Progress { value, upper_bound, .. }) => {
            (value / upper_bound, format!("best {}, bound {}", short(value), short(upper_bound)))
        }
    }
}
