//! Networks from edges between the caller's own ids.

use std::hash::Hash;

use super::weight::check_weight;
use super::{Direction, EdgeList, Network, Roster, Weight};
use crate::error::Error;

impl<N: Clone + Eq + Hash> Network<N> {
    /// Builds an undirected network from `(source, target, weight)` triples with ids of your own,
    /// such as `String`s. Its nodes stand in the order in which they first appear. To keep
    /// nodes that have no edge, use [`from_nodes_and_edges`](Self::from_nodes_and_edges).
    ///
    /// # Errors
    ///
    /// [`Error::InvalidWeight`] and [`Error::TooManyNodes`].
    ///
    /// ```
    /// use codeseg::{Network, Options};
    ///
    /// let rows = "ann,bo\ncy,di".lines().filter_map(|line| line.split_once(','));
    /// let network = Network::undirected(rows.map(|(a, b)| (a.to_owned(), b.to_owned(), ())))?;
    /// let partition = network.partition(&Options::auto())?;
    /// assert_eq!(partition.community_of_key("ann"), partition.community_of_key("bo"));
    /// # Ok::<(), codeseg::Error>(())
    /// ```
    pub fn undirected<W: Weight>(
        edges: impl IntoIterator<Item = (N, N, W)>,
    ) -> Result<Self, Error> {
        let (nodes, edges) = EdgeList::of_keyed(edges)?;
        Self::from_edge_list(nodes, Direction::Undirected, edges)
    }

    /// Like [`undirected`](Self::undirected), with each edge an arc from its source to its target.
    ///
    /// # Errors
    ///
    /// Those of [`undirected`](Self::undirected).
    pub fn directed<W: Weight>(edges: impl IntoIterator<Item = (N, N, W)>) -> Result<Self, Error> {
        let (nodes, edges) = EdgeList::of_keyed(edges)?;
        Self::from_edge_list(nodes, Direction::Directed, edges)
    }

    /// Builds an undirected network of exactly these `nodes`, in this order, and of the
    /// `(source, target, weight)` triples between them. That fits any kind of graph, such as one of
    /// another version of petgraph. Use `()` as the weight of an unweighted edge.
    ///
    /// # Errors
    ///
    /// [`Error::DuplicateId`], [`Error::UnlistedEnd`], [`Error::InvalidWeight`] and
    /// [`Error::TooManyNodes`].
    ///
    /// ```
    /// use codeseg::{Network, Options};
    ///
    /// let network = Network::from_nodes_and_edges([10, 20, 70], [(10, 20, ())])?;
    /// let partition = network.partition(&Options::auto())?;
    /// assert_eq!(partition[10], partition[20]);
    /// assert_ne!(partition[10], partition[70]);
    /// # Ok::<(), codeseg::Error>(())
    /// ```
    pub fn from_nodes_and_edges<W: Weight>(
        nodes: impl IntoIterator<Item = N>,
        edges: impl IntoIterator<Item = (N, N, W)>,
    ) -> Result<Self, Error> {
        Self::of_listed(nodes, Direction::Undirected, edges)
    }

    /// Like [`from_nodes_and_edges`](Self::from_nodes_and_edges), for a directed graph: each arc leads
    /// from its source to its target.
    ///
    /// # Errors
    ///
    /// Those of [`from_nodes_and_edges`](Self::from_nodes_and_edges).
    pub fn from_nodes_and_arcs<W: Weight>(
        nodes: impl IntoIterator<Item = N>,
        arcs: impl IntoIterator<Item = (N, N, W)>,
    ) -> Result<Self, Error> {
        Self::of_listed(nodes, Direction::Directed, arcs)
    }

    fn of_listed<W: Weight>(
        nodes: impl IntoIterator<Item = N>,
        direction: Direction,
        edges: impl IntoIterator<Item = (N, N, W)>,
    ) -> Result<Self, Error> {
        let roster = Roster::of_distinct(nodes.into_iter().collect())
            .map_err(|position| Error::DuplicateId { position })?;
        let mut list = EdgeList::default();
        for (edge, (source, target, weight)) in edges.into_iter().enumerate() {
            let source = roster.find(&source).ok_or(Error::UnlistedEnd { edge, end: "source" })?;
            let target = roster.find(&target).ok_or(Error::UnlistedEnd { edge, end: "target" })?;
            list.push(source.0, target.0, check_weight(source.index(), target.index(), weight)?);
        }
        Self::from_edge_list(roster.into_ids(), direction, list)
    }
}
