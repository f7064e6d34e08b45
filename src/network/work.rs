//! How the work on a network is shared among threads.

use std::ops::Range;

use super::csr::Csr;
use super::ids::Node;
use super::lists::Lists;
use crate::machine::threads_for;

/// Beginning a turn costs about as much as reading this many links.
pub(crate) const LINKS_PER_TURN: usize = 4;
/// About this many links make one thread's job.
const LINKS_PER_JOB: usize = 1 << 15;

impl Csr {
    /// How many threads may share a pass over this network.
    pub(crate) fn threads(&self) -> usize {
        threads_for(self.node_count() + self.link_count)
    }

    /// How many nodes make one thread's job.
    pub(crate) fn nodes_per_job(&self) -> usize {
        1 + LINKS_PER_JOB / (1 + self.link_count / self.node_count().max(1))
    }

    /// What a turn for everyone costs, in links.
    pub(crate) fn sweep_work(&self) -> usize {
        self.neighbours.len() + LINKS_PER_TURN * self.node_count()
    }

    /// The bounds of `count` runs of nodes with about equal work.
    pub(crate) fn even_cuts(&self, count: usize) -> Vec<usize> {
        let work_before = |node: usize| self.offsets[node] + LINKS_PER_TURN * node;
        let (work, mut node) = (self.sweep_work() as u128, 0);
        let cut = |index: usize| {
            let wanted = (work * index as u128 / count as u128) as usize;
            while work_before(node) < wanted {
                node += 1;
            }
            node
        };
        (0..=count).map(cut).collect()
    }

    /// Cuts the communities into runs of about equal work.
    pub(crate) fn jobs(&self, members: &Lists<Node>) -> Vec<Range<usize>> {
        let nodes_per_job = self.nodes_per_job();
        let (mut jobs, mut start, mut nodes) = (Vec::new(), 0, 0);
        for community in 0..members.len() {
            nodes += members[community].len();
            if nodes > nodes_per_job || community + 1 == members.len() {
                jobs.push(start..community + 1);
                (start, nodes) = (community + 1, 0);
            }
        }
        jobs
    }
}
