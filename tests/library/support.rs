//! The way from the oracle's graphs to the library, and checks that several tests share.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use approx::assert_abs_diff_eq;
use codeseg::metrics::compare;
use codeseg::petgraph::unionfind::UnionFind;
use codeseg::{Detection, Error, Network, Options, Partition, Progress};

use crate::generate::consecutive;
use crate::oracle::{ALONE, Graph};

/// What the documentation promises that no single move can save.
pub const TOLERANCE: f64 = 1e-10;

impl Graph {
    pub fn try_network(&self) -> Result<Network<u32>, Error> {
        let edges = || self.edges.iter().map(|&(u, v, weight)| (u as u32, v as u32, weight));
        match self.directed {
            true => Network::from_directed_edges(self.nodes, edges),
            false => Network::from_undirected_edges(self.nodes, edges),
        }
    }

    pub fn network(&self) -> Network<u32> {
        self.try_network().unwrap()
    }

    pub fn partition(&self, options: &Options) -> Partition<u32> {
        self.network().partition(options).unwrap()
    }

    /// The labels of the other communities that `node` has an arc to or from.
    pub fn adjacent(&self, labels: &[usize], node: usize) -> BTreeSet<usize> {
        let ends = self.arcs().filter(|arc| arc.0 == node || arc.1 == node);
        let labels_met = ends.flat_map(|(u, v, _)| [labels[u], labels[v]]);
        labels_met.filter(|&label| label != labels[node]).collect()
    }

    pub fn assert_connected(&self, labels: &[usize]) {
        let mut parts = UnionFind::new(self.nodes);
        let joins = self.arcs().filter(|&(u, v, _)| labels[u] == labels[v] && parts.union(u, v));
        assert_eq!(self.nodes - joins.count(), BTreeSet::from_iter(labels).len(), "{labels:?}");
    }

    /// All that the fine mode promises, by the oracle.
    pub fn assert_settled(&self, partition: &Partition<u32>) {
        let labels = labels(partition);
        assert_abs_diff_eq!(partition.entropy(), self.entropy(&labels), epsilon = TOLERANCE);
        self.assert_connected(&labels);
        for node in 0..self.nodes {
            for to in (0..partition.len()).chain([ALONE]) {
                assert!(self.gain(&labels, node, to) <= TOLERANCE, "{node} gains in {to}");
            }
        }
    }
}

/// The same promise on a graph too large for the oracle, by the gains that `gains.rs` checks.
pub fn assert_no_node_gains<N>(network: &Network<N>, partition: &Partition<N>)
where
    N: Copy + Eq + std::hash::Hash + std::fmt::Debug,
{
    let recounted = network.partition_from(partition.assignments());
    assert_abs_diff_eq!(partition.entropy(), recounted.entropy(), epsilon = TOLERANCE);
    for &node in network.nodes() {
        let best = network.alternatives(&recounted, node).first().map(|best| best.transfer_gain);
        assert!(best.unwrap_or(0.0) <= TOLERANCE, "{node:?} gains {best:?}");
        assert!(network.leave_gain(&recounted, node).unwrap() <= TOLERANCE, "{node:?} would leave");
    }
}

pub fn labels<N: Copy>(partition: &Partition<N>) -> Vec<usize> {
    partition.assignments().map(|(_, community)| community.index()).collect()
}

/// The F1p against communities of consecutive nodes with these sizes.
pub fn agreement(found: &Partition<u32>, sizes: &[usize]) -> f64 {
    let truth: Vec<Vec<u32>> =
        consecutive(sizes).map(|nodes| nodes.map(|node| node as u32).collect()).collect();
    compare(found, &truth).f1p()
}

/// Pairs each label with its node.
pub fn by_node(labels: &[usize]) -> impl Iterator<Item = (u32, usize)> {
    (0..).zip(labels.iter().copied())
}

pub fn both_algorithms() -> [Options; 2] {
    [Options::new(), Options::paper()]
}

/// What `run` gives, and all that it reports meanwhile.
pub fn watch<T>(
    network: &Network<u32>,
    options: &Options,
    run: impl FnOnce(Detection<'_, u32>) -> T,
) -> (T, Vec<Progress>) {
    let mut reports = Vec::new();
    let result = run(network.detection(options).on_progress(|progress| {
        reports.push(progress);
        ControlFlow::Continue(())
    }));
    (result, reports)
}

/// The text of a file of one of the real streams.
pub fn stream_file(stream: &str, file: &str) -> String {
    let folder = std::env::var_os("CODESEG_STREAMS").expect("CODESEG_STREAMS is set");
    std::fs::read_to_string(std::path::Path::new(&folder).join(stream).join(file)).unwrap()
}
