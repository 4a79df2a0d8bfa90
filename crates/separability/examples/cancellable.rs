//! Follows a hard search from another thread, and cancels it once the answer is close enough.

use separability::{Colour, Error, Options, Problem, Progress};
use std::sync::atomic::{AtomicBool, Ordering};
use std::{sync::mpsc, thread};

fn main() -> Result<(), Error> {
    // Labels with no pattern are the hardest input.
    let mut state = 1_u64;
    let mut random = || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 40) as i32
    };
    let (points, colours): (Vec<_>, Vec<_>) =
        (0..5000).map(|_| ([random(), random()], random() % 2 == 0)).unzip();
    let problem = Problem::largest_rectangle(&points, &colours)?.class(Colour::Red);

    let (cancel, (sender, reports)) = (AtomicBool::new(false), mpsc::channel::<Progress>());
    let answer = thread::scope(|scope| {
        let cancel = &cancel;
        scope.spawn(move || {
            let is_close = reports.iter().any(|progress| progress.upper_bound <= 3 * progress.value);
            cancel.store(is_close, Ordering::Relaxed);
        });
        // Once the watcher has gone, reports have nowhere to go.
        let report = move |progress| _ = sender.send(progress);
        problem.solve(&Options::new().cancel_on(cancel).on_progress(&report))
    })?;
    println!(
        "found {}; no rectangle beats {}; proven: {}",
        answer.value(),
        answer.upper_bound(),
        answer.is_optimal()
    );
    Ok(())
}
