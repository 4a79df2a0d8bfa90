//! The way to other machines.

/// Runs the tasks of a [`Question`](crate::Question) elsewhere. Scheduling, retries and transport are its own affair.
///
/// Tasks and reports are bytes that only the same release of this crate understands. They are not for storing.
pub trait Workers: Sync {
    /// Has each task done by [`Question::work`](crate::Question::work), on a question that was built as this one was,
    /// and returns the reports in any order. A report that is left out makes the answer unproven.
    ///
    /// Tasks carry what is left of the time limit. On cancellation, return the reports that have come in.
    fn run(&self, tasks: Vec<Vec<u8>>) -> Vec<Vec<u8>>;

    /// How many tasks to cut a search, or the replicates of a p-value, into: a few for each worker. The default is 16.
    fn parts(&self) -> usize {
        16
    }
}
