//! Loops that share their work among the threads, and give their results in order.
//!
//! Rayon compiles its scheduler anew for each loop, which would be a quarter of this crate's build. Behind boxed tasks
//! it is compiled once. A task's own loop is still compiled for its closure, so only the call to it is indirect.

use rayon::prelude::*;
use std::ops::Range;

/// A range is cut into at most so many shares for each thread: enough to even out shares that differ in cost.
const SHARES_A_THREAD: usize = 8;

/// The most threads that each fill a table of their own, which bounds the memory of those tables.
const MOST_TABLES: usize = 4;

/// The least page of memory that systems use, in bytes; and the pages that are worth a task.
const PAGE: usize = 4096;
const PAGES_A_TASK: usize = 256;

type Task<'a> = Box<dyn FnOnce() + Send + 'a>;

/// Each item is a task of its own, so it should be worth a microsecond or more.
pub(crate) fn map<T: Send, R: Send>(
    items: impl IntoIterator<Item = T>,
    work: impl Fn(T) -> R + Sync,
) -> Vec<R> {
    let work = &work;
    let mut slots: Vec<(Option<T>, Option<R>)> = items.into_iter().map(|item| (Some(item), None)).collect();
    let mut tasks: Vec<Task> = Vec::with_capacity(slots.len());
    for (item, result) in &mut slots {
        tasks.push(Box::new(move || *result = item.take().map(work)));
    }
    run(tasks);
    slots.into_iter().filter_map(|(_, result)| result).collect()
}

fn run(tasks: Vec<Task>) {
    tasks.into_par_iter().with_max_len(1).for_each(|task| task());
}

/// Cuts `0..len` into shares of at least `grain`, or one share. Where it cuts depends on the number of threads.
pub(crate) fn shares(len: usize, grain: usize) -> impl Iterator<Item = Range<usize>> {
    cut(len, (len / grain).clamp(1, SHARES_A_THREAD * rayon::current_num_threads()))
}

/// The same in few shares, for work in which each share fills a large table.
pub(crate) fn table_shares(len: usize, grain: usize) -> impl Iterator<Item = Range<usize>> {
    cut(len, (len / grain).clamp(1, MOST_TABLES.min(rayon::current_num_threads())))
}

fn cut(len: usize, count: usize) -> impl Iterator<Item = Range<usize>> {
    let start = move |share: usize| share * (len / count) + share.min(len % count);
    (0..count).map(move |share| start(share)..start(share + 1))
}

/// The items below `len` that pass, ascending.
pub(crate) fn filter(len: usize, grain: usize, passes: impl Fn(usize) -> bool + Sync) -> Vec<usize> {
    let passing = |share: Range<usize>| {
        // A plain loop, since `collect` would leave a call to `passes` for each item.
        let mut passing = Vec::new();
        for item in share {
            if passes(item) {
                passing.push(item);
            }
        }
        passing
    };
    map(shares(len, grain), passing).concat()
}

/// A list for one thread to fill. The first write to a fresh page costs more than filling it, so all threads share those.
pub(crate) fn zeros<T: Copy + Default + Send>(len: usize) -> Vec<T> {
    let page = PAGE / size_of::<T>();
    let mut zeros = vec![T::default(); len];
    if len > PAGES_A_TASK * page {
        let touch = |pages: &mut [T]| pages.iter_mut().step_by(page).for_each(|first| *first = T::default());
        map(zeros.chunks_mut(PAGES_A_TASK * page), touch);
    }
    zeros
}

/// A value for each item below `len`. Only rayon can write these in place, so this one is compiled for each caller.
pub(crate) fn tabulate<R: Send>(
    len: usize,
    grain: usize,
    value: impl Fn(usize) -> R + Send + Sync,
) -> Vec<R> {
    let mut values = Vec::new();
    (0..len).into_par_iter().with_min_len(grain).map(value).collect_into_vec(&mut values);
    values
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shares_cover_the_range_once_and_results_keep_their_order() {
        for (len, grain) in [(0, 1), (1, 4), (7, 4), (9, 4), (1000, 1), (1001, 30)] {
            let all = Vec::from_iter(0..len);
            assert_eq!(map(shares(len, grain), Vec::from_iter).concat(), all);
            assert_eq!(map(table_shares(len, grain), Vec::from_iter).concat(), all);
            assert!(shares(len, grain).all(|share| share.len() >= grain.min(len)));
            assert_eq!(filter(len, grain, |item| item % 3 == 0), Vec::from_iter((0..len).step_by(3)));
        }
    }
}
