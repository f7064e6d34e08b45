//! Copies the nodes and edges out of any petgraph graph, past the types' differences.
//!
//! | trap | answer |
//! |---|---|
//! | `edges(n)` follows linked lists in a `Graph`, and doubles loops in an `UndirectedAdaptor`. | Edges are copied from `edge_references()`. |
//! | An undirected `Csr` lists each edge twice there, and other types once. | One edge is probed, and then one orientation is kept. |
//! | Removed and filtered nodes leave holes that look like isolated nodes. | Nodes come from `node_identifiers()`. |
//! | `NodeCount`, `EdgeCount`, `NodeCompactIndexable` and `IntoEdgesDirected` each exclude a type. | None is required. |
//! | `to_index` panics on a node that a `GraphMap` lacks. | Results own their ids, and never ask the graph. |

use petgraph::visit::EdgeRef;

use super::Detector;
use crate::error::Error;
use crate::network::{Direction, EdgeList, Node, Weight, check_weight};

pub(super) struct Snapshot<N> {
    pub(super) nodes: Vec<N>,
    pub(super) direction: Direction,
    pub(super) edges: EdgeList,
}

/// The weight that an edge holds, as a value that no longer borrows the edge.
pub(super) fn own_weight(edge: impl EdgeRef<Weight: Weight>) -> OwnWeight {
    OwnWeight { weight: edge.weight().to_weight(), may_repel: edge.weight().may_repel() }
}

pub(super) struct OwnWeight {
    weight: f64,
    may_repel: bool,
}

impl Weight for OwnWeight {
    #[inline]
    fn to_weight(&self) -> f64 {
        self.weight
    }

    #[inline]
    fn may_repel(&self) -> bool {
        self.may_repel
    }
}

pub(super) fn snapshot<G: Detector, W: Weight>(
    graph: G,
    mut weight: impl FnMut(G::EdgeRef) -> W,
) -> Result<Snapshot<G::NodeId>, Error> {
    let mut nodes: Vec<G::NodeId> = graph.node_identifiers().collect();
    if u32::try_from(nodes.len()).is_err() {
        return Err(Error::TooManyNodes { count: nodes.len() });
    }
    // Removed and filtered nodes leave holes among the indices.
    let has_holes = !nodes.iter().map(|&id| graph.to_index(id)).eq(0..nodes.len());
    let mut positions = Vec::new();
    if has_holes {
        nodes.sort_by_key(|&id| graph.to_index(id));
        positions.resize(graph.node_bound(), Node::NONE);
        for (&id, node) in nodes.iter().zip(Node::all(nodes.len())) {
            positions[graph.to_index(id)] = node;
        }
    }
    let position = |index: usize| {
        if has_holes {
            positions.get(index).filter(|&&node| node != Node::NONE).map(|node| node.0)
        } else {
            (index < nodes.len()).then_some(index as u32)
        }
    };

    let mut edges = EdgeList::with_capacity(graph.edge_references().size_hint().0);
    let listed_twice = lists_edges_twice(graph);
    // Far faster than walking `edges(node)`, which follows linked lists in a `Graph`.
    for edge in graph.edge_references() {
        let source = graph.to_index(edge.source());
        let target = graph.to_index(edge.target());
        if listed_twice && source > target {
            continue;
        }
        let (Some(from), Some(to)) = (position(source), position(target)) else {
            return Err(Error::UnknownNode { source, target });
        };
        edges.push(from, to, check_weight(source, target, weight(edge))?);
    }
    let direction = if graph.is_directed() { Direction::Directed } else { Direction::Undirected };
    Ok(Snapshot { nodes, direction, edges })
}

/// Whether `edge_references` gives each edge in both orientations, as an undirected `Csr` does.
fn lists_edges_twice<G: Detector>(graph: G) -> bool {
    if graph.is_directed() {
        return false;
    }
    let Some(probe) = graph.edge_references().find(|edge| edge.source() != edge.target()) else {
        return false;
    };
    let u = probe.source();
    let v = probe.target();
    let is_probe = |edge: &G::EdgeRef| [(u, v), (v, u)].contains(&(edge.source(), edge.target()));
    graph.edge_references().filter(is_probe).count() > graph.edges(u).filter(is_probe).count()
}
