//! Ctrl-C, SIGTERM and SIGHUP, which all mean the same.
//!
//! The first during a search stops the search, and the run goes on to print and export what it has. Any other ends
//! the process, as if it had not been caught, once the draft of an export is removed. Handlers only leave the signal's
//! number for a thread, which acts on it even while the run is blocked in a write.

use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};
use std::{fs, io};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::{flag, low_level};
use tempfile::NamedTempFile;

use super::ticker::Ticker;

/// Too short a delay for a person to notice.
const POLL: Duration = Duration::from_millis(20);
/// One signal may arrive twice, to the process group and again by way of a wrapper. The echo must not cost the answer.
const ECHO: Duration = Duration::from_millis(250);

#[derive(Debug)]
pub(crate) struct Signals {
    shared: Arc<Shared>,
    /// Gives the signals their usual meaning back, since a handler cannot be removed.
    is_over: Arc<AtomicBool>,
    _watcher: Option<Ticker>,
}

#[derive(Debug, Default)]
struct Shared {
    stop_search: AtomicBool,
    state: Mutex<State>,
}

#[derive(Debug, Default)]
struct State {
    is_searching: bool,
    /// The signal that stopped the search, and when.
    stopped_by: Option<(i32, Instant)>,
    draft: Option<PathBuf>,
}

/// The stretch of a run in which a signal stops the search and not the process.
pub(crate) struct Search<'a>(&'a Shared);

impl Signals {
    pub(crate) fn catch() -> Self {
        let shared = Arc::new(Shared::default());
        let is_over = Arc::new(AtomicBool::new(false));
        let pending = Arc::new(AtomicUsize::new(0));
        let watcher = Ticker::start(POLL, POLL, {
            let shared = Arc::clone(&shared);
            let pending = Arc::clone(&pending);
            move || match pending.swap(0, Ordering::Relaxed) {
                0 => {}
                signal => shared.receive(signal as i32),
            }
        });
        // Without the thread or a handler a signal just ends the program, which is no reason to refuse the work.
        for signal in stopping_signals().into_iter().filter(|_| watcher.is_some()) {
            let _ = flag::register_conditional_default(signal, Arc::clone(&is_over))
                .and_then(|_| flag::register_usize(signal, Arc::clone(&pending), signal as usize));
        }
        // Once this is caught, a write past the limit on a file's size fails like any other, and its draft is removed.
        #[cfg(unix)]
        let _ = flag::register(signal_hook::consts::SIGXFSZ, Arc::default());
        Self { shared, is_over, _watcher: watcher }
    }

    pub(crate) fn start_search(&self) -> Search<'_> {
        self.shared.state().is_searching = true;
        Search(&self.shared)
    }

    /// Makes a temporary file and works on it. If a signal ends the process meanwhile, the file goes too.
    pub(crate) fn with_draft(
        &self,
        create: impl FnOnce() -> io::Result<NamedTempFile>,
        work: impl FnOnce(NamedTempFile) -> io::Result<()>,
    ) -> io::Result<()> {
        // The lock keeps a signal from coming between making the file and recording it.
        let mut state = self.shared.state();
        let draft = create()?;
        state.draft = Some(draft.path().into());
        drop(state);
        let outcome = work(draft);
        self.shared.state().draft = None;
        outcome
    }
}

impl Drop for Signals {
    fn drop(&mut self) {
        // After a stopped search an echo may still be on its way, and must not change the exit code.
        let is_echo_due = self.shared.state().stopped_by.is_some_and(|(_, when)| when.elapsed() < ECHO);
        self.is_over.store(!is_echo_due, Ordering::Relaxed);
    }
}

impl Search<'_> {
    pub(crate) fn stop_flag(&self) -> &AtomicBool {
        &self.0.stop_search
    }

    /// Gives the number of the signal that stopped the search, if one did.
    pub(crate) fn finish(self) -> Option<u8> {
        let mut state = self.0.state();
        state.is_searching = false;
        state.stopped_by.map(|(signal, _)| signal as u8)
    }
}

impl Shared {
    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn receive(&self, signal: i32) {
        let mut state = self.state();
        match state.stopped_by {
            None if state.is_searching => {
                state.stopped_by = Some((signal, Instant::now()));
                self.stop_search.store(true, Ordering::Relaxed);
            }
            Some((_, when)) if when.elapsed() < ECHO => {}
            _ => {
                // The process is ending, so a failure of either has no remedy.
                let _ = state.draft.as_ref().map(fs::remove_file);
                let _ = low_level::emulate_default_handler(signal);
            }
        }
    }
}

/// The signals to catch. A handler would undo the choice to ignore one, which `nohup` makes for SIGHUP and a script
/// for the SIGINT of its background jobs. Only Linux lets safe code find out, so elsewhere SIGHUP is left alone.
fn stopping_signals() -> Vec<i32> {
    #[cfg(target_os = "linux")]
    if let Some(ignored) = ignored_signals() {
        let all = [SIGINT, SIGTERM, signal_hook::consts::SIGHUP];
        return all.into_iter().filter(|signal| ignored & (1 << (signal - 1)) == 0).collect();
    }
    vec![SIGINT, SIGTERM]
}

/// One bit for each signal, from signal 1.
#[cfg(target_os = "linux")]
fn ignored_signals() -> Option<u128> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let ignored = status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?;
    u128::from_str_radix(ignored.trim(), 16).ok()
}
