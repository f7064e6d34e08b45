//! A tracker's memory follows its live graph. This file is a program of its own, for its allocator.

use std::alloc::System;

use codeseg::{Change, Network, Options, Tracker};
use stats_alloc::{INSTRUMENTED_SYSTEM, StatsAlloc};

#[global_allocator]
static ALLOCATOR: &StatsAlloc<System> = &INSTRUMENTED_SYSTEM;

const NODES: u32 = 1000;

/// What dropping it frees.
fn bytes(tracker: Tracker<u32>) -> usize {
    let before = ALLOCATOR.stats().bytes_deallocated;
    drop(tracker);
    ALLOCATOR.stats().bytes_deallocated - before
}

fn after(options: &Options, batches: impl Iterator<Item = Vec<Change<u32>>>) -> usize {
    let ring = Network::undirected((0..NODES).map(|x| (x, (x + 1) % NODES, ()))).unwrap();
    let mut tracker = ring.tracker(options).unwrap();
    batches.for_each(|batch| _ = tracker.apply(batch).unwrap());
    bytes(tracker)
}

fn spokes(hub: u32, count: u32, weight: f64) -> impl Iterator<Item = Change<u32>> {
    (2..count).map(move |step| Change::SetWeight(hub, (hub + step) % NODES, weight))
}

#[test]
fn what_has_come_and_gone_takes_no_room() {
    [Options::new(), Options::auto()].iter().for_each(check);
}

fn check(options: &Options) {
    let roaming_hub =
        (0..200).flat_map(|hub| [1e-3, 0.0].map(|weight| spokes(hub, 500, weight).collect()));
    let crowd = [Change::AddNode, Change::RemoveNode]
        .map(|change| (NODES..30 * NODES).map(change).collect::<Vec<_>>());
    let mesh =
        [1.0, 0.0].map(|weight| (0..NODES).flat_map(|hub| spokes(hub, 40, weight)).collect());
    let fade = Change::Decay { factor: 0.99, min_weight: 1e-3 };
    let fading = (0..200).map(|hub| spokes(hub, 500, 1e-3).chain([fade]).collect());
    let at_first = after(options, [].into_iter());
    let sizes = [
        after(options, roaming_hub),
        after(options, [crowd.concat()].into_iter()),
        after(options, crowd.into_iter()),
        after(options, mesh.into_iter()),
        after(options, fading),
    ];
    assert!(sizes.iter().all(|&size| size < 2 * at_first), "{sizes:?} against {at_first}");
}
