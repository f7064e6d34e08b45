//! Rounds in which all threads read a shared state and then one thread changes it.
//!
//! A round lasts tens of microseconds, less than it takes to wake a sleeping thread, so helpers
//! spin between rounds. A round never waits for a helper that has not taken work.

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::{AcqRel, Acquire, Release};
use std::sync::{Mutex, PoisonError, RwLock};

use crossbeam_utils::CachePadded;

use super::threads::{lock, with_helpers};

/// One of the parts that a round's reading is cut into.
#[derive(Clone, Copy)]
pub(crate) struct Share {
    index: usize,
    count: usize,
}

impl Share {
    /// This share of `items`. Later shares are smaller, so that threads finish together.
    pub(crate) fn of<T>(self, items: &[T]) -> &[T] {
        let start = |index: usize| {
            let left = (self.count - index) as u64;
            items.len() - (items.len() as u64 * left * left / (self.count as u64).pow(2)) as usize
        };
        &items[start(self.index)..start(self.index + 1)]
    }
}

/// For each of `rounds`, lets the workers `read` the state in shares, then hands what they found,
/// share by share in order, to `write`.
pub(crate) fn in_lockstep<S: Send + Sync, W: Send, R: Sync, T: Send>(
    state: &mut S,
    workers: &mut [W],
    rounds: &[R],
    read: impl Fn(&S, &mut W, &R, Share, &mut Vec<T>) + Sync,
    mut write: impl FnMut(&mut S, &R, &[T]),
) {
    let Some((leader, helpers)) = workers.split_first_mut() else { return };
    let count = 1 + (5 * helpers.len()).min(31);
    let state = CachePadded::new(RwLock::new(state));
    let outboxes: Vec<CachePadded<Mutex<Vec<T>>>> =
        (0..count).map(|_| CachePadded::default()).collect();
    let tickets = Tickets::default();

    let serve = |worker: &mut W, ticket: usize| {
        let _done = OnDrop(|| _ = tickets.done.fetch_add(1, Release));
        let state = state.read().unwrap_or_else(PoisonError::into_inner);
        let share = Share { index: ticket % count, count };
        let mut outbox = lock(&outboxes[share.index]);
        outbox.clear();
        read(&state, worker, &rounds[ticket / count], share, &mut outbox);
    };
    let help = |worker: &mut W| {
        while let Some(ticket) = tickets.wait_for_one() {
            serve(worker, ticket);
        }
    };
    with_helpers(helpers, help, || {
        let _close = OnDrop(|| tickets.issued.store(CLOSED, Release));
        for round in 1..=rounds.len() {
            let issued = round * count;
            tickets.issued.store(issued, Release);
            while let Some(ticket) = tickets.take(issued) {
                serve(leader, ticket);
            }
            spin_until(|| (tickets.done.load(Acquire) == issued).then_some(()));
            let mut state = state.write().unwrap_or_else(PoisonError::into_inner);
            for outbox in &outboxes {
                write(&mut state, &rounds[round - 1], &lock(outbox));
            }
        }
    });
}

const CLOSED: usize = usize::MAX;

/// Counts of shares, over all rounds.
#[derive(Default)]
struct Tickets {
    issued: CachePadded<AtomicUsize>,
    taken: CachePadded<AtomicUsize>,
    done: CachePadded<AtomicUsize>,
}

impl Tickets {
    fn take(&self, issued: usize) -> Option<usize> {
        let next = |taken| (taken < issued).then_some(taken + 1);
        self.taken.fetch_update(AcqRel, Acquire, next).ok()
    }

    fn wait_for_one(&self) -> Option<usize> {
        spin_until(|| match self.issued.load(Acquire) {
            CLOSED => Some(None),
            issued => self.take(issued).map(Some),
        })
    }
}

fn spin_until<T>(mut poll: impl FnMut() -> Option<T>) -> T {
    const SPINS_BEFORE_YIELDING: usize = 1000;
    loop {
        for _ in 0..SPINS_BEFORE_YIELDING {
            if let Some(value) = poll() {
                return value;
            }
            std::hint::spin_loop();
        }
        std::thread::yield_now();
    }
}

/// Runs even during a panic, so that no thread is left spinning.
struct OnDrop<F: FnMut()>(F);

impl<F: FnMut()> Drop for OnDrop<F> {
    fn drop(&mut self) {
        (self.0)();
    }
}
