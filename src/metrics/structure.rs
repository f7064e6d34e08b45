//! How well communities fit the graph.

use std::hash::Hash;

use crate::communities::Partition;
use crate::entropy::Account;
use crate::network::{Csr, Label, Load, Network, Node};

/// Newman's modularity, or for a directed graph Leicht and Newman's; 0 without edges. O(n + m).
///
/// A partition of another network is taken as a [labelling](Network::partition_from).
///
/// ```
/// use codeseg::petgraph::graphmap::UnGraphMap;
/// use codeseg::{Detector, Options, metrics};
///
/// let network = UnGraphMap::<_, ()>::from_edges([(0, 1), (2, 3)]).network()?;
/// let pairs = network.partition(&Options::new())?;
/// assert_eq!(metrics::modularity(&network, &pairs), 0.5);
/// assert_eq!(metrics::conductance(&network, [0, 2]), 1.0);
/// # Ok::<(), codeseg::Error>(())
/// ```
pub fn modularity<N: Clone + Eq + Hash>(network: &Network<N>, partition: &Partition<N>) -> f64 {
    let partition = network.own(partition);
    modularity_of(&network.csr, &partition.labels, &partition.accounts)
}

/// The [`modularity`] of the communities that have these `labels` and `accounts`.
pub(crate) fn modularity_of(csr: &Csr, labels: &[Label], accounts: &[Account]) -> f64 {
    if csr.volume() == 0.0 {
        return 0.0;
    }
    let mut outgoing = vec![0.0; accounts.len()];
    for node in csr.nodes() {
        outgoing[labels[node]] += csr.out_degree(node);
    }
    let excess = |(account, outgoing): (&Account, f64)| {
        account.inner - account.volume * outgoing / csr.volume()
    };
    accounts.iter().zip(outgoing).map(excess).sum::<f64>() / csr.volume()
}

/// The [conductance](crate::Community::conductance) of any set of nodes, such as a community of a
/// cover. Nodes that the network lacks are ignored. O(v log v) for members with v edges in all.
pub fn conductance<N: Clone + Eq + Hash>(
    network: &Network<N>,
    members: impl IntoIterator<Item = N>,
) -> f64 {
    let mut members: Vec<Node> =
        members.into_iter().filter_map(|id| network.roster.find(&id)).collect();
    members.sort_unstable();
    members.dedup();
    let mut volume = 0.0;
    let mut inner = 0.0;
    for &node in &members {
        let player = network.csr.player(node);
        volume += player.degree;
        inner += player.loops;
        network.csr.links(node).for_each(|neighbour, weight| {
            if neighbour < node && members.binary_search(&neighbour).is_ok() {
                inner += weight;
            }
        });
    }
    Account::new(volume, inner, Load::default()).conductance(network.csr.volume())
}
