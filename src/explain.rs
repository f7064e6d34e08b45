//! Why a node is where it is.

use std::collections::BTreeMap;
use std::hash::Hash;

use crate::communities::{CommunityId, Partition};
use crate::entropy::{Entropy, in_bits};
use crate::game::Gains;
use crate::network::{Network, Node};

/// A community that a node could move to. See [`Network::alternatives`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Alternative {
    /// The community.
    pub community: CommunityId,
    /// The paper's Δ_T: by how many bits the entropy would fall if the node moved there.
    pub transfer_gain: f64,
    /// The paper's Δ_O: by how many bits it would fall if the node, being alone, joined there.
    pub overlap_gain: f64,
}

impl<N: Clone + Eq + Hash> Network<N> {
    /// The paper's Δ_L: by how many bits the entropy of `partition` would fall if `node` left its
    /// community to be alone. `None` if there is no such node.
    ///
    /// In a result of the fine mode at resolution 1, without pins, limits or foes, no node gains by
    /// leaving. The other modes do not minimise the entropy, and in their larger communities even a
    /// node that plainly belongs can have a gain above 0. To tell how well a node fits such a
    /// community, see its [`Role`](crate::Role).
    ///
    /// O(degree) for a partition that this network made. Any other is first taken as a labelling, in
    /// O(n + m) on every call: pass it through [`partition_from`](Self::partition_from) once.
    ///
    /// ```
    /// use codeseg::petgraph::graphmap::UnGraphMap;
    /// use codeseg::{Detector, Options};
    ///
    /// let edges = [(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 5), (5, 3)];
    /// let network = UnGraphMap::<_, ()>::from_edges(edges).network()?;
    /// let partition = network.partition(&Options::new())?;
    /// assert!(network.leave_gain(&partition, 2) < Some(0.0));
    ///
    /// let next_best = network.alternatives(&partition, 2)[0];
    /// assert_eq!(Some(next_best.community), partition.community_of(3));
    /// assert!(next_best.transfer_gain < 0.0);
    /// # Ok::<(), codeseg::Error>(())
    /// ```
    pub fn leave_gain(&self, partition: &Partition<N>, node: N) -> Option<f64> {
        Some(self.leave_gain_of(&self.own(partition), self.roster.find(&node)?))
    }

    fn leave_gain_of(&self, partition: &Partition<N>, node: Node) -> f64 {
        let home = partition.labels[node];
        let link = self.csr.links(node).weight_into(&partition.labels, home);
        in_bits(self.gains(node).leave(&partition.accounts[home], link), self.csr.volume())
    }

    fn gains(&self, node: Node) -> Gains<Entropy> {
        Gains { objective: Entropy::new(self.csr.volume(), 1.0), player: self.csr.player(node) }
    }

    /// The other communities that `node` has an edge to or from, the best first. Empty if there is
    /// no such node.
    ///
    /// O(degree · log degree); otherwise as [`leave_gain`](Self::leave_gain).
    pub fn alternatives(&self, partition: &Partition<N>, node: N) -> Vec<Alternative> {
        let Some(node) = self.roster.find(&node) else { return Vec::new() };
        let partition = self.own(partition);
        let leave_gain = self.leave_gain_of(&partition, node);
        let mut links = BTreeMap::new();
        self.csr.links(node).for_each(|neighbour, weight| {
            *links.entry(partition.labels[neighbour]).or_insert(0.0) += weight;
        });
        links.remove(&partition.labels[node]);

        let weigh = |(label, link)| {
            let gain = self.gains(node).overlap(&partition.accounts[label], link);
            let overlap_gain = in_bits(gain, self.csr.volume());
            Alternative {
                community: CommunityId::of(label),
                transfer_gain: leave_gain + overlap_gain,
                overlap_gain,
            }
        };
        let mut alternatives: Vec<Alternative> = links.into_iter().map(weigh).collect();
        alternatives.sort_by(|a, b| b.transfer_gain.total_cmp(&a.transfer_gain));
        alternatives
    }
}
