//! The command as a user runs it.

mod advice;
mod answers;
mod apply;
mod corners;
mod counts;
mod dates;
#[cfg(unix)]
mod destinations;
mod exports;
mod failures;
mod invariance;
mod options;
mod outcomes;
mod pictures;
mod reports;
mod run;
mod satscan;
mod scans;
mod scores;
#[cfg(unix)]
mod signals;
mod sizes;
mod stopping;
mod studies;
mod subgroups;
mod tables;
mod wording;
