//! Independent jobs on the caller's rayon pool, or on the calling thread without the feature.

use std::ops::Range;
use std::sync::{Mutex, MutexGuard, PoisonError};

/// Less work than this, in links, is done before another thread has woken.
const LEAST_WORK_TO_SHARE: usize = 1 << 12;

/// How many threads may share so much work. Asking rayon would start its global pool, so little work
/// does not ask.
pub(crate) fn threads_for(work: usize) -> usize {
    if work < LEAST_WORK_TO_SHARE { 1 } else { pool_size() }
}

#[cfg(feature = "rayon")]
use rayon::current_num_threads as pool_size;

#[cfg(not(feature = "rayon"))]
fn pool_size() -> usize {
    1
}

/// Runs `lead` on this thread, and meanwhile `help` on the pool, at most once for each of `helpers`.
///
/// The pool may be busy or blocked, so `lead` must be able to finish alone.
#[cfg(feature = "rayon")]
fn with_helpers<W: Send, R>(
    helpers: &mut [W],
    help: impl Fn(&mut W) + Sync,
    lead: impl FnOnce() -> R,
) -> R {
    use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

    if helpers.is_empty() {
        return lead();
    }
    let count = helpers.len();
    let idle = Mutex::new(helpers.iter_mut());
    let failure = Mutex::new(None);
    let task = || {
        let Some(helper) = lock(&idle).next() else { return };
        if let Err(panic) = catch_unwind(AssertUnwindSafe(|| help(helper))) {
            *lock(&failure) = Some(panic);
        }
    };
    let result = super::invitation::with_task_open(&task, count, lead);
    lock(&failure).take().map_or(result, |panic| resume_unwind(panic))
}

#[cfg(not(feature = "rayon"))]
fn with_helpers<W, R>(_: &mut [W], _: impl Fn(&mut W), lead: impl FnOnce() -> R) -> R {
    lead()
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Does every job, each on whichever of `workers`, one to a thread, is free first.
pub(crate) fn share_out<W: Send, J>(
    workers: &mut [W],
    jobs: impl ExactSizeIterator<Item = J> + Send,
    work: impl Fn(&mut W, J) + Sync,
) {
    share_out_after(|| (), workers, jobs, work);
}

/// The calling thread does its `errand` first, while the others begin.
pub(crate) fn share_out_after<W: Send, J>(
    errand: impl FnOnce(),
    workers: &mut [W],
    jobs: impl ExactSizeIterator<Item = J> + Send,
    work: impl Fn(&mut W, J) + Sync,
) {
    share(errand, workers, jobs, Iterator::next, work);
}

/// The calling thread takes its jobs from the front, and the others take theirs from the back. So from
/// call to call it gets about the same ones, whose data is still in its cache.
pub(crate) fn share_out_from_both_ends<W: Send, J>(
    workers: &mut [W],
    jobs: impl ExactSizeIterator<Item = J> + DoubleEndedIterator + Send,
    work: impl Fn(&mut W, J) + Sync,
) {
    share(|| (), workers, jobs, DoubleEndedIterator::next_back, work);
}

fn share<W: Send, J, I: ExactSizeIterator<Item = J> + Send>(
    errand: impl FnOnce(),
    workers: &mut [W],
    jobs: I,
    helpers_next: fn(&mut I) -> Option<J>,
    work: impl Fn(&mut W, J) + Sync,
) {
    let needed = jobs.len().min(workers.len());
    let jobs = Mutex::new(jobs);
    let drain = |worker: &mut W, next: fn(&mut I) -> Option<J>| {
        let take = || next(&mut lock(&jobs));
        while let Some(job) = take() {
            work(worker, job);
        }
    };
    let Some((leader, helpers)) = workers[..needed].split_first_mut() else { return errand() };
    with_helpers(
        helpers,
        |helper| drain(helper, helpers_next),
        || {
            errand();
            drain(leader, I::next);
        },
    );
}

/// Like [`share_out`], and returns the results in the order of the parts.
pub(crate) fn map_parts<W: Send, P: Send, T: Default + Send>(
    workers: &mut [W],
    parts: impl ExactSizeIterator<Item = P> + Send,
    work: impl Fn(&mut W, P) -> T + Sync,
) -> Vec<T> {
    map_parts_after(|| (), workers, parts, work)
}

/// Like [`map_parts`], with an `errand` that only the calling thread can do.
pub(crate) fn map_parts_after<W: Send, P: Send, T: Default + Send>(
    errand: impl FnOnce(),
    workers: &mut [W],
    parts: impl ExactSizeIterator<Item = P> + Send,
    work: impl Fn(&mut W, P) -> T + Sync,
) -> Vec<T> {
    let mut results = Vec::new();
    results.resize_with(parts.len(), T::default);
    share_out_after(errand, workers, parts.zip(&mut results), |worker, (part, result)| {
        *result = work(worker, part);
    });
    results
}

/// Cuts the `jobs` of a pass over a graph into a few runs, so that a cancellation is soon seen.
pub(crate) fn between_checkpoints<J>(jobs: &[J]) -> impl Iterator<Item = &[J]> {
    const RUNS: usize = 8;
    const FEWEST_JOBS: usize = 16;
    jobs.chunks(jobs.len().div_ceil(RUNS).max(FEWEST_JOBS))
}

/// Cuts `0..len` into consecutive ranges of `size`.
pub(crate) fn ranges(len: usize, size: usize) -> impl ExactSizeIterator<Item = Range<usize>> {
    (0..len).step_by(size).map(move |start| start..len.min(start + size))
}
