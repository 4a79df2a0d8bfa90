//! A thread that does one thing at intervals.

use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::Duration;

/// Dropping it ends the thread at once, and waits for that.
#[derive(Debug)]
pub(super) struct Ticker {
    stop: Sender<()>,
    thread: Option<JoinHandle<()>>,
}

impl Ticker {
    /// Gives `None` if the system has no thread to spare.
    pub(super) fn start(
        first: Duration,
        then: Duration,
        mut tick: impl FnMut() + Send + 'static,
    ) -> Option<Self> {
        let (stop, stopped) = mpsc::channel();
        let run = move || {
            let mut wait = first;
            while stopped.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
                tick();
                wait = then;
            }
        };
        Some(Self { stop, thread: Some(thread::Builder::new().spawn(run).ok()?) })
    }
}

impl Drop for Ticker {
    fn drop(&mut self) {
        // Either fails only if the thread has already ended.
        let _ = self.stop.send(());
        let _ = self.thread.take().map(JoinHandle::join);
    }
}
