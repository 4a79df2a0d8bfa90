//! The command as a user runs it.

mod advice;
mod answers;
mod corners;
mod exports;
mod failures;
mod invariance;
mod options;
mod run;
mod stopping;
mod tables;
