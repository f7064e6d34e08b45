//! The sweep on several threads: the players of a batch choose their moves in parallel, and then
//! the moves are made.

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
    /// All proposals, in the order of their players.
    pub(super) fn all(&self) -> impl Iterator<Item = &P> {
        self.lanes().flatten()
    }

    pub(super) fn lanes(&self) -> impl Iterator<Item = &[P]> {
        self.0.iter().map(|lane| &lane[..])
    }
}

/// Plays the `batches` one after the other. For each batch, the threads call `propose` on the
/// batch's players. They all see the same `state`, and each has one of the `tallies` as scratch
/// space. Then `commit` applies the proposals to the `state`, and returns how many moves it made.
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
                // The proposals are collected in `found` and copied in one go. Other cores have the
                // lane's list in their caches, so pushing to it directly would wait for those cores
                // each time.
                (**lane).clone_from(found);
            });
            monitor.count_moves(commit(state, &proposals));
        }
    }
    Ok(())
}
