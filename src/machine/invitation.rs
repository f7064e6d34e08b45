//! Lends a task to those of the pool's threads that come in time, and waits for no other.
//!
//! A rayon scope cannot end before each of its jobs has begun, so it hangs while the pool is blocked.
//! Threads of the crate's own would be safe code, but starting them for each hand-over makes a run
//! 7 to 16% slower, and runs side by side would each start their own.
//!
//! Invariant: a helper touches the task only while it holds the read lock, and the task is taken out
//! under the write lock before [`with_task_open`] returns or unwinds.
#![allow(unsafe_code)]

use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Arc, PoisonError, RwLock};

type Task<'a> = &'a (dyn Fn() + Sync + 'a);

#[derive(Default)]
struct Desk {
    task: RwLock<Option<Task<'static>>>,
    is_open: AtomicBool,
    /// How many tasks there have been.
    opened: AtomicUsize,
    /// Helpers that will see the next task: those that are invited, at work or lingering. So a blocked
    /// pool gathers no more than one invitation for each of its threads.
    pending: AtomicUsize,
}

impl Desk {
    /// A sweep hands over every few tens of microseconds, which is less than it takes to wake a thread.
    /// So a helper lingers for a moment after each task, in case another follows.
    fn serve(&self) {
        loop {
            let seen = self.opened.load(SeqCst);
            if let Ok(open) = self.task.try_read() {
                open.iter().for_each(|task| task());
            }
            let is_new = || (self.opened.load(SeqCst) != seen).then_some(());
            if wait_briefly(is_new).is_none() {
                // A leader who still counted on this helper has opened its task already.
                self.pending.fetch_sub(1, SeqCst);
                let Some(()) = is_new() else { return };
                self.pending.fetch_add(1, SeqCst);
            }
        }
    }
}

/// Polls for some hundreds of microseconds, and now and then lets another thread have the core.
fn wait_briefly<T>(mut poll: impl FnMut() -> Option<T>) -> Option<T> {
    const POLLS: usize = 1 << 14;
    const POLLS_PER_YIELD: usize = 1 << 9;
    (1..=POLLS).find_map(|polls| {
        poll().or_else(|| {
            if polls.is_multiple_of(POLLS_PER_YIELD) {
                std::thread::yield_now();
            } else {
                std::hint::spin_loop();
            }
            None
        })
    })
}

thread_local! {
    /// A thread always spawns on the same pool, so its invitations are all there.
    static DESK: Arc<Desk> = Arc::default();
}

/// While `lead` runs, about `helpers` threads of the current pool may each run `task`, which must not
/// panic. None does if this thread has a task open already.
pub(super) fn with_task_open<R>(task: Task<'_>, helpers: usize, lead: impl FnOnce() -> R) -> R {
    let desk = DESK.try_with(Arc::clone).ok().filter(|desk| !desk.is_open.swap(true, SeqCst));
    let Some(desk) = desk else { return lead() };
    let _closing = Closing(&desk);
    // SAFETY: only the lifetime changes, and by the invariant no use outlasts `_closing`.
    let task = unsafe { std::mem::transmute::<Task<'_>, Task<'static>>(task) };
    *desk.task.write().unwrap_or_else(PoisonError::into_inner) = Some(task);
    desk.opened.fetch_add(1, SeqCst);
    for _ in desk.pending.load(SeqCst)..helpers {
        desk.pending.fetch_add(1, SeqCst);
        let desk = Arc::clone(&desk);
        rayon::spawn(move || desk.serve());
    }
    lead()
}

/// Waits for the helpers that are at work.
struct Closing<'a>(&'a Desk);

impl Drop for Closing<'_> {
    fn drop(&mut self) {
        // Helpers usually finish sooner than a sleeping thread wakes.
        let task = &self.0.task;
        let at_once = wait_briefly(|| task.try_write().ok());
        *at_once.unwrap_or_else(|| task.write().unwrap_or_else(PoisonError::into_inner)) = None;
        self.0.is_open.store(false, SeqCst);
    }
}

#[cfg(test)]
mod tests {
    use std::panic::{AssertUnwindSafe, catch_unwind};
    use std::sync::Barrier;
    use std::time::Duration;

    use super::*;

    fn pool_of_two() -> rayon::ThreadPool {
        rayon::ThreadPoolBuilder::new().num_threads(2).build().unwrap()
    }

    #[test]
    fn a_helper_at_work_is_waited_for_even_in_a_panic() {
        let has_begun = Barrier::new(2);
        let has_ended = AtomicBool::new(false);
        let task = || {
            has_begun.wait();
            std::thread::sleep(Duration::from_millis(50));
            has_ended.store(true, SeqCst);
        };
        let lead = || {
            has_begun.wait();
            panic!("the leader fails");
        };
        let outcome = pool_of_two()
            .install(|| catch_unwind(AssertUnwindSafe(|| with_task_open(&task, 1, lead))));
        assert!(outcome.is_err() && has_ended.load(SeqCst));
    }

    #[test]
    fn a_late_helper_finds_no_task_and_invitations_do_not_pile_up() {
        let calls = AtomicUsize::new(0);
        let release = Barrier::new(2);
        pool_of_two().broadcast(|thread| {
            release.wait();
            if thread.index() == 0 {
                (0..100).for_each(|_| with_task_open(&|| _ = calls.fetch_add(1, SeqCst), 1, || ()));
                assert_eq!(DESK.with(|desk| desk.pending.load(SeqCst)), 1);
            }
            release.wait();
            while DESK.with(|desk| desk.pending.load(SeqCst)) > 0 {
                rayon::yield_now();
            }
        });
        assert_eq!(calls.load(SeqCst), 0);
    }
}
