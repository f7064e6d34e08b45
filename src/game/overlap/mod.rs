//! Overlap: players join further communities of a finished partition, which does not change.
//!
//! This module has the pass over the nodes. The rule that admits a guest is either the paper's, in
//! `published`, or the test in `significance`.

mod chance;
mod significance;
mod tail;

use super::board::{Board, Position};
use super::run::Run;
use crate::error::Error;
use crate::machine::{between_checkpoints, map_parts};
use crate::network::{Csr, Label, Node, Sum, Tally};
use crate::progress::Phase;
pub(crate) use significance::significant_guests;

/// A node's membership of a community, either at home or as a guest.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Affiliation {
    pub(crate) node: Node,
    pub(crate) community: Label,
    /// The weight between the node and the community's other members.
    pub(crate) link: f64,
}

/// Returns each node's membership of its home, in node order.
pub(crate) fn homes(board: &Board<&Csr>, run: &mut Run<'_>) -> Result<Vec<Affiliation>, Error> {
    for_all_nodes(board, run, |Position { node, links, labels, .. }, _, (), homes| {
        let community = labels[node];
        homes.push(Affiliation { node, community, link: links.weight_into(labels, community) });
    })
}

/// Calls `joins` for each node and each adjacent community other than its home, with the weight of
/// the link between the two. Returns the memberships for which `joins` is true, in node order.
pub(crate) fn guests(
    board: &Board<&Csr>,
    run: &mut Run<'_>,
    joins: impl Fn(&Position<'_>, Label, f64) -> bool + Sync,
) -> Result<Vec<Affiliation>, Error> {
    for_all_nodes(board, run, |at, tally, (), guests| {
        tally.sum(at.links, at.labels, at.labels[at.node], board.label_bound());
        for Sum { label: community, weight: link } in tally.drain() {
            if joins(&at, community, link) {
                guests.push(Affiliation { node: at.node, community, link });
            }
        }
    })
}

/// Calls `find` for every node, on all threads, and returns the memberships that `find` pushes, in
/// node order. `S` is scratch space for `find`.
fn for_all_nodes<S: Default>(
    board: &Board<&Csr>,
    run: &mut Run<'_>,
    find: impl Fn(Position<'_>, &mut Tally, &mut S, &mut Vec<Affiliation>) + Sync,
) -> Result<Vec<Affiliation>, Error> {
    run.during(Phase::Overlap, |run| {
        let jobs: Vec<_> = board.graph().node_jobs().collect();
        let mut all = Vec::new();
        for jobs in between_checkpoints(&jobs) {
            run.monitor.checkpoint()?;
            let found = map_parts(&mut run.tallies, jobs.iter().cloned(), |tally, nodes| {
                let mut scratch = S::default();
                let mut found = Vec::new();
                for node in nodes {
                    find(board.position(node), tally, &mut scratch, &mut found);
                }
                found
            });
            all.extend(found.into_iter().flatten());
        }
        Ok(all)
    })
}
