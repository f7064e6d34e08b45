//! A plain list of edges, from which a network is built.

use std::collections::HashMap;
use std::hash::Hash;

use super::weight::{Weight, check_weight};
use crate::error::Error;

/// Whether an edge is one arc or two.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Direction {
    Directed,
    Undirected,
}

impl Direction {
    pub(crate) fn arcs_per_edge(self) -> f64 {
        match self {
            Self::Directed => 1.0,
            Self::Undirected => 2.0,
        }
    }
}

/// Edges between nodes that are numbered from 0. The weights are finite, and an edge of negative
/// weight joins two foes.
#[derive(Clone, Debug, Default)]
pub(crate) struct EdgeList {
    pub(crate) ends: Vec<[u32; 2]>,
    /// Empty while every weight is 1.
    pub(crate) weights: Vec<f64>,
}

impl EdgeList {
    /// Lists edges whose ends are the caller's ids, and numbers the nodes in the order in which
    /// they first appear. Returns the id of each node, and the list.
    pub(super) fn of_keyed<N: Clone + Eq + Hash, W: Weight>(
        edges: impl IntoIterator<Item = (N, N, W)>,
    ) -> Result<(Vec<N>, Self), Error> {
        let mut ids = Vec::new();
        let mut positions = HashMap::new();
        let mut list = Self::default();
        for (from, to, weight) in edges {
            let [source, target] = [from, to].map(|id| {
                *positions.entry(id).or_insert_with_key(|id| {
                    ids.push(id.clone());
                    ids.len() - 1
                })
            });
            list.push(source as u32, target as u32, check_weight(source, target, weight)?);
        }
        Ok((ids, list))
    }

    /// An empty list with room for so many `edges`.
    pub(crate) fn with_capacity(edges: usize) -> Self {
        Self { ends: Vec::with_capacity(edges), weights: Vec::new() }
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, source: u32, target: u32, weight: f64) {
        if !self.weights.is_empty() {
            self.weights.push(weight);
        } else if weight != 1.0 {
            self.begin_weights(weight);
        }
        self.ends.push([source, target]);
    }

    /// Lists the weight 1 for each edge so far, and then the `first` weight that is not 1.
    #[cold]
    fn begin_weights(&mut self, first: f64) {
        self.weights.reserve(self.ends.capacity());
        self.weights.resize(self.ends.len(), 1.0);
        self.weights.push(first);
    }

    #[inline]
    pub(crate) fn weight(&self, edge: usize) -> f64 {
        self.weights.get(edge).copied().unwrap_or(1.0)
    }

    /// The ends and the weight of each edge. Edges of weight 0 are skipped, since they count as no
    /// edge.
    pub(crate) fn iter(&self) -> impl Iterator<Item = ([u32; 2], f64)> {
        let edges =
            self.ends.iter().enumerate().map(move |(index, &ends)| (ends, self.weight(index)));
        edges.filter(|&(_, weight)| weight != 0.0)
    }

    /// Copies the edges of negative weight to `foes`, with their weights made positive, and sets
    /// their weights in this list to 0.
    pub(super) fn move_foes_to(&mut self, foes: &mut Self) {
        for (&[source, target], weight) in self.ends.iter().zip(&mut self.weights) {
            if *weight < 0.0 {
                foes.push(source, target, -std::mem::take(weight));
            }
        }
    }
}
