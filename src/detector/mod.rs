//! The extension trait. With its helper, the only code that knows petgraph's traits.

mod layers;
mod snapshot;

use std::collections::BTreeMap;
use std::fmt::Debug;
use std::hash::Hash;

use petgraph::graph::{Graph, NodeIndex};
use petgraph::visit::{GraphProp, IntoEdges, IntoNodeIdentifiers, NodeFiltered, NodeIndexable};

use crate::communities::{CommunityId, Cover, Hierarchy, Partition};
use crate::error::Error;
use crate::network::{Network, Weight};
use crate::options::Options;
use crate::tracker::{self, Tracker};
use layers::Layers;
use snapshot::{Snapshot, own_weight, snapshot};

/// Community detection for every petgraph graph. Import it, and the methods are there.
///
/// | graph type | node id | note |
/// |---|---|---|
/// | `Graph`, `StableGraph`, `MatrixGraph` | `NodeIndex` | removed nodes are absent from results |
/// | `GraphMap` | the node itself | |
/// | `Csr`, `adj::List` | the index type | an undirected `Csr` must hold each edge both ways |
/// | `Reversed`, `UndirectedAdaptor` | that of the graph inside | |
/// | `NodeFiltered`, `EdgeFiltered` | that of the graph inside | a filter over an undirected graph should ignore orientation |
///
/// All may be directed or undirected, with any index type. Types that hold the same nodes in the
/// same order, and the same edges in any order, give the same result.
pub trait Detector: IntoEdges + IntoNodeIdentifiers + NodeIndexable + GraphProp {
    /// Finds disjoint communities in the [fine mode](Options::fine), with the edges as [`Weight`]s.
    ///
    /// They are small and tight: a faction or a large clique is cut up. For the scale that the graph
    /// suggests, pass [`Options::auto`] to [`detect_communities_with`](Self::detect_communities_with).
    ///
    /// # Errors
    ///
    /// As for [`network`](Self::network).
    ///
    /// # Complexity
    ///
    /// That of [`network`](Self::network) and [`Network::partition`]: near linear in the edges.
    ///
    /// ```
    /// use codeseg::Detector;
    /// use codeseg::petgraph::graph::UnGraph;
    ///
    /// let triangles = [(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 5), (5, 3)];
    /// let partition = UnGraph::<(), ()>::from_edges(triangles).detect_communities()?;
    /// assert_eq!(partition.len(), 2);
    /// # Ok::<(), codeseg::Error>(())
    /// ```
    fn detect_communities(self) -> Result<Partition<Self::NodeId>, Error>
    where
        Self::EdgeWeight: Weight,
    {
        self.network()?.partition(&Options::new())
    }

    /// Finds disjoint communities, as [`Network::partition`] does with these `options`.
    ///
    /// # Errors
    ///
    /// As for [`network`](Self::network) and [`Network::partition`].
    ///
    /// ```
    /// use codeseg::petgraph::graph::UnGraph;
    /// use codeseg::{Detector, Options};
    ///
    /// let graph = UnGraph::<(), ()>::from_edges([(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 5), (5, 3)]);
    /// assert_eq!(graph.detect_communities_with(&Options::auto())?.len(), 2);
    /// assert_eq!(graph.detect_communities_with(&Options::new().communities(3))?.len(), 3);
    /// # Ok::<(), codeseg::Error>(())
    /// ```
    fn detect_communities_with(self, options: &Options) -> Result<Partition<Self::NodeId>, Error>
    where
        Self::EdgeWeight: Weight,
    {
        self.network()?.partition(options)
    }

    /// Finds overlapping communities, as [`Network::cover`] does in the [fine mode](Options::fine).
    ///
    /// That is by the paper's rule, which adds few guests. [`Options::auto`] finds more of them.
    ///
    /// # Errors
    ///
    /// As for [`network`](Self::network).
    fn detect_overlapping_communities(self) -> Result<Cover<Self::NodeId>, Error>
    where
        Self::EdgeWeight: Weight,
    {
        self.network()?.cover(&Options::new())
    }

    /// Finds overlapping communities, as [`Network::cover`] does with these `options`.
    ///
    /// # Errors
    ///
    /// As for [`detect_communities_with`](Self::detect_communities_with).
    fn detect_overlapping_communities_with(
        self,
        options: &Options,
    ) -> Result<Cover<Self::NodeId>, Error>
    where
        Self::EdgeWeight: Weight,
    {
        self.network()?.cover(options)
    }

    /// Finds nested communities, as [`Network::hierarchy`] does in the [fine mode](Options::fine).
    ///
    /// # Errors
    ///
    /// As for [`network`](Self::network).
    fn detect_hierarchy(self) -> Result<Hierarchy<Self::NodeId>, Error>
    where
        Self::EdgeWeight: Weight,
    {
        self.network()?.hierarchy(&Options::new())
    }

    /// Finds nested communities, as [`Network::hierarchy`] does with these `options`.
    ///
    /// # Errors
    ///
    /// As for [`detect_communities_with`](Self::detect_communities_with).
    ///
    /// ```
    /// use codeseg::petgraph::graph::UnGraph;
    /// use codeseg::{Detector, Options};
    ///
    /// let ring = UnGraph::<(), ()>::from_edges((0..100).map(|x| (x, (x + 1) % 100)));
    /// let tree = ring.detect_hierarchy_with(&Options::auto().max_leaf_size(10))?;
    /// assert!(tree.levels()[0].iter().all(|leaf| leaf.len() <= 10));
    /// # Ok::<(), codeseg::Error>(())
    /// ```
    fn detect_hierarchy_with(self, options: &Options) -> Result<Hierarchy<Self::NodeId>, Error>
    where
        Self::EdgeWeight: Weight,
    {
        self.network()?.hierarchy(options)
    }

    /// Takes a snapshot to run with any [`Options`], with the edges as [`Weight`]s.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidWeight`] and [`Error::TooManyNodes`]; [`Error::UnknownNode`] if an edge ends
    /// at a node that the graph does not list.
    ///
    /// # Complexity
    ///
    /// O(n + m log d) time and O(n + m) memory for n nodes, m edges and a highest degree d.
    fn network(self) -> Result<Network<Self::NodeId>, Error>
    where
        Self::EdgeWeight: Weight,
    {
        self.network_by(own_weight)
    }

    /// Takes a snapshot of a graph with any edge type. `weight` is called once for each edge.
    ///
    /// # Errors
    ///
    /// As for [`network`](Self::network).
    ///
    /// ```
    /// use codeseg::petgraph::graph::UnGraph;
    /// use codeseg::{Detector, Options};
    ///
    /// struct Contact {
    ///     calls: u32,
    /// }
    /// let calls = [(0, 1, 9), (1, 2, 1), (2, 3, 9)].map(|(a, b, calls)| (a, b, Contact { calls }));
    /// let graph = UnGraph::<(), Contact>::from_edges(calls);
    /// let network = graph.network_by(|edge| edge.weight().calls)?;
    /// assert_eq!(network.partition(&Options::new())?.len(), 2);
    /// # Ok::<(), codeseg::Error>(())
    /// ```
    fn network_by<W: Weight>(
        self,
        weight: impl FnMut(Self::EdgeRef) -> W,
    ) -> Result<Network<Self::NodeId>, Error> {
        let Snapshot { nodes, direction, edges } = snapshot(self, weight)?;
        Network::from_edge_list(nodes, direction, edges)
    }

    /// Takes a snapshot of a graph whose edges lie in *layers*: kinds of link, such as mail and meetings, in units
    /// that cannot be compared. `layer_and_weight` is called once for each edge.
    ///
    /// Each layer is scaled to the same total weight, times its entry in `factors`, and then the edges add up. A
    /// layer without an entry has the factor 1, and the factor 0 leaves a layer out. Totals ignore the signs of
    /// [`Signed`](crate::Signed) weights. In the network, the mean edge weighs 1.
    ///
    /// # Errors
    ///
    /// As for [`network`](Self::network), and [`Error::InvalidLayer`].
    ///
    /// ```
    /// use codeseg::petgraph::graph::UnGraph;
    /// use codeseg::{Detector, Options};
    ///
    /// let contacts = UnGraph::<(), (&str, f64)>::from_edges([
    ///     (0, 1, ("meetings", 2.0)),
    ///     (2, 3, ("meetings", 3.0)),
    ///     (1, 2, ("bytes of mail", 80_000.0)),
    /// ]);
    /// let network = contacts.layered_network_by(|edge| *edge.weight(), [("meetings", 4.0)])?;
    /// assert_eq!(network.partition(&Options::new())?.len(), 2);
    /// # Ok::<(), codeseg::Error>(())
    /// ```
    fn layered_network_by<L: Eq + Hash + Debug, W: Weight>(
        self,
        mut layer_and_weight: impl FnMut(Self::EdgeRef) -> (L, W),
        factors: impl IntoIterator<Item = (L, f64)>,
    ) -> Result<Network<Self::NodeId>, Error> {
        let mut layers = Layers::new();
        let Snapshot { nodes, direction, mut edges } = snapshot(self, |edge| {
            let (layer, weight) = layer_and_weight(edge);
            layers.push(layer);
            weight
        })?;
        layers.balance(&mut edges, factors)?;
        Network::from_edge_list(nodes, direction, edges)
    }

    /// Finds communities, and keeps them up to date as the graph changes. See [`Tracker`] for an
    /// example.
    ///
    /// # Errors
    ///
    /// As for [`network`](Self::network), and [`Error::InvalidOption`].
    ///
    /// # Complexity
    ///
    /// That of [`network`](Self::network) and [`Network::tracker`].
    fn tracker(self, options: &Options) -> Result<Tracker<Self::NodeId>, Error>
    where
        Self::NodeId: Eq + Hash,
        Self::EdgeWeight: Weight,
    {
        self.tracker_by(options, own_weight)
    }

    /// [`tracker`](Self::tracker) for any edge type.
    ///
    /// # Errors
    ///
    /// The same.
    fn tracker_by<W: Weight>(
        self,
        options: &Options,
        weight: impl FnMut(Self::EdgeRef) -> W,
    ) -> Result<Tracker<Self::NodeId>, Error>
    where
        Self::NodeId: Eq + Hash,
    {
        let Snapshot { nodes, direction, edges } = snapshot(self, weight)?;
        // The caller's own weights, of which a network would round the very lightest up.
        let network = Network::from_edge_list(nodes, direction, edges.clone())?;
        tracker::start(network.detection(options), edges)
    }

    /// The graph of communities: node `i` is community `i`, and an edge sums the weights between
    /// two communities. Edges inside a community, and nodes that `partition` lacks, are left out.
    ///
    /// O(n + m log m).
    ///
    /// # Errors
    ///
    /// As for [`network`](Self::network).
    ///
    /// ```
    /// use codeseg::Detector;
    /// use codeseg::petgraph::{dot::Dot, graph::UnGraph};
    ///
    /// let graph = UnGraph::<(), ()>::from_edges([(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 5), (5, 3)]);
    /// let communities = graph.community_graph(&graph.detect_communities()?)?;
    /// assert_eq!((communities.node_count(), communities.edge_count()), (2, 1));
    /// println!("{}", Dot::new(&communities));
    /// # Ok::<(), codeseg::Error>(())
    /// ```
    fn community_graph(
        self,
        partition: &Partition<Self::NodeId>,
    ) -> Result<Graph<CommunityId, f64, Self::EdgeType>, Error>
    where
        Self::NodeId: Eq + Hash,
        Self::EdgeWeight: Weight,
    {
        self.community_graph_by(partition, own_weight)
    }

    /// [`community_graph`](Self::community_graph) for any edge type.
    ///
    /// # Errors
    ///
    /// As for [`network`](Self::network).
    fn community_graph_by<W: Weight>(
        self,
        partition: &Partition<Self::NodeId>,
        weight: impl FnMut(Self::EdgeRef) -> W,
    ) -> Result<Graph<CommunityId, f64, Self::EdgeType>, Error>
    where
        Self::NodeId: Eq + Hash,
    {
        let Snapshot { nodes, edges, .. } = snapshot(self, weight)?;
        let homes: Vec<_> = nodes.into_iter().map(|node| partition.community_of(node)).collect();
        let mut between = BTreeMap::new();
        for (ends, weight) in edges.iter() {
            if let [Some(from), Some(to)] = ends.map(|end| homes[end as usize])
                && from != to
            {
                let pair =
                    if self.is_directed() { (from, to) } else { (from.min(to), from.max(to)) };
                *between.entry(pair).or_insert(0.0) += weight;
            }
        }
        let mut graph = Graph::with_capacity(partition.len(), between.len());
        for community in partition {
            graph.add_node(community.id());
        }
        for ((from, to), weight) in between {
            graph.add_edge(NodeIndex::new(from.index()), NodeIndex::new(to.index()), weight);
        }
        Ok(graph)
    }

    /// One community as a view of this graph, for petgraph's algorithms and `Dot`. Nothing is copied.
    ///
    /// ```
    /// use codeseg::petgraph::{algo::is_cyclic_undirected, graph::UnGraph};
    /// use codeseg::{CommunityId, Detector};
    ///
    /// let graph = UnGraph::<(), ()>::from_edges([(0, 1), (1, 2), (2, 0), (3, 4)]);
    /// let partition = graph.detect_communities()?;
    /// assert!(!is_cyclic_undirected(&graph.community_view(&partition, CommunityId::new(partition.len() - 1))));
    /// # Ok::<(), codeseg::Error>(())
    /// ```
    fn community_view(
        self,
        partition: &Partition<Self::NodeId>,
        id: CommunityId,
    ) -> NodeFiltered<Self, impl Fn(Self::NodeId) -> bool + Copy>
    where
        Self::NodeId: Eq + Hash,
    {
        NodeFiltered(self, move |node| partition.community_of(node) == Some(id))
    }
}

impl<G: IntoEdges + IntoNodeIdentifiers + NodeIndexable + GraphProp> Detector for G {}
