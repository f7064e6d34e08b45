//! Fixed copies of the live graph, for the parts of the crate that play on a [`Csr`].

use super::live_game::LiveGame;
use crate::detection::Detection;
use crate::network::{Adjacency, Csr, Label, Network, Node};

impl LiveGame {
    /// The nodes of the graph, in the order of their places.
    pub(super) fn nodes(&self) -> Vec<Node> {
        let labels = self.board.labels();
        Node::all(labels.len()).filter(|&node| labels[node] != Label::NONE).collect()
    }

    /// The graph in the caller's weights, with the `id` of each node.
    pub(crate) fn network<N>(&self, id: impl Fn(&Node) -> N) -> Network<N> {
        let (graph, nodes) = (self.board.graph(), self.nodes());
        let (ids, edges) =
            (nodes.iter().map(id).collect(), graph.edge_list(&graph.positions(&nodes)));
        Network::from_edge_list(ids, graph.direction, edges).expect("ids fit 32 bits")
    }

    /// A run on such a `network`, with the tracker's options and pins.
    pub(crate) fn detection<'a>(&self, network: &'a Network<Node>) -> Detection<'a, Node> {
        let pins = self.registry.pinned().map(|node| (node, self.board.labels()[node]));
        network.detection(&self.options.without_paper()).pins(pins)
    }

    /// `nodes` in the weights of the game, with their links to the neighbours that have a `position` among them.
    pub(super) fn subgraph(&self, nodes: &[Node], position: impl Fn(Node) -> Option<Node>) -> Csr {
        let (mut csr, mut links) = (Csr::empty(self.volume), Vec::new());
        for &node in nodes {
            self.board.graph().links(node).for_each(|neighbour, weight| {
                links.extend(position(neighbour).map(|at| (at, weight)));
            });
            csr.push(self.board.graph().player(node), links.drain(..));
        }
        csr
    }
}
