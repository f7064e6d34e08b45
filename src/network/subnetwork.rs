//! The network that some nodes induce.

use std::borrow::Borrow;
use std::hash::Hash;
use std::sync::Arc;

use super::{Network, Node};

impl<N: Clone + Eq + Hash> Network<N> {
    /// The network of these `nodes` and the edges between them. The nodes keep their ids and the
    /// order that they have in this network. Use it to look inside one community.
    ///
    /// Ids that this network lacks are ignored, and an id that is listed twice counts once.
    /// Parallel edges become one edge. Negative edges and node sizes are kept.
    ///
    /// # Complexity
    ///
    /// O(e log k) for k nodes that have e edges in this network. The first call on a directed
    /// network takes O(n + m) more.
    ///
    /// ```
    /// use codeseg::{Network, Options};
    ///
    /// let ring = Network::undirected((0..100).map(|x| (x, (x + 1) % 100, ())))?;
    /// for half in &ring.partition(&Options::new().communities(2))? {
    ///     let inside = ring.subnetwork(half).partition(&Options::new())?;
    ///     assert!(inside.len() > 1 && inside.community_of(half.members()[0]).is_some());
    /// }
    /// # Ok::<(), codeseg::Error>(())
    /// ```
    pub fn subnetwork<'q, Q: Eq + Hash + ?Sized + 'q>(
        &self,
        nodes: impl IntoIterator<Item = &'q Q>,
    ) -> Self
    where
        N: Borrow<Q>,
    {
        let mut nodes: Vec<Node> =
            nodes.into_iter().filter_map(|id| self.roster.find(id)).collect();
        nodes.sort_unstable();
        nodes.dedup();
        let position = |node| nodes.binary_search(&node).ok().map(Node::new);
        let mut edges = self.edges_among(nodes.iter().copied(), position);
        // The sum of parallel edges can overflow when it is converted back to the caller's weights.
        for weight in &mut edges.weights {
            *weight = weight.clamp(f64::MIN, f64::MAX);
        }
        let ids = nodes.iter().map(|&node| self.nodes()[node].clone()).collect();
        let mut part =
            Self::from_edge_list(ids, self.direction, edges).expect("a part has fewer nodes");
        Arc::make_mut(&mut part.csr).loads =
            nodes.iter().filter_map(|node| self.csr.loads.get(node.index())).copied().collect();
        part
    }
}
