//! The compact immutable graph, how it is built, and its quotient.

mod build;
mod components;
mod csr;
mod edge_list;
mod groups;
mod ids;
mod lookahead;
mod player;
mod quotient;
mod roster;
mod stream;
mod tally;
mod tidy;
mod weight;

use std::collections::HashMap;
use std::fmt;
use std::hash::Hash;
use std::sync::Arc;

pub(crate) use components::Components;
pub(crate) use csr::Csr;
pub(crate) use edge_list::{Direction, EdgeList, Unit, check_weight, is_valid_weight};
pub(crate) use groups::{Lists, intersect, label_count, members, number, renumber};
pub(crate) use ids::{Label, Node};
pub(crate) use player::{Adjacency, Links, Load, Player, Weights};
pub(crate) use roster::Roster;
pub(crate) use tally::{Sum, Tally, grow};
pub use weight::Weight;

use crate::error::Error;
use build::{Census, Layout};

/// A compact snapshot of a graph, to ask for communities as often as you like.
///
/// `N` is the graph's node id. Take one with [`Detector::network`](crate::Detector::network) or
/// [`network_by`](crate::Detector::network_by), or build one
/// [from a stream of edges](Self::from_undirected_edges).
///
/// Parallel edges add up, loops count, and an edge of weight 0 is no edge.
#[derive(Clone)]
pub struct Network<N> {
    pub(crate) roster: Arc<Roster<N>>,
    pub(crate) csr: Csr,
    pub(crate) unit: Unit,
    direction: Direction,
    edge_count: usize,
    repeat_count: usize,
}

impl<N> Network<N> {
    pub(crate) fn from_edge_list(
        nodes: Vec<N>,
        direction: Direction,
        edges: EdgeList,
    ) -> Result<Self, Error> {
        let mut census = Census::new(nodes.len())?;
        census.count(&edges);
        let mut layout = census.into_layout(direction);
        layout.place(&edges);
        drop(edges);
        Ok(Self::from_layout(nodes, layout))
    }

    fn from_layout(nodes: Vec<N>, layout: Layout) -> Self {
        let (direction, unit, edge_count) =
            (layout.direction, layout.unit, layout.neighbours.len() / 2);
        let (csr, repeat_count) = tidy::tidy(layout);
        Self {
            roster: Arc::new(Roster::new(nodes)),
            csr,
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

    /// The number of edges of weight above 0, loops and parallel edges included.
    pub fn edge_count(&self) -> usize {
        self.edge_count
    }

    /// Whether the edges have a direction.
    pub fn is_directed(&self) -> bool {
        self.direction == Direction::Directed
    }

    /// How many of the edges join the same nodes as an earlier one, in the same direction if they
    /// have one.
    pub fn repeat_count(&self) -> usize {
        self.repeat_count
    }
}

impl<N: Copy + Eq + Hash> Network<N> {
    /// A caller's labelling in dense indices, without the nodes that the network lacks.
    pub(crate) fn translate<L: Eq + Hash>(
        &self,
        labelling: impl IntoIterator<Item = (N, L)>,
    ) -> Vec<(Node, Label)> {
        let mut labels = HashMap::new();
        let translate = |(id, label)| {
            let (node, next) = (self.roster.find(id)?, Label::new(labels.len()));
            Some((node, *labels.entry(label).or_insert(next)))
        };
        labelling.into_iter().filter_map(translate).collect()
    }

    /// A label for every node, numbered by first member. Unlabelled nodes are alone, and a node's
    /// last label counts.
    pub(crate) fn label_all<L: Eq + Hash>(
        &self,
        labelling: impl IntoIterator<Item = (N, L)>,
    ) -> Vec<Label> {
        let given = self.translate(labelling);
        let mut labels = vec![Label::NONE; self.node_count()];
        given.iter().for_each(|&(node, label)| labels[node] = label);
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
