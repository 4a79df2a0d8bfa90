//! Watches over a search: the clock, Ctrl-C, and the progress bar.

use std::io::{self, IsTerminal};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use signal_hook::{consts::SIGINT, flag};

use super::Unit;

/// Work that ends sooner shows no bar.
const FIRST_DRAW: Duration = Duration::from_millis(400);
const REDRAW: Duration = Duration::from_millis(100);
const BAR_STEPS: u64 = 1000;

#[derive(Clone, Copy, Debug)]
enum Stage {
    Preparing,
    Searching { value: i128, upper_bound: i128, unit: Unit },
    Shuffling(usize),
}

/// A thread that draws the stage until its channel closes.
#[derive(Debug)]
struct Painter {
    stage: Arc<Mutex<Stage>>,
    stop: Sender<()>,
    thread: JoinHandle<()>,
}

#[derive(Debug)]
pub(crate) struct Watch {
    deadline: Option<Instant>,
    interrupted: Arc<AtomicBool>,
    /// Gives Ctrl-C its usual meaning back, so that a blocked write can be ended.
    finished: Arc<AtomicBool>,
    painter: Option<Painter>,
}

impl Watch {
    /// Until [`finish`](Self::finish), Ctrl-C stops the search and not the program.
    pub(crate) fn start(start: Instant, limit: Option<Duration>) -> Self {
        let (interrupted, finished) = (Arc::default(), Arc::default());
        // Without a handler Ctrl-C just ends the program, which is no reason to refuse the work.
        let _ = flag::register_conditional_default(SIGINT, Arc::clone(&finished))
            .and_then(|_| flag::register(SIGINT, Arc::clone(&interrupted)));
        let painter = io::stderr().is_terminal().then(Painter::start).flatten();
        Self { deadline: limit.and_then(|limit| start.checked_add(limit)), interrupted, finished, painter }
    }

    pub(super) fn interrupted(&self) -> &AtomicBool {
        &self.interrupted
    }

    pub(super) fn time_left(&self) -> Option<Duration> {
        self.deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()))
    }

    pub(super) fn is_over(&self) -> bool {
        self.interrupted.load(Ordering::Relaxed) || self.time_left() == Some(Duration::ZERO)
    }

    pub(super) fn show_search(&self, value: i128, upper_bound: i128, unit: Unit) {
        self.show(Stage::Searching { value, upper_bound, unit });
    }

    pub(super) fn show_shuffles(&self, count: usize) {
        self.show(Stage::Shuffling(count));
    }

    fn show(&self, stage: Stage) {
        if let Some(Ok(mut shown)) = self.painter.as_ref().map(|painter| painter.stage.lock()) {
            *shown = stage;
        }
    }

    /// Clears the bar, and tells whether Ctrl-C was pressed.
    pub(crate) fn finish(self) -> bool {
        if let Some(Painter { stop, thread, .. }) = self.painter {
            drop(stop);
            let _ = thread.join();
        }
        // One Ctrl-C may arrive twice, by way of a wrapper, and the echo must not cost the answer.
        let interrupted = self.interrupted.load(Ordering::Relaxed);
        self.finished.store(!interrupted, Ordering::Relaxed);
        interrupted
    }
}

impl Painter {
    fn start() -> Option<Self> {
        let (stage, (stop, stopped)) = (Arc::new(Mutex::new(Stage::Preparing)), mpsc::channel());
        let (shared, style) = (Arc::clone(&stage), "{spinner} {elapsed} [{bar:24}] {wide_msg}");
        let style = ProgressStyle::with_template(style).ok()?.progress_chars("=> ");
        let paint = move || {
            let (bar, mut wait) = (ProgressBar::new(BAR_STEPS).with_style(style), FIRST_DRAW);
            while stopped.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
                if let Ok(stage) = shared.lock().map(|stage| *stage) {
                    draw(&bar, stage);
                }
                wait = REDRAW;
            }
            bar.finish_and_clear();
        };
        Some(Self { stage, stop, thread: thread::Builder::new().spawn(paint).ok()? })
    }
}

/// The bar fills as the best value and the bound close in on each other.
fn draw(bar: &ProgressBar, stage: Stage) {
    bar.set_message(match stage {
        Stage::Preparing => "searching".into(),
        Stage::Searching { value, upper_bound, unit } => {
            bar.set_position((BAR_STEPS as f64 * value as f64 / upper_bound.max(1) as f64) as u64);
            format!("best {}, bound {}; Ctrl-C stops here", unit.show(value), unit.show(upper_bound))
        }
        Stage::Shuffling(count) => format!("trying {count} shuffles; Ctrl-C stops here"),
    });
    bar.tick();
}
