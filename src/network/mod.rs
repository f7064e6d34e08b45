//! The compact immutable graph, how it is built, and its quotient.
//!
//! A [`Network`] is a [`Csr`], which the game is played on, together with the caller's node ids.
//! `build` sorts the edges into buckets, and `tidy` turns the buckets into the rows of the `Csr`.
//!
//! These words recur in the module:
//!
//! - An *edge* is what the caller gives. A directed edge is one *arc*, and an undirected edge is
//!   two arcs, one in each direction.
//! - The *link* between two nodes weighs as much as all arcs between them, in both directions. So
//!   an undirected edge of weight w makes a link of weight 2w.
//! - A node's *row* is the list of its links. Each link stands in the rows of both its ends.
//! - A node's *degree* is the weight of the arcs that end at it, and a *volume* is a sum of
//!   degrees.
//! - *Foes* are nodes that an edge of negative weight joins, and *friends* are nodes that an edge
//!   of positive weight joins.

mod build;
mod components;
mod csr;
mod edge_list;
mod foes;
mod ids;
mod inflows;
mod inside;
mod keyed;
mod labels;
mod layers;
mod lists;
mod lookahead;
mod order;
mod player;
mod quotient;
mod reweigh;
mod roster;
mod shared;
mod sizes;
mod sort;
mod strays;
mod stream;
mod subnetwork;
mod tally;
mod tidy;
mod weight;
mod work;

use std::borrow::Borrow;
use std::collections::HashMap;
use std::fmt;
use std::hash::Hash;
use std::sync::Arc;

pub(crate) use components::Components;
pub(crate) use csr::Csr;
pub(crate) use edge_list::{Direction, EdgeList};
pub(crate) use ids::{Label, Node};
pub(crate) use labels::{
    any_in_each, close_gaps, first_members, intersect, label_count, majorities, mean_best_match,
    members, number, relabel, renumber,
};
pub(crate) use layers::{Balance, LayerId};
pub(crate) use lists::Lists;
pub(crate) use lookahead::Lookahead;
pub(crate) use player::{Adjacency, Headcount, Links, Load, Player, Weights};
pub(crate) use reweigh::sampling_step;
pub(crate) use roster::Roster;
pub(crate) use strays::{connected_parts, strays};
pub(crate) use tally::{Slot, Sum, Tally};
pub use weight::{Signed, Weight};
pub(crate) use weight::{Unit, check_weight, is_valid_weight};
pub(crate) use work::LINKS_PER_TURN;

use crate::error::Error;
use build::{Census, Layout};
use inflows::Inflows;

/// A compact snapshot of a graph, on which you can detect communities as often as you like.
///
/// `N` is the type of the node ids. Take a snapshot of a petgraph graph with
/// [`Detector::network`](crate::Detector::network) or [`network_by`](crate::Detector::network_by),
/// or build a network [from edges between ids of your own](Self::undirected), [from the nodes and
/// edges of any graph](Self::from_nodes_and_edges), or [from a long
/// stream](Self::from_undirected_edges).
///
/// Parallel edges add up, loops count, and an edge of weight 0 is no edge. A negative weight needs
/// [`Signed`].
#[derive(Clone)]
pub struct Network<N> {
    pub(crate) roster: Arc<Roster<N>>,
    pub(crate) csr: Arc<Csr>,
    /// The weights in `csr` are the caller's weights divided by this unit.
    pub(crate) unit: Unit,
    pub(crate) direction: Direction,
    inflows: Arc<Inflows>,
    edge_count: usize,
    repeat_count: usize,
}

impl<N> Network<N> {
    pub(crate) fn from_edge_list(
        nodes: Vec<N>,
        direction: Direction,
        mut edges: EdgeList,
    ) -> Result<Self, Error> {
        let mut census = Census::new(nodes.len())?;
        let mut foes = EdgeList::default();
        edges.move_foes_to(&mut foes);
        census.count(&edges);
        let mut layout = census.into_layout(direction);
        layout.place(&edges);
        drop(edges);
        Self::from_layout(nodes, layout).add_foes(foes)
    }

    /// Adds the negative edges to the network. `foes` lists them with their weights made positive.
    fn add_foes(mut self, foes: EdgeList) -> Result<Self, Error> {
        if foes.ends.is_empty() {
            return Ok(self);
        }
        let foes = Network::from_edge_list(vec![(); self.node_count()], self.direction, foes)?;
        let mut links = Arc::unwrap_or_clone(foes.csr);
        links.scale_as_foes(foes.unit.0 / self.unit.0);
        self.csr = Arc::new(Arc::unwrap_or_clone(self.csr).with_foes(Some(links.undirected())));
        self.edge_count += foes.edge_count;
        self.repeat_count += foes.repeat_count;
        Ok(self)
    }

    fn from_layout(nodes: Vec<N>, layout: Layout) -> Self {
        let direction = layout.direction;
        let unit = layout.unit;
        let edge_count = layout.entries.len() / 2;
        let (mut csr, inflows, repeat_count) = tidy::tidy(layout);
        csr.freeze();
        Self {
            roster: Arc::new(Roster::new(nodes)),
            csr: Arc::new(csr),
            inflows: Arc::new(inflows),
            unit,
            direction,
            edge_count,
            repeat_count,
        }
    }

    /// The nodes, in the order that numbers the communities and breaks ties.
    pub fn nodes(&self) -> &[N] {
        self.roster.ids()
    }

    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        self.csr.node_count()
    }

    /// The number of edges of a weight other than 0, loops and parallel edges included.
    pub fn edge_count(&self) -> usize {
        self.edge_count
    }

    /// Whether the edges have a direction.
    pub fn is_directed(&self) -> bool {
        self.direction == Direction::Directed
    }

    /// The number of edges that join the same two nodes as an earlier edge. In a directed network,
    /// an edge counts only if it also has the same direction as the earlier one.
    pub fn repeat_count(&self) -> usize {
        self.repeat_count
    }

    /// The same network under other ids, which its results and trackers then use. O(n).
    ///
    /// # Errors
    ///
    /// [`Error::DuplicateId`].
    ///
    /// ```
    /// use codeseg::petgraph::graph::UnGraph;
    /// use codeseg::{Detector, Options};
    ///
    /// let mut graph = UnGraph::<String, ()>::default();
    /// let [ann, bo] = ["ann", "bo"].map(|name| graph.add_node(name.to_owned()));
    /// graph.add_edge(ann, bo, ());
    /// let network = graph.network()?.map_ids(|node| graph[node].clone())?;
    /// assert!(network.partition(&Options::auto())?.community_of_key("ann").is_some());
    /// # Ok::<(), codeseg::Error>(())
    /// ```
    pub fn map_ids<M: Eq + Hash>(self, id: impl FnMut(N) -> M) -> Result<Network<M>, Error>
    where
        N: Clone,
    {
        let Self { roster, csr, inflows, unit, direction, edge_count, repeat_count } = self;
        Ok(Network {
            roster: roster.map(id)?,
            csr,
            inflows,
            unit,
            direction,
            edge_count,
            repeat_count,
        })
    }

    /// The edges with the caller's weights. Parallel edges of the same sign are summed into one.
    pub(crate) fn edges(&self) -> EdgeList {
        self.edges_among(self.csr.nodes(), Some)
    }

    /// Those of the [`edges`](Self::edges) that have both ends among `nodes`, with each end
    /// numbered by its index in `nodes`. `position` must give that index, and `None` for every
    /// other node.
    pub(crate) fn edges_among(
        &self,
        nodes: impl Iterator<Item = Node>,
        position: impl Fn(Node) -> Option<Node>,
    ) -> EdgeList {
        let mut edges = EdgeList::default();
        for (node, target) in nodes.zip(0..) {
            let mut push = |source: Node, weight: f64| {
                if let Some(source) = position(source).filter(|_| weight != 0.0) {
                    edges.push(source.0, target, self.unit.restore(weight));
                }
            };
            self.inflows.for_each_arc_into(&self.csr, node, &mut push);
            push(node, self.csr.player(node).loops / self.direction.arcs_per_edge());
            // The direction of a negative edge plays no part in the game, and is not stored. So the
            // edge is listed as going from its lower end to its higher end.
            self.csr.for_each_lower_foe(node, |foe, link| {
                push(foe, -link / self.direction.arcs_per_edge())
            });
        }
        edges
    }
}

impl Network<u32> {
    /// Builds an undirected network of the nodes `0..node_count` without holding its edges twice.
    ///
    /// `edges` is called twice, and must yield the same `(source, target, weight)` triples both
    /// times, in any order. Use `()` as the weight of an unweighted edge.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidWeight`], [`Error::UnknownNode`], [`Error::TooManyNodes`] and
    /// [`Error::UnrepeatableEdges`].
    ///
    /// # Complexity
    ///
    /// O(n + m log d) time for n nodes, m edges and a highest degree d. The network takes 8 bytes an
    /// edge, or 24 if weights differ; a directed one takes about 2 more.
    ///
    /// ```
    /// use codeseg::{Network, Options};
    ///
    /// let ring = Network::from_undirected_edges(100, || (0..100).map(|x| (x, (x + 1) % 100, ())))?;
    /// assert!(ring.partition(&Options::new())?.len() > 10);
    /// # Ok::<(), codeseg::Error>(())
    /// ```
    pub fn from_undirected_edges<I, W>(
        node_count: usize,
        edges: impl FnMut() -> I,
    ) -> Result<Self, Error>
    where
        I: IntoIterator<Item = (u32, u32, W)>,
        W: Weight,
    {
        stream::lay_out(node_count, Direction::Undirected, edges).and_then(Self::numbered)
    }

    /// Like [`from_undirected_edges`](Self::from_undirected_edges), with each edge an arc from its
    /// source to its target.
    ///
    /// # Errors
    ///
    /// Those of [`from_undirected_edges`](Self::from_undirected_edges).
    pub fn from_directed_edges<I, W>(
        node_count: usize,
        edges: impl FnMut() -> I,
    ) -> Result<Self, Error>
    where
        I: IntoIterator<Item = (u32, u32, W)>,
        W: Weight,
    {
        stream::lay_out(node_count, Direction::Directed, edges).and_then(Self::numbered)
    }

    /// The network of a laid-out stream, in which each node's id is its own index.
    fn numbered((layout, foes): (Layout, EdgeList)) -> Result<Self, Error> {
        Self::from_layout((0..layout.packing.node_count as u32).collect(), layout).add_foes(foes)
    }
}

impl<N: Clone + Eq + Hash> Network<N> {
    /// Translates a caller's pairs of node id and label into dense indices. Labels are numbered in
    /// the order in which they first occur. Ids that the network lacks are skipped.
    pub(crate) fn translate<Q: Eq + Hash + ?Sized, L: Eq + Hash>(
        &self,
        labelling: impl IntoIterator<Item = (impl Borrow<Q>, L)>,
    ) -> Vec<(Node, Label)>
    where
        N: Borrow<Q>,
    {
        let mut labels = HashMap::new();
        let labelling = labelling.into_iter().filter_map(|(id, label)| {
            let node = self.roster.find(id.borrow())?;
            let next = Label::new(labels.len());
            Some((node, *labels.entry(label).or_insert(next)))
        });
        labelling.collect()
    }

    /// Extends the `given` labels to all nodes, and numbers the communities in the order of their
    /// first members. A node that is given no label gets a community of its own. If a node is given
    /// several labels, the last one counts.
    pub(crate) fn label_all(&self, given: &[(Node, Label)]) -> Vec<Label> {
        let mut labels = vec![Label::NONE; self.node_count()];
        for &(node, label) in given.iter() {
            labels[node] = label;
        }
        renumber(&mut labels, given.len());
        labels
    }
}

impl<N> fmt::Debug for Network<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Network")
            .field("nodes", &self.node_count())
            .field("edges", &self.edge_count)
            .field("direction", &self.direction)
            .finish_non_exhaustive()
    }
}
