//! The sweep on several threads: the players of a batch choose side by side, and then they move.

use crossbeam_utils::CachePadded;

use super::batches::Batch;
use crate::error::Error;
use crate::game::run::Monitor;
use crate::game::tuning::LANES;
use crate::machine::{between_checkpoints, share_out_from_both_ends};
use crate::network::Node;

/// The moves that the players of a batch would like to make, lane by lane.
pub(super) struct Proposals<P>([CachePadded<Vec<P>>; LANES]);

impl<P> Proposals<P> {
    /// In the order of the players.
    pub(super) fn all(&self) -> impl Iterator<Item = &P> {
        self.lanes().flatten()
    }

    pub(super) fn lanes(&self) -> impl Iterator<Item = &[P]> {
        self.0.iter().map(|lane| &lane[..])
    }
}

/// For each of the `batches`, all threads `propose` the moves of its players against the `state` as it
/// stands, each with one of the `tallies`. Then `commit` makes the moves, and says how many it made.
pub(super) fn in_batches<S: Sync, T: Send, P: Copy + Send>(
    state: &mut S,
    batches: &[Batch<'_>],
    tallies: &mut [CachePadded<T>],
    propose: impl Fn(&S, &[Node], &mut T, &mut Vec<P>) + Sync,
    mut commit: impl FnMut(&mut S, &Proposals<P>) -> usize,
    monitor: &mut Monitor<'_>,
) -> Result<(), Error> {
    let mut proposals = Proposals(Default::default());
    let workers = tallies.iter_mut().map(|tally| CachePadded::new((tally, Vec::new(), Vec::new())));
    let mut workers: Vec<_> = workers.collect();
    for batches in between_checkpoints(batches) {
        monitor.checkpoint()?;
        for batch in batches {
            let jobs = batch.stretches.iter().zip(&mut proposals.0);
            share_out_from_both_ends(&mut workers, jobs, |worker, (stretch, lane)| {
                let (tally, players, found) = &mut **worker;
                players.clear();
                players.extend(stretch.iter().step_by(batch.stride));
                found.clear();
                propose(state, players, tally, found);
                // Other cores have read the lane's list, and writing it move by move would wait for them each time.
                (**lane).clone_from(found);
            });
            monitor.count_moves(commit(state, &proposals));
        }
    }
    Ok(())
}
