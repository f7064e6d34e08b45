//! How the work on a network is shared among threads.

use std::ops::Range;

use super::csr::Csr;
use super::ids::Node;
use super::lists::Lists;
use crate::machine::{ranges, share_out, take_front, threads_for};

/// Beginning a turn costs about as much as reading this many links.
pub(crate) const LINKS_PER_TURN: usize = 4;
/// About this many links make one thread's job.
pub(super) const LINKS_PER_JOB: usize = 1 << 15;

impl Csr {
    /// How many threads may share a pass over this network.
    pub(crate) fn threads(&self) -> usize {
        threads_for(self.node_count() + self.link_count)
    }

    /// How many nodes make one thread's job.
    pub(crate) fn nodes_per_job(&self) -> usize {
        1 + LINKS_PER_JOB / (1 + self.link_count / self.node_count().max(1))
    }

    /// The work of giving every player one turn, counted in links read.
    pub(crate) fn sweep_work(&self) -> usize {
        self.neighbours.len() + LINKS_PER_TURN * self.node_count()
    }

    /// The nodes, cut into jobs.
    pub(crate) fn node_jobs(
        &self,
    ) -> impl ExactSizeIterator<Item = impl Iterator<Item = Node> + Clone + use<>> + use<> {
        ranges(self.node_count(), self.nodes_per_job()).map(|job| job.map(Node::new))
    }

    /// Cuts the rows of this network into jobs of `nodes_per_job` nodes, so that threads can fill
    /// them. Each job has its nodes' numbers, and their stretches of `neighbours` and `weights`. Only
    /// the network's offsets need to be set, and `weights` may be empty.
    pub(super) fn row_jobs<'a>(
        &'a self,
        nodes_per_job: usize,
        mut neighbours: &'a mut [Node],
        mut weights: &'a mut [f64],
    ) -> impl ExactSizeIterator<Item = (Range<usize>, &'a mut [Node], &'a mut [f64])> {
        ranges(self.offsets.len() - 1, nodes_per_job).map(move |job| {
            let len = self.offsets[job.end] - self.offsets[job.start];
            (job, take_front(&mut neighbours, len), take_front(&mut weights, len))
        })
    }

    /// One value for each node, worked out on all threads.
    pub(crate) fn map_nodes<T: Clone + Default + Send>(
        &self,
        value: impl Fn(Node) -> T + Sync,
    ) -> Vec<T> {
        let mut values = vec![T::default(); self.node_count()];
        let jobs = self.node_jobs().zip(values.chunks_mut(self.nodes_per_job()));
        share_out(&mut vec![(); self.threads()], jobs, |(), (nodes, values)| {
            nodes.zip(values).for_each(|(node, slot)| *slot = value(node));
        });
        values
    }

    /// The work of giving each of `players` one turn, counted in links read.
    pub(crate) fn work_of(&self, players: &[Node]) -> usize {
        if players.len() == self.node_count() {
            return self.sweep_work();
        }
        players.iter().map(|&node| self.turn_work(node)).sum()
    }

    fn turn_work(&self, node: Node) -> usize {
        self.neighbours(node).len() + LINKS_PER_TURN
    }

    /// Cuts `players`, which must be in ascending order, into `count` slices of about equal work.
    /// `work` must be their total, as [`work_of`](Self::work_of) gives it.
    pub(crate) fn cut_evenly<'a>(
        &self,
        mut players: &'a [Node],
        work: usize,
        count: usize,
    ) -> Vec<&'a [Node]> {
        let are_all = players.len() == self.node_count();
        let mut done = 0;
        let cut = |index: usize| {
            let wanted = (work as u64 * index as u64 / count as u64) as usize;
            let mut len = 0;
            if are_all {
                len = players.partition_point(|&node| {
                    self.offsets[node] + LINKS_PER_TURN * node.index() < wanted
                });
            }
            while !are_all && done < wanted {
                done += self.turn_work(players[len]);
                len += 1;
            }
            players.split_off(..len).unwrap_or_default()
        };
        (1..=count).map(cut).collect()
    }

    /// Cuts the communities into ranges of consecutive labels, each with enough members to make one
    /// thread's job. A community is never divided, so a large one makes a longer job.
    pub(crate) fn jobs(&self, members: &Lists<Node>) -> Vec<Range<usize>> {
        let nodes_per_job = self.nodes_per_job();
        let mut jobs = Vec::new();
        let mut start = 0;
        let mut nodes = 0;
        for community in 0..members.len() {
            nodes += members[community].len();
            if nodes > nodes_per_job || community + 1 == members.len() {
                jobs.push(start..community + 1);
                start = community + 1;
                nodes = 0;
            }
        }
        jobs
    }
}
